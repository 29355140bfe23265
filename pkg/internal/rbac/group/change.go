package group

import (
	"cmp"
	"context"
	"slices"
	"strings"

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
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

var errTaken = fault.New(fault.CodeNameTaken, "The tenant has a group of that name already.").At("name")

// Patch makes or changes a group. Roles replaces its permanent grants.
type Patch struct {
	Name        input.Field[string]   `json:"name"`
	Description input.Field[string]   `json:"description"`
	Roles       input.Field[[]string] `json:"roles"`
}

// TidyName returns a group's name in its stored form. Auditors read these names, so two must not differ only in what nobody sees.
func TidyName(name string) (string, error) {
	return input.RequiredName(strings.Join(strings.Fields(strings.ReplaceAll(name, "\u200b", "")), " "))
}

// apply changes a group's name and description, and says what is wrong with them.
func (in Patch) apply(db *gorm.DB, g *Group) (err error) {
	var problems fault.List
	g.Name, err = TidyName(in.Name.Or(g.Name))
	problems.Check("name", err)
	g.Description, err = input.Name(in.Description.Or(g.Description))
	problems.Check("description", err)
	if err := problems.Err(); err != nil {
		return err
	}
	g.Search = input.Fold(g.Name)
	if taken, err := store.Exists(db.Model(&Group{}).Where("tenant_id = ? AND search = ? AND id <> ?", g.TenantID, g.Search, g.ID)); err != nil || taken {
		return cmp.Or[error](err, errTaken)
	}
	return nil
}

// change runs fn under the tenant's lock, for a caller who may change its members.
func (s *Service) change(ctx context.Context, c *access.Caller, t *tenant.Tenant, fn func(tx *journal.Tx) error) error {
	if err := c.Need(access.WriteTenant, t.ID); err != nil {
		return err
	}
	return s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Tenant(t.ID)}, fn)
}

func (s *Service) changeOne(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, fn func(*journal.Tx, *Group) error) error {
	return s.change(ctx, c, t, func(tx *journal.Tx) error {
		g, err := Find(tx.DB, t.ID, id, tx.Now)
		if err != nil {
			return err
		}
		return fn(tx, g)
	})
}

// Create adds a group without members.
func (s *Service) Create(ctx context.Context, c *access.Caller, t *tenant.Tenant, in Patch) (g *Group, err error) {
	err = s.change(ctx, c, t, func(tx *journal.Tx) error {
		if err := c.MayUntil(tx.DB, access.ToGive(access.WriteTenant, t.ID), 0); err != nil {
			return err
		}
		if g, err = s.insert(tx, t, in); err != nil {
			return err
		}
		if _, err := s.setRoles(tx, c, g, in.Roles.Value); err != nil {
			return err
		}
		g.recordCreated(tx, t)
		return nil
	})
	return g, err
}

func (s *Service) insert(tx *journal.Tx, t *tenant.Tenant, in Patch) (*Group, error) {
	if _, err := tenant.Find(tx.DB, t.ID); err != nil {
		return nil, err
	}
	g := &Group{ID: store.NewID(), TenantID: t.ID, CreatedAt: store.At(tx.Now)}
	g.hold(nil)
	if err := cmp.Or(in.apply(tx.DB, g), s.Quotas.Check(tx.DB, quota.Groups, quota.Owner{TenantID: t.ID}, 1, nil)); err != nil {
		return nil, err
	}
	return g, tx.DB.Create(g).Error
}

func (g *Group) recordCreated(tx *journal.Tx, t *tenant.Tenant) {
	event := g.event(journal.GroupCreated, t)
	event.New = g.values()
	tx.Record(event)
}

// Update renames a group, or replaces its permanent roles. That is one entry whatever its size.
func (s *Service) Update(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, in Patch) (*Group, error) {
	err := s.changeOne(ctx, c, t, id, func(tx *journal.Tx, g *Group) error {
		old := *g
		if err := in.apply(tx.DB, g); err != nil {
			return err
		}
		if g.Name != old.Name {
			// Apps give access by that name, and the name stays.
			if err := cmp.Or(c.MayUntil(tx.DB, toMembers(tx.DB, g, grant.Names(g.Grants)...), 0), g.byHand()); err != nil {
				return err
			}
		}
		taken, err := s.setRoles(tx, c, g, in.Roles.Or(g.Roles))
		if err != nil {
			return err
		}
		return s.save(tx, t, &old, g, taken)
	})
	if err != nil {
		return nil, err
	}
	return s.described(ctx, t, id)
}

func (s *Service) save(tx *journal.Tx, t *tenant.Tenant, old, g *Group, taken []string) error {
	event := g.event(journal.GroupUpdated, t)
	event.Old, event.New, event.Revokes = old.values(), g.values(), holders(t.ID, taken)
	if g.Name != old.Name {
		event.Revokes = append(event.Revokes, s.named(t.ID)...)
	}
	tx.Record(event)
	return tx.DB.Model(g).Select("name", "search", "description").Updates(g).Error
}

// Delete removes a group, and so takes its roles from its members.
func (s *Service) Delete(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) error {
	err := s.changeOne(ctx, c, t, id, func(tx *journal.Tx, g *Group) error {
		if err := cmp.Or(c.May(tx.DB, access.ToGive(access.WriteTenant, t.ID).With(g.ID).Affecting(g.accounts(tx.DB))), g.byHand()); err != nil {
			return err
		}
		return s.Drop(tx, t, g)
	})
	if err != nil {
		return err
	}
	return s.Forget(ctx, id)
}

// Drop is Delete within a change, which Forget has to follow. It checks nobody's access.
func (s *Service) Drop(tx *journal.Tx, t *tenant.Tenant, g *Group) error {
	event := g.event(journal.GroupDeleted, t)
	event.Old, event.Revokes = g.values(), append(holders(t.ID, grant.Names(g.Grants)), s.named(t.ID)...)
	tx.Record(event)
	return tx.DB.Delete(g).Error
}

// Forget clears away the rows of a deleted group's members. They count for nothing, so this needs no lock and lets sign-ins through.
func (s *Service) Forget(ctx context.Context, id string) error {
	return s.DB.Sweep(context.WithoutCancel(ctx), "group_members", "group_id, account_id", "group_id = ?", id)
}

// holders matches the tokens that hold some roles in a tenant. Those who hold one in another way too get it back with their next token.
func holders(tenantID string, roles []string) (matches []revocation.Match) {
	for _, role := range slices.Compact(slices.Sorted(slices.Values(roles))) {
		matches = append(matches, revocation.Match{Tenant: tenantID, Role: role})
	}
	return matches
}

// named matches the tokens that name a tenant's groups.
func (s *Service) named(tenantID string) (matches []revocation.Match) {
	for _, app := range s.Naming(tenantID) {
		matches = append(matches, revocation.Match{Tenant: tenantID, App: app})
	}
	return matches
}
