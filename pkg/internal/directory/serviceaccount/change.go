package serviceaccount

import (
	"cmp"
	"context"

	"github.com/rolecall/rolecall/pkg/internal/directory/account"
	"github.com/rolecall/rolecall/pkg/internal/directory/apikey"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// New asks for a service account.
type New struct {
	Name         string                `json:"name"`
	Roles        []string              `json:"roles"`
	AllowedCIDRs input.Field[[]string] `json:"allowed_cidrs"`
	AddressLogin bool                  `json:"address_login"`
}

// Create adds a service account to a tenant.
func (s *Service) Create(ctx context.Context, c *access.Caller, t *tenant.Tenant, in New) (created *Account, err error) {
	a := &Account{
		ID: store.NewID(), Kind: claims.Service, TenantID: t.ID, Name: in.Name, Status: access.Active,
		AllowedCIDRs: in.AllowedCIDRs.Value, AddressLogin: in.AddressLogin, CreatedAt: store.At(s.Journal.Now()),
	}
	var problems fault.List
	a.tidy(&Account{}, &problems)
	if err := c.Need(access.WriteServiceAccounts, t.ID); err != nil {
		return nil, err
	}
	err = s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Tenant(t.ID)}, func(tx *journal.Tx) error {
		if _, err := tenant.Find(tx.DB, t.ID); err != nil {
			return err
		}
		known, err := grant.KnownOf(tx.DB, c.Policy, t.ID, in.Roles...)
		if err != nil {
			return err
		}
		a.Roles, err = member.CheckRoles(known, in.Roles)
		problems.Check("roles", err)
		if err := problems.Err(); err != nil {
			return err
		}
		bounds, err := s.mayCreate(tx, c, a)
		if err != nil {
			return err
		}
		event := a.event(journal.ServiceAccountCreated, t)
		event.New = a.values()
		tx.Record(event)
		if err := account.Insert(tx.DB, a.row()); err != nil {
			return err
		}
		if err := account.Inherit(tx.DB, a.ID, bounds); err != nil {
			return err
		}
		if err := member.Insert(tx, t.ID, a.ID, a.Roles); err != nil {
			return err
		}
		created, err = find(tx.DB, t.ID, a.ID, tx.Now)
		return err
	})
	return created, err
}

// Import stores a service account that comes from another system with its id. It checks nobody's access, and no limit.
func Import(tx *journal.Tx, t *tenant.Tenant, a *Account) error {
	a.Kind, a.TenantID, a.CreatedAt, a.Search = claims.Service, t.ID, store.At(tx.Now), input.Fold(a.Name, a.ID)
	event := a.event(journal.ServiceAccountCreated, t)
	event.New = a.values()
	tx.Record(event)
	if err := account.Insert(tx.DB, a.row()); err != nil {
		return err
	}
	return member.Insert(tx, t.ID, a.ID, a.Roles)
}

// Patch is a change to a service account.
type Patch struct {
	Name         input.Field[string]        `json:"name"`
	Status       input.Field[string]        `json:"status"`
	Roles        input.Field[[]string]      `json:"roles"`
	AllowedCIDRs input.Field[store.Strings] `json:"allowed_cidrs"`
	AddressLogin input.Field[bool]          `json:"address_login"`
}

// Update edits, disables or enables a service account.
func (s *Service) Update(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, in Patch) (updated *Account, err error) {
	err = s.change(ctx, c, t, id, func(tx *journal.Tx, old *Account) error {
		a := *old
		a.Name, a.Status = in.Name.Or(a.Name), in.Status.Or(a.Status)
		a.AllowedCIDRs, a.AddressLogin = in.AllowedCIDRs.Or(a.AllowedCIDRs), in.AddressLogin.Or(a.AddressLogin)
		var problems fault.List
		a.tidy(old, &problems)
		if err := problems.Err(); err != nil {
			return err
		}
		if err := mayEdit(tx, c, old, &a); err != nil {
			return err
		}
		m := &member.Member{ID: id, Kind: claims.Service, Holdings: a.Holdings}
		narrowed, err := s.Members.ReplaceRoles(tx, c, t.ID, m, in.Roles.Or(a.Roles))
		if err != nil {
			return err
		}
		a.Roles = m.Roles
		event := a.event(journal.ServiceAccountUpdated, t)
		event.Old, event.New = old.values(), a.values()
		if narrowed || shutsOut(old, &a) {
			event.Revokes = member.Tokens(t.ID, id)
		}
		tx.Record(event)
		if err := account.Update(tx.DB, a.row()); err != nil {
			return err
		}
		updated, err = find(tx.DB, t.ID, id, tx.Now)
		return err
	})
	return updated, err
}

// Delete removes a service account with its keys.
func (s *Service) Delete(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) error {
	return s.change(ctx, c, t, id, func(tx *journal.Tx, a *Account) error {
		if err := c.Controls(tx, access.WriteServiceAccounts, t.ID, id); err != nil {
			return err
		}
		keys, err := apikey.Revocations(tx.DB, id)
		if err != nil {
			return err
		}
		event := a.event(journal.ServiceAccountDeleted, t)
		event.Old, event.Revokes = a.values(), append(member.Tokens(t.ID, id), keys...)
		tx.Record(event)
		return account.Delete(tx.DB, id)
	})
}

func (s *Service) change(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, fn func(*journal.Tx, *Account) error) error {
	if err := cmp.Or(c.Need(access.WriteServiceAccounts, t.ID), c.NotOnItself(id)); err != nil {
		return err
	}
	return s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Tenant(t.ID)}, func(tx *journal.Tx) error {
		a, err := find(tx.DB, t.ID, id, tx.Now)
		if err != nil {
			return err
		}
		return fn(tx, a)
	})
}
