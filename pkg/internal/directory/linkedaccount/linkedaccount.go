// Package linkedaccount keeps the accounts at outside providers that sign a user in. An
// identity makes no user and no member: only an invitation does.
package linkedaccount

import (
	"cmp"
	"context"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
)

var (
	// ErrUnlinked refuses an outside account that belongs to no user.
	ErrUnlinked = fault.New(fault.CodeIdentityUnlinked,
		"That account is not linked to anyone here. Sign in another way and link it in your profile, or use your invitation.")
	errTaken = fault.New(fault.CodeIdentityTaken, "That account is linked to another user.")
	errStale = fault.New(fault.CodePasswordRequired, "That took too long. Sign in again, and then link the account.")
)

// Profile is what a provider says of someone who has just signed in there.
type Profile struct {
	Provider, Subject, Email, Name string
	// Vouched says that the address is verified, in a domain for which the operator trusts this provider.
	Vouched bool
	// AuthTime is when they last proved who they are there, or zero if the provider does not say.
	AuthTime time.Time
}

// Identity is a linked account.
type Identity struct {
	ID        string     `json:"id"`
	AccountID string     `json:"-"`
	Provider  string     `json:"provider"`
	Subject   string     `json:"-"`
	Email     string     `json:"email"`
	CreatedAt store.Time `json:"created_at" gorm:"autoCreateTime:false"`
}

func (i *Identity) event(action journal.Action, u journal.Party) journal.Event {
	return journal.Event{Action: action, Target: u, New: journal.Values{"provider": i.Provider, "email": i.Email}}
}

// Service links identities and signs users in by them.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
	Quotas  *quota.Service
}

// Find returns the identity of a profile, or nil.
func Find(db *gorm.DB, p *Profile) (*Identity, error) {
	return store.One[Identity](db.Where("provider = ? AND subject = ?", p.Provider, p.Subject), nil)
}

// Link ties a profile to a user. The caller has checked that it is theirs.
func (s *Service) Link(tx *journal.Tx, u journal.Party, p *Profile) error {
	switch linked, err := Find(tx.DB, p); {
	case err != nil || linked != nil && linked.AccountID == u.ID:
		return err
	case linked != nil:
		return errTaken
	}
	if err := s.Quotas.Check(tx.DB, quota.LinkedAccounts, quota.Owner{AccountID: u.ID}, 1, nil); err != nil {
		return err
	}
	i := &Identity{ID: store.NewID(), AccountID: u.ID, Provider: p.Provider, Subject: p.Subject, Email: p.Email, CreatedAt: store.At(tx.Now)}
	tx.Record(i.event(journal.IdentityLinked, u))
	return tx.DB.Create(i).Error
}

// Vouches reports whether a profile's address alone may link it to a user. It never may for a
// member of system, or for someone who is invited to it.
func Vouches(db *gorm.DB, p *Profile, u *user.User) (bool, error) {
	if !p.Vouched || u == nil || u.Email != p.Email {
		return false, nil
	}
	operator, err := IsOperator(db, u.ID, u.Email)
	return err == nil && !operator, err
}

// IsOperator reports whether a user is a member of system, or their address is invited to it.
func IsOperator(db *gorm.DB, userID, email string) (bool, error) {
	if operator, err := member.InSystem(db, userID); err != nil || operator {
		return operator, err
	}
	return store.Exists(db.Table("invitations").
		Where("tenant_id = (SELECT id FROM tenants WHERE slug = ?) AND state = 'pending' AND email = ?", access.System, email))
}

// Identify returns the active user of a profile, and links it first if its address vouches for one.
func (s *Service) Identify(ctx context.Context, origin journal.Origin, p *Profile) (*user.User, error) {
	db := s.DB.Read(ctx)
	linked, err := Find(db, p)
	if err == nil && linked == nil {
		linked, err = s.linkByAddress(ctx, origin, p)
	}
	if err != nil {
		return nil, err
	}
	u, err := user.Find(db, linked.AccountID)
	if err != nil {
		return nil, err
	}
	// A reset removes links, and a sign-in is checked against the password hash that was read here.
	if still, err := Find(db, p); still == nil || still.ID != linked.ID {
		return nil, cmp.Or[error](err, ErrUnlinked)
	}
	if u.Status != access.Active {
		return nil, access.ErrDisabled
	}
	return u, nil
}

