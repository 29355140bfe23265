package policy

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

// The caller in a policy's tests. A test's request names these by the same placeholders as a rule.
const (
	testAccount = "00000000-0000-4000-8000-00000000000a"
	testTenant  = "00000000-0000-4000-8000-00000000000b"
	testSlug    = "test-tenant"
)

var testPlaceholders = strings.NewReplacer("{{account}}", testAccount, "{{tenant}}", testTenant, "{{tenant_slug}}", testSlug)

// TestResult is the outcome of one of the file's tests. It passed when Failures is empty.
type TestResult struct {
	Name     string   `json:"name"`
	File     string   `json:"file"`
	Line     int      `json:"line"`
	Failures []string `json:"failures"`
}

// RunTests runs the file's tests, in its order. No slice in the result is nil.
func (p *Policy) RunTests() []TestResult {
	results := make([]TestResult, len(p.tests))
	for i, t := range p.tests {
		results[i] = TestResult{Name: t.name, File: t.file, Line: t.line, Failures: []string{}}
		for _, failure := range p.run(t) {
			results[i].Failures = append(results[i].Failures, failure.Message)
		}
	}
	return results
}

// Verify runs the file's tests and returns their failures as yamlfile.Problems.
func (p *Policy) Verify() error {
	var problems yamlfile.Problems
	for _, t := range p.tests {
		for _, failure := range p.run(t) {
			failure.Message = fmt.Sprintf("test %q: %s", t.name, failure.Message)
			problems = append(problems, failure)
		}
	}
	return problems.Err()
}

func (p *Policy) run(t test) yamlfile.Problems {
	result := p.Evaluate(t.input)
	var failures yamlfile.Problems
	for _, e := range t.expectations {
		if failure := p.try(t, e, result); failure != "" {
			failures = append(failures, yamlfile.Problem{File: t.file, Line: e.line, Column: e.column, Message: failure})
		}
	}
	if t.exactly == nil {
		return failures
	}
	// What only waits for a second factor counts too.
	held := slices.Sorted(slices.Values(slices.Concat(result.Permissions, result.StepUp)))
	listed, _ := p.apply(term{limit: t.exactly.permissions}, held)
	if more := without(held, listed); len(more) > 0 {
		const shown = 20
		message := fmt.Sprintf("%d more than exactly lists: %s. %s", len(more), strings.Join(more[:min(len(more), shown)], ", "), sentences(result.Explain(more[0])))
		failures = append(failures, yamlfile.Problem{File: t.file, Line: t.exactly.line, Column: t.exactly.column, Message: "the token holds " + message})
	}
	return failures
}

// try says how a result fails an expectation, or returns nothing.
func (p *Policy) try(t test, e expectation, result Result) string {
	switch {
	case e.method != "":
		return p.tryRequest(t, e, result)
	case e.allow:
		return p.tryAllow(e.entry, result)
	}
	return tryDeny(e.entry, result)
}

// tryAllow wants every permission that a wildcard stands for.
func (p *Policy) tryAllow(entry string, result Result) string {
	wanted := []string{entry}
	if from, to := span(p.names, entry); from < to {
		wanted = p.names[from:to]
	}
	if _, lacking := p.apply(term{limit: wanted}, result.Permissions); len(lacking) > 0 {
		return fmt.Sprintf("%s should be allowed but is denied. %s", lacking[0], sentences(result.Explain(lacking[0])))
	}
	return ""
}

// tryDeny wants none of the permissions that a wildcard stands for.
func tryDeny(entry string, result Result) string {
	if held, _ := result.policy.apply(term{limit: Limit{entry}}, result.Permissions); len(held) > 0 {
		return fmt.Sprintf("%s should be denied but is allowed. %s", held[0], sentences(result.Explain(held[0])))
	}
	// A deny that passed while the daemon let the caller in would be false comfort.
	if declared := result.policy.Permission(entry); declared != nil {
		if reasons := result.implications(declared); len(reasons) > 0 {
			return fmt.Sprintf("%s should be denied but is implied. %s", entry, reasons[0].Message)
		}
	}
	return ""
}

func (p *Policy) tryRequest(t test, e expectation, result Result) string {
	switch decision := p.decide(t, e, result); {
	case decision.Allowed == e.allow:
		return ""
	case decision.Allowed:
		return fmt.Sprintf("%s should be denied but a rule of %s allows it. %s",
			e.entry, decision.Permission, sentences(result.Explain(decision.Permission)))
	case p.decide(t, e, Result{Permissions: result.StepUp}).Allowed:
		return e.entry + " should be allowed but needs a second factor; give the test mfa: true."
	default:
		return fmt.Sprintf("%s should be allowed but is denied: %s.", e.entry, decision.Reason)
	}
}

// decide fills in what a test leaves open to suit each held rule in turn. So a
// deny holds for every service, media type and kind of account, and never by an omission.
func (p *Policy) decide(t test, e expectation, result Result) httprule.Decision {
	caller := httprule.Caller{Account: testAccount, Kind: t.account, Tenant: testTenant, TenantSlug: testSlug}
	request := httprule.Request{Method: e.method, URI: testPlaceholders.Replace(e.uri)}
	unmatched := p.rules.Match(caller, request)
	closest := unmatched
	for _, held := range result.Permissions {
		permission := p.Permission(nameOf(held))
		for _, r := range permission.Rules {
			caller.Permissions, caller.Kind = []string{held}, cmp.Or(t.account, r.Account)
			request.Audience, request.MediaType = cmp.Or(t.audience, permission.Audience), t.mediaType
			if t.mediaType == "" && len(r.MediaTypes) > 0 {
				request.MediaType = strings.ReplaceAll(r.MediaTypes[0], "*", "any")
			}
			decision := p.rules.Match(caller, request)
			if decision.Allowed {
				return decision
			}
			if decision != unmatched {
				closest = decision
			}
		}
	}
	return closest
}

func sentences(e Explanation) string {
	messages := make([]string, len(e.Reasons))
	for i, reason := range e.Reasons {
		messages[i] = reason.Message
	}
	return strings.Join(messages, " ")
}
