package user

import (
	"cmp"
	"context"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/mail"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

const emailLinkTTL = 24 * time.Hour

// PasswordChange asks for a new password.
type PasswordChange struct {
	Current string `json:"current_password"`
	New     string `json:"password"`
}

// ChangePassword sets the caller's password, and ends their other sessions and their pending links.
func (s *Service) ChangePassword(ctx context.Context, c *access.Caller, in PasswordChange) error {
	if err := cmp.Or(c.NeedHere(access.WriteSelf), c.NotOnItself(c.Subject)); err != nil {
		return err
	}
	if in.Current == "" {
		return fault.BadField("current_password", "%v", input.ErrRequired)
	}
	hash, err := s.NewHash(ctx, in.New)
	if err != nil {
		return err
	}
	if err := s.Reauthenticate(ctx, c, "current_password", in.Current); err != nil {
		return err
	}
	return s.changeSelf(ctx, c, func(tx *journal.Tx, u *User) error {
		ended, err := session.EndAll(tx, u.ID, c.Session)
		if err != nil {
			return err
		}
		tx.Record(journal.Event{Action: journal.UserPasswordChanged, Target: u.Party(), Revokes: ended})
		if err := onetime.Close(tx.DB, u.ID, onetime.Revoked, onetime.Reset, onetime.Email); err != nil {
			return err
		}
		return SetPassword(tx.DB, u, hash)
	})
}

// EmailChange asks for a new address.
type EmailChange struct {
	Email    string `json:"email"`
	Password string `json:"password"`
}

// RequestEmail mails a link to the caller's new address. Whether that address is
// taken comes out only when the link is used, so only its owner learns it.
func (s *Service) RequestEmail(ctx context.Context, c *access.Caller, in EmailChange) error {
	if err := cmp.Or(c.NeedHere(access.WriteSelf), c.NotOnItself(c.Subject)); err != nil {
		return err
	}
	email, err := input.Email(in.Email)
	if err != nil {
		return fault.BadField("email", "%v", err)
	}
	if email == c.Email {
		return fault.BadField("email", "is your address already")
	}
	if err := s.Reauthenticate(ctx, c, "password", in.Password); err != nil {
		return err
	}
	return s.changeSelf(ctx, c, func(tx *journal.Tx, u *User) error {
		// A first factor ends the links that are pending, so one that was added just now must not be overtaken.
		if _, err := fullSignIn(tx.DB, c); err != nil {
			return err
		}
		// Counted against the user, who could otherwise mail any number of addresses.
		if err := s.Limits.Mail(tx.DB, "email changes", u.ID); err != nil {
			return err
		}
		if err := onetime.Close(tx.DB, u.ID, onetime.Replaced, onetime.Email); err != nil {
			return err
		}
		tx.Record(journal.Event{Action: journal.UserEmailRequested, Target: u.Party(), New: journal.Values{"email": email}})
		return s.MailLink(tx, onetime.Email, u.ID, mail.Message{
			Kind: mail.ConfirmEmail, To: email, ToName: u.Name, NewEmail: email, ExpiresAt: tx.Now.Add(emailLinkTTL),
		})
	})
}

// PendingEmail returns the address that a link would confirm.
func (s *Service) PendingEmail(ctx context.Context, token string) (string, error) {
	t, err := onetime.Find(s.DB.Read(ctx), onetime.Email, token, s.Journal.Now())
	if err != nil {
		return "", err
	}
	return t.Payload, nil
}

// ConfirmEmail gives a user the address that a link was mailed to.
func (s *Service) ConfirmEmail(ctx context.Context, origin journal.Origin, token string) error {
	link, err := onetime.Find(s.DB.Read(ctx), onetime.Email, token, s.Journal.Now())
	if err != nil {
		return err
	}
	return s.changeEverywhere(ctx, journal.Actor{Origin: origin}, link.Subject, lock.Set{EmailLock(link.Payload)}, func(tx *journal.Tx, _ []journal.Tenant) error {
		t, err := onetime.Redeem(tx.DB, onetime.Email, token, tx.Now)
		if err != nil {
			return err
		}
		old, err := Find(tx.DB, t.Subject)
		if err != nil {
			return err
		}
		u := *old
		u.Email, tx.Actor.Party = t.Payload, old.Party()
		return s.Save(tx, journal.UserEmailChanged, old, &u)
	})
}
