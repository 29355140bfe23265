package member

import (
	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Only an active user with a permanent grant counts as an owner.
func owners(db *gorm.DB) *gorm.DB {
	return grant.Permanent(db).
		Joins("JOIN memberships m ON m.tenant_id = g.tenant_id AND m.account_id = g.account_id").
		Joins("JOIN accounts a ON a.id = g.account_id").
		Where("m.status = 'active' AND a.status = 'active' AND a.kind = 'user'")
}

// HasHolder reports whether someone who counts as an owner holds a role in a tenant.
func HasHolder(db *gorm.DB, tenantID, role string) (bool, error) {
	return store.Exists(owners(db).Where("g.tenant_id = ? AND g.role = ?", tenantID, role))
}

// KeepOwners runs a change to an account, and fails if that leaves system without an admin, or another
// tenant without an owner. It looks at the tenant with a slug or, if that is empty, at all. The change has locked them.
func KeepOwners(tx *journal.Tx, p *policy.Policy, accountID, slug string, change func() error) error {
	var owned []struct{ TenantID, Slug, Role string }
	err := owners(tx.DB).Joins("JOIN tenants t ON t.id = g.tenant_id").Select("g.tenant_id, t.slug, g.role").
		Where("g.account_id = ? AND g.role = CASE t.slug WHEN ? THEN ? ELSE ? END", accountID, access.System, p.AdminRole, p.OwnerRole).
		Where("NOT t.deleted AND ? IN (t.slug, '')", slug).Find(&owned).Error
	if err != nil {
		return err
	}
	if err := change(); err != nil {
		return err
	}
	for _, o := range owned {
		left, err := HasHolder(tx.DB, o.TenantID, o.Role)
		if err != nil {
			return err
		}
		if !left {
			return fault.New(fault.CodeLastOwner,
				"That would leave %s without an active %s. Give the role to someone else first.", o.Slug, o.Role)
		}
	}
	return nil
}

// OwnerEmails returns the addresses of some of a tenant's owners.
func OwnerEmails(db *gorm.DB, p *policy.Policy, t *tenant.Tenant, limit int) (emails []string, err error) {
	role := p.OwnerRole
	if t.Slug == access.System {
		role = p.AdminRole
	}
	err = owners(db).Where("g.tenant_id = ? AND g.role = ?", t.ID, role).Distinct().Order("a.email").Limit(limit).Pluck("a.email", &emails).Error
	return emails, err
}
