package importer_test

import (
	"path"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/directory/importer"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const withIDs = "email,id,tenant,tenant_id,tenant_name,roles,password_hash"

func TestUsersAndTenantsKeepTheirIDs(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s, o := command(t, w), importer.Options{CreateTenants: true}
		file := []string{withIDs, "sam@example.com,,acme", "pat@example.com," + strings.ToUpper(idOf(1)) + ",acme," + idOf(2) + ",Acme Ltd,owner," + bcryptOf("old")}
		imports(t, s, o, importer.Result{Rows: 2, NewUsers: 2, WithoutPassword: 1, NewMembers: 2, NewTenants: 1}, file...)
		imports(t, s, o, importer.Result{Rows: 2, ExistingUsers: 2, UnusedHashes: 1, ExistingMembers: 2}, file...)
		pat := signIn(w, "pat@example.com", "old").Client()
		pat.Get("/v1/me").Is("id", idOf(1))
		pat.Get("/v1/tenants/acme").Is("id", idOf(2)).Is("name", "Acme Ltd")

		refuses(t, s, o, []string{
			withIDs,
			"pat@example.com," + idOf(3),
			"a@example.com," + idOf(1),
			"b@example.com," + idOf(2),
			"c@example.com," + idOf(4),
			"d@example.com," + idOf(4),
			"e@example.com,,acme," + idOf(5),
			"f@example.com,,globex," + idOf(2) + ",,owner",
			"g@example.com," + idOf(6) + ",initech," + idOf(6) + ",Initech,owner",
			"h@example.com,,initech," + idOf(7) + ",Initrode",
			"i@example.com,00000000-0000-0000-0000-000000000000,," + idOf(8),
		}, "2 id: existing user", "3 id: never reused", "4 id: never reused", "6 id: never reused", "7 tenant_id: existing tenant", "8 tenant_id: never reused",
			"9 id: never reused", "10 tenant_id: line 9", "10 tenant_name: line 9", "11 id: not a UUID", "11 tenant: required")
	})
}

func TestIDOfSomethingDeletedIsRefusedAfterTheLogIsTrimmed(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin, s := w.Admin(), command(t, w)
		tenantID := admin.Post("/v1/tenants", testd.Obj{"slug": "gone"}).Str("id")
		user, app := admin.Post("/v1/users", testd.Obj{"email": "pat@example.com"}).Str("id"), admin.NewApp(testd.Obj{"name": "Old"}).ID
		machine := admin.NewMachine("system")
		ids := []string{tenantID, user, app, machine.ID, admin.NewMachine("gone").ID, path.Base(admin.NewGroup("gone", "Staff", []string{})), admin.NewApp(testd.Obj{"name": "Live"}).ID}
		for _, thing := range []string{"/v1/tenants/gone", "/v1/users/" + user, "/v1/apps/" + app, machine.Path} {
			admin.Delete(thing).Want(204)
		}
		if err := w.Daemon.DB.Write(t.Context()).Exec("UPDATE journal SET target_id = ''").Error; err != nil {
			t.Fatal(err)
		}
		for _, id := range ids {
			refuses(t, s, importer.Options{DryRun: true}, []string{withIDs, "pat@example.com," + id}, "2 id: never reused")
			refuses(t, s, importer.Options{DryRun: true, CreateTenants: true}, []string{withIDs, "pat@example.com,,new," + id + ",,owner"}, "2 tenant_id: never reused")
		}
	})
}
