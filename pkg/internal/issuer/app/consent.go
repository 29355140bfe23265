package app

import (
	"cmp"
	"context"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

// maxConsents bounds a member's consents, since anyone can make up apps that need no registration.
const maxConsents = 200

// Consent lets an app have some permissions in one tenant, at one resource or at none.
type Consent struct {
	ID          string        `json:"id"`
	AppID       string        `json:"app"`
	AppName     string        `json:"app_name"`
	HomeURL     string        `json:"home_url"`
	Resource    string        `json:"resource,omitempty"`
	TenantID    string        `json:"-"`
	TenantSlug  string        `json:"tenant"`
	Permissions store.Strings `json:"permissions"`
	CreatedAt   store.Time    `json:"created_at"`
	// Proof is that of the session in which the user agreed.
	Proof claims.Proof `json:"-" gorm:"embedded;embeddedPrefix:proof_"`
}

func consents(db *gorm.DB, accountID string) *gorm.DB {
	return db.Table("consents c").Joins("LEFT JOIN apps p ON p.id = c.app_id").Joins("JOIN tenants t ON t.id = c.tenant_id AND NOT t.deleted").
		Where("c.account_id = ?", accountID).
		Select(`c.id, c.app_id, coalesce(p.name, c.app_name) AS app_name, coalesce(p.home_url, '') AS home_url, c.resource,
			c.tenant_id, t.slug AS tenant_slug, c.permissions, c.created_at,
			c.proof_methods, c.proof_at, c.proof_link`)
}

func (a *App) consent(db *gorm.DB, accountID, tenantID string) (*Consent, error) {
	return store.One[Consent](consents(db, accountID).Where("c.app_id = ? AND c.tenant_id = ? AND c.resource = ?", a.ID, tenantID, a.Resource.URL), nil)
}

// Agreed returns the permissions that a user has agreed to for an app in a tenant, or nil.
func (s *Service) Agreed(ctx context.Context, a *App, accountID, tenantID string) ([]string, error) {
	agreed, err := a.consent(s.DB.Read(ctx), accountID, tenantID)
	if agreed == nil {
		return nil, err
	}
	return agreed.Permissions, err
}

// LastConsent returns a user's newest consent to an app. A slug or an id keeps it to that tenant.
func (a *App) LastConsent(db *gorm.DB, accountID, only string) (*Consent, error) {
	query := consents(db, accountID).Where("c.app_id = ? AND c.resource = ?", a.ID, a.Resource.URL)
	if only = cmp.Or(only, a.TenantID); only != "" {
		query = query.Where("? IN (t.id, t.slug)", only)
	}
	return store.One[Consent](query.Order("c.created_at DESC"), ErrNoConsent)
}

func (c *Consent) event(action journal.Action, user journal.Party) journal.Event {
	values := journal.Values{"app": c.AppID, "app_name": c.AppName, "permissions": c.Permissions}
	if c.Resource != "" {
		values["resource"] = c.Resource
	}
	return journal.Event{Action: action, Tenant: journal.Tenant{ID: c.TenantID, Slug: c.TenantSlug}, Target: user, New: values}
}

func (c *Consent) tokens(accountID string) []revocation.Match {
	return []revocation.Match{{Account: accountID, App: c.AppID, Tenant: c.TenantID}}
}

// Agree stores what the user of a session has ticked on the hosted page. If that
// lacks a required permission, the app has changed since the page was shown.
func (s *Service) Agree(ctx context.Context, origin journal.Origin, signIn *session.Session, asker *App, tenantID string, ticked []string) error {
	locks := lock.Set{lock.Account(signIn.AccountID), lock.Tenant(tenantID).ForReading()}
	return s.Journal.ChangeIn(ctx, journal.Actor{Origin: origin}, locks, func(tx *journal.Tx) error {
		if _, err := session.Find(tx.DB, signIn.ID); err != nil {
			return err
		}
		a, err := current(tx.DB, asker)
		if err != nil {
			return err
		}
		state, err := access.Load(tx.DB, signIn.AccountID, tenantID)
		switch {
		case err != nil:
			return err
		case state.Tenant.ID == "":
			return access.ErrNoMembership
		case !within(a.RequiredPermissions, ticked):
			return ErrNoConsent
		}
		old, err := a.consent(tx.DB, signIn.AccountID, tenantID)
		if err == nil && old == nil {
			err = checkRoom(tx.DB, signIn.AccountID, tenantID)
		}
		if err != nil {
			return err
		}
		agreed := &Consent{
			AppID: a.ID, AppName: a.Title(), Resource: a.Resource.URL, TenantID: tenantID, TenantSlug: state.Tenant.Slug,
			Permissions: keep(slices.Concat(a.RequiredPermissions, a.Optional(s.Policy())), ticked),
		}
		tx.Actor.Party = state.Party()
		event := agreed.event(journal.ConsentGiven, tx.Actor.Party)
		proof := signIn.Proof()
		if old != nil && (!within(old.Permissions, agreed.Permissions) || proof.Level() < old.Proof.Level()) {
			event.Revokes = old.tokens(signIn.AccountID)
		}
		err = tx.DB.Exec(`INSERT INTO consents (id, app_id, tenant_id, account_id, permissions, created_at, proof_methods, proof_at, proof_link, resource, app_name)
			VALUES (?, ?, ?, ?, ?, ?, ?, ?, NULLIF(?, ''), ?, ?)
			ON CONFLICT (app_id, account_id, tenant_id, resource) DO UPDATE SET permissions = excluded.permissions, created_at = excluded.created_at,
				proof_methods = excluded.proof_methods, proof_at = excluded.proof_at, proof_link = excluded.proof_link`,
			store.NewID(), a.ID, tenantID, signIn.AccountID, agreed.Permissions, store.At(tx.Now), proof.Methods, proof.At, proof.Link, agreed.Resource, agreed.AppName).Error
		tx.Record(event)
		return err
	})
}

// current returns an app as it is stored now, for the same resource.
func current(db *gorm.DB, asker *App) (*App, error) {
	if isDescribed(asker.ID) {
		return asker, nil
	}
	a, err := find(db, asker.ID)
	if err == nil {
		a.Resource = asker.Resource
	}
	return a, err
}

func checkRoom(db *gorm.DB, accountID, tenantID string) error {
	var count int64
	if err := db.Table("consents").Where("account_id = ? AND tenant_id = ?", accountID, tenantID).Count(&count).Error; err != nil || count < maxConsents {
		return err
	}
	return fault.New(fault.CodeLimitReached, "You have allowed %d apps in this tenant. Withdraw some in your profile first.", maxConsents)
}

// keep returns those of some permissions that an app asks for, sorted and never nil.
func keep(asked, permissions []string) []string {
	kept := slices.DeleteFunc(append([]string{}, asked...), func(name string) bool { return !slices.Contains(permissions, name) })
	slices.Sort(kept)
	return slices.Compact(kept)
}

var consentListing = store.Listing[Consent]{
	Unique:      store.ByText("c.id", func(c *Consent) string { return c.ID }),
	Sorts:       map[string]store.Order[Consent]{"created_at": store.ByTime("c.created_at", func(c *Consent) store.Time { return c.CreatedAt })},
	DefaultSort: "-created_at",
	Search:      "lower(coalesce(p.name, c.app_name) || ' ' || t.slug)",
}

// ownConsents keeps a limited token to its tenant.
func ownConsents(db *gorm.DB, c *access.Caller) *gorm.DB {
	if c.Limited() {
		return consents(db, c.Subject).Where("c.tenant_id = ?", c.Tenant)
	}
	return consents(db, c.Subject)
}

// Consents returns the caller's consents.
func (s *Service) Consents(ctx context.Context, c *access.Caller, q store.Query) (store.Page[Consent], error) {
	if err := c.NeedHere(access.ReadSelf); err != nil {
		return store.Page[Consent]{}, err
	}
	return consentListing.List(ownConsents(s.DB.Read(ctx), c), q)
}

// Withdraw ends one of the caller's consents, with the app's tokens that rest on it.
func (s *Service) Withdraw(ctx context.Context, c *access.Caller, id string) error {
	if err := c.NeedHere(access.WriteSelf); err != nil {
		return err
	}
	return s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Account(c.Subject)}, func(tx *journal.Tx) error {
		agreed, err := store.One[Consent](ownConsents(tx.DB, c).Where("c.id = ?", id), fault.Missing("consent"))
		if err != nil {
			return err
		}
		return agreed.withdraw(tx, tx.Actor.Party)
	})
}

