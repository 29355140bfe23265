package factor

import (
	"cmp"
	"context"
	"database/sql"
	"time"

	"github.com/pquerna/otp/totp"
	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

const (
	stepSeconds = 30
	// confirmWithin is how long a user has to type the first code, and maxPending how many apps can wait for one.
	confirmWithin = 15 * time.Minute
	maxPending    = 5
)

// New asks for an authenticator app.
type New struct {
	Type     string `json:"type"`
	Name     string `json:"name"`
	Password string `json:"password"`
}

// Begin starts to add an authenticator app for the user of a token. Before their first factor, the password does for a recent sign-in.
func (s *Service) Begin(ctx context.Context, c *access.Caller, in New) (*Enrolment, error) {
	h, err := ByToken(c).load(s.DB.Read(ctx))
	if err != nil {
		return nil, err
	}
	if in.Type != TOTP {
		return nil, fault.BadField("type", "must be totp; passkeys are added on the page /oauth/passkey")
	}
	tidy, err := name(in.Name, TOTP)
	if err != nil {
		return nil, err
	}
	if !h.HasFactor || in.Password != "" {
		if err := s.Users.Reauthenticate(ctx, c, "password", in.Password); err != nil {
			return nil, err
		}
	}
	return s.begin(ctx, ByToken(c), tidy, true)
}

// Continue returns the authenticator app that a session has begun to add, and begins one if there is none.
func (s *Service) Continue(ctx context.Context, a Asker) (*Enrolment, error) {
	h, err := a.load(s.DB.Read(ctx))
	if err != nil {
		return nil, err
	}
	f, err := store.One[Factor](s.pending(s.DB.Read(ctx), a).Order("id DESC"), nil)
	switch {
	case err != nil:
		return nil, err
	case f != nil:
		return s.enrolment(f, h.Email)
	}
	standard, _ := name("", TOTP) // No name is always valid.
	return s.begin(ctx, a, standard, false)
}

func (s *Service) pending(db *gorm.DB, a Asker) *gorm.DB {
	return db.Where("account_id = ? AND pending_in = ? AND created_at > ?", a.user, a.session, store.At(s.Journal.Now().Add(-confirmWithin)))
}

func (s *Service) begin(ctx context.Context, a Asker, name string, reauthenticated bool) (e *Enrolment, err error) {
	err = s.change(ctx, a, func(tx *journal.Tx, h holder) error {
		if err := h.needRecent(tx.Now); err != nil && (h.HasFactor || !reauthenticated) {
			return err
		}
		if err := s.Quotas.Check(tx.DB, quota.Factors, quota.Owner{AccountID: h.ID}, 1, nil); err != nil {
			return err
		}
		const waiting = "account_id = @user AND pending_in IS NOT NULL"
		err := tx.DB.Exec("DELETE FROM factors WHERE "+waiting+" AND id NOT IN (SELECT id FROM factors WHERE "+waiting+" ORDER BY id DESC LIMIT @keep)",
			sql.Named("user", h.ID), sql.Named("keep", maxPending-1)).Error
		if err != nil {
			return err
		}
		f := &Factor{ID: store.NewID(), AccountID: h.ID, PendingIn: &h.signIn.ID, Type: TOTP, Name: name, CreatedAt: store.At(tx.Now)}
		// These are 160 bits in base32, as RFC 4226 recommends.
		f.Sealed = s.Vault.Seal(f.ID, []byte(secret.New()[:32]))
		if e, err = s.enrolment(f, h.Email); err != nil {
			return err
		}
		return tx.DB.Create(f).Error
	})
	return e, err
}

// Confirmation is the first code of an authenticator app.
type Confirmation struct {
	Code string `json:"code"`
}

// Confirm makes an authenticator app count.
func (s *Service) Confirm(ctx context.Context, a Asker, id string, in Confirmation) (added *Added, err error) {
	find := func(db *gorm.DB) (*Factor, error) {
		return store.One[Factor](s.pending(db, a).Where("id = ?", id), fault.New(fault.CodeNotFound,
			"This sign-in has no such factor waiting. One waits for 15 minutes, so start again with a new QR code."))
	}
	if _, err := a.load(s.DB.Read(ctx)); err != nil {
		return nil, err
	}
	f, err := find(s.DB.Read(ctx))
	if err != nil {
		return nil, err
	}
	var step int64
	right, err := s.Limits.GuessCode(ctx, a.user, false, func() (_ bool, err error) {
		step, err = s.stepOf(f, tidyCode(in.Code))
		return step != 0, err
	})
	if err != nil || !right {
		return nil, cmp.Or(err, error(fault.BadField("code", "is not the one that the app shows now")))
	}
	err = s.change(ctx, a, func(tx *journal.Tx, h holder) error {
		f, err := find(tx.DB)
		if err == nil {
			f.Counter = step
			added, err = s.add(tx, h, f, claims.ByCode)
		}
		return err
	})
	return added, err
}

// stepOf returns the step that a code is for, or 0. It allows for a clock that is one step off.
func (s *Service) stepOf(f *Factor, code string) (int64, error) {
	key, err := s.Vault.Open(f.ID, f.Sealed)
	if err != nil {
		return 0, err
	}
	now := s.Journal.Now().Unix() / stepSeconds
	for step := now + 1; step >= now-1; step-- {
		want, err := totp.GenerateCode(string(key), time.Unix(step*stepSeconds, 0))
		if err != nil || secret.Equal(code, want) {
			return step, err
		}
	}
	return 0, nil
}

// useTOTP uses up the step of a code, and all steps before it. Of several replicas at once, one succeeds.
func (s *Service) useTOTP(ctx context.Context, u *user.User, code string) (bool, error) {
	apps, err := ofType(s.DB.Read(ctx), u.ID, TOTP)
	if err != nil {
		return false, err
	}
	for i := range apps {
		step, err := s.stepOf(&apps[i], code)
		if err != nil {
			return false, err
		}
		if step != 0 {
			result := s.DB.Write(ctx).Exec("UPDATE factors SET counter = ?, last_used_at = ? WHERE id = ? AND counter < ?",
				step, store.At(s.Journal.Now()), apps[i].ID, step)
			return result.RowsAffected == 1, result.Error
		}
	}
	return false, nil
}
