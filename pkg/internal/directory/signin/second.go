package signin

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/factor"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

const (
	waitingPurpose = "second step"
	waitingTTL     = 5 * time.Minute
)

// ErrNotWaiting refuses the token of a sign-in that no longer waits for a factor.
var ErrNotWaiting = fault.New(fault.CodeInvalidMFAToken, "This sign-in took too long, or is over. Sign in again.")

// Wanted is what a sign-in outside a browser has asked for.
type Wanted struct {
	App, AppSecretHash             string
	Tenant, Scope, Device, Version string
}

// Pending is a sign-in that waits for a second factor.
type Pending struct {
	Token string
	// Methods names the factors that will do.
	Methods []string
	UserID  string
	Wanted  Wanted
}

// waiting is what the token of a Pending holds.
type waiting struct {
	UserID string
	// Password is a digest of the user's hash, and Session the sign-in that steps up. The wait ends with either.
	Password, Session string
	Shown             claims.Methods
	Link              string
	Offered           []string
	Joined            *Joined
	Wanted            Wanted
}

func (w *waiting) pending(token string) *Pending {
	return &Pending{Token: token, Methods: w.Offered, UserID: w.UserID, Wanted: w.Wanted}
}

// wait puts a sign-in aside until a second factor is shown. It stores nothing, and its outcome has no session.
func (s *Service) wait(ctx context.Context, o *Outcome, u *user.User, wanted Wanted, level claims.Level) (*Outcome, error) {
	methods, err := s.Factors.Methods(ctx, u.ID)
	if err != nil {
		return nil, err
	}
	if level == claims.LevelPasskey && slices.Contains(methods, factor.Passkey) {
		methods = []string{factor.Passkey}
	}
	w := waiting{UserID: u.ID, Password: secret.Hash(u.PasswordHash), Shown: o.Proof.Methods, Link: o.Proof.Link}
	w.Offered, w.Joined, w.Wanted = methods, o.Joined, wanted
	if o.Session != nil {
		w.Session = o.Session.ID
	}
	token, err := onetime.Seal(s.Vault, waitingPurpose, w, s.Journal.Now().Add(waitingTTL))
	return &Outcome{Need: NeedFactor, Pending: w.pending(token)}, err
}

// Raise says what a browser's session needs to reach a level. Showing a factor starts a
// new session, so whoever has stolen the weaker one gains nothing by it.
func (s *Service) Raise(ctx context.Context, o *Outcome, level claims.Level) (*Outcome, error) {
	u, err := user.Find(s.DB.Read(ctx), o.UserID)
	if err != nil {
		return nil, err
	}
	methods, err := s.Factors.Methods(ctx, u.ID)
	if err != nil {
		return nil, err
	}
	var next *Outcome
	switch {
	case u.HasFactor && !o.Proof.MFA() || slices.Contains(methods, factor.Passkey):
		if next, err = s.wait(ctx, o, u, Wanted{}, level); err != nil {
			return nil, err
		}
	case o.Proof.Link != "":
		next = &Outcome{Need: NeedOwnProof}
	case o.Session.Recent(s.Journal.Now()):
		next = &Outcome{Need: NeedEnrolment, Session: o.Session}
	default:
		next = &Outcome{Need: NeedRecent}
	}
	next.Jar, next.CookieUntil = o.Jar, o.CookieUntil
	return next, nil
}

// Waiting returns the sign-in behind a token, without using it up.
func (s *Service) Waiting(token string) (*Pending, error) {
	ticket := onetime.Unseal[waiting](s.Vault, waitingPurpose, token, s.Journal.Now())
	if ticket == nil {
		return nil, ErrNotWaiting
	}
	return ticket.Value.pending(token), nil
}

// second finishes a waiting sign-in if check accepts the factor. A wrong factor leaves it waiting.
func (s *Service) second(ctx context.Context, token string, by claims.Methods, check func(*user.User) error) (*Outcome, error) {
	ticket := onetime.Unseal[waiting](s.Vault, waitingPurpose, token, s.Journal.Now())
	if ticket == nil {
		return nil, ErrNotWaiting
	}
	u, err := stillWaiting(s.DB.Read(ctx), ticket)
	if err != nil {
		return nil, err
	}
	if err := check(u); err != nil {
		return nil, err
	}
	if first, err := ticket.Use(s.DB.Write(ctx)); err != nil || !first {
		return nil, cmp.Or[error](err, ErrNotWaiting)
	}
	o := newly(u, ticket.Value.Shown|by)
	o.Proof.Link = ticket.Value.Link
	o.join(ticket.Value.Joined)
	return o, nil
}

func stillWaiting(db *gorm.DB, ticket *onetime.Sealed[waiting]) (*user.User, error) {
	w := ticket.Value
	u, err := user.Find(db, w.UserID)
	if err == nil && w.Session != "" {
		_, err = session.Find(db, w.Session)
	}
	switch {
	case errors.Is(err, user.ErrMissing) || errors.Is(err, session.ErrEnded):
		return nil, ErrNotWaiting
	case err != nil:
		return nil, err
	case u.Status != access.Active:
		return nil, access.ErrDisabled
	}
	if used, err := ticket.Used(db); err != nil || used || w.Password != secret.Hash(u.PasswordHash) {
		return nil, cmp.Or[error](err, ErrNotWaiting)
	}
	return u, nil
}
