package importer_test

import (
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/rolecall/rolecall/pkg/internal/directory/importer"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

func signInTo(w *testd.World, email string, tenant int) *testd.Reply {
	return w.Anon().Post("/v1/login", testd.Obj{"username": email, "password": "old", "tenant": idOf(tenant)})
}

func TestEcadlabsMovesWithItsIDs(t *testing.T) {
	from := importer.Ecadlabs(ecadDatabase(t))
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin, s := w.Admin(), command(t, w)
		o := importer.Options{DryRun: true, Map: map[string]string{"noc": "operator"}}
		want := importer.Result{Rows: 16, NewUsers: 5, WithoutPassword: 1, DisabledUsers: 1, NewMembers: 6, NewTenants: 7, SuspendedTenants: 1, NewMachines: 2}
		planned := moves(t, s, from, o)
		admin.Get("/v1/tenants/" + idOf(10)).Want(404)
		o.DryRun = false
		if got := moves(t, s, from, o, `"Pinger".* API keys behind \(1\)`, `"Pinger".* does not join ""`, `"no address".* left out`); got != want || planned != want {
			t.Errorf("planned %+v, and got %+v", planned, got)
		}
		if got := moves(t, s, from, o); got != (importer.Result{Rows: 16, ExistingUsers: 5, UnusedHashes: 4, ExistingMembers: 6, ExistingMachines: 2}) {
			t.Errorf("a second run gave %+v", got)
		}

		signInTo(w, "pat@example.com", 10).Client().Get("/v1/me").Is("id", idOf(1)).Is("name", "Pat").Is("roles", []string{"operator", "owner"})
		signInTo(w, "pat@example.com", 13).Client().Get("/v1/me").Is("roles", []string{"viewer"})
		admin.Get("/v1/tenants/cafe-ltd").Is("id", idOf(10)).Is("name", "Café Ltd")
		admin.Get("/v1/tenants/cafe-ltd-00000016").Is("id", idOf(16))
		admin.Get("/v1/tenants/cafe-ltd/service-accounts/"+idOf(7)).Is("name", "Pinger").Is("roles", []string{"operator"}).
			Is("allowed_cidrs", []string{"192.0.2.7/32", "198.51.100.0/24"}).Is("address_login", true)
	})
}

func TestNobodyGainsAccessFromEcadlabs(t *testing.T) {
	from := importer.Ecadlabs(ecadDatabase(t))
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin, s := w.Admin(), command(t, w)
		acme := admin.NewTenant("acme")
		moves(t, s, from, importer.Options{}, "invited@.* never accepted", "unverified@.* disabled", `"Old".* archived`, "but for capitals",
			`titled@.* "owner".* did not own`, `titled@.* "wizard"`, "root@.*--allow-system", `"Open".* much of the internet`, "acme-00000015.* no active user")

		signInTo(w, "invited@example.com", 10).Want(403)
		signInTo(w, "unverified@example.com", 10).Want(401)
		admin.Get("/v1/users/"+idOf(3)).Is("status", "disabled")
		signInTo(w, "pat@example.com", 11).Want(403)
		signInTo(w, "pat@example.com", 15).Want(403)
		admin.Get("/v1/tenants/cafe-ltd/members/"+idOf(6)).Is("roles", []string{})
		admin.Get("/v1/tenants/cafe-ltd/service-accounts/"+idOf(8)).Is("address_login", false)
		acme.Get("/v1/tenants/acme/members").Is("items.1", nil)
		signInTo(w, "root@example.org", 12).Client().Get("/v1/users").Want(403)
		admin.Get("/v1/tenants/system/members/" + idOf(5)).Want(404)

		admin.Delete("/v1/tenants/cafe-ltd").Want(204)
		admin.Delete("/v1/users/" + idOf(2)).Want(204)
		got := moves(t, s, from, importer.Options{AllowSystem: true}, "Café Ltd.* never reused", "invited@.* never reused", "root@.* joins system")
		if got.NewUsers+got.NewTenants+got.NewMachines != 0 || got.NewMembers != 1 {
			t.Errorf("got %+v", got)
		}
		admin.Get("/v1/tenants/system/members/"+idOf(5)).Is("roles", []string{"admin"})
	})
}

func TestASignInWithoutATenantIsForTheOrganisationAsInEcadlabs(t *testing.T) {
	url := ecadDatabase(t)
	conn, err := pgx.Connect(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = conn.Close(t.Context()) }()
	// The individual tenant gets the lower id, which would otherwise decide.
	_, err = conn.Exec(t.Context(), "UPDATE tenants SET tenant_type = (CASE id WHEN $1 THEN 'individual' ELSE 'organization' END)::kind_of_tenant", idOf(10))
	if err != nil {
		t.Fatal(err)
	}
	testd.Each(t, func(t *testing.T, w *testd.World) {
		moves(t, command(t, w), importer.Ecadlabs(url), importer.Options{})
		pat := w.Anon().Post("/v1/login", testd.Obj{"username": "pat@example.com", "password": "old"}).Client()
		if got := pat.Claims()["tenant"]; got != idOf(13) {
			t.Errorf("the token is for %v", got)
		}
	})
}

func TestAnotherDatabaseIsNamedAsSuch(t *testing.T) {
	s := command(t, testd.Start(t, testdb.SQLite(t)))
	if _, err := s.Import(t.Context(), importer.Ecadlabs(testdb.Postgres(t).URL), importer.Options{}); err == nil || !strings.Contains(err.Error(), "not an ecadlabs/auth database") {
		t.Errorf("got %v", err)
	}
}
