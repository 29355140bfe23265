package yamlfile_test

import (
	"errors"
	"fmt"
	"reflect"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

type sample struct {
	Name  string
	Tags  []string
	Port  int64
	On    bool
	Delay time.Duration
}

func read(text string) (sample, error) {
	var s sample
	doc, err := yamlfile.Parse("f.yaml", []byte(text))
	if err != nil {
		return s, err
	}
	server := yamlfile.Fields{
		"port":    func(n yamlfile.Node) { s.Port, _ = n.Int() },
		"enabled": func(n yamlfile.Node) { s.On, _ = n.Bool() },
		"delay":   func(n yamlfile.Node) { s.Delay, _ = n.Duration() },
	}
	doc.Root().Read(yamlfile.Fields{
		"name":   func(n yamlfile.Node) { s.Name, _ = n.Text() },
		"server": func(n yamlfile.Node) { n.Read(server) },
		"tags": func(n yamlfile.Node) {
			for _, item := range n.Items() {
				tag, _ := item.Word()
				s.Tags = append(s.Tags, tag)
			}
		},
	})
	return s, doc.Problems().Err()
}

// expectProblems wants one problem for each of the beginnings, in order.
func expectProblems(t *testing.T, text string, want ...string) {
	t.Helper()
	_, err := read(text)
	got, _ := errors.AsType[yamlfile.Problems](err)
	if len(got) != len(want) {
		t.Fatalf("got %d problems, want %d:\n%v", len(got), len(want), err)
	}
	for i, start := range want {
		if !strings.HasPrefix(got[i].String(), "f.yaml:"+start) {
			t.Errorf("got  %s\nwant f.yaml:%s", got[i], start)
		}
	}
}

const clean = "name: Åse\ntags:\n  - no\n  - 007\nserver:\n  port: 80\n  enabled: true\n  delay: 36h\n"

func TestFileMeansTheSameHoweverItWasSaved(t *testing.T) {
	variants := map[string]string{
		"clean":       clean,
		"BOM":         "\uFEFF" + clean,
		"CRLF":        strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":          strings.ReplaceAll(clean, "\n", "\r"),
		"markers":     "---\n" + clean + "---\n",
		"other words": "name: 'Åse'\ntags: [no, '007']\nserver: {port: \"80\", enabled: Yes, delay: 1d12h}",
		"anchors":     "x-n: &n Åse\nx-t: &t [no, 007]\nname: *n\ntags: *t\nserver: {port: 80, enabled: on, delay: 1.5d}",
		"merge keys": "x-a: &a {port: 1, enabled: true}\nx-b: &b {<<: *a, delay: 36h}\nx-c: &c {delay: 1s}\n" +
			"name: Åse\ntags: [no, 007]\nserver: {<<: [*b, *c], port: 80}",
	}
	for name, e := range map[string]encoding.Encoding{
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16LE no BOM": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE no BOM": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-32LE":        utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE":        utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		variants[name], _ = e.NewEncoder().String(variants["CRLF"])
	}
	want := sample{"Åse", []string{"no", "007"}, 80, true, 36 * time.Hour}
	for name, text := range variants {
		if got, err := read(text); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestAllMistakesAreReportedAtOnce(t *testing.T) {
	expectProblems(t, "name: a\nname: b\ntags:\n  - a\n  -\nsever:\n  prot: 80\n\tenabled: true\n  delay: 3600\n  x-a: 1\n---\nname: c\n",
		`2:1: duplicate key "name"; it is already on line 1`,
		`5:4: tags: a list item is blank`,
		`6:1: unknown key "sever"; did you mean "server"?`,
		`7:3: server: unknown key "prot"; did you mean "port"?`,
		`8:1: a tab indents this line`,
		`9:10: delay: needs a unit`,
		`10:3: server: unknown key "x-a"; the keys here are delay, enabled, port`,
		`11:1: a second document starts here`,
	)
}

func TestEachMistakeNamesItsPlaceAndCause(t *testing.T) {
	for text, want := range map[string]string{
		"- a":                                "1:1: must be a mapping",
		"name: [a]":                          "1:7: name: must be one value",
		"tags: a":                            "1:7: tags: must be a list",
		"tags:\n  - a: b":                    "2:5: tags: must be text",
		"tags: ['']":                         "1:8: tags: is blank",
		"tags:\n  -\ta":                      "2:4: a tab",
		"server: {port: 8o}":                 "1:16: port: must be a whole number",
		"server: {enabled: maybe}":           "1:19: enabled: must be true or false",
		"server: {delay: -5m}":               "1:17: delay: must be a length of time",
		"server: {delay: 999999d}":           "1:17: delay: must be a length of time",
		"server: {<<: 5}":                    "1:14: <<: only a mapping can be merged",
		"server: {[a]: 5}":                   "1:10: server: a key must be text",
		"name: a\ntags: [caf\xe9]":           "2:11: this character is not UTF-8",
		"name: a\nx-b: \x1b":                 "2:6: the control character U+001B",
		"\xff\xfen\x00a":                     " the file starts as UTF-16",
		"x-a: &a [*a]":                       "1:10: an alias must refer",
		"name: a\ntags: [a, b\nserver: {}\n": "2:1: not valid YAML: did not find expected ',' or ']'",
		"name: a\n\ntags:\n  - *\n":          "4:3: not valid YAML",
		"name: a\nserver:\n    port: 1\n    enabled: true\n  delay: 1s\n": "5:3: not valid YAML: did not find expected key; check the indentation",
	} {
		t.Run(want, func(t *testing.T) { expectProblems(t, text, want) })
	}
}

func TestNoBreakSpaceIsNamed(t *testing.T) {
	expectProblems(t, "name:\u00a0a\ntags: []\n", "1:6: U+00A0 looks like a space")
}

func TestMistakeInAnAnchorIsReportedOnce(t *testing.T) {
	expectProblems(t, "x-a: &a {port: 1, port: 2}\nserver: {<<: [*a, *a]}", `1:19: server: duplicate key "port"`)
}

func TestValueThatYAMLMisreadsIsRefusedWithoutBeingShown(t *testing.T) {
	for _, text := range []string{"name: *hunter2", "name: !hunter2", "name: @hunter2", "name: {hunter2}", "server: {port:hunter2}"} {
		if _, err := read(text); err == nil || strings.Contains(err.Error(), "hunter2") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestSuggestionIsTheClosestWordOrNone(t *testing.T) {
	known := []string{"net.example.ping.create", "net.example.ping.read", "net.example.pong.read", "viewer"}
	for word, want := range map[string]string{
		"net.example.pong.raed": "net.example.pong.read",
		"ping.create":           "net.example.ping.create",
		"VIEWER":                "viewer",
		"viweers":               "viewer",
		"owner":                 "",
		"":                      "",
	} {
		if want != "" {
			want = fmt.Sprintf("; did you mean %q?", want)
		}
		if got := yamlfile.Suggest(word, known); got != want {
			t.Errorf("%q: got %q, want %q", word, got, want)
		}
	}
}
