package onboard

import (
	"cmp"
	"context"

	"github.com/rolecall/rolecall/pkg/internal/directory/passwordreset"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
)

// Recover makes an address an active admin of system, for an operator at the server.
// It sets the password if one is given, and otherwise returns a link that does.
func (s *Service) Recover(ctx context.Context, email string, password *string) (link string, err error) {
	wanted := &user.User{Email: email}
	var problems fault.List
	wanted.Tidy(&problems)
	if err := problems.Err(); err != nil {
		return "", err
	}
	var hash string
	if password != nil {
		if hash, err = s.Users.NewHash(ctx, *password); err != nil {
			return "", err
		}
	}
	locks, err := user.LockByEmail(s.DB.Read(ctx), wanted.Email)
	if err != nil {
		return "", err
	}
	locks = append(locks, lock.Everything)
	err = s.Journal.ChangeIn(ctx, journal.Actor{Party: journal.Operator}, locks, func(tx *journal.Tx) error {
		u, err := s.activeUser(tx, wanted)
		if err != nil {
			return err
		}
		if err := s.makeAdmin(tx, u); err != nil {
			return err
		}
		if err := s.Limits.Forgive(tx.DB, u.Email); err != nil {
			return err
		}
		if password != nil {
			return passwordreset.Force(tx, u, hash)
		}
		tx.Record(journal.Event{Action: journal.UserResetRequested, Target: u.Party()})
		token, err := onetime.Issue(tx.DB, onetime.Reset, u.ID, u.Email, tx.Now.Add(passwordreset.LinkTTL))
		link = onetime.Link(s.PublicURL, onetime.Reset, token)
		return err
	})
	return link, err
}

// CheckOperator refuses an address that is not that of a member of system, so that a mistyped one does not become an admin.
func (s *Service) CheckOperator(ctx context.Context, typed string) error {
	email, _ := input.Email(typed) // A bad one finds nobody.
	u, err := user.ByEmail(s.DB.Read(ctx), email)
	if err != nil {
		return err
	}
	if operator, err := member.InSystem(s.DB.Read(ctx), cmp.Or(u, &user.User{}).ID); err != nil || operator {
		return err
	}
	return fault.New(fault.CodeNotFound, "%s is not a member of system. An admin resets other users' factors in the console.", typed)
}

func (s *Service) activeUser(tx *journal.Tx, wanted *user.User) (*user.User, error) {
	old, err := user.ByEmail(tx.DB, wanted.Email)
	if err != nil {
		return nil, err
	}
	if old == nil {
		return wanted, user.Insert(tx, wanted)
	}
	u := *old
	u.Status = access.Active
	return &u, s.Users.Save(tx, journal.UserUpdated, old, &u)
}
