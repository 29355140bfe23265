package member

import (
	"context"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Service reads and changes memberships for callers.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
	Quotas  *quota.Service
}

var listing = store.Listing[Member]{
	Unique: store.ByText("m.account_id", func(m *Member) string { return m.ID }),
	Sorts: map[string]store.Order[Member]{
		"email":      store.ByText("m.email", func(m *Member) string { return m.Email }),
		"created_at": store.ByTime("m.created_at", func(m *Member) store.Time { return m.CreatedAt }),
	},
	DefaultSort: "email",
	Search:      "a.search",
}

// Filter narrows a list of members.
type Filter struct{ Role, Status string }

// List returns a tenant's users.
func (s *Service) List(ctx context.Context, c *access.Caller, t *tenant.Tenant, q store.Query, f Filter) (page store.Page[Member], err error) {
	if err := c.Need(access.ReadMembers, t.ID); err != nil {
		return page, err
	}
	scope, err := store.Filter(members(s.DB.Read(ctx), t.ID).Where("m.email <> ''"),
		"status", "m.status", f.Status, access.Active, access.Suspended)
	if err != nil {
		return page, err
	}
	if f.Role != "" {
		if scope, err = s.holding(ctx, scope, t.ID, []string{f.Role}); err != nil {
			return page, err
		}
	}
	page, err = s.page(ctx, scope, t.ID, q)
	for i := range page.Items {
		page.Items[i].WithoutFactor = t.SignIn.RequireMFA && !page.Items[i].HasFactor
	}
	return page, err
}

// visible selects a tenant's users, and its service accounts if the caller may see them.
func visible(db *gorm.DB, c *access.Caller, tenantID string) *gorm.DB {
	if c.Need(access.ReadServiceAccounts, tenantID) != nil {
		return members(db, tenantID).Where("m.email <> ''")
	}
	return members(db, tenantID)
}

// InGroup returns the users and service accounts of a group that the caller may read.
func (s *Service) InGroup(ctx context.Context, c *access.Caller, t *tenant.Tenant, groupID string, q store.Query) (store.Page[Member], error) {
	in := visible(s.DB.Read(ctx), c, t.ID).Joins("JOIN group_members gm ON gm.tenant_id = m.tenant_id AND gm.account_id = m.account_id AND gm.group_id = ?", groupID)
	return s.page(ctx, in, t.ID, q)
}

// holding keeps the members who hold one of some roles. A few are quickest to sort, and many to
// pick from a walk through all members. SQLite would not look at how many there are.
func (s *Service) holding(ctx context.Context, scope *gorm.DB, tenantID string, roles []string) (*gorm.DB, error) {
	const few = store.MaxLimit
	grants := grant.Live(s.DB.Read(ctx), s.Journal.Now()).Where("g.tenant_id = ? AND g.role IN ?", tenantID, roles).Session(&gorm.Session{})
	var ids []string
	if err := grants.Limit(few).Pluck("account_id", &ids).Error; err != nil || len(ids) < few {
		return scope.Where("m.account_id IN ?", ids), err
	}
	return scope.Where("EXISTS (?)", grants.Select("1").Where("g.account_id = m.account_id")), nil
}

func (s *Service) page(ctx context.Context, scope *gorm.DB, tenantID string, q store.Query) (store.Page[Member], error) {
	page, err := listing.List(scope, q)
	if err != nil {
		return page, err
	}
	held, err := Held(s.DB.Read(ctx), tenantID, page.Keys(func(m *Member) string { return m.ID }), s.Journal.Now())
	for i := range page.Items {
		page.Items[i].Holdings = held[page.Items[i].ID]
	}
	return page, err
}

// Get returns one member, user or service account.
func (s *Service) Get(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) (*Member, error) {
	// Whoever may read neither kind does not learn whether the member exists.
	if err := c.Need(access.ReadMembers, t.ID); err != nil && c.Need(access.ReadServiceAccounts, t.ID) != nil {
		return nil, err
	}
	m, err := Find(s.DB.Read(ctx), t.ID, id, s.Journal.Now())
	if err != nil {
		return nil, err
	}
	read, _ := m.Abilities()
	return m, c.Need(read, t.ID)
}

// change runs fn on a member in a transaction, under the last-owner rule.
func (s *Service) change(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, fn func(*journal.Tx, *Member) error) error {
	return s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Tenant(t.ID), lock.Account(id).ForReading()}, func(tx *journal.Tx) error {
		m, err := Find(tx.DB, t.ID, id, tx.Now)
		if err != nil {
			return err
		}
		return KeepOwners(tx, c.Policy, id, t.Slug, func() error { return fn(tx, m) })
	})
}

// Patch is a change to a membership.
type Patch struct {
	Roles  input.Field[[]string] `json:"roles"`
	Status input.Field[string]   `json:"status"`
	// Force overrules the tenant's directory.
	Force bool `json:"-"`
}

func (m *Member) values() journal.Values { return journal.Values{"roles": m.Roles, "status": m.Status} }

// Update replaces a user's permanent roles, or suspends or resumes the membership.
func (s *Service) Update(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, in Patch) (updated *Member, err error) {
	if err := c.Need(access.WriteTenant, t.ID); err != nil {
		return nil, err
	}
	if err := input.OneOf(in.Status.Or(access.Active), access.Active, access.Suspended); err != nil {
		return nil, fault.BadField("status", "%v", err)
	}
	err = s.change(ctx, c, t, id, func(tx *journal.Tx, m *Member) error {
		if m.Kind != claims.User {
			return errMissing
		}
		event := journal.Event{Action: journal.MemberUpdated, Tenant: t.Ref(), Target: m.Party(), Old: m.values()}
		suspended, err := setStatus(tx, c, t.ID, m, in.Status.Or(m.Status), in.Force)
		if err != nil {
			return err
		}
		narrowed, err := s.ReplaceRoles(tx, c, t.ID, m, in.Roles.Or(m.Roles))
		if err != nil {
			return err
		}
		event.New = m.values()
		if suspended || narrowed {
			event.Revokes = Tokens(t.ID, id)
		}
		tx.Record(event)
		updated, err = Find(tx.DB, t.ID, id, tx.Now)
		return err
	})
	return updated, err
}
