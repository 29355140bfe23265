package group

import (
	"cmp"
	"context"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// maxGrants bounds a group's grants, each of which all its members carry.
const maxGrants = 100

func (g *Group) accounts(db *gorm.DB) *gorm.DB {
	return db.Table("group_members").Where("group_id = ?", g.ID)
}

// toMembers returns the authority that it takes to give some roles to all of a group's members.
func toMembers(db *gorm.DB, g *Group, roles ...string) access.Authority {
	a := access.ToGive(access.WriteTenant, g.TenantID, roles...)
	a.Receivers = g.accounts(db)
	return a
}

// replace takes some grants from a group and gives it others, if the caller may. Its caller records that.
func (s *Service) replace(tx *journal.Tx, c *access.Caller, g *Group, taken, given []grant.Grant) error {
	if err := c.May(tx.DB, access.ToGive(access.WriteTenant, g.TenantID, grant.Names(taken)...).Affecting(g.accounts(tx.DB))); err != nil {
		return err
	}
	g.hold(append(slices.DeleteFunc(slices.Clone(g.Grants), func(held grant.Grant) bool { return held.Among(taken) }), given...))
	if len(given) > 0 {
		// Those of one call end together.
		if err := c.MayUntil(tx.DB, toMembers(tx.DB, g, grant.Names(given)...).Affecting(g.accounts(tx.DB)), given[0].ExpiresAt); err != nil {
			return err
		}
		if len(g.Grants) > maxGrants {
			return fault.New(fault.CodeTooManyGrants, "A group can hold at most %d grants.", maxGrants)
		}
		if err := s.Quotas.CheckGrants(tx.DB, c.Policy, g.TenantID, g.Grants, tx.Now); err != nil {
			return err
		}
	}
	return grant.ReplaceInGroup(tx.DB, g.ID, taken, given, tx.Now)
}

// setRoles makes a group's permanent grants those of some roles, and returns the roles that it took.
func (s *Service) setRoles(tx *journal.Tx, c *access.Caller, g *Group, roles []string) ([]string, error) {
	given, taken, err := member.ChangeOfRoles(tx.DB, c.Policy, g.TenantID, g.Roles, roles)
	if err != nil || len(given)+len(taken) == 0 {
		return nil, err
	}
	gone := slices.DeleteFunc(slices.Clone(g.Grants), func(held grant.Grant) bool { return held.ExpiresAt != 0 || !slices.Contains(taken, held.Role) })
	return taken, s.replace(tx, c, g, gone, grant.ForRoles(g.TenantID, "", given, tx.Now))
}

// Grants returns a group's unexpired grants.
func (s *Service) Grants(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, q store.Query) (store.Page[grant.Grant], error) {
	g, err := s.Get(ctx, c, t, id)
	if err != nil {
		return store.Page[grant.Grant]{}, err
	}
	return store.PageOf(g.Grants, "role", q, func(held *grant.Grant) (string, string) { return held.Role + " " + held.ID, held.Label })
}

// Give adds a grant to a group.
func (s *Service) Give(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, in grant.New) (given *grant.Grant, err error) {
	err = s.changeOne(ctx, c, t, id, func(tx *journal.Tx, g *Group) error {
		if given, err = in.Check(tx.DB, c.Policy, t.ID, tx.Now); err != nil {
			return err
		}
		held := given.Among(g.Grants)
		if err := s.replace(tx, c, g, nil, []grant.Grant{*given}); err != nil || held {
			return cmp.Or[error](err, grant.ErrHeld)
		}
		event := g.event(journal.GroupGrantCreated, t)
		event.New = given.Values()
		tx.Record(event)
		return nil
	})
	return given, err
}

// Take removes a grant from a group.
func (s *Service) Take(ctx context.Context, c *access.Caller, t *tenant.Tenant, id, grantID string) error {
	return s.changeOne(ctx, c, t, id, func(tx *journal.Tx, g *Group) error {
		i := slices.IndexFunc(g.Grants, func(held grant.Grant) bool { return held.ID == grantID })
		if i < 0 {
			return fault.Missing("grant")
		}
		taken, event := g.Grants[i], g.event(journal.GroupGrantDeleted, t)
		event.Old, event.Revokes = taken.Values(), holders(t.ID, []string{taken.Role})
		tx.Record(event)
		return s.replace(tx, c, g, []grant.Grant{taken}, nil)
	})
}
