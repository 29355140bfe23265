package config

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"reflect"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

const defaultPath = "config.yaml"

// loader fills a Config in layers: defaults, the file, the environment.
type loader struct {
	config   *Config
	settings []*setting
	// dir is where relative paths start.
	dir string
	// sources are the file and each variable, which hold the problems found in them.
	sources []*yamlfile.Document
	// given holds, by key, the last value that the operator gave.
	given map[string]yamlfile.Node
	// doubts are the secrets that may lack their quotes.
	doubts []yamlfile.Node
}

// Load reads the file at path and then environ, whose entries are NAME=value.
// An empty path means config.yaml in the working directory, if there is one.
// Mistakes in the content come back together, as yamlfile.Problems.
func Load(path string, environ []string) (*Config, error) {
	optional := path == ""
	if optional {
		path = defaultPath
	}
	data, err := yamlfile.ReadFile(path)
	if err != nil && (!optional || !errors.Is(err, fs.ErrNotExist)) {
		return nil, fmt.Errorf("reading the configuration: %w", err)
	}
	file, err := yamlfile.Parse(path, data)
	if err != nil {
		return nil, err
	}
	l := newLoader(filepath.Dir(path))
	l.sources = append(l.sources, file)
	l.readSection(file.Root(), l.settings)
	l.readEnvironment(environ)
	l.derive()
	l.checkTogether()
	l.checkProviders()
	l.checkResources()
	return l.result()
}

func newLoader(dir string) *loader {
	l := &loader{config: new(Config), dir: dir, given: map[string]yamlfile.Node{}}
	l.settings = settingsOf(reflect.ValueOf(l.config).Elem(), "")
	defaults := yamlfile.Detached("defaults")
	l.sources = append(l.sources, defaults)
	for _, s := range leaves(l.settings) {
		if text := s.tag.Get("default"); text != "" {
			l.assign(s, defaults.Scalar(text).Named(s.key))
		}
	}
	clear(l.given)
	return l
}

func (l *loader) readSection(node yamlfile.Node, settings []*setting) {
	fields := yamlfile.Fields{}
	for _, s := range settings {
		fields[s.name()] = func(n yamlfile.Node) {
			switch n = n.Named(s.key); {
			case s.children == nil:
				l.assign(s, n)
			case s.field.Kind() == reflect.Slice:
				l.readProviders(s, n)
			default:
				l.given[s.key] = n
				l.readSection(n, s.children)
			}
		}
	}
	node.Read(fields)
}

func (l *loader) result() (*Config, error) {
	// A failure shows no warnings, and a doubt may be its cause.
	failed := slices.ContainsFunc(l.sources, func(source *yamlfile.Document) bool { return len(source.Problems()) > 0 })
	for _, n := range l.doubts {
		if hint, _ := n.Misread(); failed {
			n.Errorf("%s", hint)
		} else {
			n.Warnf("%s", hint)
		}
	}
	var problems yamlfile.Problems
	for _, source := range l.sources {
		problems = append(problems, source.Problems()...)
		for _, warning := range source.Warnings() {
			l.config.Warnings = append(l.config.Warnings, warning.String())
		}
	}
	if len(problems) > 0 {
		return nil, problems
	}
	return l.config, nil
}

func (l *loader) resolve(path string) string {
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(l.dir, path)
}
