package activepolicy

import (
	"database/sql"
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

// maxRevocations bounds those for single roles of tenants. Past it, one revokes all tokens.
const maxRevocations = 1000

// TenantRolesPlan is how the tenants' own roles change, and whom that reaches.
type TenantRolesPlan struct {
	*policy.ComposableChange
	// Roles counts those that gain or lose a permission. It and Reach are nil without a database.
	Roles *int   `json:"roles"`
	Reach *Reach `json:"reach"`

	revokes []revocation.Match
}

func (p *TenantRolesPlan) count(db *gorm.DB, now time.Time) error {
	p.Roles, p.Reach = new(0), &Reach{}
	changed := map[string][]string{}
	lists := func(permissions, sorted []string) bool {
		return slices.ContainsFunc(permissions, func(name string) bool { _, found := slices.BinarySearch(sorted, name); return found })
	}
	err := store.EachRow(db.Raw("SELECT tenant_id, role, permissions FROM tenant_roles"), func(row *sql.Rows) error {
		var match revocation.Match
		var permissions store.Strings
		err := row.Scan(&match.Tenant, &match.Role, &permissions)
		shrinks := lists(permissions, p.Shrunk)
		if shrinks {
			p.revokes = append(p.revokes, match)
		}
		if shrinks || lists(permissions, p.Gained) {
			changed[match.Tenant] = append(changed[match.Tenant], match.Role)
			*p.Roles++
		}
		return err
	})
	if err != nil {
		return err
	}
	if len(p.revokes) > maxRevocations {
		p.revokes = []revocation.Match{{}}
	}
	return p.countHolders(db, changed, now)
}

// countHolders takes the changed roles by tenant.
func (p *TenantRolesPlan) countHolders(db *gorm.DB, changed map[string][]string, now time.Time) error {
	p.Reach.Tenants = len(changed)
	var held []struct{ TenantID, Role, AccountID, Email string }
	err := grant.Live(db, now).Joins("JOIN memberships m ON m.tenant_id = g.tenant_id AND m.account_id = g.account_id").
		Where("g.role LIKE ?", policy.CustomPrefix+"%").Select("DISTINCT g.tenant_id, g.role, g.account_id, m.email").Scan(&held).Error
	if err != nil {
		return err
	}
	counted := map[[2]string]bool{}
	for _, h := range held {
		member := [2]string{h.TenantID, h.AccountID}
		switch {
		case counted[member] || !slices.Contains(changed[h.TenantID], h.Role):
			continue
		case h.Email == "":
			p.Reach.ServiceAccounts++
		default:
			p.Reach.Members++
		}
		counted[member] = true
	}
	offered, err := offers(db, now)
	for _, o := range offered {
		if slices.ContainsFunc(o.Roles, func(role string) bool { return slices.Contains(changed[o.TenantID], role) }) {
			p.Reach.Invitations += o.Count
		}
	}
	return err
}
