package member

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/access"
	"github.com/rolecall/rolecall/pkg/internal/fault"
	"github.com/rolecall/rolecall/pkg/internal/journal"
	"github.com/rolecall/rolecall/pkg/internal/policy"
	"github.com/rolecall/rolecall/pkg/internal/store"
)

// CheckRoles returns roles sorted and without repeats, or says why one cannot be given as it is.
func CheckRoles(p *policy.Policy, roles []string) ([]string, error) {
	roles = distinct(roles)
	for _, role := range roles {
		err := p.CheckGrant(role, nil)
		if errors.Is(err, policy.ErrUnknownRole) {
			return roles, err
		}
		if err != nil {
			return roles, fmt.Errorf("%s has parameters, so it can only be given as a grant with values", role)
		}
	}
	return roles, nil
}

func distinct(roles []string) []string {
	roles = append([]string{}, roles...)
	slices.Sort(roles)
	return slices.Compact(roles)
}

func without(roles, others []string) []string {
	return slices.DeleteFunc(slices.Clone(roles), func(role string) bool { return slices.Contains(others, role) })
}

// GiveRoles adds permanent grants. The caller has checked the authority for it, and records it.
func GiveRoles(tx *journal.Tx, tenantID, accountID string, roles []string) error {
	if len(roles) == 0 {
		return nil
	}
	grants := make([]Grant, len(roles))
	for i, role := range roles {
		grants[i] = Grant{
			ID: store.NewID(), TenantID: tenantID, AccountID: accountID, Role: role, Params: store.Map{}, CreatedAt: store.At(tx.Now),
		}
	}
	return tx.DB.Create(grants).Error
}

// ReplaceRoles makes a member's permanent grants those of the given roles, if the
// caller may give and take the difference. It reports whether it took any away.
func ReplaceRoles(tx *journal.Tx, c *access.Caller, tenantID string, m *Member, roles []string) (narrowed bool, err error) {
	roles = distinct(roles)
	taken := without(m.Roles, roles)
	given, err := CheckRoles(c.Policy, without(roles, m.Roles))
	if err != nil {
		return false, fault.BadField("roles", "%v", err)
	}
	if len(given)+len(taken) == 0 {
		return false, nil
	}
	_, write := m.abilities()
	if err := cmp.Or(c.NotOnItself(m.ID), c.Delegates(taken...)); err != nil {
		return false, err
	}
	if len(given) > 0 {
		if err := c.MayUntil(tx.DB, access.Authority{Ability: write, Tenant: tenantID, Roles: given}, 0); err != nil {
			return false, err
		}
	}
	err = tx.DB.Exec("DELETE FROM grants WHERE account_id = ? AND tenant_id = ? AND expires_at = 0 AND role IN ?", m.ID, tenantID, taken).Error
	if err != nil {
		return false, err
	}
	m.Roles = roles
	return len(taken) > 0, GiveRoles(tx, tenantID, m.ID, given)
}

// Only an active user with a permanent grant counts as an owner.
func owners(db *gorm.DB) *gorm.DB {
	return db.Table("grants g").
		Joins("JOIN memberships m ON m.tenant_id = g.tenant_id AND m.account_id = g.account_id").
		Joins("JOIN accounts a ON a.id = g.account_id").
		Where("g.expires_at = 0 AND m.status = 'active' AND a.status = 'active' AND a.kind = 'user'")
}

// HasHolder reports whether someone who counts as an owner holds a role in a tenant.
func HasHolder(db *gorm.DB, tenantID, role string) (bool, error) {
	return store.Exists(owners(db).Where("g.tenant_id = ? AND g.role = ?", tenantID, role))
}

// KeepOwners runs a change to an account, and fails if that leaves system without an
// admin or, unless onlySystem is set, another tenant without an owner.
func KeepOwners(tx *journal.Tx, p *policy.Policy, accountID string, onlySystem bool, change func() error) error {
	var owned []struct{ TenantID, Slug, Role string }
	err := owners(tx.DB).Joins("JOIN tenants t ON t.id = g.tenant_id").Select("g.tenant_id, t.slug, g.role").
		Where("g.account_id = ? AND g.role = CASE t.slug WHEN ? THEN ? ELSE ? END", accountID, access.System, p.AdminRole, p.OwnerRole).
		Find(&owned).Error
	if err != nil {
		return err
	}
	if err := change(); err != nil {
		return err
	}
	for _, o := range owned {
		if onlySystem && o.Slug != access.System {
			continue
		}
		left, err := HasHolder(tx.DB, o.TenantID, o.Role)
		if err != nil {
			return err
		}
		if !left {
			return fault.New(fault.Conflict, "last_owner",
				"That would leave %s without an active %s. Give the role to someone else first.", o.Slug, o.Role)
		}
	}
	return nil
}
