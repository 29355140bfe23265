// Package tenantrole keeps the roles that tenants compose from what the policy allows. Such a role is called
// custom:<name>. It has no delegation: whoever makes, gives or takes it has to hold each of its permissions.
package tenantrole

import (
	"context"
	"slices"
	"strings"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// TargetType is what the journal calls a tenant's own role.
const TargetType = "role"

var errMissing = fault.Missing("role")

// Service reads and changes tenants' own roles for callers.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
}

// Role is a tenant's own role.
type Role struct {
	ID       string `json:"id"`
	TenantID string `json:"-"`
	// Name is as the tenant chose it, and Role as grants and tokens have it.
	Name        string        `json:"name" gorm:"-"`
	Role        string        `json:"role"`
	Description string        `json:"description"`
	Permissions store.Strings `json:"permissions"`
	// Unavailable are those of the permissions that the policy or the tenant's ceiling cuts now.
	Unavailable []string `json:"unavailable" gorm:"-"`
	// MFA are those that a user holds only after a second factor.
	MFA       []string   `json:"mfa" gorm:"-"`
	CreatedAt store.Time `json:"created_at" gorm:"autoCreateTime:false"`
}

// TableName implements gorm's Tabler.
func (Role) TableName() string { return "tenant_roles" }

// describe fills in what is not stored.
func (r *Role) describe(p *policy.Policy, t *tenant.Tenant) *Role {
	r.Name = strings.TrimPrefix(r.Role, policy.CustomPrefix)
	r.Unavailable = slices.DeleteFunc(append([]string{}, r.Permissions...), func(name string) bool {
		permission := p.Permission(name)
		return permission != nil && permission.Composable && p.Within(policy.Limit(t.Ceiling), name)
	})
	r.MFA = slices.DeleteFunc(append([]string{}, r.Permissions...), func(name string) bool {
		permission := p.Permission(name)
		return permission == nil || !permission.MFA
	})
	return r
}

// find takes a role's id, or its name with or without the prefix.
func find(db *gorm.DB, tenantID, named string) (*Role, error) {
	return store.One[Role](db.Where("tenant_id = ? AND (id = ? OR role IN ?)", tenantID, named, []string{named, policy.CustomPrefix + named}), errMissing)
}

func mayRead(c *access.Caller, t *tenant.Tenant) error {
	if c.Need(access.WriteRoles, t.ID) == nil || c.Tenant == t.ID && c.NeedHere(access.ReadPolicy) == nil {
		return nil
	}
	return c.Need(access.ReadMembers, t.ID)
}

// Get returns one role.
func (s *Service) Get(ctx context.Context, c *access.Caller, t *tenant.Tenant, named string) (*Role, error) {
	if err := mayRead(c, t); err != nil {
		return nil, err
	}
	r, err := find(s.DB.Read(ctx), t.ID, named)
	if err != nil {
		return nil, err
	}
	return r.describe(c.Policy, t), nil
}

// List returns a tenant's own roles.
func (s *Service) List(ctx context.Context, c *access.Caller, t *tenant.Tenant, q store.Query) (page store.Page[Role], err error) {
	if err := mayRead(c, t); err != nil {
		return page, err
	}
	var all []Role
	if err := s.DB.Read(ctx).Where("tenant_id = ?", t.ID).Order("role").Find(&all).Error; err != nil {
		return page, err
	}
	page, err = store.PageOf(all, "name", q, func(r *Role) (string, string) { return r.Role, r.Description })
	for i := range page.Items {
		page.Items[i].describe(c.Policy, t)
	}
	return page, err
}
