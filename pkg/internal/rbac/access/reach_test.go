package access_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestEachOwnPermissionOpensOnlyItsRowOfTheTable(t *testing.T) {
	// An empty change passes the permission check and changes nothing.
	probes := map[string]string{
		"self": "GET /v1/me", "tenant": "GET " + acme, "rename": "PATCH " + acme, "members": "GET " + acme + "/members",
		"machines": "GET " + machines, "machine": "PATCH " + machines + "/{machine}", "log": "GET " + acme + "/audit",
		"users": "GET /v1/users", "user": "PATCH /v1/users/{user}", "all-logs": "GET /v1/audit", "signing": "GET /v1/signing-keys",
		"apps": "GET /v1/apps",
	}
	table := map[string]struct{ inAcme, inSystem string }{
		"users.read_self":               {"self", "self"},
		"tenants.read_owned":            {"members tenant", ""},
		"tenants.write_owned":           {"rename", ""},
		"tenants.read":                  {"members tenant", "members tenant"},
		"tenants.write":                 {"rename", "rename"},
		"tenants.full_control":          {"members rename tenant", "members rename tenant"},
		"users.read":                    {"members", "members users"},
		"users.write":                   {"members", "members user users"},
		"users.full_control":            {"log members self", "all-logs log members self user users"},
		"users.read_logs":               {"log", "all-logs log"},
		"service_accounts.read":         {"machines", "machines"},
		"service_accounts.write":        {"machine", "machine"},
		"service_accounts.full_control": {"machine machines", "machine machines"},
		"keys.write":                    {"", "signing"},
		"apps.read":                     {"", "apps"},
		"apps.write":                    {"", "apps"},
		"feed.read":                     {"", ""},
	}
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		admin.Post("/v1/tenants", obj{"slug": "acme"}).Want(201)
		user := admin.Post("/v1/users", obj{"email": "pat@example.com"}).Want(201).Str("id")
		ids := strings.NewReplacer("{machine}", admin.NewMachine("acme").ID, "{user}", user)
		keys := map[string]string{"acme": admin.NewMachine("acme", "admin").Key, "system": admin.NewMachine("system", "admin").Key}
		for permission, row := range table {
			for tenant, want := range map[string]string{"acme": row.inAcme, "system": row.inSystem} {
				c := w.Anon().Post("/v1/login", obj{"api_key": keys[tenant], "scope": "com.ecadlabs." + permission}).Client()
				var open []string
				for name, probe := range probes {
					method, path, _ := strings.Cut(ids.Replace(probe), " ")
					if reply := c.Do(method, path, nil); reply.Status == 200 {
						open = append(open, name)
					} else {
						reply.Fails(403, "forbidden")
					}
				}
				slices.Sort(open)
				if strings.Join(open, " ") != want {
					t.Errorf("%s in %s opens %q, want %q", permission, tenant, open, want)
				}
			}
		}
	})
}

