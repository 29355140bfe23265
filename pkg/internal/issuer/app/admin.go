package app

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/issuer/signing"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

var errMissing = fault.Missing("app")

func find(db *gorm.DB, id string) (*App, error) {
	return store.One[App](db.Where("id = ?", id), errMissing)
}

// Shown is an app with the credentials that have just been made, which are never shown again.
type Shown struct {
	*App
	Secret        string `json:"secret,omitempty"`
	SigningSecret string `json:"signing_secret,omitempty"`
	LinkKey       string `json:"link_key,omitempty"`
}

// List returns the apps, to system.
func (s *Service) List(ctx context.Context, c *access.Caller, q store.Query) (store.Page[*App], error) {
	if err := cmp.Or(c.NeedEverywhere(access.ReadApps), s.Journal.Sync(ctx)); err != nil {
		return store.Page[*App]{}, err
	}
	key := func(a *App) string { return input.Fold(a.Name) + " " + a.ID }
	all := slices.SortedFunc(slices.Values(s.All()), func(a, b *App) int { return strings.Compare(key(a), key(b)) })
	return store.PageOf(all, "name", q, func(a **App) (string, string) { return key(*a), (*a).Audience })
}

// Get returns one app, to system.
func (s *Service) Get(ctx context.Context, c *access.Caller, id string) (*App, error) {
	if err := c.NeedEverywhere(access.ReadApps); err != nil {
		return nil, err
	}
	return find(s.DB.Read(ctx), id)
}

// Create adds an app with a secret, a signing key and a link key.
func (s *Service) Create(ctx context.Context, c *access.Caller, in NewApp) (*Shown, error) {
	if err := c.NeedEverywhere(access.WriteApps); err != nil {
		return nil, err
	}
	shown := &Shown{Secret: secretPrefix + secret.New()}
	return shown, s.Journal.Change(ctx, c.Actor(), func(tx *journal.Tx) error {
		id, err := s.claimID(tx.DB, in.ID)
		if err != nil {
			return err
		}
		blank := &App{ID: id, SecretHash: secret.Hash(shown.Secret), Settings: defaults, CreatedAt: store.At(tx.Now)}
		if err := s.prepare(tx, c, blank, &in.Patch, shown); err != nil {
			return err
		}
		values, err := shown.values()
		if err != nil {
			return err
		}
		tx.Record(journal.Event{Action: journal.AppCreated, Target: shown.Party(), New: values})
		if err := tx.DB.Create(shown.App).Error; err != nil {
			return err
		}
		key, err := s.addLinkKey(tx, shown.App, NewLinkKey{})
		if err == nil {
			shown.LinkKey = key.Secret
		}
		return err
	})
}

// Update changes an app's settings. One that narrows them revokes its tokens.
func (s *Service) Update(ctx context.Context, c *access.Caller, id string, in Patch) (*Shown, error) {
	shown := &Shown{}
	return shown, s.Change(ctx, c, id, func(tx *journal.Tx, old *App) error {
		if err := s.prepare(tx, c, old, &in, shown); err != nil {
			return err
		}
		before, beforeErr := old.values()
		after, afterErr := shown.values()
		event := journal.Event{Action: journal.AppUpdated, Target: shown.Party(), Old: before, New: after}
		if narrows(old, shown.App, c.Policy) {
			event.Revokes = old.tokens()
		}
		tx.Record(event)
		return errors.Join(beforeErr, afterErr, tx.DB.Model(shown.App).Select("*").Updates(shown.App).Error)
	})
}

func (a *App) tokens() []revocation.Match { return []revocation.Match{{App: a.ID}} }

// prepare applies and checks a patch, and sees to the signing key.
func (s *Service) prepare(tx *journal.Tx, c *access.Caller, old *App, in *Patch, shown *Shown) error {
	a := in.apply(*old)
	if err := s.check(a, in, c.Policy); err != nil {
		return err
	}
	if in.Tenant.Set || in.ServiceAccount.Set {
		if err := a.resolve(tx.DB); err != nil {
			return err
		}
	}
	if err := a.mayShape(tx, c); err != nil {
		return err
	}
	made, err := s.Signing.Ensure(tx, a.ID, a.Algorithm, in.SigningSecret, a.TokenLife())
	shown.App = a
	if made != nil {
		shown.SigningSecret = made.Secret
	}
	if err != nil {
		return err
	}
	return s.ensureIdentityKey(tx, a)
}

// resolve turns the tenant into its id, and checks that the service account fits.
func (a *App) resolve(db *gorm.DB) error {
	if a.TenantID != "" {
		t, err := tenant.Find(db, a.TenantID)
		if errors.Is(err, tenant.ErrMissing) {
			return fault.BadField("tenant", "is not the slug or the id of a tenant")
		}
		if err != nil {
			return err
		}
		a.TenantID = t.ID
	}
	if a.ServiceAccountID == "" {
		return nil
	}
	found, err := store.Exists(db.Table("accounts").Where("id = ? AND ? IN (tenant_id, '') AND kind = 'service'", a.ServiceAccountID, a.TenantID))
	if err == nil && !found {
		return fault.BadField("service_account", "is not the id of a service account, in the app's tenant if it has one")
	}
	return err
}

// ResetSecret replaces an app's secret, and revokes the tokens that the old one may have got.
func (s *Service) ResetSecret(ctx context.Context, c *access.Caller, id string) (*Shown, error) {
	shown := &Shown{Secret: secretPrefix + secret.New()}
	return shown, s.Change(ctx, c, id, func(tx *journal.Tx, a *App) error {
		shown.App = a
		tx.Record(journal.Event{Action: journal.AppSecretReset, Target: a.Party(), Revokes: a.tokens()})
		return tx.DB.Exec("UPDATE apps SET secret_hash = ? WHERE id = ?", secret.Hash(shown.Secret), id).Error
	})
}

// Delete removes an app that has no assigned users, with its keys, consents and tokens.
func (s *Service) Delete(ctx context.Context, c *access.Caller, id string) error {
	return s.Change(ctx, c, id, func(tx *journal.Tx, a *App) error {
		inUse, err := store.Exists(tx.DB.Table("assignments").Where("app_id = ?", id))
		if err != nil || inUse {
			return cmp.Or[error](err, fault.New(fault.CodeAppHasUsers, "The app has assigned users. Remove them first."))
		}
		tx.Record(journal.Event{Action: journal.AppDeleted, Target: a.Party(), Revokes: a.tokens()})
		for _, keysOf := range []string{id, signing.ForIdentity(id)} {
			if err := signing.Drop(tx, keysOf); err != nil {
				return err
			}
		}
		if err := session.DropOfApp(tx.DB, id); err != nil {
			return err
		}
		return store.Exec(tx.DB, []string{"DELETE FROM consents WHERE app_id = ?", "DELETE FROM apps WHERE id = ?"}, id)
	})
}
