package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func entry(name, text string) string {
	return fmt.Sprintf("%s\nPackage: %s\nLicense: \"MIT\"\n\n%s\n", strings.Repeat("-", 80), name, text)
}

// linked writes Go, a module and the console to a new folder, with some files changed. "-" leaves one out.
func linked(t *testing.T, changes map[string]string) []goPackage {
	t.Helper()
	files := map[string]string{
		"go/LICENSE": "Go's terms", "go/src/fmt/print.go": "",
		"lib/License.md": "the module's terms\r\n", "lib/NOTICE": "its notice", "lib/license.go": "source code",
		"lib/copied/COPYING": "the copy's terms", "lib/copied/deep/a.go": "", "lib/unused/LICENSE": "not linked",
		"own/dist/licenses.txt": entry("first", "the first's terms") + entry("last", "the last's terms"),
	}
	maps.Copy(files, changes)
	tree, dir := fstest.MapFS{}, t.TempDir()
	for name, text := range files {
		if text != "-" {
			tree[name] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	if err := os.CopyFS(dir, tree); err != nil {
		t.Fatal(err)
	}
	at := func(name string) string { return filepath.Join(dir, name) }
	lib, own := &goModule{Path: "example.com/lib", Version: "v1.2.3", Dir: at("lib")}, goPackage{Dir: at("own"), Module: &goModule{Main: true}}
	if tree["own/dist/licenses.txt"] != nil {
		own.EmbedFiles = []string{"dist/licenses.txt"}
	}
	return []goPackage{{Dir: at("go/src/fmt"), Root: at("go")}, {Dir: at("lib"), Module: lib}, {Dir: at("lib/copied/deep"), Module: lib}, own}
}

func TestNoticesHoldWhatIsLinkedOnceAndAreTheSameAnywhere(t *testing.T) {
	text, err := notices("go1.26.1", linked(t, nil))
	if err != nil {
		t.Fatal(err)
	}
	for part, want := range map[string]int{
		"Go 1.26.1: LICENSE\n\nGo's terms": 1, "example.com/lib v1.2.3: License.md\n\nthe module's terms\n": 1, "its notice": 1,
		"copied/COPYING\n\nthe copy's terms": 1, "the last's terms": 1, "not linked": 0, "source code": 0,
	} {
		if got := strings.Count(text, part); got != want {
			t.Errorf("%q is there %d times, want %d", part, got, want)
		}
	}
	elsewhere := linked(t, nil)
	slices.Reverse(elsewhere)
	if again, err := notices("go1.26.1", elsewhere); again != text {
		t.Errorf("another folder and order gave %v:\n%s", err, again)
	}
}

func TestAnythingWithoutALicenseIsNamed(t *testing.T) {
	for _, c := range []struct{ file, text, culprit string }{
		{"go/LICENSE", "-", "Go 1.26.1"},
		{"lib/License.md", "-", "example.com/lib"},
		{"lib/License.md", " \n", "example.com/lib"},
		{"own/dist/licenses.txt", "-", "console"},
		{"own/dist/licenses.txt", entry("first", "") + entry("last", "terms"), "package first"},
		{"own/dist/licenses.txt", entry("first", "terms") + entry("last", ""), "package last"},
	} {
		if _, err := notices("go1.26.1", linked(t, map[string]string{c.file: c.text})); !strings.Contains(fmt.Sprint(err), c.culprit) {
			t.Errorf("with %s as %q, got %v", c.file, c.text, err)
		}
	}
}
