package activepolicy

import (
	"context"
	"fmt"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// maxPageSize ends a page of roles early, as each role may hold every permission.
const maxPageSize = 4 << 20

// Status describes the active policy.
type Status struct {
	Namespace   string `json:"namespace"`
	AdminRole   string `json:"admin_role"`
	OwnerRole   string `json:"owner_role"`
	DefaultRole string `json:"default_role"`
	// MaxTenantRoles is 0 while tenants can have no roles of their own.
	MaxTenantRoles int        `json:"max_tenant_roles"`
	Version        int64      `json:"version"`
	Digest         string     `json:"digest"`
	PublishedAt    store.Time `json:"published_at"`
	// Warnings and Rejected quote the operator's file, so only system sees them.
	Warnings []string   `json:"warnings"`
	Rejected *Rejection `json:"rejected"`
}

// Status returns the active policy's settings, and how the last reload went on this replica.
func (s *Service) Status(_ context.Context, c *access.Caller) (*Status, error) {
	if err := c.NeedHere(access.ReadPolicy); err != nil {
		return nil, err
	}
	active := s.Active()
	p := active.Policy
	status := &Status{
		Namespace: p.Namespace, AdminRole: p.AdminRole, OwnerRole: p.OwnerRole, DefaultRole: p.DefaultRole,
		MaxTenantRoles: p.MaxTenantRoles, Version: p.Version, Digest: p.Digest, PublishedAt: active.PublishedAt, Warnings: []string{},
	}
	if c.InSystem() {
		status.Rejected = s.rejected.Load()
		for _, warning := range p.WarningsAt(".") {
			// Only a folder's warnings name their file.
			status.Warnings = append(status.Warnings, strings.TrimPrefix(fmt.Sprintf("%s, line %d: %s", warning.File, warning.Line, warning.Message), "., "))
		}
	}
	return status, nil
}

// Rejected reports whether the file on disk was refused.
func (s *Service) Rejected() bool { return s.rejected.Load() != nil }

// Roles returns the expanded roles, with those of the caller's tenant.
func (s *Service) Roles(ctx context.Context, c *access.Caller, q store.Query) (store.Page[*policy.Role], error) {
	if err := c.NeedHere(access.ReadPolicy); err != nil {
		return store.Page[*policy.Role]{}, err
	}
	known, err := grant.Known(s.DB.Read(ctx), c.Policy, c.Tenant)
	if err != nil {
		return store.Page[*policy.Role]{}, err
	}
	list := func() (store.Page[*policy.Role], error) {
		return store.PageOf(known.All(), "name", q, func(r **policy.Role) (string, string) { return (*r).Name, (*r).Description })
	}
	page, err := list()
	size := 0
	for i, role := range page.Items {
		size += role.Permissions().Size()
		if size > maxPageSize && i > 0 {
			q.Limit = i
			return list()
		}
	}
	return page, err
}

// Permissions returns the permissions, the daemon's own too.
func (*Service) Permissions(_ context.Context, c *access.Caller, q store.Query) (store.Page[*policy.Permission], error) {
	if err := c.NeedHere(access.ReadPolicy); err != nil {
		return store.Page[*policy.Permission]{}, err
	}
	return store.PageOf(c.Policy.Permissions(), "name", q, func(p **policy.Permission) (string, string) { return (*p).Name, (*p).Description })
}
