// Package yamlfile reads the YAML files that people write by hand. It is strict
// about their content and lenient about how an editor saved them. Reading goes
// on after a mistake, so that all of them are reported at once with their place.
//
// Its own messages never quote a value, since a value may be a secret.
package yamlfile

import (
	"fmt"
	"io"
	"os"

	"gopkg.in/yaml.v3"
)

// MaxSize is the limit on a file's size, before and after its aliases are expanded.
const MaxSize = 8 << 20

// Document is a parsed file and the problems found in it so far.
type Document struct {
	name             string
	text             []byte
	root             *yaml.Node
	size             extent
	errors, warnings report
	// guessed holds the lines whose indentation had to be guessed.
	guessed     map[int]bool
	suggestions int
}

// ReadFile reads enough of a file for Parse to accept it or to refuse it as too large.
func ReadFile(path string) ([]byte, error) {
	file, err := os.Open(path) //nolint:gosec // The operator chooses the file.
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	return io.ReadAll(io.LimitReader(file, MaxSize+1))
}

// Parse reads one YAML document. It fails, with Problems, only when nothing
// can be read from it. Other problems wait in the Document for the caller to add its own.
func Parse(name string, data []byte) (*Document, error) {
	d := &Document{name: name}
	if !d.read(data) {
		return nil, d.Problems()
	}
	return d, nil
}

func (d *Document) read(data []byte) bool {
	return d.decode(data) && d.skim() && d.parse() && d.measure()
}

// Detached returns a document without a file, for values that come from
// elsewhere and deserve the same checks. Problems carry its name.
func Detached(name string) *Document {
	return &Document{name: name}
}

// Text returns the file as UTF-8 with LF line ends and no byte-order mark.
func (d *Document) Text() []byte { return d.text }

// Root returns the top of the document, which is blank for an empty file.
func (d *Document) Root() Node {
	if d.root == nil {
		return Node{doc: d}
	}
	return d.node(d.root, "")
}

// Scalar returns a node that holds text.
func (d *Document) Scalar(text string) Node {
	return d.node(scalar(text), "")
}

// Sequence returns a node that holds a list of texts.
func (d *Document) Sequence(items []string) Node {
	list := &yaml.Node{Kind: yaml.SequenceNode}
	for _, item := range items {
		list.Content = append(list.Content, scalar(item))
	}
	return d.node(list, "")
}

func scalar(text string) *yaml.Node {
	return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Value: text}
}

// Problems returns the errors so far, in the order of the file.
func (d *Document) Problems() Problems { return d.errors.list(d.name) }

// Warnings returns the warnings so far, in the order of the file. The result is never nil.
func (d *Document) Warnings() Problems { return d.warnings.list(d.name) }

func (d *Document) errorAt(line, column int, format string, args ...any) {
	d.errors.add(Node{doc: d, line: line, column: column}, format, args)
}

func tooLarge() string {
	return fmt.Sprintf("is larger than the limit of %d MiB", MaxSize>>20)
}
