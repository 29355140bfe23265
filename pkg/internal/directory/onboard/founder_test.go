package onboard_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

// anyoneCreates gives the default role tenants.create.
var anyoneCreates = testd.WithPolicy(strings.Replace(string(policy.Starter), "      - com.ecadlabs.users.write_self\n",
	"      - com.ecadlabs.users.write_self\n      - com.ecadlabs.tenants.create\n", 2))

var readOnly = []string{"net.example.ping.read"}

func create(c *testd.Client, slug string) *testd.Reply {
	return c.Post("/v1/tenants", testd.Obj{"slug": slug})
}

func TestNobodyEscapesACeilingThroughANewTenant(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		for name, loseTenant := range map[string]func(slug string, member *testd.Client){
			"suspended": func(slug string, _ *testd.Client) {
				admin.Patch("/v1/tenants/"+slug, testd.Obj{"status": "suspended"}).Want(200)
			},
			"left": func(slug string, member *testd.Client) { member.Delete("/v1/me/tenants/" + slug).Want(204) },
			"removed": func(slug string, member *testd.Client) {
				admin.Delete("/v1/tenants/" + slug + "/members/" + member.ID).Want(204)
			},
			"deleted": func(slug string, _ *testd.Client) { admin.Delete("/v1/tenants/" + slug).Want(204) },
		} {
			t.Run(name, func(*testing.T) {
				admin.Post("/v1/tenants", testd.Obj{"slug": name, "ceiling": readOnly}).Want(201)
				member := admin.NewMember(name, name+"@example.com")
				loseTenant(name, member)
				create(w.Login(member.Email, ""), "free").Fails(403, "no_default_ceiling")
			})
		}
		t.Run("a new tenant inherits the ceiling, and names where it came from", func(*testing.T) {
			home := admin.Post("/v1/tenants", testd.Obj{"slug": "home", "ceiling": readOnly}).Is("founded_by", "")
			create(admin.NewMember("home", "pat@example.com"), "branch").Is("ceiling", readOnly).Is("founded_by", home.Str("id"))
		})
		t.Run("someone who has left an ordinary tenant is free", func(*testing.T) {
			member := admin.NewTenant("acme").NewMember("acme", "kim@example.com")
			member.Delete("/v1/me/tenants/acme").Want(204)
			create(w.Login(member.Email, ""), "free").Want(201).Is("ceiling", nil)
		})
	}, anyoneCreates)
}

func TestTheDefaultCeilingAppliesWithoutATenant(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		admin.Patch("/v1/tenants/acme", testd.Obj{"status": "suspended"}).Want(200)
		create(w.Login(owner.Email, ""), "next").Want(201).Is("ceiling", readOnly)
	}, anyoneCreates, testd.WithConfig(func(c *config.Config) { c.Tenants.DefaultCeiling = readOnly }))
}

func TestOneFounderHasOneAllowanceOfTenantsAndOfMails(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		founder := admin.NewTenant("acme")
		invite := func(c *testd.Client, slug, email string) *testd.Reply {
			return c.Post("/v1/tenants", testd.Obj{"slug": slug, "owner_email": email})
		}
		for n := range 5 {
			invite(founder, fmt.Sprint("t", n), fmt.Sprintf("victim+%d@example.com", n)).Want(201)
		}
		invite(founder, "t5", "victim@example.com").Fails(429, "throttled")
		w.Login(founder.Email, "t0").AsMachine("t0", "owner").
			Post("/v1/tenants/t0/invitations", testd.Obj{"email": "victim+x@example.com"}).Fails(429, "throttled")
		invite(admin, "by-operator", "victim@example.com").Want(201)

		create(founder, "t5").Want(201)
		create(founder, "t6").Fails(409, "limit_reached")
		admin.Delete("/v1/tenants/t5").Want(204)
		create(founder, "t6").Want(201)
	}, anyoneCreates, testd.WithConfig(func(c *config.Config) { c.Limits.TenantsPerUser = 6 }))
}
