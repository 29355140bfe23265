package policy_test

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

var now = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)

func grants(roles string) []policy.Grant {
	var all []policy.Grant
	for _, role := range words(roles) {
		all = append(all, policy.Grant{ID: "g-" + role, Role: role})
	}
	return all
}

func loan(book string, hours int) policy.Grant {
	return policy.Grant{ID: "g-" + book, Role: "borrower", Params: map[string]string{"book": book}, ExpiresAt: now.Add(time.Duration(hours) * time.Hour)}
}

func TestAbsentLimitCutsNothingAndEmptyOneEverything(t *testing.T) {
	p, reader := library(t), grants("reader")
	equal(t, "absent", p.Evaluate(policy.Input{Grants: reader}).Permissions, p.Role("reader").Permissions().List())
	equal(t, "empty", p.Evaluate(policy.Input{Grants: reader, KeyLimit: policy.Limit{}}).Permissions, words(""))
}

func TestTenantCeilingSparesOnlyTheDaemonsOwnPermissions(t *testing.T) {
	got := library(t).Evaluate(policy.Input{Grants: grants("head"), TenantCeiling: words("cards:*")})
	equal(t, "permissions", got.Permissions, words("cards:own lib.tenants.full_control lib.users.delegate:editor lib.users.read_self"))
}

func TestUserWithoutATenantKeepsOnlyTheDefaultRolesOwnPermissions(t *testing.T) {
	got := library(t).Evaluate(policy.Input{Tenantless: true, Grants: grants("root")})
	equal(t, "permissions", got.Permissions, words("lib.users.read_self"))
	equal(t, "roles", got.Roles, words(""))
}

func TestTokenEndsWithTheFirstGrantThatItRestsOn(t *testing.T) {
	got := library(t).Evaluate(policy.Input{Now: now, Grants: append(grants("gone"),
		loan("emma", 0), loan("dune", 1), loan("dune", 3), loan("moby dick", 2))})
	equal(t, "permissions", got.Permissions, words("books.borrow;book=dune books.borrow;book=moby%20dick"))
	equal(t, "roles", got.Roles, words("borrower"))
	equal(t, "expiry", got.ExpiresAt, now.Add(2*time.Hour))
}

func TestForgottenClockRevivesNoGrant(t *testing.T) {
	got := library(t).Evaluate(policy.Input{Grants: []policy.Grant{{Role: "root", ExpiresAt: time.Unix(1, 0)}}})
	equal(t, "permissions", got.Permissions, words(""))
}

func TestScopeReportsWhatTheOtherTermsDoNotAllow(t *testing.T) {
	got := library(t).Evaluate(policy.Input{
		Now: now, Grants: append(grants("editor"), loan("dune", 1), loan("emma", 1)),
		KeyLimit: words("books.borrow books.read"), Scope: words("books.borrow;book=%64une books.borrow;book=it books.r* books.write"),
	})
	equal(t, "permissions", got.Permissions, words("books.borrow;book=dune books.read"))
	equal(t, "unmet", got.UnmetScope, words("books.borrow;book=it books.write"))
}

func TestOnePlainRoleCostsNoAllocation(t *testing.T) {
	p, in := library(t), policy.Input{Now: now, Grants: grants("head")}
	equal(t, "allocations", testing.AllocsPerRun(10, func() { p.Evaluate(in) }), 0)
}

func TestGrantNeedsExactlyItsRolesValues(t *testing.T) {
	p := library(t)
	for _, c := range []struct {
		role   string
		params map[string]string
		want   string
	}{
		{"reader", nil, ""},
		{"borrower", map[string]string{"book": "dune"}, ""},
		{"borrower", nil, `needs a value for "book"`},
		{"borrower", map[string]string{"book": "dune2"}, "matches [a-z ]+"},
		{"borrower", map[string]string{"book": "dune\n"}, "printable"},
		{"borrower", map[string]string{"book": strings.Repeat("a", 257)}, "at most 256"},
		{"borrower", map[string]string{"bok": "dune"}, `did you mean "book"?`},
		{"reader", map[string]string{"book": "dune"}, "has no parameter"},
		{"raeder", nil, `unknown role "raeder"; did you mean "reader"?`},
	} {
		err := p.In(nil).CheckGrant(c.role, c.params)
		mentions(t, err, c.want)
		equal(t, "is ErrUnknownRole", errors.Is(err, policy.ErrUnknownRole), c.role == "raeder")
	}
}

func TestLimitMustMatchSomething(t *testing.T) {
	p := library(t)
	for limit, want := range map[string]string{
		"": "", "* books.* books.borrow books.borrow;book=dune lib.users.delegate:*": "",
		"books.raed":          `did you mean "books.read"?`,
		"books.read films.*":  `"films.*" matches no permission`,
		"*.read":              "only stand at the end",
		"books.read;book=a":   "has no parameter",
		"books.borrow;book=*": "matches [a-z ]+",
	} {
		mentions(t, p.CheckLimit(words(limit)), want)
	}
}

func TestNarrowsOnlyWhenSomethingCouldBeLost(t *testing.T) {
	for _, c := range []struct {
		before, after policy.Limit
		want          bool
	}{
		{nil, nil, false}, {words("a"), nil, false}, {nil, words("*"), false}, {words(""), words("a"), false},
		{words("a.b a.c.*"), words("a.*"), false}, {words("a;k=v"), words("a"), false},
		{nil, words("a.*"), true}, {words("a"), words(""), true}, {words("a.*"), words("a.b a."), true}, {words("a"), words("a;k=v"), true},
	} {
		if got := policy.Narrows(c.before, c.after); got != c.want {
			t.Errorf("%#v to %#v: got %v", c.before, c.after, got)
		}
	}
}
