// Package group keeps a tenant's groups. A group's members hold its grants beside their own, so adding
// or removing a member is giving or taking its roles. Groups are flat, and hold users and service accounts.
package group

import (
	"context"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// TargetType is what the journal calls a group.
const TargetType = "group"

// ErrMissing says that the tenant has no such group.
var ErrMissing = fault.Missing("group")

// Service reads and changes groups for callers.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
	Members *member.Service
	Quotas  *quota.Service
	// Naming returns the ids of the apps whose tokens name a tenant's groups.
	Naming func(tenantID string) []string
}

// Group is some members of one tenant.
type Group struct {
	ID          string     `json:"id"`
	TenantID    string     `json:"-"`
	Name        string     `json:"name"`
	Search      string     `json:"-"`
	Description string     `json:"description"`
	CreatedAt   store.Time `json:"created_at" gorm:"autoCreateTime:false"`
	// Roles are those of the permanent grants.
	Roles   []string      `json:"roles" gorm:"-"`
	Grants  []grant.Grant `json:"grants" gorm:"-"`
	Members int           `json:"members" gorm:"->"`
	// Filled says that a connection puts people into it.
	Filled bool `json:"filled" gorm:"->"`
	// Managed says that the tenant's directory alone changes its name and members.
	Managed bool `json:"managed" gorm:"->"`
	// Synced says that a directory has managed it at some time.
	Synced bool `json:"-" gorm:"->"`
}

// TableName implements gorm's Tabler.
func (Group) TableName() string { return "tenant_groups" }

func (g *Group) event(action journal.Action, t *tenant.Tenant) journal.Event {
	return journal.Event{Action: action, Tenant: t.Ref(), Target: journal.Party{Type: TargetType, ID: g.ID, Name: g.Name}}
}

func (g *Group) values() journal.Values {
	return journal.Values{"name": g.Name, "description": g.Description, "roles": g.Roles}
}

func (g *Group) hold(grants []grant.Grant) {
	g.Grants, g.Roles = append([]grant.Grant{}, grants...), grant.PermanentRoles(grants)
}

const columns = "tenant_groups.*, EXISTS (SELECT 1 FROM directory_groups d WHERE d.id = tenant_groups.id) AS managed"

func counted(db *gorm.DB) *gorm.DB {
	return db.Select(columns + `, (SELECT count(*) FROM group_members WHERE group_id = tenant_groups.id) AS members,
		EXISTS (SELECT 1 FROM connection_groups WHERE group_id = tenant_groups.id) AS filled`)
}

// Find returns a group with its grants. It checks nobody's access, and does not count the members.
func Find(db *gorm.DB, tenantID, id string, now time.Time) (*Group, error) {
	return find(db, db.Select(columns), tenantID, id, now)
}

func find(db, scope *gorm.DB, tenantID, id string, now time.Time) (*Group, error) {
	g, err := store.One[Group](scope.Where("tenant_id = ? AND id = ?", tenantID, id), ErrMissing)
	if err != nil {
		return nil, err
	}
	grants, err := grant.OfGroups(db, tenantID, []string{id}, now)
	g.hold(grants)
	return g, err
}

// Get returns one group.
func (s *Service) Get(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) (*Group, error) {
	if err := c.Need(access.ReadMembers, t.ID); err != nil {
		return nil, err
	}
	return s.described(ctx, t, id)
}

func (s *Service) described(ctx context.Context, t *tenant.Tenant, id string) (*Group, error) {
	return find(s.DB.Read(ctx), counted(s.DB.Read(ctx)), t.ID, id, s.Journal.Now())
}

var listing = store.Listing[Group]{
	Unique: store.ByText("id", func(g *Group) string { return g.ID }),
	Sorts: map[string]store.Order[Group]{
		"name":       store.ByText("search", func(g *Group) string { return g.Search }),
		"created_at": store.ByTime("created_at", func(g *Group) store.Time { return g.CreatedAt }),
	},
	DefaultSort: "name",
	Search:      "search",
}

// List returns a tenant's groups.
func (s *Service) List(ctx context.Context, c *access.Caller, t *tenant.Tenant, q store.Query) (page store.Page[Group], err error) {
	if err := c.Need(access.ReadMembers, t.ID); err != nil {
		return page, err
	}
	if page, err = listing.List(counted(s.DB.Read(ctx)).Where("tenant_id = ?", t.ID), q); err != nil {
		return page, err
	}
	grants, err := grant.OfGroups(s.DB.Read(ctx), t.ID, page.Keys(func(g *Group) string { return g.ID }), s.Journal.Now())
	byGroup := map[string][]grant.Grant{}
	for _, g := range grants {
		byGroup[g.GroupID] = append(byGroup[g.GroupID], g)
	}
	for i := range page.Items {
		page.Items[i].hold(byGroup[page.Items[i].ID])
	}
	return page, err
}
