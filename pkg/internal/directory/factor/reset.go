package factor

import (
	"cmp"
	"context"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/apikey"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

var errOwn = fault.New(fault.CodeOwnFactors, "You cannot reset your own factors. Remove them in your profile, or ask another admin.")

// Reset removes all factors of a user who has lost them. Only system may, since they guard all of the user's tenants.
func (s *Service) Reset(ctx context.Context, c *access.Caller, userID string) error {
	switch err := c.NeedEverywhere(access.WriteUsers); {
	case err != nil:
		return err
	case c.Limited():
		return access.ErrLimited
	case userID == c.Subject:
		return errOwn
	}
	return s.Users.TakeControl(ctx, c, userID, s.ResetIn)
}

// ResetByOperator is Reset for an operator at the server.
func (s *Service) ResetByOperator(ctx context.Context, address string) error {
	email, err := input.Email(address)
	if err != nil {
		return fault.BadField("email", "%v", err)
	}
	return s.Journal.Change(ctx, journal.Actor{Party: journal.Operator}, func(tx *journal.Tx) error {
		u, err := user.ByEmail(tx.DB, email)
		if err != nil || u == nil {
			return cmp.Or[error](err, user.ErrMissing)
		}
		return s.ResetIn(tx, u)
	})
}

// ResetIn is Reset within a change that has locked the account, and checks nobody's access. It also ends all that
// the factors have proved, since someone else may have them now.
func (s *Service) ResetIn(tx *journal.Tx, u *user.User) error {
	if !u.HasFactor {
		return nil
	}
	tx.Record(journal.Event{Action: journal.FactorsReset, Target: u.Party(), Revokes: []revocation.Match{{Account: u.ID}}})
	if _, err := session.EndAll(tx, u.ID, ""); err != nil {
		return err
	}
	for _, step := range []func(*gorm.DB, string) error{apikey.DropFactors, s.WeakenConsents, s.Limits.ForgiveCodes, removeAll} {
		if err := step(tx.DB, u.ID); err != nil {
			return err
		}
	}
	return nil
}
