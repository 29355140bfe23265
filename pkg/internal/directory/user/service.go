package user

import (
	"context"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/account"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/password"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/mail"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/throttle"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

// ErrCredentials is the one answer to an unknown user and to a wrong password.
var ErrCredentials = fault.New(fault.CodeInvalidCredentials, "The email address or the password is wrong.")

// Service reads and changes users.
type Service struct {
	DB        *store.DB
	Journal   *journal.Journal
	Hasher    *password.Hasher
	Limits    *throttle.Limits
	Outbox    *mail.Outbox
	Refusals  *journal.Tally
	PublicURL string
	// WelcomeTTL is how long the link of a user whom an admin created works.
	WelcomeTTL time.Duration
}

// Authenticate returns the active user with an address or a username, and a password.
func (s *Service) Authenticate(ctx context.Context, origin journal.Origin, login, typed string) (*User, error) {
	user, login, err := byLogin(s.DB.Read(ctx), login)
	if err != nil {
		return nil, err
	}
	var hash string
	if user != nil {
		login, hash = user.Email, user.PasswordHash
	}
	right, err := s.Limits.Guess(ctx, login, origin.Address, func() (bool, error) { return s.Hasher.Verify(ctx, typed, hash) })
	switch {
	case err != nil:
		return nil, err
	case user == nil:
		return nil, ErrCredentials
	case !right:
		s.Refusals.Add(origin, journal.Event{Action: journal.LoginFailed, Target: user.Party()})
		return nil, ErrCredentials
	case user.Status != access.Active:
		return nil, access.ErrDisabled
	case password.IsImported(hash):
		return s.rehash(ctx, origin, user, typed)
	}
	return user, nil
}

// Reauthenticate checks that whoever holds a token is its user: by the password in
// the named field or, if that is empty, by a recent sign-in. A user who has a second factor must have shown it too.
func (s *Service) Reauthenticate(ctx context.Context, c *access.Caller, field, typed string) error {
	if c.Limited() {
		return access.ErrLimited
	}
	return s.ReauthenticateHere(ctx, c, field, typed)
}

// ReauthenticateHere is Reauthenticate for what stays within the token's tenant. A connection's token gets no guess at the password.
func (s *Service) ReauthenticateHere(ctx context.Context, c *access.Caller, field, typed string) error {
	if c.LimitedHere() {
		return access.ErrLimited
	}
	signIn, err := fullSignIn(s.DB.Read(ctx), c)
	if err != nil {
		return err
	}
	if typed != "" && c.Connection == "" {
		_, err := s.Authenticate(ctx, c.Origin, c.Email, typed)
		if fault.Is(err, fault.Unauthenticated) {
			// A 401 would tell the client that its token is bad.
			return fault.New(fault.CodeWrongPassword, "The password is wrong.").At(field)
		}
		return err
	}
	if !signIn.Recent(s.Journal.Now()) {
		return fault.New(fault.CodePasswordRequired, "Give your password, or sign in again.").At(field)
	}
	return nil
}

// NeedFactor refuses a session that has not proved a second factor, if the user has one. Such a session is
// older than the factor, and must not add or redirect a way into the account.
func (u *User) NeedFactor(signIn *session.Session) error {
	if u.HasFactor && !signIn.Proof().MFA() {
		return access.ErrStepUp
	}
	return nil
}

// fullSignIn returns the caller's session, if that meets NeedFactor.
func fullSignIn(db *gorm.DB, c *access.Caller) (*session.Session, error) {
	signIn, err := session.Find(db, c.Session)
	if err != nil {
		return nil, err
	}
	u, err := Find(db, c.Subject)
	if err != nil {
		return nil, err
	}
	return signIn, u.NeedFactor(signIn)
}

// NewHash checks the new password in the field named password, and hashes it.
func (s *Service) NewHash(ctx context.Context, typed string) (string, error) {
	if err := password.Check(typed); err != nil {
		return "", fault.BadField("password", "%v", err)
	}
	return s.Hasher.Hash(ctx, typed)
}

// Mail queues a message, which leaves once the change has committed.
func (s *Service) Mail(tx *journal.Tx, m mail.Message) error {
	tx.AfterCommit(s.Outbox.Wake)
	_, err := s.Outbox.Enqueue(tx.DB, m)
	return err
}

// MailLink is Mail for a message with a link about a user, which works until m.ExpiresAt.
func (s *Service) MailLink(tx *journal.Tx, purpose onetime.Purpose, userID string, m mail.Message) error {
	token, err := onetime.Issue(tx.DB, purpose, userID, m.To, m.ExpiresAt)
	if err != nil {
		return err
	}
	m.Link = onetime.Link(s.PublicURL, purpose, token)
	return s.Mail(tx, m)
}

// Save stores a changed user and records it. A new address or a disabled account
// revokes the user's tokens and links.
func (s *Service) Save(tx *journal.Tx, action journal.Action, old, u *User) error {
	var problems fault.List
	u.Tidy(&problems)
	if err := problems.Err(); err != nil {
		return err
	}
	if err := u.checkUnique(tx.DB); err != nil {
		return err
	}
	event := journal.Event{Action: action, Target: u.Party(), Old: old.values(), New: u.values()}
	moved, disabled := u.Email != old.Email, u.Status != old.Status && u.Status == access.Disabled
	if moved || disabled {
		event.Revokes = []revocation.Match{{Account: u.ID}}
		if err := onetime.Close(tx.DB, u.ID, onetime.Revoked, onetime.Reset, onetime.Email); err != nil {
			return err
		}
	}
	if disabled {
		if _, err := session.EndAll(tx, u.ID, ""); err != nil {
			return err
		}
	}
	if moved {
		if err := member.SetEmail(tx.DB, u.ID, u.Email); err != nil {
			return err
		}
		if err := s.Mail(tx, mail.Message{Kind: mail.EmailChanged, To: old.Email, ToName: u.Name, NewEmail: u.Email}); err != nil {
			return err
		}
	}
	tx.Record(event)
	return account.Update(tx.DB, u.Row())
}
