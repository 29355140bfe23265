package importer_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"github.com/rolecall/rolecall/pkg/internal/directory/importer"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/job"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const header = "email,username,name,tenant,roles,password_hash"

func TestBothFormatsBringUsersIntoSeveralTenants(t *testing.T) {
	hash := bcryptOf(testd.Password)
	csv := []string{header, " Pat@Example.COM ,Pat,,Acme,owner operator," + hash, "pat@example.com,,Pat Åberg,globex,owner,", "sam@example.com,,,acme,,", "kim@example.com"}
	jsonl := []string{
		`{"email": "Pat@Example.COM", "username": "Pat", "tenant": "acme", "roles": ["owner", "operator"], "password_hash": "` + hash + `"}`, "",
		`{"email": "pat@example.com", "name": "Pat Åberg", "tenant": "globex", "roles": "owner", "id": {"old": 7}}`,
		`{"email": "sam@example.com", "tenant": "acme", "roles": [], "password_hash": null}`, `{"email": "kim@example.com"}`,
	}
	for name, lines := range map[string][]string{"csv": csv, "jsonl": jsonl} {
		t.Run(name, func(t *testing.T) {
			testd.Each(t, func(t *testing.T, w *testd.World) {
				s, admin := command(t, w), w.Admin()
				o := importer.Options{Name: "old.txt", CreateTenants: true, Ignore: []string{"id"}, DryRun: true}
				all := importer.Result{Rows: 4, NewUsers: 3, WithoutPassword: 2, NewMembers: 3, NewTenants: 2}
				imports(t, s, o, all, lines...)
				admin.Get("/v1/tenants/acme").Want(404)
				o.DryRun = false
				imports(t, s, o, all, lines...)
				imports(t, s, o, importer.Result{Rows: 4, ExistingUsers: 3, UnusedHashes: 1, ExistingMembers: 3}, lines...)

				pat := w.Login("pat@example.com", "acme")
				pat.Get("/v1/me").Is("username", "pat").Is("name", "Pat Åberg").Is("roles", []string{"operator", "owner"})
				pat.Get("/v1/tenants/acme/members?q=sam").Is("items.0.roles", []string{"viewer"})
				admin.Get("/v1/users?q=åberg").Is("items.0.email", "pat@example.com")
				pat.Get("/v1/tenants/acme/audit?action=member.imported").Is("items.0.target.name", "old.txt").Says("sam@example.com")
				if log := admin.Get("/v1/audit").Says("kim@example.com").Body; strings.Contains(log, hash[7:]) {
					t.Error("the audit log holds a hash")
				}
			})
		})
	}
}

func TestWhatExistsIsLeftAsItIs(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin, s := w.Admin(), command(t, w)
		owner := admin.NewTenant("acme")
		pat := owner.NewMember("acme", "pat@example.com").Get("/v1/me").Str("id")
		owner.Patch("/v1/tenants/acme/members/"+pat, testd.Obj{"status": "suspended"}).Want(200)
		admin.Post("/v1/users", testd.Obj{"email": "sam@example.com"}).Want(201)

		imports(t, s, importer.Options{}, importer.Result{Rows: 2, ExistingUsers: 2, UnusedHashes: 2, NewMembers: 1, ExistingMembers: 1},
			header, "pat@example.com,pat,Another,acme,owner,"+bcryptOf("old"), "sam@example.com,,,acme,operator,"+bcryptOf("old"))

		signIn(w, "pat@example.com", "old").Fails(401, "invalid_credentials")
		signIn(w, "sam@example.com", "old").Fails(401, "invalid_credentials")
		signIn(w, "pat@example.com", testd.Password).Want(200)
		owner.Get("/v1/tenants/acme/members/"+pat).Is("status", "suspended").Is("roles", []string{"viewer"}).Is("name", "")
		owner.Get("/v1/tenants/acme/audit?action=member.added").Is("items.0.target.name", "sam@example.com").Is("items.0.actor.type", "operator")
	})
}

// refuses checks each complaint, given as its line, its field and a part of its message.
func refuses(t *testing.T, s *importer.Service, o importer.Options, lines []string, want ...string) {
	t.Helper()
	_, err := s.Import(t.Context(), fileOf(lines...), o)
	if !fault.Is(err, fault.Invalid) {
		t.Fatalf("got %v", err)
	}
	got := fault.From(err).Fields
	if !slices.EqualFunc(got, want, func(f fault.Field, want string) bool {
		place, part, _ := strings.Cut(want, ": ")
		return place == fmt.Sprint(f.Line, " ", f.Field) && strings.Contains(f.Message, part) && !strings.Contains(f.Message, "$04$")
	}) {
		t.Errorf("got %+v,\nwant %q", got, want)
	}
}

