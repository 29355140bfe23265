package policy_test

import (
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

func TestPassingTestsAreListedWithTheirLines(t *testing.T) {
	p := library(t)
	mentions(t, p.Verify(), "")
	equal(t, "results", p.RunTests(), []policy.TestResult{
		{Name: "readers only look", File: "rbac.yaml", Line: 43, Failures: words("")},
		{Name: "a loan is for one book", File: "rbac.yaml", Line: 47, Failures: words("")},
		{Name: "test 3", File: "rbac.yaml", Line: 52, Failures: words("")},
	})
}

func TestFailingTestSaysWhereAndWhy(t *testing.T) {
	p := library(t, `[books.read, "cards:own",`, `[books.write, "cards:own",`)
	equal(t, "failures", p.RunTests()[0].Failures, []string{
		"books.read should be allowed but is denied. No granted role holds books.read.",
		"books.write should be denied but is allowed. The role reader gives it.",
		// The test names no audience, media type or account, and must not pass for that reason.
		"POST /v1/books should be denied but a rule of books.write allows it. The role reader gives it.",
	})
	mentions(t, p.Verify(), `rbac.yaml:46:12: test "readers only look": books.write should be denied`)
}

func TestEachKindOfExpectationCanFail(t *testing.T) {
	for _, c := range [][]string{
		{"does not allow this media type", "media_type: application/json", "media_type: text/csv"},
		{"another kind of account", "account: user\n", "account: service\n"},
		{"for this service", "catalogue\n    media", "billing\n    media"},
		{"books.borrow;book=emma should be denied", "{book: dune}", "{book: emma}"},
		{"books.borrow should be allowed", "allow: [books.read,", "allow: [books.*,"},
		{"lib.users.read_self should be denied", "lib.tenants.*", "lib.users.*"},
		{"outside the tenant's ceiling", "allow: [POST /v2/books,", `allow: ["cards:own",`},
		{"lib.tenants.write should be denied but is implied", "roles: [editor]", "roles: [head]", `deny: ["cards:own"]`, "deny: [lib.tenants.write]"},
	} {
		mentions(t, library(t, c[1:]...).Verify(), c[0])
	}
}
