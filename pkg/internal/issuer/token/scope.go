package token

import (
	"errors"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// OpenIDScopes are never permissions. They ask for what every user's token has.
var OpenIDScopes = []string{"openid", "profile", "email", "offline_access"}

// customaryScopes are sent by stock clients too, and add nothing. A policy may have a permission of such a name, which then counts.
var customaryScopes = []string{"address", "phone", "groups", "roles"}

func isStandard(p *policy.Policy, name string) bool {
	return slices.Contains(OpenIDScopes, name) || slices.Contains(customaryScopes, name) && p.Permission(name) == nil
}

// ParseScope returns the permissions in a scope, or nil if it names none.
func ParseScope(p *policy.Policy, scope string) policy.Limit {
	names := slices.DeleteFunc(strings.Fields(scope), func(name string) bool { return isStandard(p, name) })
	if len(names) == 0 {
		return nil
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// standardScopes returns the rest of a scope, in its order.
func standardScopes(p *policy.Policy, scope string) (names []string) {
	for name := range strings.FieldsSeq(scope) {
		if isStandard(p, name) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// grantedScope is the scope of a response. The token's claim has only the permissions, since that claim marks a limited token.
func (f *flow) grantedScope() string {
	if len(f.standard) == 0 {
		return f.claims.Scope
	}
	asked := strings.Fields(f.Scope)
	granted := slices.DeleteFunc(slices.Clone(f.standard), func(name string) bool { return len(asked) > 0 && !slices.Contains(asked, name) })
	return strings.Join(append(granted, strings.Fields(f.claims.Scope)...), " ")
}

// granted returns the scope of a token, given the entries that allow nothing. One that was kept from earlier shrinks with the roles. One that
// has just been asked for is refused, except for a resource: its clients ask for all that it lists, whoever their user is.
func (f *flow) granted(input policy.Input, unmet []string, asked bool) (policy.Limit, error) {
	if len(unmet) == 0 {
		return input.Scope, nil
	}
	scope, partly := input.Scope, f.App.Resource.URL != "" && len(unmet) < len(input.Scope)
	if partly {
		scope = slices.DeleteFunc(slices.Clone(scope), func(entry string) bool { return slices.Contains(unmet, entry) })
	}
	if !asked {
		return scope, nil
	}
	if err := f.unmet(input, unmet); !partly || errors.Is(err, access.ErrMFARequired) {
		return nil, err
	}
	return scope, nil
}

// unmet refuses a scope of which some entries allow nothing, and says if a second factor would mend that.
func (f *flow) unmet(input policy.Input, entries []string) error {
	names := strings.Join(entries, ", ")
	input.SingleFactor = false
	if len(f.Policies.Policy().Evaluate(input).UnmetScope) == 0 {
		return fault.New(fault.CodeInvalidScope, "The scope %s needs a sign-in with a second factor.", names).At("scope").Because(access.ErrMFARequired)
	}
	return fault.New(fault.CodeInvalidScope, "The account may not have %s here.", names).At("scope")
}
