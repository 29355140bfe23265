package factor

import (
	"cmp"
	"context"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/account"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

// Remove deletes a factor. With the last go the recovery codes, and the strength of the
// user's sessions, which could otherwise stay in a tenant that requires a factor for good.
func (s *Service) Remove(ctx context.Context, a Asker, id string) error {
	return s.change(ctx, a, func(tx *journal.Tx, h holder) error {
		f, err := store.One[Factor](tx.DB.Where("id = ? AND account_id = ?", id, h.ID), errMissing)
		if err := cmp.Or(err, h.needRecent(tx.Now)); err != nil {
			return err
		}
		if err := tx.DB.Delete(f).Error; err != nil || f.PendingIn != nil {
			return err
		}
		event := f.event(journal.FactorRemoved, h.User)
		if others, err := store.Exists(confirmed(tx.DB, h.ID)); err != nil || others {
			tx.Record(event)
			return err
		}
		if event.Revokes, err = strictTokens(tx.DB, h.ID); err != nil {
			return err
		}
		tx.Record(event)
		return cmp.Or(session.DropFactors(tx.DB, h.ID), removeAll(tx.DB, h.ID))
	})
}

// strictTokens matches a user's tokens for the tenants whose rules a second factor can meet.
func strictTokens(db *gorm.DB, userID string) (matches []revocation.Match, err error) {
	var tenants []struct {
		ID     string
		SignIn access.SignInRules
	}
	err = db.Raw("SELECT t.id, t.sign_in FROM memberships m JOIN tenants t ON t.id = m.tenant_id WHERE m.account_id = ? AND t.sign_in IS NOT NULL", userID).
		Scan(&tenants).Error
	for _, t := range tenants {
		// An owner gets past require_sso with one.
		if t.SignIn.RequireMFA || t.SignIn.RequireSSO {
			matches = append(matches, member.Tokens(t.ID, userID)...)
		}
	}
	return matches, err
}

func removeAll(tx *gorm.DB, userID string) error {
	if err := tx.Exec("DELETE FROM factors WHERE account_id = ?", userID).Error; err != nil {
		return err
	}
	if err := dropCodes(tx, userID); err != nil {
		return err
	}
	return account.SetHasFactor(tx, userID, false)
}
