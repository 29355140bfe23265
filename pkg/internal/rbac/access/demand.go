package access

import (
	"errors"
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// demand is an authority with what its groups and the tenants' own roles stand for. Giving or
// taking such a role needs each of its permissions, since the policy has no delegation for it.
type demand struct {
	Authority
	// live are the permissions that those roles give now.
	live []string
	// dormant are those that they would give if the policy or the ceiling allowed it. Taking a role needs none of these.
	dormant []string
	// unknown names a role that its tenant lacks for now.
	unknown string
	// serviceAccounts says that there is one among the affected.
	serviceAccounts bool
}

func (c *Caller) demand(db *gorm.DB, a Authority) (d demand, err error) {
	d.Authority, d.live = a, slices.Clone(a.Composed)
	grants, err := grant.OfGroups(db, a.Tenant, a.Groups, time.Unix(c.IssuedAt, 0))
	if err != nil {
		return d, err
	}
	if a.Affected != nil {
		// Only a service account has a tenant_id.
		among := a.Affected.Session(&gorm.Session{}).Where("account_id IN (SELECT id FROM accounts WHERE tenant_id = ?)", a.Tenant)
		if d.serviceAccounts, err = store.Exists(among); err != nil {
			return d, err
		}
	}
	d.Roles = slices.Concat(a.Roles, ToGive(a.Ability, a.Tenant, grant.Names(grants)...).Roles)
	custom := map[string][]string{}
	for _, role := range d.Roles {
		if c.Policy.IsCustom(role.Name) {
			custom[role.TenantID] = append(custom[role.TenantID], role.Name)
		} else if c.Policy.Role(role.Name) == nil {
			d.unknown = role.Name
		}
	}
	for tenantID, roles := range custom {
		if err := d.addCustom(db, c.Policy, tenantID, roles); err != nil {
			return d, err
		}
	}
	return d, nil
}

func (d *demand) addCustom(db *gorm.DB, p *policy.Policy, tenantID string, roles []string) error {
	known, err := grant.Known(db, p, tenantID)
	if err != nil {
		return err
	}
	var t struct{ Ceiling store.Strings }
	if err := db.Raw("SELECT ceiling FROM tenants WHERE id = ?", tenantID).Scan(&t).Error; err != nil {
		return err
	}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(roles))) {
		role := known.Role(name)
		if role == nil {
			d.unknown = name
			continue
		}
		for _, permission := range role.Custom.Permissions {
			if role.Holds(permission) && p.Within(policy.Limit(t.Ceiling), permission) {
				d.live = append(d.live, permission)
			} else if p.Permission(permission) != nil {
				d.dormant = append(d.dormant, permission)
			}
		}
	}
	return nil
}

// reachesServiceAccounts keeps groups and tenants' own roles from being a way around the permission for service accounts.
func (c *Caller) reachesServiceAccounts(d demand) error {
	if !d.serviceAccounts {
		return nil
	}
	err := c.Need(WriteServiceAccounts, d.Tenant)
	if err == nil || errors.Is(err, ErrStepUp) {
		return err
	}
	return fault.New(fault.CodeForbidden, "That changes the access of a service account. %s", fault.From(err).Message)
}
