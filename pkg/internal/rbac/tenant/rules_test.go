package tenant_test

import (
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const office, home = "192.0.2.7", "198.51.100.7"

func TestSignInRulesAreCheckedKeptAndAudited(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		admin.Post("/v1/tenants", testd.Obj{"slug": "acme", "owner_email": "sam@example.com"}).
			Is("sign_in", testd.Obj{"require_mfa": false, "require_sso": false, "allowed_cidrs": []any{}, "max_age": 0, "personal_keys": true})
		admin.SetRules("acme", testd.Obj{"allowed_cidrs": []string{"the office"}}).Invalid("allowed_cidrs")
		admin.SetRules("acme", testd.Obj{"allowed_cidrs": nil}).Invalid("allowed_cidrs")
		admin.SetRules("acme", testd.Obj{"max_age": -1}).Invalid("max_age")
		admin.SetRules("acme", testd.Obj{"max_age": 1 << 62}).Invalid("max_age")
		admin.SetRules("acme", testd.Obj{"require_mfs": true}).Invalid("require_mfs")
		admin.SetRules("acme", testd.Obj{"require_sso": true}).Fails(409, "would_lock_out")

		admin.SetRules("acme", testd.Obj{"require_mfa": true, "allowed_cidrs": []string{office}}).Want(200)
		admin.SetRules("acme", testd.Obj{"max_age": 3600}).Want(200)
		admin.Patch("/v1/tenants/acme", testd.Obj{"name": "Acme"}).Want(200)
		admin.Get("/v1/tenants/acme").
			Is("sign_in", testd.Obj{"require_mfa": true, "require_sso": false, "allowed_cidrs": []any{office + "/32"}, "max_age": 3600, "personal_keys": true})
		admin.Get("/v1/audit?action=tenant.sign_in_changed").
			Is("items.0.old", testd.Obj{"max_age": 0}).Is("items.0.new", testd.Obj{"max_age": 3600}).Is("items.1.new.require_mfa", true).Is("items.2", nil)
	})
}

func TestSignInRulesNeedAnOwnersLastingAuthority(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin, change := w.Admin(), testd.Obj{"personal_keys": false}
		owner := admin.NewTenant("acme")
		admin.AsMachine("acme", "viewer").SetRules("acme", change).Fails(403, "forbidden")
		admin.AsMachine("acme", "manager").SetRules("acme", change).Fails(403, "not_delegable")
		admin.AsMachine("system", "owner").SetRules("system", change).Fails(403, "not_delegable")
		owner.SetRules("system", change).Want(404)

		deputy := owner.NewMachine("acme", "viewer")
		owner.Post("/v1/tenants/acme/members/"+deputy.ID+"/grants", testd.Obj{"role": "owner", "expires_at": w.Clock.In(time.Hour)}).Want(201)
		w.Anon().Exchange(deputy.Key).Client().SetRules("acme", change).Fails(403, "beyond_own_grant")
		owner.SetRules("acme", change).Is("sign_in.personal_keys", false)
	}, testd.WithPolicy(testd.StarterWith(`manager: {permissions: [com.ecadlabs.tenants.write_owned, "com.ecadlabs.users.delegate:operator"]}`)))
}

func TestNoMemberSetsARuleThatTheyMiss(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme").From(home)
		byKey := w.Anon().Exchange(owner.Post("/v1/me/keys", nil).Str("key")).Client()
		w.Clock.Advance(2 * time.Minute)
		refused := func(c *testd.Client, rule string, value any) {
			c.SetRules("acme", testd.Obj{rule: value}).Fails(409, "would_lock_out").Is("errors.0.field", rule)
		}
		refused(owner, "require_mfa", true)
		refused(owner, "allowed_cidrs", []string{office})
		refused(owner, "max_age", 60)
		refused(byKey, "personal_keys", false)
		owner.From(office).SetRules("acme", testd.Obj{"allowed_cidrs": []string{office}, "max_age": 600, "personal_keys": false}).Want(200)
	})
}

func TestOnlyAStricterRuleRevokesAndOnlyTheTenantsUsers(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin, replica := w.Admin(), w.Replica()
		owner, machine := admin.NewTenant("acme"), admin.AsMachine("acme", "viewer")
		for _, step := range []struct {
			rules  testd.Obj
			status int
		}{
			{testd.Obj{"max_age": 3600}, 401}, {testd.Obj{"max_age": 7200}, 200}, {testd.Obj{"max_age": 600}, 401}, {testd.Obj{"max_age": 0}, 200},
			{testd.Obj{"allowed_cidrs": []string{"127.0.0.0/8"}}, 401}, {testd.Obj{"allowed_cidrs": []string{"127.0.0.0/8", office}}, 200},
			{testd.Obj{"allowed_cidrs": []string{"127.0.0.1"}}, 401}, {testd.Obj{"allowed_cidrs": []string{}}, 200},
			{testd.Obj{"personal_keys": false}, 401}, {testd.Obj{"personal_keys": false}, 200}, {testd.Obj{"require_mfa": true}, 401},
		} {
			owner = owner.Refresh().Client()
			admin.SetRules("acme", step.rules).Want(200)
			owner.Get("/v1/me").Want(step.status)
			machine.Get("/v1/me").Want(200)
		}
		testd.Eventually(t, "the replica heard", func() bool { return owner.At(replica).Get("/v1/me").Status == 401 })
		machine.At(replica).Get("/v1/me").Want(200)
	})
}
