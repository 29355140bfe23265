// Package grant defines which roles a member holds, and writes the table of grants. The formula,
// delegation, holders, explain and plan all read that one definition. It checks nobody's access.
package grant

import (
	"maps"
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// Held is every grant that members hold, their own and their groups', as a relation for the FROM of a query. It has the columns of a Grant,
// and includes those that ran out lately, so that explain can name them. A group without grants gives its members one row without a role.
const Held = `(SELECT id, tenant_id, account_id, role, params, label, expires_at, created_at, request_id, '' AS group_id, '' AS group_name FROM grants
	UNION ALL SELECT gg.id, gm.tenant_id, gm.account_id, gg.role, gg.params, gg.label, gg.expires_at,
		CASE WHEN gg.created_at > gm.created_at THEN gg.created_at ELSE gm.created_at END, '', tg.id, tg.name
	FROM group_members gm JOIN tenant_groups tg ON tg.id = gm.group_id AND tg.tenant_id = gm.tenant_id LEFT JOIN group_grants gg ON gg.group_id = tg.id)`

// Grant is one role of a member or of a group.
type Grant struct {
	ID        string     `json:"id"`
	TenantID  string     `json:"-"`
	AccountID string     `json:"-"`
	Role      string     `json:"role"`
	Params    store.Map  `json:"params"`
	Label     string     `json:"label"`
	ExpiresAt store.Time `json:"expires_at"`
	CreatedAt store.Time `json:"created_at" gorm:"autoCreateTime:false"`
	// RequestID is the access request that it answers, if any.
	RequestID string `json:"request,omitempty"`
	GroupID   string `json:"group_id,omitempty"`
	GroupName string `json:"group,omitempty"`
}

// Values returns the grant as the journal records it.
func (g *Grant) Values() journal.Values {
	values := journal.Values{"role": g.Role, "params": g.Params, "label": g.Label, "expires_at": g.ExpiresAt}
	if g.RequestID != "" {
		values["request"] = g.RequestID
	}
	return values
}

// Among reports whether some grants have one that gives the same for as long.
func (g *Grant) Among(grants []Grant) bool {
	return slices.ContainsFunc(grants, func(other Grant) bool {
		return g.Role == other.Role && g.ExpiresAt == other.ExpiresAt && maps.Equal(g.Params, other.Params)
	})
}

// PermanentRoles returns the roles of those grants that never run out. It is sorted and never nil.
func PermanentRoles(grants []Grant) []string {
	roles := []string{}
	for _, g := range grants {
		if g.ExpiresAt == 0 {
			roles = append(roles, g.Role)
		}
	}
	slices.Sort(roles)
	return slices.Compact(roles)
}

// Terms returns grants as the formula takes them.
func Terms(grants []Grant) []policy.Grant {
	terms := make([]policy.Grant, len(grants))
	for i, g := range grants {
		terms[i] = policy.Grant{ID: g.ID, Role: g.Role, Params: g.Params, ExpiresAt: g.ExpiresAt.Time(), GroupID: g.GroupID, Group: g.GroupName}
	}
	return terms
}

// Live selects the held grants that have not run out, as g.
func Live(db *gorm.DB, now time.Time) *gorm.DB {
	return db.Table(Held+" g").Where("(g.expires_at = 0 OR g.expires_at > ?)", store.At(now))
}

// LiveAndGroups is Live, with at least one row for each group of a member. Such a row may have no role, or have run out.
func LiveAndGroups(db *gorm.DB, now time.Time) *gorm.DB {
	return db.Table(Held+" g").Where("(g.group_id <> '' OR g.expires_at = 0 OR g.expires_at > ?)", store.At(now))
}

// OfGroups returns the grants of some groups in a tenant that have not run out.
func OfGroups(db *gorm.DB, tenantID string, groupIDs []string, now time.Time) (grants []Grant, err error) {
	if len(groupIDs) > 0 {
		err = db.Table("group_grants").Where("tenant_id = ? AND group_id IN ? AND (expires_at = 0 OR expires_at > ?)", tenantID, groupIDs, store.At(now)).
			Order("role, id").Find(&grants).Error
	}
	return grants, err
}

// Permanent selects the grants that were given to members themselves and never run out, as g. Only these make an owner.
func Permanent(db *gorm.DB) *gorm.DB { return db.Table("grants g").Where("g.expires_at = 0") }

// Role names a role within the tenant that gives the name its meaning.
type Role struct{ TenantID, Name string }

// RolesOf returns the distinct roles of the grants that a query selects.
func RolesOf(query *gorm.DB) (roles []Role, err error) {
	err = query.Select("DISTINCT g.tenant_id, g.role AS name").Order("g.role").Scan(&roles).Error
	return roles, err
}