func TestLimitedTokenCannotWidenItsOwnAccount(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		admin.NewMember("system", owner.Email)
		key := owner.Post("/v1/me/keys", nil).Want(201)
		self := members + owner.ID
		grant := owner.Post(self+"/grants", obj{"role": "viewer"}).Want(201).Str("id")
		fromKey := w.Anon().Exchange(key.Str("key")).Client()
		for _, c := range []*testd.Client{fromKey, owner.Refresh("scope", "com.ecadlabs.*").Client()} {
			for _, reply := range []*testd.Reply{
				c.Post("/v1/me/keys", obj{"password": testd.Password}),
				c.Post("/v1/users/"+owner.ID+"/keys", obj{"password": testd.Password}),
				c.Delete("/v1/me/keys/" + key.Str("id")),
				c.Patch(self, roles("owner", "operator")),
				c.Patch(self, obj{"status": "suspended"}),
				c.Post(self+"/grants", obj{"role": "operator"}),
				c.Delete(self + "/grants/" + grant),
				c.Delete(self),
			} {
				reply.Fails(403, "limited_token")
			}
			c.NewMachine("acme", "operator")
		}
		w.Anon().Post("/v1/login", obj{"api_key": key.Str("key"), "tenant": "system"}).Fails(403, "tenant_fixed")
		w.Anon().Post("/v1/login", obj{"api_key": key.Str("key"), "tenant": "acme"}).Want(200).Is("refresh_token", nil)
		fromKey.Get("/v1/me/tenants").Is("items.0.slug", "acme").Is("items.1", nil)
		owner.Get("/v1/me/tenants").Is("items.1.slug", "system")

		machine := admin.NewMachine("system", "admin")
		c := w.Anon().Exchange(machine.Key).Client()
		for _, reply := range []*testd.Reply{
			c.Post(machine.Path+"/keys", nil),
			c.Delete(machine.Path + "/keys/" + machine.KeyID),
			c.Patch(machine.Path, obj{"allowed_cidrs": []string{}}),
			c.Patch(machine.Path, roles("admin", "viewer")),
			c.Post("/v1/tenants/system/members/"+machine.ID+"/grants", obj{"role": "viewer"}),
			c.Post("/v1/tenants", obj{"slug": "mine"}),
		} {
			reply.Fails(403, "limited_token")
		}
		c.Post("/v1/tenants", obj{"slug": "theirs", "owner_email": "pat@example.com"}).Want(201)
	})
}

func TestSystemKeepsItsAdminAndItsAdminCanDisableAnyone(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		const system = "/v1/tenants/system"
		user, self := "/v1/users/"+owner.ID, system+"/members/"+admin.ID

		owner.Patch(acme, obj{"ceiling": nil}).Fails(403, "forbidden")
		owner.Patch(acme, obj{"status": "suspended"}).Fails(403, "forbidden")
		owner.Patch(user, obj{"name": "Pat"}).Fails(403, "forbidden")
		admin.Patch(system, obj{"ceiling": []string{"*"}}).Fails(409, "system_tenant")
		admin.Patch(system, obj{"status": "suspended"}).Fails(409, "system_tenant")
		admin.Delete(system).Fails(409, "system_tenant")

		// A machine with the role is no admin.
		admin.NewMachine("system", "admin")
		for _, reply := range []*testd.Reply{
			admin.Patch(self, roles("owner")), admin.Patch(self, obj{"status": "suspended"}), admin.Delete(self),
			admin.Patch("/v1/users/"+admin.ID, obj{"status": "disabled"}), admin.Delete("/v1/users/" + admin.ID),
		} {
			reply.Fails(409, "last_owner")
		}

		admin.AsMachine("system", "support", "delegate").Patch(user, obj{"status": "disabled"}).Fails(409, "last_owner")
		w.Reload(strings.Replace(testd.StarterWith(), `permissions: ["*"]`, "permissions: [com.ecadlabs.tenants.write]", 1))
		admin = admin.Refresh().Client()
		admin.Patch(user, obj{"status": "disabled", "name": "Gone"}).Fails(403, "forbidden")
		admin.Patch(user, obj{"status": "disabled"}).Want(200)
		owner.Get(acme).Fails(401, "token_revoked")
		admin.Patch(user, obj{"status": "active"}).Fails(403, "forbidden")
	}, withRoles)
}

func TestUserWithoutATenantHasOnlyTheDefaultRolesOwnPermissions(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		admin.Patch(acme, obj{"status": "suspended"}).Want(200)

		alone := w.Login(owner.Email, "")
		if claims := alone.Claims(); claims["tenant"] != nil || fmt.Sprint(claims["roles"]) != "[]" {
			t.Errorf("the token has a tenant or a role: %v", claims)
		}
		alone.Get("/v1/me").Is("permissions", []string{"com.ecadlabs.users.read_self", "com.ecadlabs.users.write_self"})
		alone.Get(acme).Fails(404, "not_found")
		alone.Get("/v1/tenants//members").Fails(404, "not_found")
		alone.Post("/v1/me/keys", obj{"tenant": "acme"}).Invalid("tenant")

		w.Reload(strings.Replace(testd.StarterWith(), "      - com.ecadlabs.users.write_self\n", "", 2))
		alone.Get("/v1/me").Fails(401, "token_revoked")
	})
}
