package factor

import (
	"context"
	"crypto/rand"
	"strings"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

const (
	recoveryCodes = 10
	// recoveryLength gives 80 bits, which are too many to find from a fast hash.
	recoveryLength = 16
)

var errNoFactor = fault.New(fault.CodeNoFactor, "Recovery codes stand in for a second factor. Add one first.")

func codeHash(userID, code string) string { return secret.MAC(nil, "recovery code", userID, code) }

func codesLeft(db *gorm.DB, userID string) (left int64, err error) {
	err = db.Table("recovery_codes").Where("account_id = ?", userID).Count(&left).Error
	return left, err
}

func dropCodes(tx *gorm.DB, userID string) error {
	return tx.Exec("DELETE FROM recovery_codes WHERE account_id = ?", userID).Error
}

// newCodes replaces a user's codes, and returns them in groups of four characters.
func newCodes(tx *gorm.DB, userID string) ([]string, error) {
	if err := dropCodes(tx, userID); err != nil {
		return nil, err
	}
	codes := make([]string, recoveryCodes)
	for i := range codes {
		c := strings.ToLower(rand.Text()[:recoveryLength])
		codes[i] = c[:4] + "-" + c[4:8] + "-" + c[8:12] + "-" + c[12:]
	}
	return codes, store.InsertAll(tx, "recovery_codes (account_id, hash)", "(?, ?)", codes, func(code *string) []any {
		return []any{userID, codeHash(userID, tidyCode(*code))}
	})
}

// Codes is a new set of recovery codes, which is never shown again.
type Codes struct {
	Codes []string `json:"recovery_codes"`
}

// ReplaceCodes gives a user new recovery codes in place of the old.
func (s *Service) ReplaceCodes(ctx context.Context, a Asker) (replaced Codes, err error) {
	err = s.change(ctx, a, func(tx *journal.Tx, h holder) (err error) {
		if !h.HasFactor {
			return errNoFactor
		}
		if err := h.needRecent(tx.Now); err != nil {
			return err
		}
		tx.Record(journal.Event{Action: journal.RecoveryCodesReplaced, Target: h.Party()})
		replaced.Codes, err = newCodes(tx.DB, h.ID)
		return err
	})
	return replaced, err
}

func (s *Service) useRecoveryCode(ctx context.Context, origin journal.Origin, u *user.User, code string) (used bool, err error) {
	err = s.Journal.ChangeIn(ctx, journal.Actor{Party: u.Party(), Origin: origin}, lock.Set{lock.Account(u.ID)}, func(tx *journal.Tx) error {
		result := tx.DB.Exec("DELETE FROM recovery_codes WHERE account_id = ? AND hash = ?", u.ID, codeHash(u.ID, code))
		if used = result.RowsAffected == 1; !used {
			return result.Error
		}
		left, err := codesLeft(tx.DB, u.ID)
		tx.Record(journal.Event{Action: journal.RecoveryCodeUsed, Target: u.Party(), New: journal.Values{"left": left}})
		return err
	})
	return used, err
}
