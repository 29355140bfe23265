package access

import (
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// ownerRole returns the role of a tenant's owner. In system, and under a policy without an owner role, that is the admin role.
func ownerRole(p *policy.Policy, slug string) *policy.Role {
	if owner := p.Role(p.OwnerRole); slug != System && owner != nil {
		return owner
	}
	return p.Role(p.AdminRole)
}

// ownersRoles names the roles that an owner may delegate.
func ownersRoles(p *policy.Policy, slug string) (roles []string) {
	owner := ownerRole(p, slug)
	for _, role := range p.Roles() {
		if owner.Holds(p.Own(policy.DelegatePrefix + role.Name)) {
			roles = append(roles, role.Name)
		}
	}
	return roles
}

// OwnersAuthority returns the authority of a tenant's owner: the delegation of all that the owner role may delegate.
func (c *Caller) OwnersAuthority(t journal.Tenant) Authority {
	return ToGive(WriteTenant, t.ID, ownersRoles(c.Policy, t.Slug)...)
}

// MaySetUpSSO checks that the caller may change how a tenant's members sign in, and fill some of its groups.
// Whoever does that can become any member, so a credential that allows less than its account holds must not.
func (c *Caller) MaySetUpSSO(db *gorm.DB, t journal.Tenant, groupIDs ...string) error {
	if err := c.Need(WriteSSO, t.ID); err != nil {
		return err
	}
	authority := c.OwnersAuthority(t).With(groupIDs...)
	authority.Ability = WriteSSO
	bounds, err := c.Bequeath(db, authority, 0)
	if err == nil && len(bounds.Makers) > 0 {
		return fault.New(fault.CodeLimitedToken, "A restricted key or an app cannot change single sign-on. Sign in instead.")
	}
	return err
}

// IsOwner reports whether the account holds its tenant's owner role for good.
func (s *MemberState) IsOwner(p *policy.Policy) bool {
	owner := ownerRole(p, s.Tenant.Slug).Name
	return slices.ContainsFunc(s.Grants, func(g policy.Grant) bool { return g.Role == owner && g.ExpiresAt.IsZero() })
}

// BeyondOwners returns the roles in force that the tenant's owner could not have given.
func (s *MemberState) BeyondOwners(p *policy.Policy, now time.Time) (roles []string) {
	within := s.WithinOwners(p)
	for _, g := range s.distinct {
		defined := p.Role(g.Role) != nil || slices.ContainsFunc(s.Custom, func(d policy.Definition) bool { return d.Role == g.Role })
		if defined && (g.ExpiresAt.IsZero() || g.ExpiresAt.After(now)) && !slices.ContainsFunc(within, func(w policy.Grant) bool { return w.Role == g.Role }) {
			roles = append(roles, g.Role)
		}
	}
	return roles
}

// WithinOwners returns the grants that the tenant's owner could have given. A connection, which an owner controls, opens no others.
func (s *MemberState) WithinOwners(p *policy.Policy) []policy.Grant {
	roles, owner := append(ownersRoles(p, s.Tenant.Slug), p.DefaultRole), ownerRole(p, s.Tenant.Slug)
	beyond := func(permission string) bool {
		return p.Permission(permission) != nil && !owner.Holds(permission) &&
			!slices.ContainsFunc(roles, func(name string) bool { return p.Role(name) != nil && p.Role(name).Holds(permission) })
	}
	return slices.DeleteFunc(slices.Clone(s.distinct), func(g policy.Grant) bool {
		if i := slices.IndexFunc(s.Custom, func(d policy.Definition) bool { return d.Role == g.Role }); i >= 0 {
			return slices.ContainsFunc(s.Custom[i].Permissions, beyond)
		}
		return !slices.Contains(roles, g.Role)
	})
}