func (s *Service) linkByAddress(ctx context.Context, origin journal.Origin, p *Profile) (linked *Identity, err error) {
	if !p.Vouched {
		return nil, ErrUnlinked
	}
	locks, err := user.LockByEmail(s.DB.Read(ctx), p.Email)
	if err != nil {
		return nil, err
	}
	err = s.Journal.ChangeIn(ctx, journal.Actor{Origin: origin}, append(locks, p.Lock()), func(tx *journal.Tx) error {
		if linked, err = Find(tx.DB, p); err != nil || linked != nil {
			return err
		}
		u, err := user.ByEmail(tx.DB, p.Email)
		if err != nil {
			return err
		}
		if vouches, err := Vouches(tx.DB, p, u); !vouches {
			return cmp.Or[error](err, ErrUnlinked)
		}
		if u.Status != access.Active {
			return access.ErrDisabled
		}
		tx.Actor.Party = u.Party()
		if err := s.Link(tx, u.Party(), p); err != nil {
			return err
		}
		linked, err = Find(tx.DB, p)
		return err
	})
	return linked, err
}

// LinkTo ties a profile to the user of a recent sign-in, which it returns.
func (s *Service) LinkTo(ctx context.Context, origin journal.Origin, sessionID string, p *Profile) (signIn *session.Session, err error) {
	if signIn, err = session.Find(s.DB.Read(ctx), sessionID); err != nil {
		return nil, err
	}
	err = s.Journal.ChangeIn(ctx, journal.Actor{Origin: origin}, lock.Set{lock.Account(signIn.AccountID), p.Lock()}, func(tx *journal.Tx) (err error) {
		if signIn, err = session.Find(tx.DB, sessionID); err != nil {
			return err
		}
		if !signIn.Recent(tx.Now) || signIn.LinkID != "" {
			return errStale
		}
		u, err := user.Find(tx.DB, signIn.AccountID)
		if err != nil {
			return err
		}
		if err := u.NeedFactor(signIn); err != nil {
			return err
		}
		tx.Actor.Party = u.Party()
		return s.Link(tx, u.Party(), p)
	})
	return signIn, err
}

// Of returns a user's identities, oldest first.
func Of(db *gorm.DB, accountID string) (all []Identity, err error) {
	err = db.Where("account_id = ?", accountID).Order("id").Find(&all).Error
	return all, err
}

// UnlinkAll removes a user's identities.
func UnlinkAll(tx *journal.Tx, u journal.Party) error {
	all, err := Of(tx.DB, u.ID)
	if err != nil {
		return err
	}
	for i := range all {
		tx.Record(all[i].event(journal.IdentityUnlinked, u))
	}
	return tx.DB.Exec("DELETE FROM identities WHERE account_id = ?", u.ID).Error
}

// List returns the caller's identities. They belong to no tenant, so a limited token sees none.
func (s *Service) List(ctx context.Context, c *access.Caller, q store.Query) (store.Page[Identity], error) {
	all, err := Of(s.DB.Read(ctx), c.Subject)
	if err := cmp.Or(c.NeedHere(access.ReadSelf), err); err != nil {
		return store.Page[Identity]{}, err
	}
	if c.Limited() {
		all = nil
	}
	return store.PageOf(all, "created_at", q, func(i *Identity) (string, string) { return i.ID, i.Provider + " " + i.Email })
}

// Unlink removes one of the caller's identities. A user who is left with no way in can still reset their password.
func (s *Service) Unlink(ctx context.Context, c *access.Caller, id string) error {
	if err := cmp.Or(c.NeedHere(access.WriteSelf), c.NotOnItself(c.Subject)); err != nil {
		return err
	}
	return s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Account(c.Subject)}, func(tx *journal.Tx) error {
		i, err := store.One[Identity](tx.DB.Where("id = ? AND account_id = ?", id, c.Subject), fault.Missing("identity"))
		if err != nil {
			return err
		}
		tx.Record(i.event(journal.IdentityUnlinked, tx.Actor.Party))
		return tx.DB.Exec("DELETE FROM identities WHERE id = ?", id).Error
	})
}
