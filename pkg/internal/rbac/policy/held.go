package policy

import (
	"slices"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

func (r *Result) role(name string) *Role { return r.known.Role(name) }

func (r *Result) addGrants() {
	var valued []string
	expiring := false
	for i := range r.input.Grants {
		grant := &r.input.Grants[i]
		role := r.role(grant.Role)
		if role == nil || grant.expired(r.input.Now) {
			continue
		}
		if len(r.Roles) == 0 {
			r.Roles = role.alone
		} else {
			r.Roles = append(r.Roles, role.Name) // The first list is full, so this copies it.
		}
		for _, permission := range role.parameterised() {
			if held, ok := permission.with(grant.Params); ok {
				valued = append(valued, held)
			}
		}
		expiring = expiring || !grant.ExpiresAt.IsZero()
	}
	if len(r.Roles) > 1 {
		slices.Sort(r.Roles)
		r.Roles = slices.Clip(slices.Compact(r.Roles))
	}
	if expiring {
		r.ExpiresAt = r.restsUntil()
	}
	slices.Sort(valued)
	r.Permissions = union(r.plain(), slices.Compact(valued))
}

// plain returns the permissions of the result's roles that need no values.
func (r *Result) plain() []string {
	// Merging copies the list once for each role, so it is the quicker way only for a few.
	const few = 4
	if len(r.Roles) <= few {
		merged := []string{}
		for _, name := range r.Roles {
			merged = union(merged, r.role(name).plain())
		}
		return merged
	}
	held := newBitset(len(r.policy.names))
	for _, name := range r.Roles {
		held.addAll(r.role(name).held)
	}
	held.removeAll(r.policy.needValues)
	return held.pick(r.policy.names)
}

// restsUntil returns when the first grant runs out that no other gives for longer.
// Even a grant whose permissions are all cut counts, since its role is in the token.
func (r *Result) restsUntil() (first time.Time) {
	last := map[string]time.Time{}
	for _, grant := range r.input.Grants {
		if r.role(grant.Role) == nil || grant.expired(r.input.Now) {
			continue
		}
		given := httprule.Format(grant.Role, grant.Params)
		if end, seen := last[given]; !seen || endsBefore(end, grant.ExpiresAt) {
			last[given] = grant.ExpiresAt
		}
	}
	for _, end := range last {
		if endsBefore(end, first) {
			first = end
		}
	}
	return first
}

// endsBefore compares two expiries, of which a zero one is never.
func endsBefore(a, b time.Time) bool {
	return !a.IsZero() && (b.IsZero() || a.Before(b))
}
