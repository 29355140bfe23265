package policy

import (
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

// withhold is the last term of the formula. It moves the permissions that need a second factor to StepUp.
func (r *Result) withhold() {
	needsMFA := func(held string) bool { return r.policy.Permission(nameOf(held)).MFA }
	for _, held := range r.Permissions {
		if needsMFA(held) {
			r.StepUp = append(r.StepUp, held)
		}
	}
	if r.StepUp == nil {
		return
	}
	r.Permissions = slices.DeleteFunc(slices.Clone(r.Permissions), needsMFA)
	if r.input.Scope != nil {
		_, r.UnmetScope = r.policy.apply(term{limit: r.input.Scope}, r.Permissions)
	}
}

// withheld reports whether the term of the second factor would keep a permission out by itself.
func (r *Result) withheld(permission string) bool {
	return r.input.SingleFactor && r.policy.Permission(nameOf(permission)).MFA
}

// spreadMFA marks what the daemon accepts in place of a marked permission, which would otherwise be a way around the mark.
func (p *parser) spreadMFA() {
	for held := range builtins {
		for wanted := range builtins {
			if Implies(held, wanted) && p.Permission(p.Own(wanted)).MFA {
				p.Permission(p.Own(held)).MFA = true
			}
		}
	}
	p.anyMFA = slices.ContainsFunc(p.permissions, func(permission *Permission) bool { return permission.MFA })
}

// denials is a test, with its list under deny.
type denials struct {
	test test
	list yamlfile.Node
}

// warnOfDisarmedDenials finds a deny that holds only for want of a second factor. Marking a
// permission would otherwise leave its tests passing, whichever role comes to hold it.
func (p *parser) warnOfDisarmedDenials() {
	if !p.anyMFA {
		return
	}
	for _, d := range p.silentOnMFA {
		stepped := d.test.input
		stepped.SingleFactor = false
		without, with := p.Evaluate(d.test.input), p.Evaluate(stepped)
		denied := slices.DeleteFunc(slices.Clone(d.test.expectations), func(e expectation) bool { return e.allow })
		for i, n := range d.list.Items() {
			if e := denied[i]; p.try(d.test, e, without) == "" && p.try(d.test, e, with) != "" {
				n.Warnf("%s is denied only until the user shows a second factor; give the test mfa: true "+
					"if these roles must never have it, or mfa: false if a password alone must not", e.entry)
			}
		}
	}
}
