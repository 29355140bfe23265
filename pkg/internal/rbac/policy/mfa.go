package policy

import "slices"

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
