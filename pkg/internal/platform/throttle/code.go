package throttle

import (
	"context"
	"time"

	"gorm.io/gorm"
)

// windowsPerDay is how many windows' worth of wrong TOTP codes an account gets in a day.
const windowsPerDay = 5

// codeLimits returns the limits on an account's wrong codes. They spare no IP address, since whoever
// gets this far knows the password. Recovery codes are counted apart, so they still work for the real user.
func (l *Limits) codeLimits(accountID string, recovery bool) []Limit {
	most := l.Config.WrongCodesPerAccount
	if recovery {
		return []Limit{l.failures(most, "recovery codes", accountID)}
	}
	return []Limit{l.failures(most, "codes", accountID), {ID: ID("codes a day", accountID), Max: windowsPerDay * most, Window: 24 * time.Hour}}
}

// GuessCode lets try test a second factor's code, unless the account has had too many wrong ones.
// Each guess is counted before it is tried, so sending many at once gains nothing, and only a right one is taken back.
func (l *Limits) GuessCode(ctx context.Context, accountID string, recovery bool, try func() (bool, error)) (right bool, err error) {
	limits := l.codeLimits(accountID, recovery)
	if err := l.spend(ctx, limits...); err != nil {
		return false, err
	}
	if right, err = try(); err != nil || !right {
		return false, err
	}
	for i := 0; i < len(limits) && err == nil; i++ {
		err = l.DB.Write(ctx).Exec("UPDATE throttles SET hits = hits - 1 WHERE id = ? AND hits > 0", limits[i].ID).Error
	}
	return true, err
}

// ForgiveCodes forgets an account's wrong codes.
func (l *Limits) ForgiveCodes(tx *gorm.DB, accountID string) error {
	for _, limit := range append(l.codeLimits(accountID, false), l.codeLimits(accountID, true)...) {
		if err := tx.Exec("DELETE FROM throttles WHERE id = ?", limit.ID).Error; err != nil {
			return err
		}
	}
	return nil
}
