package policy

import (
	"fmt"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

// test is one item of the file's tests.
type test struct {
	name, file string
	line       int
	input      Input
	// Each of these is empty when the test is about any.
	audience, mediaType, account string
	expectations                 []expectation
	// exactly is set if the test lists all that the token may hold. Each of those is also among the expectations.
	exactly *exactList
}

type exactList struct {
	permissions  []string
	line, column int
}

// expectation is one item of allow or deny: a permission, a wildcard, or a request such as "GET /v1/pings".
type expectation struct {
	allow        bool
	entry        string
	method, uri  string
	line, column int
}

func (p *parser) readTest(n yamlfile.Node) {
	var t test
	var mfa, saysMFA bool
	var roles, params, allow, deny, exactly yamlfile.Node
	t.line, _ = n.Position()
	t.file = n.File()
	n.Read(yamlfile.Fields{
		"name":       func(n yamlfile.Node) { t.name = readDescription(n) },
		"roles":      func(n yamlfile.Node) { roles = n },
		"params":     func(n yamlfile.Node) { params = n },
		"ceiling":    func(n yamlfile.Node) { t.input.TenantCeiling = p.readLimit(n) },
		"audience":   func(n yamlfile.Node) { t.audience = p.readAudience(n) },
		"media_type": func(n yamlfile.Node) { t.mediaType, _ = n.Word() },
		"account":    func(n yamlfile.Node) { t.account, _ = n.OneOf(userAccount, serviceAccount) },
		"mfa":        func(n yamlfile.Node) { mfa, saysMFA = n.Bool() },
		"allow":      func(n yamlfile.Node) { allow = n },
		"deny":       func(n yamlfile.Node) { deny = n },
		"exactly":    func(n yamlfile.Node) { exactly = n },
	})
	if !n.IsMapping() {
		return
	}
	if t.name == "" {
		t.name = fmt.Sprintf("test %d", len(p.tests)+1)
	}
	// Without roles every deny would hold, so having none has to be spelled out.
	if roles.Blank() {
		n.Errorf("a test needs roles; write [] for a member who has none")
	}
	if allow.Empty() && deny.Empty() && exactly.Blank() {
		n.Errorf("a test needs something under allow or deny, or else exactly")
	}
	t.input.SingleFactor = !mfa && t.account != serviceAccount
	t.input.Grants = p.readGrants(roles, params)
	t.expectations = append(p.readExpectations(allow, true), p.readExpectations(deny, false)...)
	if !exactly.Blank() {
		t.exactly, t.expectations = readExactly(exactly), append(t.expectations, p.readExpectations(exactly, true)...)
	}
	if t.input.SingleFactor && !saysMFA {
		p.silentOnMFA = append(p.silentOnMFA, denials{t, deny})
	}
	p.tests = append(p.tests, t)
}

// readExactly refuses wildcards, which would grow together with those of the roles.
func readExactly(list yamlfile.Node) *exactList {
	exact := &exactList{}
	exact.line, exact.column = list.Position()
	for _, n := range list.Items() {
		entry, _ := n.Word()
		if _, isWildcard := wildcard(entry); isWildcard || strings.Contains(entry, " ") {
			n.Errorf("%q is not one permission; exactly takes no wildcards and no requests", entry)
		}
		exact.permissions = append(exact.permissions, entry)
	}
	return exact
}

// readGrants gives each role those of the test's values that it needs.
func (p *parser) readGrants(roles, params yamlfile.Node) []Grant {
	pairs := params.Pairs()
	values, used := map[string]string{}, map[string]bool{}
	for _, pair := range pairs {
		values[pair.Name], _ = pair.Value.Text()
	}
	var grants []Grant
	for _, n := range roles.Items() {
		role := p.findRole(n)
		if role == nil {
			continue
		}
		grant := Grant{Role: role.Name, Params: map[string]string{}}
		for name := range role.Params() {
			grant.Params[name], used[name] = values[name], true
		}
		if err := p.In(nil).CheckGrant(role.Name, grant.Params); err != nil {
			n.Errorf("%v, under the test's params", err)
		}
		grants = append(grants, grant)
	}
	for _, pair := range pairs {
		if !used[pair.Name] {
			pair.Key.Errorf("no role of this test has the parameter %q", pair.Name)
		}
	}
	return grants
}

// readEntry refuses what matches no permission, since a misspelt deny would always hold.
func (p *parser) readEntry(n yamlfile.Node) string {
	entry, ok := n.Word()
	if !ok {
		return ""
	}
	if complaint := p.checkEntry(entry, n.Suggest); complaint != "" {
		n.Errorf("%s", complaint)
	}
	return entry
}

func (p *parser) readLimit(n yamlfile.Node) Limit {
	limit := Limit{}
	for _, item := range n.Items() {
		limit = append(limit, p.readEntry(item))
	}
	return limit
}

// readAudience only warns of an unknown one, since a test may show that another service gets nothing.
func (p *parser) readAudience(n yamlfile.Node) string {
	audience, ok := n.Word()
	var known []string
	for _, entry := range p.entries {
		if entry.Audience == audience {
			return audience
		}
		if entry.Audience != "" && (len(known) == 0 || known[len(known)-1] != entry.Audience) {
			known = append(known, entry.Audience)
		}
	}
	if suggestion := n.Suggest(audience, known); ok && suggestion != "" {
		n.Warnf("no rule is for %q%s", audience, suggestion)
	}
	return audience
}

func (p *parser) readExpectations(list yamlfile.Node, allow bool) []expectation {
	var expectations []expectation
	for _, n := range list.Items() {
		e := expectation{allow: allow}
		e.line, e.column = n.Position()
		e.entry, _ = n.Word()
		switch words := strings.Fields(e.entry); {
		case len(words) == 2 && strings.HasPrefix(words[1], "/"):
			e.method, e.uri = readMethod(n, words[0]), words[1]
		case len(words) > 1 || (strings.HasPrefix(e.entry, "/") && p.Permission(e.entry) == nil):
			n.Errorf("%q is neither a permission nor a request such as GET /v1/pings", e.entry)
		default:
			p.readEntry(n)
		}
		expectations = append(expectations, e)
	}
	return expectations
}
