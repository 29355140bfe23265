package member

import (
	"context"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

var grantListing = store.Listing[grant.Grant]{
	Unique: store.ByText("id", func(g *grant.Grant) string { return g.ID }),
	Sorts: map[string]store.Order[grant.Grant]{
		"role":       store.ByText("role", func(g *grant.Grant) string { return g.Role }),
		"created_at": store.ByTime("created_at", func(g *grant.Grant) store.Time { return g.CreatedAt }),
	},
	DefaultSort: "created_at",
}

// Grants returns a member's unexpired grants.
func (s *Service) Grants(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, q store.Query) (store.Page[grant.Grant], error) {
	m, err := s.Get(ctx, c, t, id)
	if err != nil {
		return store.Page[grant.Grant]{}, err
	}
	// The search happens here, since the two databases fold the case of a label differently.
	var found []string
	for _, g := range m.Grants {
		if strings.Contains(input.Fold(g.Role, g.Label), input.Fold(q.Search)) {
			found = append(found, g.ID)
		}
	}
	q.Search = ""
	return grantListing.List(s.DB.Read(ctx).Model(&grant.Grant{}).Where("id IN ?", found), q)
}

func mayWriteSomeone(c *access.Caller, t *tenant.Tenant, id string) error {
	if err := c.Need(access.WriteTenant, t.ID); err != nil && c.Need(access.WriteServiceAccounts, t.ID) != nil {
		return err
	}
	return c.NotOnItselfHere(id)
}

// Give adds a grant to a user or a service account.
func (s *Service) Give(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, in grant.New) (given *grant.Grant, err error) {
	if err := mayWriteSomeone(c, t, id); err != nil {
		return nil, err
	}
	err = s.change(ctx, c, t, id, func(tx *journal.Tx, m *Member) error {
		if given, err = in.Check(tx.DB, c.Policy, t.ID, tx.Now); err != nil {
			return err
		}
		return s.GiveIn(tx, c, t, m, given)
	})
	return given, err
}

// GiveIn is Give for a checked grant, in a change that has locked the tenant.
func (s *Service) GiveIn(tx *journal.Tx, c *access.Caller, t *tenant.Tenant, m *Member, given *grant.Grant) error {
	given.AccountID = m.ID
	_, write := m.Abilities()
	if err := c.MayUntil(tx.DB, access.ToGive(write, t.ID, given.Role).To(m.ID), given.ExpiresAt); err != nil {
		return err
	}
	if given.Among(m.Grants) {
		return grant.ErrHeld
	}
	if err := s.Quotas.CheckGrants(tx.DB, c.Policy, t.ID, append(m.All(), *given), tx.Now); err != nil {
		return err
	}
	if err := grant.Prune(tx.DB, t.ID, m.ID, tx.Now); err != nil {
		return err
	}
	tx.Record(journal.Event{Action: journal.GrantCreated, Tenant: t.Ref(), Target: m.Party(), New: given.Values()})
	return grant.Insert(tx.DB, *given)
}

// Take removes a grant.
func (s *Service) Take(ctx context.Context, c *access.Caller, t *tenant.Tenant, id, grantID string) error {
	if err := mayWriteSomeone(c, t, id); err != nil {
		return err
	}
	return s.change(ctx, c, t, id, func(tx *journal.Tx, m *Member) error {
		i := slices.IndexFunc(m.Grants, func(g grant.Grant) bool { return g.ID == grantID })
		if i < 0 {
			return fault.Missing("grant")
		}
		_, write := m.Abilities()
		if err := c.May(tx.DB, access.ToGive(write, t.ID, m.Grants[i].Role)); err != nil {
			return err
		}
		tx.Record(journal.Event{
			Action: journal.GrantDeleted, Tenant: t.Ref(), Target: m.Party(), Old: m.Grants[i].Values(), Revokes: Tokens(t.ID, id),
		})
		return grant.Delete(tx.DB, &m.Grants[i])
	})
}
