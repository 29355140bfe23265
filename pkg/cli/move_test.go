package cli

import (
	"crypto/sha256"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/server"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

// trial is a daemon on SQLite with a generated key, as the quickstart leaves it.
func trial(t *testing.T) *testd.World {
	t.Helper()
	return testd.Start(t, testdb.SQLite(t), testd.WithConfig(func(c *config.Config) { c.SecretKey = "" }))
}

// untouched runs fn, and insists that it has not added, removed or changed anything in a folder.
func untouched(t *testing.T, dir string, fn func()) {
	t.Helper()
	digests := func() map[string][32]byte {
		all := map[string][32]byte{}
		err := fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
			data, _ := os.ReadFile(filepath.Join(dir, name)) // A folder counts by its name.
			all[name] = sha256.Sum256(data)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
		return all
	}
	before := digests()
	fn()
	if after := digests(); !maps.Equal(before, after) {
		t.Errorf("the source was %x, and is %x", before, after)
	}
}

// switchTo starts the daemon on PostgreSQL, without its old data_dir.
func switchTo(t *testing.T, w *testd.World, target testdb.Database, key string) {
	t.Helper()
	w.Config.DataDir, w.Config.Database.URL, w.Config.SecretKey = target.Dir, target.URL, key
	if err := w.Restart(); err != nil {
		t.Fatal(err)
	}
}

func TestMoveKeepsEveryCredentialWorking(t *testing.T) {
	t.Parallel()
	w, target := trial(t), testdb.Postgres(t)
	admin := w.Admin()
	owner := admin.NewTenant("acme")
	machine, revoked := owner.NewMachine("acme", "viewer"), owner.NewMachine("acme", "viewer")
	bearer, revokedBearer := w.Anon().Exchange(machine.Key).Client(), w.Anon().Exchange(revoked.Key).Client()
	owner.Delete(revoked.Path).Want(204)
	pat := owner.NewMember("acme", "pat@example.com", "viewer")
	group := owner.NewGroup("acme", `Åby \N`, []string{"viewer"}, pat.ID)
	phone := pat.Enrol()
	browser := w.Browser()
	browser.Get(w.SignInURL()).Submit("login", testd.AdminEmail, "password", testd.Password).Redirect()
	keys := w.Anon().Get("/.well-known/jwks.json").Want(200).Body
	w.Stop()
	term, keyFile := beside(t, w), filepath.Join(w.Config.DataDir, server.SecretFile)
	head := term.expect(0, "Head: ", "audit", "verify")

	untouched(t, w.Config.DataDir, func() { term.expect(0, "Set secret_key to the text in "+keyFile, "move", "--to", target.URL) })
	key, err := os.ReadFile(keyFile)
	if err != nil {
		t.Fatal(err)
	}
	switchTo(t, w, target, strings.TrimSpace(string(key)))

	w.Anon().Exchange(machine.Key).Want(200)
	w.Anon().Exchange(revoked.Key).Want(401)
	bearer.Get("/v1/me").Want(200)
	revokedBearer.Get("/v1/me").Want(401)
	if now := w.Anon().Get("/.well-known/jwks.json").Body; now != keys {
		t.Errorf("the signing keys were %s, and are %s", keys, now)
	}
	owner.Refresh().Client().Get(group).Is("name", `Åby \N`)
	w.Redeem(browser.Get(w.SignInURL()).Redirect()).Want(200)
	phone.Login("pat@example.com", "acme").Get("/v1/me").Want(200)
	w.Anon().TryPassword("pat@example.com", testd.Password).WithCode(phone.RecoveryCodes[0]).Want(200)
	admin.NewTenant("later")
	beside(t, w).expect(0, "is whole", "audit", "verify", "--head", head)
}

func TestMoveNeedsTheKeyAndLeavesOnlyTheCurrentOneNeeded(t *testing.T) {
	t.Parallel()
	w, target := trial(t), testdb.Postgres(t)
	admin, keyFile := w.Admin(), filepath.Join(w.Config.DataDir, server.SecretFile)
	w.Stop()
	rename := func(from, to string) {
		if err := os.Rename(from, to); err != nil {
			t.Fatal(err)
		}
	}
	rename(keyFile, keyFile+".away")
	untouched(t, w.Config.DataDir, func() {
		beside(t, w).expect(1, "restore that file", "move", "--to", target.URL)
		w.Config.SecretKey = strings.Repeat("n", 32)
		beside(t, w).expect(1, "not the one that this database was encrypted with", "move", "--to", target.URL)
	})
	rename(keyFile+".away", keyFile)
	untouched(t, w.Config.DataDir, func() { beside(t, w).expect(0, "Keep secret_key", "move", "--to", target.URL) })
	switchTo(t, w, target, w.Config.SecretKey)
	admin.Get("/v1/me").Want(200)
}

func TestMoveRefusesASourceWithNothingToMove(t *testing.T) {
	t.Parallel()
	dir, target := t.TempDir(), testdb.Postgres(t)
	term := terminal{t: t, environ: []string{"ROLECALL_DATA_DIR=" + dir}}
	refused := func(term terminal, reason string) {
		t.Helper()
		untouched(t, dir, func() { term.expect(1, reason, "move", "--to", target.URL) })
	}
	refused(term, "there is no database")
	term.expect(0, "The schema", "migrate")
	refused(term, "nothing to move")
	refused(terminal{t: t, environ: append(term.environ, "ROLECALL_DATABASE_URL="+target.URL, "ROLECALL_SECRET_KEY="+strings.Repeat("k", 32))},
		"database.url is set")
	if err := os.WriteFile(filepath.Join(dir, server.DatabaseFile), []byte(strings.Repeat("text\n", 1000)), 0o600); err != nil {
		t.Fatal(err)
	}
	refused(term, "not a database")
}

func TestMoveNeverPrintsThePassword(t *testing.T) {
	t.Parallel()
	w := trial(t)
	w.Stop()
	_, address, _ := strings.Cut(testdb.Postgres(t).URL, "@")
	url := "postgres://nobody:hunter2@" + address
	for _, args := range [][]string{
		{"--to", url}, {url}, {"--to", "", url}, {"-to=" + url}, {"--help=" + url}, {"--to", "mysql://nobody:hunter2@" + address},
		{"--to", "user=nobody password=hunter2"}, {"--to", url + "&connect_timeout=soon"},
		{"--to", "postgres://nobody:a@hunter2@" + address}, {"--to", "postgres://nobody:1/hunter2@" + address},
		{"--to", "postgres://nobody:1?hunter2@" + address}, {"--to", "postgres://nobody:%hunter2@" + address},
		{"--to", "postgres://nobody@" + address + "&password=hunter2"},
	} {
		var output strings.Builder
		p := &program{stdout: &output, stderr: &output, environ: beside(t, w).environ}
		if status := p.run(t.Context(), append([]string{"move"}, args...)); status != 1 || strings.Contains(output.String(), "unter2") {
			t.Errorf("move %q ended with %d: %s", args, status, &output)
		}
	}
}