func (c *Consent) withdraw(tx *journal.Tx, by journal.Party) error {
	event := c.event(journal.ConsentWithdrawn, by)
	event.Revokes = c.tokens(by.ID)
	tx.Record(event)
	if err := session.DropOfConsent(tx.DB, by.ID, c.AppID, c.TenantID, c.Resource); err != nil {
		return err
	}
	return tx.DB.Exec("DELETE FROM consents WHERE id = ?", c.ID).Error
}

// CountConsents returns how many consents a user has given. It checks nobody's access.
func (*Service) CountConsents(db *gorm.DB, userID string) (count int64, err error) {
	err = db.Table("consents").Where("account_id = ?", userID).Count(&count).Error
	return count, err
}

// WithdrawConsents ends all of a user's consents. It checks nobody's access.
func (*Service) WithdrawConsents(tx *journal.Tx, u journal.Party) error {
	var all []Consent
	err := consents(tx.DB, u.ID).Find(&all).Error
	for i := 0; i < len(all) && err == nil; i++ {
		err = all[i].withdraw(tx, u)
	}
	return err
}

// DropFactors takes the second factor out of the proofs of a user's consents. The caller revokes their tokens.
func DropFactors(tx *gorm.DB, userID string) error {
	return tx.Exec("UPDATE consents SET proof_methods = proof_methods & ? WHERE account_id = ?", ^claims.ByFactor, userID).Error
}
