package importer_test

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"log/slog"
	"regexp"
	"strings"
	"sync"
	"testing"

	"golang.org/x/crypto/argon2"
	"golang.org/x/crypto/bcrypt"

	"github.com/rolecall/rolecall/pkg/internal/directory/importer"
	"github.com/rolecall/rolecall/pkg/internal/server"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

// command opens the database a second time, as the command does beside a running daemon.
func command(tb testing.TB, w *testd.World) *importer.Service {
	tb.Helper()
	d, err := server.Open(tb.Context(), w.Config, slog.New(slog.DiscardHandler), w.Clock.Now)
	if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() { _ = d.Close() })
	return d.Importer
}

func fileOf(lines ...string) importer.Source {
	return importer.File(strings.NewReader(strings.Join(lines, "\n")))
}

// moves imports a source, and wants each of some texts in its report.
func moves(t *testing.T, s *importer.Service, from importer.Source, o importer.Options, notes ...string) importer.Result {
	t.Helper()
	var report strings.Builder
	o.Report = func(note string) { report.WriteString(note + "\n") }
	result, err := s.Import(t.Context(), from, o)
	if err != nil {
		t.Fatal(err)
	}
	for _, note := range notes {
		if !regexp.MustCompile(note).MatchString(report.String()) {
			t.Errorf("the report lacks %q:\n%s", note, &report)
		}
	}
	return result
}

// idOf returns a UUID that is easy to tell from others.
func idOf(n int) string { return fmt.Sprintf("%08d-aaaa-4bbb-8ccc-000000000000", n) }

func imports(t *testing.T, s *importer.Service, o importer.Options, want importer.Result, lines ...string) {
	t.Helper()
	got, err := s.Import(t.Context(), fileOf(lines...), o)
	if err != nil || got != want {
		t.Fatalf("got %+v and %v, want %+v", got, err, want)
	}
}

// onceWriting runs fn when the first chunk has been written.
func onceWriting(fn func()) func(string, int, int) {
	once := sync.OnceFunc(fn)
	return func(step string, _, _ int) {
		if step == "writing records" {
			once()
		}
	}
}

func signIn(w *testd.World, login, password string) *testd.Reply {
	return w.Anon().Post("/v1/login", testd.Obj{"username": login, "password": password})
}

func bcryptOf(password string) string {
	hash, err := bcrypt.GenerateFromPassword([]byte(password), bcrypt.MinCost)
	if err != nil {
		panic(err)
	}
	return string(hash)
}

func argonOf(password string) string {
	salt, encode := []byte("some salt"), base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf("$argon2id$v=19$m=64,t=3,p=4$%s$%s", encode(salt), encode(argon2.IDKey([]byte(password), salt, 3, 64, 4, 24)))
}

// manyRows returns users with a username, a hash and one role each, in no order, across ten tenants.
func manyRows(count int) string {
	file, hash := bytes.NewBufferString("email,username,name,tenant,roles,password_hash\n"), bcryptOf("old")
	for i := range count {
		n, role := i*7919%count, "viewer"
		if i < 10 {
			role = "owner"
		}
		fmt.Fprintf(file, "user%d@example.com,user%[1]d,User %[1]d,tenant-%d,%s,%s\n", n, i%10, role, hash)
	}
	return file.String()
}
