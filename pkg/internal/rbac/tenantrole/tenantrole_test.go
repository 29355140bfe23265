package tenantrole_test

import (
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/rbac/activepolicy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const (
	roles      = acme + "/roles"
	writeRoles = "com.ecadlabs.tenants.write_roles"
	composer   = "composer: {includes: [viewer], permissions: [" + writeRoles + ", com.ecadlabs.tenants.write_owned]}"
)

func role(name string, permissions ...string) obj {
	return obj{"name": name, "permissions": permissions}
}

func allowing(list string) string {
	return strings.Replace(testd.StarterWith(composer), "[net.example.*, com.ecadlabs.users.read_logs]", list, 1)
}

func TestATenantsRoleReachesOnlyItsOwnTokens(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		owner, stranger := admin.NewTenant("acme"), admin.NewTenant("globex")
		stranger.Post("/v1/tenants/globex/invitations", obj{"email": "x@example.com", "roles": list("custom:auditor")}).Invalid("roles")
		owner.Post(roles, role("auditor", read, create)).Want(201).Is("role", "custom:auditor")
		stranger.Post("/v1/tenants/globex/roles", role("custom:auditor", read, create)).Want(201).Is("name", "auditor")
		sam, other := owner.NewMember("acme", "sam@example.com", "custom:auditor"), stranger.AsMachine("globex", "custom:auditor")
		machine := owner.NewMachine("acme")
		owner.NewGroup("acme", "Audit", list("custom:auditor"), machine.ID)
		w.Anon().Exchange(machine.Key).Is("permissions", list(create, read))
		owner.Get(acme+"/holders?permission="+create).Is("items.2.id", sam.ID)
		owner.Get("/v1/me/abilities").Says("custom:auditor")
		owner.Get("/v1/roles?q=custom").Is("items.0.permissions", list(create, read))

		owner.Patch(roles+"/auditor", obj{"permissions": list(read)}).Want(200)
		sam.Get("/v1/me/abilities").Want(401)
		sam.Holds(create, false)
		w.Anon().Exchange(machine.Key).Is("permissions", list(read))
		other.Post("/v1/check", obj{"permission": create}).Is("allowed", true)

		owner.Patch(roles+"/custom:auditor", obj{"permissions": list(read, "com.ecadlabs.users.read_logs")}).Want(200)
		sam.Get("/v1/me/abilities").Want(200)
		sam.Refresh().Client().Get(acme+"/audit?action=role.updated").Is("items.1.old.permissions", list(create, read))
	})
}

func TestARoleIsMadeOnlyOfWhatIsAllowedAndHeld(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		kim := admin.NewMember("acme", "kim@example.com", "composer")
		for _, never := range list("net.example.*", "net.example.nonsense", "net.example.books.borrow", "com.ecadlabs.users.delegate:owner") {
			admin.Post(roles, role("a", never)).Invalid("permissions")
		}
		admin.Post(roles, role("a")).Want(422)
		admin.Post(roles, role("a b", read)).Invalid("name")
		owner.Post(roles, role("sender", create)).Want(201)
		kim.Post(roles, role("reader", read)).Want(201)
		kim.Post(roles, role("Reader", read)).Fails(409, "name_taken")
		kim.Post(roles, role("third", read)).Fails(409, "limit_reached")
		sam := owner.NewMember("acme", "sam@example.com", "custom:sender")
		for _, refused := range []*testd.Reply{
			kim.Post(roles, role("mine", create)), kim.Patch(roles+"/reader", obj{"permissions": list(create)}),
			kim.Patch(roles+"/sender", obj{"permissions": list(read)}), kim.Delete(roles + "/sender"),
			kim.Post(acme+"/members/"+kim.ID+"/grants", obj{"role": "custom:sender"}), kim.Delete(acme + "/members/" + sam.ID),
			kim.Post(acme+"/invitations", obj{"email": "x@example.com", "roles": list("custom:sender")}),
			kim.Post(acme+"/groups", obj{"name": "Mine", "roles": list("custom:sender")}),
		} {
			refused.Fails(403, "not_delegable")
		}
		kim.Post(acme+"/members/"+sam.ID+"/grants", obj{"role": "custom:reader"}).Want(201)

		end := w.Clock.In(time.Hour)
		owner.Post(acme+"/members/"+kim.ID+"/grants", obj{"role": "operator", "expires_at": end}).Want(201)
		kim = kim.Refresh().Client()
		kim.Patch(roles+"/reader", obj{"permissions": list(read, create)}).Fails(403, "beyond_own_grant")
		kim.Post(acme+"/members/"+kim.ID+"/grants", obj{"role": "custom:sender"}).Fails(403, "beyond_own_grant")
		kim.Post(acme+"/members/"+kim.ID+"/grants", obj{"role": "custom:sender", "expires_at": end}).Want(201)

		holder := admin.AsMachine("acme", "owner", "custom:reader")
		holder.Patch(roles+"/reader", obj{"permissions": list(read, create)}).Fails(403, "limited_token")
	}, testd.WithPolicy(strings.Replace(allowing(`["*"]`), "max: 50", "max: 2", 1)))
}

