package yamlfile

import (
	"strings"

	"gopkg.in/yaml.v3"
)

// extent is about the length of a text and the number of its entries, had its aliases been written out.
type extent struct{ bytes, entries int }

// measure refuses a document that its aliases would blow up. It visits each
// node once, however often it is referred to, and expands nothing.
func (d *Document) measure() bool {
	if d.root == nil {
		return true
	}
	m := measurer{doc: d, anchors: map[*yaml.Node]extent{}}
	fits := m.visit(d.root)
	d.size = m.total
	return fits
}

type measurer struct {
	doc   *Document
	total extent
	// anchors holds those that have been measured to their end.
	anchors map[*yaml.Node]extent
	aliased bool
}

func (m *measurer) visit(n *yaml.Node) bool {
	start := m.total
	if n.Kind == yaml.AliasNode {
		size, known := m.anchors[n.Alias]
		if !known {
			m.doc.errorAt(n.Line, n.Column, "an alias must refer to an anchor that ends before it, in the same document")
			return false
		}
		m.total, m.aliased = extent{m.total.bytes + size.bytes, m.total.entries + size.entries}, true
	} else {
		m.total = extent{m.total.bytes + len(n.Value) + 1, m.total.entries + entriesOf(n)}
	}
	if m.aliased && m.total.entries > MaxEntries {
		m.doc.errorAt(n.Line, n.Column, "with its aliases expanded, the file %s", tooMany())
		return false
	}
	if m.aliased && m.total.bytes > MaxSize {
		m.doc.errorAt(n.Line, n.Column, "with its aliases expanded, the file %s", tooLarge())
		return false
	}
	// YAML would drop the "!abc" of an unquoted value in silence.
	if n.Style&yaml.TaggedStyle != 0 && (!strings.HasPrefix(n.Tag, "!!") || n.Tag == "!!binary") {
		m.doc.errorAt(n.Line, n.Column, "YAML tags are not supported; put text that starts with ! in quotes")
	}
	for _, child := range n.Content {
		if !m.visit(child) {
			return false
		}
	}
	if n.Anchor != "" {
		m.anchors[n] = extent{m.total.bytes - start.bytes, m.total.entries - start.entries}
	}
	return true
}

func entriesOf(n *yaml.Node) int {
	if n.Kind == yaml.MappingNode {
		return len(n.Content) / 2
	}
	return len(n.Content)
}
