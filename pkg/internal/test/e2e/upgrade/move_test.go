package upgrade

import (
	"bytes"
	"log/slog"
	"os"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/server"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

func TestTheFirstReleasesDatabaseMovesToPostgresAndStaysAsItWas(t *testing.T) {
	source, target := testdb.SQLite(t), testdb.Postgres(t)
	m := restore(t, source, 1)
	before := must(os.ReadFile(source.Options().File))
	w := testd.Start(t, target, testd.WithPolicy(m.Policy), func(w *testd.World) {
		w.Clock.Advance(time.Until(m.Now))
		old := &config.Config{DataDir: source.Dir, SecretKey: w.Config.SecretKey}
		must(0, server.Move(t.Context(), old, slog.New(slog.DiscardHandler), target.URL, func(string, int64) {}))
	})
	if !bytes.Equal(before, must(os.ReadFile(source.Options().File))) || len(must(os.ReadDir(source.Dir))) != 1 {
		t.Error("the move changed the source")
	}
	admin := w.Admin()
	for path, answer := range m.Answers {
		wantKept(t, path, answer, admin.Get(path).Want(200).JSON)
	}
	useCredentials(t, w, admin, m)
	must(w.Daemon.Journal.Verify(t.Context(), m.AuditHead))
}
