package importer_test

import (
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/directory/importer"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testexports"
)

func TestExportsAreImportedAsTheyCome(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin, s := w.Admin(), command(t, w)
		for name, file := range testexports.Files() {
			want := importer.Result{NewUsers: 1}
			if strings.Contains(file, "kim@") {
				want = importer.Result{NewUsers: 2, DisabledUsers: 1}
			}
			if got := moves(t, s, fileOf(file), importer.Options{}); got.NewUsers != want.NewUsers || got.DisabledUsers != want.DisabledUsers {
				t.Errorf("%s: got %+v", name, got)
			}
			admin.Get("/v1/users?q=pat").Is("items.0.email", "pat@example.com").Is("items.0.name", "Pat Åberg").Is("items.0.status", "active")
			admin.Get("/v1/users?q=kim").Is("items.1", nil)
			if strings.Contains(admin.Get("/v1/users?q=kim").Body, `"active"`) || strings.Contains(admin.Get("/v1/users").Body, "NULL") {
				t.Errorf("%s: Kim is active, or named NULL", name)
			}
			for _, id := range append(admin.Get("/v1/users?q=pat").Each("items", "id"), admin.Get("/v1/users?q=kim").Each("items", "id")...) {
				admin.Delete("/v1/users/" + id).Want(204)
			}
		}
	})
}

func TestAuth0sHashesSignInUnlessTheEmailIsUnverified(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		line := func(email, verified string) string {
			return `{"_id":{"$oid":"5d"},"email_verified":` + verified + `,"email":"` + email + `","passwordHash":"` + bcryptOf("old") +
				`","password_set_date":{"$date":"2026-01-02T03:04:05Z"},"tenant":"corp","connection":"Username-Password-Authentication"}`
		}
		moves(t, command(t, w), fileOf(line("pat@example.com", "true"), line("kim@example.com", "false")), importer.Options{}, "Auth0 export are skipped")
		signIn(w, "pat@example.com", "old").Want(200)
		signIn(w, "kim@example.com", "old").Fails(401, "account_disabled")
	})
}

func TestColumnsCanBeIgnoredAndMapped(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin, s, hash := w.Admin(), command(t, w), bcryptOf("old")
		owner := admin.NewTenant("acme")
		skip := importer.Options{Ignore: []string{"roles", "password_hash"}}
		bare := importer.Result{Rows: 1, NewUsers: 1, WithoutPassword: 1, NewMembers: 1}
		imports(t, s, skip, bare, "email,tenant,Role,Password Hash", "pat@example.com,acme,owner,"+hash)
		imports(t, s, skip, bare, `{"email": "sam@example.com", "tenant": "acme", "roles": ["owner"], "password_hash": "`+hash+`"}`)
		for _, name := range []string{"pat", "sam"} {
			owner.Get("/v1/tenants/acme/members?q="+name).Is("items.0.roles", []string{"viewer"})
		}

		file := []string{"Kontakt,Chef,password", "kim@example.com,boss@example.com,{bcrypt}" + hash}
		refuses(t, s, importer.Options{}, file, `1 file: as "Kontakt" and "Chef"; choose one, as with --map`)
		o := importer.Options{Map: map[string]string{"kontakt": "email"}, Tenant: "acme", Roles: []string{"operator"}}
		refuses(t, s, o, file, `0 file: --ignore "Chef,password"`)
		o.Ignore, o.Map["password"], o.Map["Nome"] = []string{"chef"}, "password_hash", "name"
		refuses(t, s, o, file, "0 --map: no such column")
		o.Map["Nome"] = "title"
		refuses(t, s, o, file, "0 --map: must be one of")
		delete(o.Map, "Nome")
		imports(t, s, o, importer.Result{Rows: 1, NewUsers: 1, NewMembers: 1}, file...)
		signIn(w, "kim@example.com", "old").Client().Get("/v1/me").Is("roles", []string{"operator"})

		refuses(t, s, importer.Options{}, []string{"userPrincipalName,mail,city,lockoutTime", "a@example.com,a@example.com,Oslo,7"}, `0 file: --ignore "lockoutTime"`)
	})
}

func TestUsernameThatIsTheUsersEmailIsDropped(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := command(t, w)
		refuses(t, s, importer.Options{}, []string{"email,username", "pat@example.com,_pat", "sam@example.com,kim@example.com"},
			"2 username: must start with a letter or a digit", "3 username: no @")
		moves(t, s, fileOf("email,username", "pat@example.com,Pat@Example.com"), importer.Options{})
		w.Admin().Get("/v1/users?q=pat").Is("items.0.username", "")
	})
}

func TestStatusShutsOutOfATenantOrAltogether(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin, s, hash := w.Admin(), command(t, w), bcryptOf("old")
		acme := admin.NewTenant("acme")
		admin.NewTenant("globex").NewMember("globex", "lee@example.com")
		const header = "email,tenant,status,password_hash"
		refuses(t, s, importer.Options{}, []string{header, "a@example.com,,on leave"}, "2 status: on leave")
		refuses(t, s, importer.Options{CreateTenants: true}, []string{"email,tenant,roles,status", "a@example.com,new,owner,disabled"}, "2 tenant: without an owner")
		moves(t, s, fileOf(header, "pat@example.com,acme,suspended,"+hash, "pat@example.com,globex,active", "sam@example.com,acme,Suspended,"+hash,
			"kim@example.com,acme,active,"+hash, "kim@example.com,globex,disabled", "lee@example.com,acme,disabled"), importer.Options{}, "lee@example.com.* stays active")

		signIn(w, "pat@example.com", "old").Want(200)
		signIn(w, "sam@example.com", "old").Fails(401, "account_disabled")
		signIn(w, "kim@example.com", "old").Fails(401, "account_disabled")
		for name, status := range map[string]string{"pat": "suspended", "sam": "suspended", "lee": "suspended", "kim": "active"} {
			acme.Get("/v1/tenants/acme/members?q="+name).Is("items.0.status", status)
		}
		acme.Get("/v1/tenants/acme/audit?action=member.imported").Says(`"status":"suspended"`)
	})
}
