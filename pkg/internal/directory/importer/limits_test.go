package importer_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/directory/importer"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

func TestFileBeyondTheLimitsIsRefusedAndLeavesNothing(t *testing.T) {
	s := command(t, testd.Start(t, testdb.SQLite(t)))
	s.ScratchDir = t.TempDir()
	large, err := os.Create(filepath.Join(t.TempDir(), "users.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = large.Close() }()
	if err := large.Truncate(256<<20 + 1); err != nil {
		t.Fatal(err)
	}
	// Rows with a cell too many are the quickest to read.
	long := strings.NewReader("email\n" + strings.Repeat(",b\n", 1_000_001))
	for says, file := range map[string]io.Reader{"larger than 256 MiB": large, "more than 1000000 rows": long} {
		if _, err := s.Import(t.Context(), importer.File(file), importer.Options{}); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
	if left, _ := os.ReadDir(s.ScratchDir); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
}
