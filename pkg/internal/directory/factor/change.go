package factor

import (
	"cmp"
	"context"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/account"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

var errStale = fault.New(fault.CodeSignInTooOld, "This needs a sign-in in the last ten minutes. Sign in again.")

// Asker is a user who manages their own factors. That needs no permission,
// since a user who must enrol has to be able to, whatever the policy gives them.
type Asker struct {
	actor         journal.Actor
	user, session string
	// limited is set for a token that stands for less than its user.
	limited bool
}

// ByToken returns the user of a token.
func ByToken(c *access.Caller) Asker {
	return Asker{actor: c.Actor(), user: c.Subject, session: c.Session, limited: c.Limited()}
}

// InBrowser returns the user of a session on the hosted pages.
func InBrowser(origin journal.Origin, signIn *session.Session) Asker {
	return Asker{actor: journal.Actor{Origin: origin}, user: signIn.AccountID, session: signIn.ID, limited: signIn.LinkID != ""}
}

// holder is an asker as the database has them.
type holder struct {
	*user.User
	signIn *session.Session
}

// load refuses a session that has not proved a factor, if its user has one.
func (a Asker) load(db *gorm.DB) (h holder, err error) {
	if a.limited {
		return h, access.ErrLimited
	}
	if h.signIn, err = session.Find(db, a.session); err != nil {
		return h, err
	}
	if h.User, err = user.Find(db, a.user); err != nil {
		return h, err
	}
	return h, h.NeedFactor(h.signIn)
}

func (h holder) needRecent(now time.Time) error {
	if !h.signIn.Recent(now) {
		return errStale
	}
	return nil
}

func (s *Service) change(ctx context.Context, a Asker, fn func(tx *journal.Tx, h holder) error) error {
	return s.Journal.ChangeIn(ctx, a.actor, lock.Set{lock.Account(a.user)}, func(tx *journal.Tx) error {
		h, err := a.load(tx.DB)
		if err != nil {
			return err
		}
		tx.Actor.Party = h.Party()
		return fn(tx, h)
	})
}

// Added is a factor that now counts. A user's first comes with their recovery codes.
type Added struct {
	*Factor
	RecoveryCodes []string `json:"recovery_codes,omitempty"`
}

// add stores a factor that its user has just proved, and lets their session count it.
func (s *Service) add(tx *journal.Tx, h holder, f *Factor, by claims.Methods) (added *Added, err error) {
	if err := s.Quotas.Check(tx.DB, quota.Factors, quota.Owner{AccountID: h.ID}, 1, nil); err != nil {
		return nil, err
	}
	f.AccountID, f.PendingIn, f.CreatedAt = h.ID, nil, store.At(tx.Now)
	tx.Record(f.event(journal.FactorAdded, h.User))
	if err := cmp.Or(tx.DB.Save(f).Error, session.Strengthen(tx, h.signIn, by)); err != nil || h.HasFactor {
		return &Added{Factor: f}, err
	}
	// What other sessions have begun with only the password must not be finished now.
	if err := tx.DB.Exec("DELETE FROM factors WHERE account_id = ? AND pending_in <> ?", h.ID, h.signIn.ID).Error; err != nil {
		return nil, err
	}
	if err := onetime.Close(tx.DB, h.ID, onetime.Revoked, onetime.Email); err != nil {
		return nil, err
	}
	codes, err := newCodes(tx.DB, h.ID)
	if err != nil {
		return nil, err
	}
	return &Added{Factor: f, RecoveryCodes: codes}, account.SetHasFactor(tx.DB, h.ID, true)
}

// Page is a user's factors.
type Page struct {
	store.Page[Factor]
	RecoveryCodesLeft int64 `json:"recovery_codes_left"`
}

// List returns the caller's factors.
func (s *Service) List(ctx context.Context, c *access.Caller, q store.Query) (page Page, err error) {
	if c.Limited() {
		return page, access.ErrLimited
	}
	var all []Factor
	if err := confirmed(s.DB.Read(ctx), c.Subject).Find(&all).Error; err != nil {
		return page, err
	}
	if page.RecoveryCodesLeft, err = codesLeft(s.DB.Read(ctx), c.Subject); err != nil {
		return page, err
	}
	page.Page, err = store.PageOf(all, "created_at", q, func(f *Factor) (string, string) { return f.ID, f.Name })
	return page, err
}

// Patch is a change to a factor.
type Patch struct {
	Name input.Field[string] `json:"name"`
}

// Rename gives a factor another name.
func (s *Service) Rename(ctx context.Context, a Asker, id string, in Patch) (f *Factor, err error) {
	err = s.change(ctx, a, func(tx *journal.Tx, h holder) error {
		if f, err = store.One[Factor](confirmed(tx.DB, h.ID).Where("id = ?", id), errMissing); err != nil {
			return err
		}
		old := f.Name
		if f.Name, err = name(in.Name.Or(old), f.Type); err != nil || f.Name == old {
			return err
		}
		event := f.event(journal.FactorRenamed, h.User)
		event.Old = journal.Values{"name": old}
		tx.Record(event)
		return tx.DB.Exec("UPDATE factors SET name = ? WHERE id = ?", f.Name, f.ID).Error
	})
	return f, err
}
