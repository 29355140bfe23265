package yamlfile

import (
	"bytes"
	"unicode"
)

// slowSize is the size from which parsing a file can take a noticeable time.
const slowSize = 1 << 20

// Cap limits the entries of the mapping under a top-level key.
type Cap struct {
	Key string
	Max int
}

// Pairs returns the entries of the capped mapping, or reports that there are too many.
func (c Cap) Pairs(n Node) ([]Pair, bool) {
	pairs := n.Pairs()
	if len(pairs) > c.Max {
		c.refuse(pairs[c.Max].Key)
		return nil, false
	}
	return pairs, true
}

func (c Cap) refuse(at Node) {
	at.Named(c.Key).Errorf("has too many entries; the limit is %d", c.Max)
}

// skim refuses a large file that is plainly over a cap, since the library would
// need seconds to parse a million short entries. It counts only "name:" lines
// of a block mapping; Pairs has the last word on every other layout.
func (d *Document) skim(c Cap) bool {
	if len(d.text) < slowSize {
		return true
	}
	inside, depth, count, number := false, 0, 0, 0
	for line := range bytes.Lines(d.text) {
		number++
		content, indent := bytes.TrimSpace(line), len(indentOf(line))
		switch {
		case len(content) == 0 || content[0] == '#':
		case indent == 0:
			inside, depth, count = string(content) == c.Key+":", 0, 0
		case inside && depth == 0:
			// A first line that opens a flow mapping or a quote makes indentation meaningless.
			inside, depth, count = startsEntry(content), indent, 1
		case inside && indent == depth && startsEntry(content):
			if count++; count > c.Max {
				c.refuse(Node{doc: d, line: number, column: indent + 1})
				return false
			}
		}
	}
	return true
}

func startsEntry(content []byte) bool {
	return unicode.IsLetter(rune(content[0])) && bytes.IndexByte(content, ':') > 0
}
