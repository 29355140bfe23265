package policy_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

const shop = `namespace: shop
permissions:
  orders.read:
  orders.refund: {mfa: true, rules: [{methods: [POST], path: /refunds}]}
  tills.open: {mfa: true, params: {till: "[0-9]+"}}
roles:
  clerk: {default: true, permissions: [orders.*, shop.users.read_self]}
  cashier: {permissions: [tills.open]}
  owner: {permissions: [shop.service_accounts.full_control, shop.service_accounts.read]}
  admin: {permissions: ["*"]}
`

func shopWith(t *testing.T, permission string) *policy.Policy {
	t.Helper()
	return parse(t, strings.Replace(shop, "permissions:\n", "permissions:\n  "+permission+"\n", 1))
}

func TestMarkedPermissionNeedsASecondFactor(t *testing.T) {
	p := parse(t, shop)
	in := policy.Input{Grants: append(grants("clerk"), policy.Grant{Role: "cashier", Params: map[string]string{"till": "7"}}), SingleFactor: true}
	without := p.Evaluate(in)
	equal(t, "permissions", without.Permissions, words("orders.read shop.users.read_self"))
	equal(t, "step-up", without.StepUp, words("orders.refund tills.open;till=7"))
	equal(t, "reason", without.Explain("orders.refund").Reasons[0].Code, policy.CodeMFA)

	in.SingleFactor = false
	with := p.Evaluate(in)
	equal(t, "permissions", with.Permissions, words("orders.read orders.refund shop.users.read_self tills.open;till=7"))
	equal(t, "step-up", len(with.StepUp), 0)
}

func TestStepUpOffersNothingThatAnotherTermCuts(t *testing.T) {
	got := parse(t, shop).Evaluate(policy.Input{Grants: grants("clerk"), TenantCeiling: words("orders.read"), SingleFactor: true})
	equal(t, "step-up", len(got.StepUp), 0)
}

func TestScopeIsUnmetWithoutTheSecondFactor(t *testing.T) {
	got := parse(t, shop).Evaluate(policy.Input{Grants: grants("clerk"), Scope: words("orders.* orders.refund"), SingleFactor: true})
	equal(t, "unmet", got.UnmetScope, words("orders.refund"))
}

func TestMarkSpreadsToWhatImpliesThePermission(t *testing.T) {
	got := shopWith(t, "shop.service_accounts.write: {mfa: true}").Evaluate(policy.Input{Grants: grants("owner"), SingleFactor: true})
	equal(t, "permissions", got.Permissions, words("shop.service_accounts.read"))
}

func TestPolicyTestsSayWhetherASecondFactorWasProved(t *testing.T) {
	for test, want := range map[string]string{
		"deny: [orders.refund, POST /refunds]":                    "",
		"mfa: true, allow: [orders.refund, POST /refunds]":        "",
		"account: service, allow: [orders.refund, POST /refunds]": "",
		"allow: [orders.refund]":                                  "needs a sign-in with a second factor",
		"allow: [POST /refunds]":                                  "give the test mfa: true",
		"mfa: true, deny: [orders.refund]":                        "should be denied",
	} {
		mentions(t, parse(t, shop+"tests: [{roles: [clerk], "+test+"}]").Verify(), want)
	}
}

func TestExactlyCountsWhatWaitsForASecondFactor(t *testing.T) {
	const all, unmarked = "exactly: [orders.read, orders.refund, shop.users.read_self]", "exactly: [orders.read, shop.users.read_self]"
	for name, c := range map[string]struct{ test, want string }{
		"listed, with a factor":      {"mfa: true, " + all, ""},
		"left out, with a factor":    {"mfa: true, " + unmarked, "1 more than exactly lists: orders.refund"},
		"left out, without a factor": {unmarked, "1 more than exactly lists: orders.refund"},
	} {
		t.Run(name, func(t *testing.T) {
			mentions(t, parse(t, shop+"tests: [{roles: [clerk], "+c.test+"}]").Verify(), c.want)
		})
	}
}

func TestOnlyAddingTheMarkOutdatesTokens(t *testing.T) {
	marked, plain := parse(t, shop), parse(t, strings.Replace(shop, "mfa: true, rules", "rules", 1))
	added := policy.Compare(plain, marked)
	equal(t, "shrunk", shrunk(added), words("admin clerk"))
	equal(t, "settings", added.Settings, []string{`mfa of permission orders.refund: "false" -> "true"`})
	removed := policy.Compare(marked, plain)
	equal(t, "changed", removed.ChangedPermissions, words("orders.refund"))
	equal(t, "roles", len(removed.Roles), 0)
	equal(t, "without a tenant", policy.Compare(marked, shopWith(t, "shop.users.read_self: {mfa: true}")).TenantlessShrank, true)
}

func TestADenyThatOnlyTheMarkUpholdsIsWarnedOf(t *testing.T) {
	for test, want := range map[string]int{
		"roles: [clerk], allow: [orders.read], deny: [tills.open, orders.refund, POST /refunds]": 2,
		"roles: [cashier], params: {till: '7'}, deny: [tills.*]":                                 1,
		"roles: [clerk], mfa: false, deny: [orders.refund, POST /refunds]":                       0,
		"roles: [clerk], ceiling: [orders.read], deny: [orders.refund]":                          0,
		"roles: [owner], deny: [orders.refund]":                                                  0,
	} {
		p := parse(t, shop+"tests: [{"+test+"}]")
		mentions(t, p.Verify(), "")
		if got := strings.Count(fmt.Sprint(p.Warnings.Err()), "denied only until"); got != want {
			t.Errorf("%s: got %d warnings, want %d: %v", test, got, want, p.Warnings)
		}
	}
}

func TestTheStartersMarkWorksOnceItIsUncommented(t *testing.T) {
	p := parse(t, strings.Replace(string(policy.Starter), "# mfa: true", "mfa: true", 1))
	equal(t, "marked", p.Permission("net.example.ping.delete").MFA, true)
	mentions(t, p.Verify(), "")
	mentions(t, p.Warnings.Err(), "")
}
