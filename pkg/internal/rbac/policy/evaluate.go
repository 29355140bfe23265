package policy

import (
	"slices"
	"time"
)

// Input is everything that a token's permissions depend on.
type Input struct {
	Grants []Grant
	// Custom holds the tenant's own roles, or at least those that the grants name.
	Custom []Definition
	// Tenantless is for a user without an active tenant. Grants are then ignored.
	Tenantless bool

	TenantCeiling, AppCeiling, Consent, KeyLimit, Scope Limit

	// ResourceCeiling is set for a token that is for one resource. Such a token holds none of the daemon's own permissions.
	ResourceCeiling Limit

	// WithoutOwn is the default ceiling of an app: all but the daemon's own permissions.
	WithoutOwn bool

	// SingleFactor is for a user who has not proved a second factor. It is never set for a service account.
	SingleFactor bool

	// Now decides which grants have expired. Left at zero it is the present, so that none comes back to life.
	Now time.Time
}

// Result is what a token may hold. Its slices may be shared, so callers must not change them.
type Result struct {
	// Permissions is sorted and never nil.
	Permissions []string
	// Roles are the known roles of the unexpired grants, sorted and never nil.
	Roles []string
	// ExpiresAt is when a grant that the token rests on runs out, or zero.
	ExpiresAt time.Time
	// UnmetScope are the entries of the scope of which the other terms allow nothing.
	UnmetScope []string
	// StepUp is what a second factor would add to Permissions, sorted.
	StepUp []string

	policy *Policy
	input  Input
	known  TenantRoles
}

// term is one of the limits in the formula.
type term struct {
	code, name string
	limit      Limit
	withoutOwn bool
}

var everything = Limit{"*"}

// terms puts the scope last, since it is met or unmet by what the others leave.
func (in *Input) terms() [6]term {
	app := term{code: CodeAppCeiling, name: "the app's ceiling", limit: in.AppCeiling, withoutOwn: in.WithoutOwn}
	if app.withoutOwn && app.limit == nil {
		app.limit = everything
	}
	return [...]term{
		{code: CodeTenantCeiling, name: "the tenant's ceiling", limit: in.TenantCeiling},
		app,
		{code: CodeResourceCeiling, name: "the resource's ceiling", limit: in.ResourceCeiling, withoutOwn: true},
		{code: CodeConsent, name: "the user's consent", limit: in.Consent},
		{code: CodeKeyLimit, name: "the API key's limit", limit: in.KeyLimit},
		{code: CodeScope, name: "the requested scope", limit: in.Scope},
	}
}

// Evaluate is the formula behind every token:
//
//	permissions of the unexpired grants
//	  ∩ tenant ceiling ∩ app ceiling ∩ resource ceiling ∩ consent ∩ key limit ∩ scope
//	  − those with mfa: true, unless a second factor was proved
//
// One plain role without limits costs no allocation.
func (p *Policy) Evaluate(in Input) Result {
	if in.Now.IsZero() {
		in.Now = time.Now()
	}
	r := Result{Permissions: []string{}, Roles: []string{}, policy: p, input: in, known: p.In(in.Custom)}
	if in.Tenantless {
		r.Permissions = p.tenantless
	} else {
		r.addGrants()
	}
	for _, t := range in.terms() {
		if t.limit == nil {
			continue
		}
		var unmet []string
		r.Permissions, unmet = p.apply(t, r.Permissions)
		if t.code == CodeScope {
			r.UnmetScope = unmet
		}
	}
	if in.SingleFactor && p.anyMFA {
		r.withhold()
	}
	return r
}

// union merges two sorted lists. It may return one of them, with no room to append into.
func union(a, b []string) []string {
	if len(b) == 0 {
		return a
	}
	if len(a) == 0 {
		return slices.Clip(b)
	}
	merged := make([]string, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] == b[0]:
			merged, a, b = append(merged, a[0]), a[1:], b[1:]
		case a[0] < b[0]:
			merged, a = append(merged, a[0]), a[1:]
		default:
			merged, b = append(merged, b[0]), b[1:]
		}
	}
	return append(append(merged, a...), b...)
}

// apply returns the sorted permissions that a term lets through, and its entries that matched none.
func (p *Policy) apply(t term, permissions []string) (kept, unmet []string) {
	allowed := newBitset(len(permissions))
	for _, entry := range t.limit {
		if !mark(allowed, permissions, entry) {
			unmet = append(unmet, entry)
		}
	}
	// A ceiling that cut the daemon's own permissions could lock a tenant's owners out.
	if t.code == CodeTenantCeiling {
		for i, to := prefixSpan(permissions, p.Namespace); i < to; i++ {
			if own := p.Permission(permissions[i]); own != nil && own.uncapped {
				allowed.add(i)
			}
		}
	}
	kept = allowed.pick(permissions)
	if t.withoutOwn {
		kept = slices.DeleteFunc(slices.Clone(kept), p.IsOwn)
	}
	return kept, unmet
}

// Within reports whether a tenant's ceiling lets a permission through.
func (p *Policy) Within(ceiling Limit, permission string) bool {
	kept, _ := p.apply(term{code: CodeTenantCeiling, limit: ceiling}, []string{permission})
	return ceiling == nil || len(kept) > 0
}

// IsOwn reports whether a permission is one of the daemon's own.
func (p *Policy) IsOwn(name string) bool {
	permission := p.Permission(name)
	return permission != nil && permission.Builtin
}
