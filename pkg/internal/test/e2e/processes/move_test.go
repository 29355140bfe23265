package processes

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

func TestMoveRefusesARunningDaemonAndKeepsTheLastChangeOfAKilledOne(t *testing.T) {
	t.Parallel()
	s, target := newSite(t, testdb.SQLite(t)), testdb.Postgres(t)
	d := s.serve()
	if output, err := s.command("move", "--to", target.URL).CombinedOutput(); err == nil || !strings.Contains(string(output), "stop that first") {
		t.Fatalf("beside a daemon, the move gave %v: %s", err, output)
	}
	machine := d.Admin().NewMachine("system", "viewer")
	d.process.End(os.Kill)

	files := func() (all []byte) {
		for _, name := range []string{"rolecall.db", "rolecall.db-wal", "rolecall.db-shm"} {
			data, err := os.ReadFile(filepath.Join(s.dir, name))
			must(t, err)
			all = append(all, data...)
		}
		return all
	}
	before := files()
	s.run("move", "--to", target.URL)
	if !bytes.Equal(before, files()) {
		t.Error("the move changed the source")
	}
	moved := newSite(t, target)
	moved.serve().Anon().Exchange(machine.Key).Want(200)
	moved.wantWholeAudit()
}
