package yamlfile_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

func TestAliasBombsAreRefused(t *testing.T) {
	for name, level := range map[string]string{"lists": "[%s]", "merges": "{<<: [%s]}"} {
		text := "x-0: &a0 {port: 1}\n"
		for i := 1; i < 80; i++ {
			text += fmt.Sprintf("x-%d: &a%d "+level+"\n", i, i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 9))
		}
		if _, err := read(text + "server: *a79"); err == nil || !strings.Contains(err.Error(), "with its aliases expanded") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestFileIsReadUpToTheSizeLimit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "f.yaml")
	for size, fits := range map[int]bool{yamlfile.MaxSize: true, yamlfile.MaxSize + 10: false} {
		if err := os.WriteFile(path, []byte("#"+strings.Repeat("a", size-1)), 0o600); err != nil {
			t.Fatal(err)
		}
		data, err := yamlfile.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := yamlfile.Parse(path, data); (err == nil) != fits {
			t.Errorf("%d bytes: got %v", size, err)
		}
	}
}

func TestFloodOfMistakesIsCutShort(t *testing.T) {
	_, err := read("tags:\n" + strings.Repeat("  -\n", 1500))
	if got, _ := errors.AsType[yamlfile.Problems](err); len(got) != 1001 || got[1000].Message != "and 500 more" {
		t.Errorf("got %d problems", len(got))
	}
}

func TestMappingIsReadUpToItsLimit(t *testing.T) {
	for text, want := range map[string]string{
		"things:\n  a: {b, c, d}\n  e: 1\n":  "",
		"things: {<<: {a, b}, a}\n":          "",
		"things:\n  a: 1\n  b: 1\n  c: 1\n":  "f.yaml:4:3: things: has too many entries; the limit is 2",
		"things: {<<: [{b}, {c}, {d}], a}\n": "f.yaml:1:21: things: has too many entries; the limit is 2",
	} {
		doc, err := yamlfile.Parse("f.yaml", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		doc.Root().Read(yamlfile.Fields{"things": func(n yamlfile.Node) { n.PairsUpTo(2) }})
		if got := doc.Problems(); got.Error() != want {
			t.Errorf("%q: got %v, want %q", text, got, want)
		}
	}
}

func TestTooManyEntriesAreRefusedBeforeParsingInAnyLayout(t *testing.T) {
	for _, entry := range []string{"a,", "[", "{", "a:\n", "'a': b\n", "-\n", "- ", "-\u2028", "? a\n", "---\n", "&a ", "!!str ", "#\n"} {
		// The parser would stop at the first character, with another message.
		_, err := read("@" + strings.Repeat(entry, yamlfile.MaxEntries+1))
		if err == nil || !strings.Contains(err.Error(), "more entries than the limit") {
			t.Errorf("%q: got %v", entry, err)
		}
	}
}

func TestMarksInsideANameOrABannerAreNoEntries(t *testing.T) {
	if _, err := read("name: " + strings.Repeat("a:b-c", yamlfile.MaxEntries) + "\n" + strings.Repeat("#", yamlfile.MaxEntries)); err != nil {
		t.Error(err)
	}
}

func TestEntriesAndBytesCountAfterAliases(t *testing.T) {
	for anchor, want := range map[string]string{
		"[" + strings.Repeat("a,", yamlfile.MaxEntries/100) + "]": "has more entries",
		strings.Repeat("a", yamlfile.MaxSize/100):                 "is larger than",
	} {
		_, err := read("x-a: &a " + anchor + "\nx-b: [" + strings.Repeat("*a,", 100) + "]")
		if err == nil || !strings.Contains(err.Error(), "with its aliases expanded, the file "+want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