func TestANewRoleOfAnOldNameHasNoHolders(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		owner.Post(roles, role("auditor", read)).Want(201)
		sam, empty := owner.NewMember("acme", "sam@example.com", "custom:auditor"), owner.NewGroup("acme", "Empty", list("custom:auditor"))
		owner.Post(acme+"/invitations", obj{"email": "kim@example.com", "roles": list("custom:auditor")}).Want(201)
		link := w.SMTP.NextLink(t, "kim@example.com").Token()
		owner.Delete(roles+"/auditor").Fails(409, "role_in_use")
		owner.Patch(acme+"/members/"+sam.ID, obj{"roles": list("viewer")}).Want(200)
		owner.Delete(roles+"/auditor").Fails(409, "role_in_use")
		owner.Delete(empty).Want(204)
		owner.Delete(roles + "/auditor").Want(204)

		owner.Post(roles, role("auditor", create)).Want(201)
		sam.Holds(create, false)
		w.Anon().Post("/v1/invitations/accept", obj{"token": link, "password": testd.Password}).Fails(422, "link_revoked")
	})
}

func TestThePolicyAndTheCeilingCutARole(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		owner.Post(roles, role("sender", read, create)).Want(201)
		sam, kim := owner.NewMember("acme", "sam@example.com", "custom:sender"), admin.NewMember("acme", "kim@example.com", "composer")

		narrower := allowing("[" + read + "]")
		next, err := policy.Parse("next", []byte(narrower))
		if err != nil {
			t.Fatal(err)
		}
		plan, err := activepolicy.Compare(w.Daemon.DB.Read(t.Context()), w.Daemon.Policies.Policy(), next, w.Clock.Now())
		if err != nil || *plan.TenantRoles.Roles != 1 || *plan.TenantRoles.Reach != (activepolicy.Reach{Members: 1, Tenants: 1}) {
			t.Errorf("the plan is %+v, %v", plan.TenantRoles, err)
		}
		w.Reload(narrower)
		sam.Get("/v1/me/abilities").Want(401)
		sam.Holds(create, false)
		owner.Get(roles+"/sender").Is("unavailable", list(create))
		owner.Get(acme+"/members/"+sam.ID+"/explain?permission="+create).Is("reasons.0.code", "tenant_roles")
		kim.Post(acme+"/members/"+kim.ID+"/grants", obj{"role": "custom:sender"}).Fails(403, "not_delegable")

		w.Reload(allowing("[net.example.*]"))
		sam.Holds(create, true)
		admin.Patch(acme, obj{"ceiling": list(read)}).Want(200)
		sam.Holds(create, false)
		owner, kim = owner.Refresh().Client(), kim.Refresh().Client()
		owner.Post(roles, role("reader", read)).Fails(403, "forbidden")
		// What the ceiling cuts may come back, so only those whose own roles have it can give the role.
		kim.Post(acme+"/members/"+kim.ID+"/grants", obj{"role": "custom:sender"}).Fails(403, "not_delegable")
		owner.Post(acme+"/members/"+owner.ID+"/grants", obj{"role": "custom:sender"}).Want(201)
		kim.Delete(acme + "/members/" + sam.ID).Want(204)
	}, testd.WithPolicy(allowing("[net.example.*]")))
}

func TestTenantRolesAreOffUntilThePolicyNamesThem(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		w.Admin().Post("/v1/tenants/system/roles", role("a", "a.read")).Fails(403, "forbidden")
		w.Reload("permissions: {a.read: Read}\nroles: {admin: {permissions: ['*', " + writeRoles + "]}}")
		w.Admin().Post("/v1/tenants/system/roles", role("a", "a.read")).Fails(403, "tenant_roles_disabled")
	}, testd.WithPolicy("permissions: {a.read: Read}\nroles: {admin: {permissions: ['*']}}\ntenant_roles: {permissions: [a.read]}"))
}
