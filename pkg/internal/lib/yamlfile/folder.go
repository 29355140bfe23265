package yamlfile

import (
	"bytes"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// A bundle holds the files of a folder in one piece, for storing and comparing. No YAML file starts like one.
const bundleMark = "\x00folder\x00\n"

// The limits of a folder, beside those that hold for its files together.
const (
	maxFiles = 1000
	maxDepth = 4
)

// Read is ReadFile, and for a folder returns a bundle of the .yaml and .yml files in and below it.
func Read(path string) ([]byte, error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return ReadFile(path)
	}
	// Kubernetes swaps this link to replace all files of a ConfigMap at once. Following it once gives those of one version.
	if version, err := filepath.EvalSymlinks(filepath.Join(path, "..data")); err == nil {
		path = version
	}
	b := bundler{root: path, bundle: []byte(bundleMark)}
	if err := b.add("", 0); err != nil {
		return nil, err
	}
	return b.bundle, nil
}

type bundler struct {
	root   string
	bundle []byte
	files  int
}

func (b *bundler) add(folder string, depth int) error {
	entries, err := os.ReadDir(filepath.Join(b.root, folder))
	for i := 0; i < len(entries) && err == nil; i++ {
		// Editors and Kubernetes keep their own files under names with a dot in front.
		if name := entries[i].Name(); !strings.HasPrefix(name, ".") {
			err = b.addEntry(path.Join(folder, name), depth)
		}
	}
	return err
}

func (b *bundler) addEntry(name string, depth int) error {
	whole, extension := filepath.Join(b.root, name), strings.ToLower(path.Ext(name))
	if info, err := os.Stat(whole); err == nil && info.IsDir() {
		if depth == maxDepth {
			return fmt.Errorf("%s is more than %d folders deep", whole, maxDepth)
		}
		return b.add(name, depth+1)
	}
	if extension != ".yaml" && extension != ".yml" {
		return nil
	}
	data, err := ReadFile(whole)
	b.bundle, b.files = appendFile(b.bundle, name, data), b.files+1
	if b.files > maxFiles || len(b.bundle) > MaxSize {
		return fmt.Errorf("%s has more than %d files, or %s", b.root, maxFiles, tooLarge())
	}
	return err
}

func appendFile(bundle []byte, name string, data []byte) []byte {
	return append(fmt.Appendf(bundle, "%d %q\n", len(data), name), data...)
}

// Documents are the files of a folder in the order of their names, or one file by itself.
type Documents struct {
	All []*Document
	// Text is what Read would return, had each file been saved as UTF-8 with LF line ends.
	Text []byte
}

// ParseAll is Parse for what Read has returned. The limits hold for all files together.
func ParseAll(name string, data []byte) (Documents, error) {
	rest, isFolder := bytes.CutPrefix(data, []byte(bundleMark))
	if !isFolder {
		doc, err := Parse(name, data)
		if err != nil {
			return Documents{}, err
		}
		return Documents{All: []*Document{doc}, Text: doc.text}, nil
	}
	docs, total := Documents{Text: []byte(bundleMark)}, extent{}
	var problems Problems
	for len(rest) > 0 {
		var size int
		var file string
		header, body, _ := bytes.Cut(rest, []byte("\n"))
		if _, err := fmt.Sscanf(string(header), "%d %q", &size, &file); err != nil || size < 0 || size > len(body) {
			return docs, Problems{{File: name, Message: "is not YAML"}}
		}
		doc := &Document{name: filepath.Join(name, file)}
		if rest = body[size:]; !doc.read(body[:size]) {
			problems = append(problems, doc.Problems()...)
			continue
		}
		if total = (extent{total.bytes + doc.size.bytes, total.entries + doc.size.entries}); total.entries > MaxEntries || total.bytes > MaxSize {
			return docs, Problems{{File: name, Message: "the folder " + tooMany() + ", or with its aliases expanded " + tooLarge()}}
		}
		docs.All, docs.Text = append(docs.All, doc), appendFile(docs.Text, file, doc.text)
	}
	if len(docs.All)+len(problems) == 0 {
		return docs, Problems{{File: name, Message: "the folder has no .yaml or .yml file"}}
	}
	return docs, problems.Err()
}

// Problems returns the errors so far, file by file.
func (ds Documents) Problems() Problems { return ds.collect((*Document).Problems) }

// Warnings returns the warnings so far, file by file. The result is never nil.
func (ds Documents) Warnings() Problems { return ds.collect((*Document).Warnings) }

func (ds Documents) collect(of func(*Document) Problems) Problems {
	all := Problems{}
	for _, doc := range ds.All {
		if len(all) < maxReports {
			all = append(all, of(doc)...)
		}
	}
	return all
}

// Join returns the entries of several mappings as those of one, and reports a name that two of them have.
// It returns false if there are more than a limit.
func Join(mappings []Node, limit int) (joined []Pair, few bool) {
	if len(mappings) == 1 {
		return mappings[0].PairsUpTo(limit)
	}
	first := map[string]Node{}
	for _, mapping := range mappings {
		pairs, few := mapping.PairsUpTo(limit)
		if !few {
			return nil, false
		}
		for _, pair := range pairs {
			if earlier, repeated := first[pair.Name]; repeated {
				pair.Key.Repeats(pair.Name, earlier)
				continue
			}
			if first[pair.Name], joined = pair.Key, append(joined, pair); len(joined) > limit {
				pair.Key.Errorf("has too many entries; the limit for all files is %d", limit)
				return nil, false
			}
		}
	}
	return joined, true
}

// Repeats reports that another file has a key already.
func (n Node) Repeats(name string, earlier Node) {
	n.Errorf("duplicate key %q; it is already in %s on line %d", name, earlier.doc.name, earlier.line)
}
