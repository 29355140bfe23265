package yamlfile

import (
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"
)

// Node is a value and its place. A method that reads it as the wrong kind
// records a problem in the document and returns a zero value.
type Node struct {
	doc          *Document
	value        *yaml.Node
	label        string
	line, column int
}

// node follows an alias but keeps the alias's own place, which is where the user has to look.
func (d *Document) node(n *yaml.Node, label string) Node {
	node := Node{doc: d, value: n, label: label, line: n.Line, column: n.Column}
	if n.Kind == yaml.AliasNode {
		node.value = n.Alias
	}
	return node
}

func isNull(n *yaml.Node) bool {
	return n.Kind == yaml.ScalarNode && n.Tag == "!!null"
}

// Named returns the node with another label in front of its messages. By default that is its key.
func (n Node) Named(label string) Node {
	n.label = label
	return n
}

// Errorf records an error at the node.
func (n Node) Errorf(format string, args ...any) {
	if !n.doc.guessed[n.line] {
		n.doc.errors.add(n, format, args)
	}
}

// Warnf records a warning at the node.
func (n Node) Warnf(format string, args ...any) {
	n.doc.warnings.add(n, format, args)
}

// Position returns the node's line and column.
func (n Node) Position() (line, column int) { return n.line, n.column }

// File returns the name of the node's file.
func (n Node) File() string { return n.doc.name }

// Is reports whether the node is exactly some text. It never complains.
func (n Node) Is(text string) bool {
	return n.value != nil && n.value.Kind == yaml.ScalarNode && n.value.Value == text
}

// Blank reports whether the value is absent or null.
func (n Node) Blank() bool { return n.value == nil || isNull(n.value) }

// IsMapping reports whether the value has keys.
func (n Node) IsMapping() bool { return n.value != nil && n.value.Kind == yaml.MappingNode }

// Text returns a scalar as it was written, so that 0123 and no stay text. A blank is "".
func (n Node) Text() (string, bool) {
	switch {
	case n.Blank():
		return "", true
	case n.IsMapping():
		n.Errorf("must be text; put it in quotes if it starts with { or holds a colon and a space")
		return "", false
	case n.value.Kind != yaml.ScalarNode:
		n.Errorf("must be one value, not a list; put it in quotes if it starts with [")
		return "", false
	}
	return n.value.Value, true
}

// Word returns a scalar without surrounding space. It may not be blank.
func (n Node) Word() (string, bool) {
	text, ok := n.Text()
	if text = strings.TrimSpace(text); ok && text == "" {
		n.Errorf("is blank")
	}
	return text, text != ""
}

// Int returns a whole number in decimal.
func (n Node) Int() (int64, bool) {
	text, ok := n.Word()
	number, err := strconv.ParseInt(text, 10, 64)
	if ok && err != nil {
		n.Errorf("must be a whole number")
	}
	return number, err == nil
}

// Bool returns a truth value. It takes the spellings of YAML 1.1 and of environment variables too.
func (n Node) Bool() (value, ok bool) {
	text, ok := n.Word()
	switch strings.ToLower(text) {
	case "true", "yes", "on", "1":
		return true, true
	case "false", "no", "off", "0":
		return false, true
	}
	if ok {
		n.Errorf("must be true or false")
	}
	return false, false
}

// OneOf returns the choice that the value spells, in any letter case.
func (n Node) OneOf(choices ...string) (string, bool) {
	text, ok := n.Word()
	for _, choice := range choices {
		if strings.EqualFold(text, choice) {
			return choice, true
		}
	}
	if ok {
		n.Errorf("must be one of %s%s", strings.Join(choices, ", "), n.Suggest(text, choices))
	}
	return "", false
}

// Items returns the items of a list, none of them blank. A blank value is an empty list.
func (n Node) Items() []Node {
	if n.Blank() {
		return nil
	}
	if n.value.Kind != yaml.SequenceNode {
		n.Errorf("must be a list: [a, b], or one \"- item\" a line")
		return nil
	}
	items := make([]Node, 0, len(n.value.Content))
	for _, child := range n.value.Content {
		if item := n.doc.node(child, n.label); item.Blank() {
			item.Errorf("a list item is blank")
		} else {
			items = append(items, item)
		}
	}
	return items
}

// Empty reports whether the value is blank, or a list or mapping with nothing in it.
func (n Node) Empty() bool {
	return n.Blank() || (n.value.Kind != yaml.ScalarNode && len(n.value.Content) == 0)
}
