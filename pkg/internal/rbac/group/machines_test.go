package group_test

import (
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const lead = "lead: {includes: [operator], permissions: [com.ecadlabs.tenants.write_owned, com.ecadlabs.tenants.write_roles, " +
	"'com.ecadlabs.users.delegate:operator']}"

// changesToAMachine returns each change that reaches a new service account through a group or a tenant's own role.
func changesToAMachine(w *testd.World, admin *testd.Client) []func(*testd.Client) *testd.Reply {
	machine := admin.NewMachine("acme")
	for _, name := range list("own", "shared") {
		admin.Post(acme+"/roles", obj{"name": name, "permissions": list(read)}).Want(201)
	}
	admin.Post(acme+"/members/"+machine.ID+"/grants", obj{"role": "custom:own"}).Want(201)
	bots := admin.NewGroup("acme", "Bots", list("custom:shared"), machine.ID)
	held := admin.Post(bots+"/grants", obj{"role": "viewer"}).Str("id")
	return []func(*testd.Client) *testd.Reply{
		func(c *testd.Client) *testd.Reply {
			return c.Patch(acme+"/roles/own", obj{"permissions": list(read, create)})
		},
		func(c *testd.Client) *testd.Reply {
			return c.Patch(acme+"/roles/shared", obj{"permissions": list(create)})
		},
		func(c *testd.Client) *testd.Reply {
			return c.Post(bots+"/grants", obj{"role": "operator", "expires_at": w.Clock.In(2 * time.Hour)})
		},
		func(c *testd.Client) *testd.Reply { return c.Delete(bots + "/grants/" + held) },
		func(c *testd.Client) *testd.Reply {
			return c.Patch(bots, obj{"roles": list("custom:shared", "operator")})
		},
		func(c *testd.Client) *testd.Reply { return c.Patch(bots, obj{"roles": []string{}}) },
		func(c *testd.Client) *testd.Reply { return c.Delete(bots) },
	}
}

func TestChangingAServiceAccountsAccessNeedsThePermissionForThem(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		kim, changes := admin.NewMember("acme", "kim@example.com", "lead"), changesToAMachine(w, admin)
		for _, change := range changes {
			change(kim).Fails(403, "forbidden").Says("service_accounts.write")
		}
		kim.Patch(acme+"/roles/own", obj{"description": "For bots"}).Want(200)
		kim.Post(acme+"/roles", obj{"name": "people", "permissions": list(read)}).Want(201)
		people := kim.NewGroup("acme", "People", list("custom:people"), owner.ID)
		kim.Patch(acme+"/roles/people", obj{"permissions": list(read, create)}).Want(200)
		kim.Delete(people).Want(204)

		owner.Refresh().Client().Post(acme+"/members/"+kim.ID+"/grants", obj{"role": "owner", "expires_at": w.Clock.In(time.Hour)}).Want(201)
		for _, widening := range changes[:3] {
			kim = kim.Refresh().Client()
			widening(kim).Fails(403, "beyond_own_grant")
		}
		for _, change := range changes {
			change(admin).Below(300)
		}
	}, testd.WithPolicy(testd.StarterWith(lead)))
}

func TestAMarkOnServiceAccountsHoldsForTheirGroupsAndRoles(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		admin.Enrol()
		changes := changesToAMachine(w, admin.Refresh().Client())
		for _, change := range changes {
			change(owner).Fails(403, "mfa_required")
		}
		owner.Enrol()
		for _, change := range changes {
			owner = owner.Refresh().Client()
			change(owner).Below(300)
		}
	}, testd.WithPolicy(strings.Replace(testd.StarterWith(), "\npermissions:\n", "\npermissions:\n  com.ecadlabs.service_accounts.write: {mfa: true}\n", 1)))
}
