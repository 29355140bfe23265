package templates_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/rolecall/rolecall/templates"
)

func TestAFileInTheFolderReplacesOnlyItsNamesake(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, fstest.MapFS{"mail/layout.txt": {Data: []byte("ours")}}); err != nil {
		t.Fatal(err)
	}
	files, err := templates.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	if content, err := fs.ReadFile(files, "mail/layout.txt"); string(content) != "ours" {
		t.Errorf("the replaced file holds %q, %v", content, err)
	}
	if layouts, err := fs.Glob(files, "mail/layout.*"); len(layouts) != 2 {
		t.Errorf("the folder lists %v, %v", layouts, err)
	}
	for _, name := range []string{"mail/missing.txt", "../" + filepath.Base(dir) + "/mail/layout.txt", "templates.go"} {
		if _, err := fs.ReadFile(files, name); err == nil {
			t.Errorf("%s could be read", name)
		}
	}
}

func TestAMissingFolderIsAnError(t *testing.T) {
	if _, err := templates.Open(filepath.Join(t.TempDir(), "missing")); err == nil {
		t.Error("the folder was accepted")
	}
}
