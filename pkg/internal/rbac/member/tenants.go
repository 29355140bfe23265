package member

import (
	"context"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
)

// Membership is a tenant as one of its members sees it.
type Membership struct {
	ID   string `json:"id"`
	Slug string `json:"slug"`
	Name string `json:"name"`
	// Status is suspended if the tenant or the membership is.
	Status    string     `json:"status"`
	Roles     []string   `json:"roles" gorm:"-"`
	CreatedAt store.Time `json:"created_at"`
}

func memberships(db *gorm.DB, accountID string) *gorm.DB {
	return db.Table("memberships m").Joins("JOIN tenants t ON t.id = m.tenant_id").Where("m.account_id = ? AND NOT t.deleted", accountID).
		Select("t.id, t.slug, t.name, CASE t.status WHEN 'active' THEN m.status ELSE t.status END AS status, m.created_at")
}

// Usable returns up to limit of the tenants that an account can sign in to, the last used first.
func Usable(db *gorm.DB, accountID string, limit int) ([]Membership, error) {
	const query = store.Often + `SELECT t.id, t.slug, t.name, t.status, m.created_at FROM memberships m JOIN tenants t ON t.id = m.tenant_id
		WHERE m.account_id = ? AND t.status = 'active' AND m.status = 'active' AND NOT t.deleted
		ORDER BY m.last_used_at DESC, m.created_at, t.id LIMIT ?`
	var usable []Membership
	err := db.Raw(query, accountID, limit).Find(&usable).Error
	return usable, err
}

// Touch makes a tenant the one that an account used last, with the commit of a change.
func Touch(tx *journal.Tx, tenantID, accountID string) {
	s := touching(tx.DB, tenantID, accountID, store.At(tx.Now))
	tx.WithCommit(s.SQL, s.Args...)
}

// TouchAlone is Touch outside a change.
func TouchAlone(ctx context.Context, db *store.DB, tenantID, accountID string, now store.Time) error {
	return db.Share(ctx, touching(db.Write(ctx), tenantID, accountID, now))
}

// touching passes over a membership that a change is holding, rather than wait.
func touching(db *gorm.DB, tenantID, accountID string, now store.Time) store.Statement {
	// Two uses in one millisecond must still have an order.
	return store.Statement{Args: []any{now, now, accountID, tenantID, accountID}, SQL: store.Often + `UPDATE memberships SET last_used_at = (
			SELECT CASE WHEN max(last_used_at) < ? THEN ? ELSE max(last_used_at) + 1 END FROM memberships WHERE account_id = ?
		) WHERE (tenant_id, account_id) IN (SELECT tenant_id, account_id FROM memberships WHERE tenant_id = ? AND account_id = ?` + store.SkipLocked(db) + ")"}
}

var membershipListing = store.Listing[Membership]{
	Unique:      store.ByText("t.id", func(m *Membership) string { return m.ID }),
	Sorts:       map[string]store.Order[Membership]{"slug": store.ByText("t.slug", func(m *Membership) string { return m.Slug })},
	DefaultSort: "slug",
	Search:      "t.search",
}

// Tenants returns the tenants of the caller, or for system of any user. A limited token sees only its own.
func (s *Service) Tenants(ctx context.Context, c *access.Caller, accountID string, q store.Query) (page store.Page[Membership], err error) {
	everywhere, err := c.ReadsAccount(accountID)
	if err != nil {
		return page, err
	}
	if accountID != c.Subject {
		user := s.DB.Read(ctx).Table("accounts").Select("id").Where("id = ? AND kind = 'user'", accountID)
		if _, err := store.One[struct{ ID string }](user, fault.Missing("user")); err != nil {
			return page, err
		}
	}
	scope := memberships(s.DB.Read(ctx), accountID)
	if !everywhere {
		scope = scope.Where("t.id = ?", c.Tenant)
	}
	if page, err = membershipListing.List(scope, q); err != nil {
		return page, err
	}
	var grants []grant.Grant
	ids := page.Keys(func(m *Membership) string { return m.ID })
	err = grant.Live(s.DB.Read(ctx), s.Journal.Now()).Where("g.account_id = ? AND g.tenant_id IN ?", accountID, ids).Find(&grants).Error
	held := map[string][]grant.Grant{}
	for _, g := range grants {
		held[g.TenantID] = append(held[g.TenantID], g)
	}
	for i := range page.Items {
		page.Items[i].Roles = grant.PermanentRoles(held[page.Items[i].ID])
	}
	return page, err
}

// TenantsOf returns every tenant that an account belongs to. It checks nobody's access.
func TenantsOf(db *gorm.DB, accountID string) (tenants []journal.Tenant, err error) {
	err = memberships(db, accountID).Select("t.id, t.slug").Order("t.id").Scan(&tenants).Error
	return tenants, err
}

// InSystem reports whether an account is a member of the operator's tenant.
func InSystem(db *gorm.DB, accountID string) (bool, error) {
	return store.Exists(memberships(db, accountID).Where("t.slug = ?", access.System))
}
