package yamlfile

import (
	"strings"

	"gopkg.in/yaml.v3"
)

// measuring marks an anchor whose own content is being measured.
const measuring = -1

// measure refuses a document that its aliases would blow up. It visits each
// node once, however often it is referred to, and expands nothing.
func (d *Document) measure() bool {
	if d.root == nil {
		return true
	}
	m := measurer{doc: d, anchors: map[*yaml.Node]int{}}
	return m.visit(d.root)
}

type measurer struct {
	doc *Document
	// total is about the length of the text so far, had its aliases been written out.
	total   int
	anchors map[*yaml.Node]int
	aliased bool
}

func (m *measurer) visit(n *yaml.Node) bool {
	start := m.total
	if n.Kind == yaml.AliasNode {
		size, known := m.anchors[n.Alias]
		if !known || size == measuring {
			m.doc.errorAt(n.Line, n.Column, "an alias must refer to an anchor that ends before it, in the same document")
			return false
		}
		m.total, m.aliased = m.total+size, true
	} else {
		m.total += len(n.Value) + 1
	}
	if m.aliased && m.total > MaxSize {
		m.doc.errorAt(n.Line, n.Column, "with its aliases expanded, the file %s", tooLarge())
		return false
	}
	// YAML would drop the "!abc" of an unquoted value in silence.
	if n.Style&yaml.TaggedStyle != 0 && (!strings.HasPrefix(n.Tag, "!!") || n.Tag == "!!binary") {
		m.doc.errorAt(n.Line, n.Column, "YAML tags are not supported; put text that starts with ! in quotes")
	}
	if n.Anchor != "" {
		m.anchors[n] = measuring
	}
	for _, child := range n.Content {
		if !m.visit(child) {
			return false
		}
	}
	if n.Anchor != "" {
		m.anchors[n] = m.total - start
	}
	return true
}
