package app

import (
	"cmp"
	"context"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/directory/account"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

// authority returns what it takes to edit the app. Whoever does can act as its service account,
// and gets access to the tokens of its users, so they must hold all of the daemon's permissions that it allows.
func (a *App) authority(tx *journal.Tx, c *access.Caller) (authority access.Authority, err error) {
	authority.Ability = access.WriteApps
	if a.ServiceAccountID != "" {
		authority, err = access.Over(tx, access.WriteApps, "", a.ServiceAccountID)
	}
	for _, permission := range c.Policy.Permissions() {
		if permission.Builtin && a.allows(permission) {
			authority.Permissions = append(authority.Permissions, permission.Name)
		}
	}
	if missing := slices.IndexFunc(authority.Permissions, func(name string) bool { return !c.Has(name) }); missing >= 0 {
		return authority, fault.New(fault.CodeForbidden, "The app's ceiling allows %s, which you do not hold yourself.", authority.Permissions[missing]).At("ceiling")
	}
	return authority, cmp.Or(err, c.NotOnItself(a.ServiceAccountID))
}

// mayShape checks that the caller gains nothing through the app, which outlasts any temporary role.
func (a *App) mayShape(tx *journal.Tx, c *access.Caller) error {
	authority, err := a.authority(tx, c)
	if err != nil {
		return err
	}
	bounds, err := c.Bequeath(tx.DB, authority, 0)
	if err != nil || a.ServiceAccountID == "" {
		return err
	}
	return account.Inherit(tx.DB, a.ServiceAccountID, bounds)
}

func (a *App) mayNarrow(tx *journal.Tx, c *access.Caller) error {
	authority, err := a.authority(tx, c)
	return cmp.Or(err, c.May(tx.DB, authority))
}

// Change runs fn on an app that the caller may edit.
func (s *Service) Change(ctx context.Context, c *access.Caller, id string, fn func(*journal.Tx, *App) error) error {
	return s.change(ctx, c, id, (*App).mayShape, fn)
}

// narrow is Change for what only takes access away, which a temporary role may do too.
func (s *Service) narrow(ctx context.Context, c *access.Caller, id string, fn func(*journal.Tx, *App) error) error {
	return s.change(ctx, c, id, (*App).mayNarrow, fn)
}

func (s *Service) change(
	ctx context.Context, c *access.Caller, id string, may func(*App, *journal.Tx, *access.Caller) error, fn func(*journal.Tx, *App) error,
) error {
	if err := c.NeedEverywhere(access.WriteApps); err != nil {
		return err
	}
	return s.Journal.Change(ctx, c.Actor(), func(tx *journal.Tx) error {
		a, err := find(tx.DB, id)
		if err != nil {
			return err
		}
		if err := may(a, tx, c); err != nil {
			return err
		}
		return fn(tx, a)
	})
}
