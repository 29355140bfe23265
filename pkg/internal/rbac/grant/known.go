package grant

import (
	"database/sql"
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// Known returns the roles that can be held in a tenant. It reads nothing while the policy allows tenants none of their own.
func Known(db *gorm.DB, p *policy.Policy, tenantID string) (policy.TenantRoles, error) {
	if p.MaxTenantRoles == 0 || tenantID == "" {
		return p.In(nil), nil
	}
	var custom []policy.Definition
	err := store.EachRow(db.Raw(store.Often+"SELECT id, role, description, permissions FROM tenant_roles WHERE tenant_id = ?", tenantID), func(row *sql.Rows) error {
		var d policy.Definition
		err := row.Scan(&d.ID, &d.Role, &d.Description, (*store.Strings)(&d.Permissions))
		custom = append(custom, d)
		return err
	})
	return p.In(custom), err
}

// KnownOf is Known for a caller who asks only about some roles. It reads nothing unless one of them is a tenant's own.
func KnownOf(db *gorm.DB, p *policy.Policy, tenantID string, roles ...string) (policy.TenantRoles, error) {
	if !slices.ContainsFunc(roles, func(role string) bool { return p.Role(role) == nil }) {
		return p.In(nil), nil
	}
	return Known(db, p, tenantID)
}

// Names returns the role of each grant.
func Names(grants []Grant) []string {
	return store.Page[Grant]{Items: grants}.Keys(func(g *Grant) string { return g.Role })
}

// Exists reports whether a member or a group of a tenant has a grant of a role that has not run out.
func Exists(db *gorm.DB, tenantID, role string, now time.Time) (found bool, err error) {
	const live = "role = ? AND (expires_at = 0 OR expires_at > ?)"
	found, err = store.Exists(db.Table("grants").Where("tenant_id = ? AND "+live, tenantID, role, store.At(now)))
	if found || err != nil {
		return found, err
	}
	return store.Exists(db.Table("group_grants").Where("group_id IN (SELECT id FROM tenant_groups WHERE tenant_id = ?) AND "+live, tenantID, role, store.At(now)))
}