func TestBadFileChangesNothingAndNamesEveryLine(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin, s := w.Admin(), command(t, w)
		admin.Post("/v1/tenants", testd.Obj{"slug": "acme"}).Want(201)
		admin.Post("/v1/tenants", testd.Obj{"slug": "gone"}).Want(201)
		admin.Delete("/v1/tenants/gone").Want(204)
		admin.Post("/v1/users", testd.Obj{"email": "taken@example.com", "username": "taken"}).Want(201)

		refuses(t, s, importer.Options{}, []string{
			header + ",barred",
			"a@example.com,ann,Ann,acme,viewer,",
			"not an address",
			"b@example.com,ANN",
			"c@example.com,taken",
			"a@example.com,,Anne,acme,operator",
			"d@example.com,,,nowhere,wizard",
			"e@example.com,,,system,admin",
			"f@example.com,,,,viewer,hunter2",
			"g@example.com,,,acme,," + argonOf("unquoted"),
			"h@example.com,,,acme," + bcryptOf("shifted"),
			"i@example.com,,,acme,borrower",
		}, "0 file: --ignore", "3 email: not an email", "4 username: a@example.com", "5 username: taken@example.com",
			"6 name: line 2", "6 roles: line 2", "7 roles: wizard", "7 tenant: --create-tenants", "8 tenant: --allow-system",
			"9 password_hash: must start", "9 tenant: required", "10 row: quote", "11 roles: hash", "12 roles: parameters")

		refuses(t, s, importer.Options{}, []string{
			`{"email": "a@example.com", "secret": "x"}`, `{"email": "b@example.com", "secret": "x"`, `{"email": 7}`,
			`{"email": "c@example.com", "email": "d@example.com"}`, `{"email": "e@example.com"} {}`, `{"email": "f@example.com", "roles": [null]}`, `[]`, `{}`,
		}, "1 file: secret", "2 row: JSON object", "3 row: text", "4 row: twice", "5 row: JSON object", "6 row: text", "7 row: JSON object", "8 email: required")

		refuses(t, s, importer.Options{CreateTenants: true}, []string{header, "a@example.com,,,gone,owner", "a@example.com,,,new", "a@example.com,,,no slug,owner"},
			"2 tenant: never reused", "3 tenant: without an owner", "4 tenant: lower-case")
		refuses(t, s, importer.Options{}, []string{`[{"email": "a@example.com"}]`}, "0 file: array")
		refuses(t, s, importer.Options{}, []string{"// exported today", `{"email": "a@example.com"}`}, "1 row: JSON object")
		refuses(t, s, importer.Options{}, []string{header}, "0 file: no rows")

		if users := admin.Get("/v1/users").Each("items", "email"); len(users) != 2 {
			t.Errorf("the users are now %v", users)
		}
		imports(t, s, importer.Options{AllowSystem: true}, importer.Result{Rows: 1, NewUsers: 1, WithoutPassword: 1, NewMembers: 1},
			header, "e@example.com,,,system,admin")
	}, testd.WithPolicy(testd.StarterWith()))
}

func TestCodePageIsNotGuessed(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := command(t, w)
		for _, lines := range [][]string{
			{"email,name", "pat@example.com,Pat", "sam@example.com,\xc5berg"},
			{"\ufeffemail,name", "pat@example.com,Åberg", "sam@example.com,\xc5berg"},
			{`{"email": "pat@example.com", "name": "Åberg"}`, "", `{"email": "sam@example.com", "name": "` + "\xb9\xc5" + `"}`},
		} {
			refuses(t, s, importer.Options{}, lines, "3 file: not UTF-8")
		}
		for email, from := range map[string]encoding.Encoding{"pat@example.com": unicode.UTF8BOM, "sam@example.com": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)} {
			saved, err := from.NewEncoder().String("Name;E-mail\r\nÅberg 古;" + email + "\r\n")
			if err != nil {
				t.Fatal(err)
			}
			imports(t, s, importer.Options{}, importer.Result{Rows: 1, NewUsers: 1, WithoutPassword: 1}, saved)
			w.Admin().Get("/v1/users?q="+email).Is("items.0.name", "Åberg 古")
		}
	})
}

func TestAnInterruptedImportLeavesNothingOrIsFinished(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin, s := w.Admin(), command(t, w)
		key := admin.NewMachine("system", "viewer").Key
		early, interrupt := context.WithCancel(t.Context())
		defer interrupt()
		_, err := s.Import(early, fileOf(manyRows(1450)), importer.Options{CreateTenants: true, Progress: func(string, int, int) { interrupt() }})
		if err == nil || errors.Is(err, job.ErrUnfinished) {
			t.Fatalf("an import that was interrupted while it was checked ended with %v", err)
		}
		admin.Get("/v1/users?q=user").Is("items", []string{})

		late, interrupt := context.WithCancel(t.Context())
		defer interrupt()
		_, err = s.Import(late, fileOf(manyRows(1450)), importer.Options{CreateTenants: true, Progress: onceWriting(func() {
			w.Anon().Exchange(key).Client().Post("/v1/check", testd.Obj{"permission": "net.example.ping.read"}).Is("allowed", true)
			interrupt()
		})})
		if !errors.Is(err, job.ErrUnfinished) {
			t.Fatalf("an import that was interrupted while it was written ended with %v", err)
		}

		imports(t, s, importer.Options{}, importer.Result{Rows: 1450, ExistingUsers: 1450, UnusedHashes: 1450, ExistingMembers: 1450}, manyRows(1450))
		for _, action := range []string{"user.imported", "member.imported"} {
			if named := strings.Count(admin.Get("/v1/audit?action="+action).Body, "@example.com"); named != 1450 {
				t.Errorf("%s names %d users", action, named)
			}
		}
	})
}
