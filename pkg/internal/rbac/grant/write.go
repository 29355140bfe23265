package grant

import (
	"context"
	"errors"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// keepExpired is how long explain can still say that a grant has run out.
const keepExpired = 7 * 24 * time.Hour

// ForRoles returns permanent grants of some roles to one member, for Insert.
func ForRoles(tenantID, accountID string, roles []string, now time.Time) []Grant {
	grants := make([]Grant, len(roles))
	for i, role := range roles {
		grants[i] = Grant{ID: store.NewID(), TenantID: tenantID, AccountID: accountID, Role: role, Params: store.Map{}, CreatedAt: store.At(now)}
	}
	return grants
}

// Insert stores grants. The caller records them.
func Insert(tx *gorm.DB, grants ...Grant) error {
	return store.InsertAll(tx, "grants (id, tenant_id, account_id, role, params, label, expires_at, created_at, request_id)", "(?, ?, ?, ?, ?, ?, ?, ?, ?)", grants,
		func(g *Grant) []any {
			return []any{g.ID, g.TenantID, g.AccountID, g.Role, g.Params, g.Label, g.ExpiresAt, g.CreatedAt, g.RequestID}
		})
}

// Delete removes one grant. The caller records that.
func Delete(tx *gorm.DB, g *Grant) error {
	return tx.Exec("DELETE FROM grants WHERE id = ? AND tenant_id = ?", g.ID, g.TenantID).Error
}

// DeleteRoles removes a member's permanent grants of some roles. The caller records that.
func DeleteRoles(tx *gorm.DB, tenantID, accountID string, roles []string) error {
	return tx.Exec("DELETE FROM grants WHERE account_id = ? AND tenant_id = ? AND expires_at = 0 AND role IN ?", accountID, tenantID, roles).Error
}

// Prune deletes all but the last few of a member's grants that have run out, which no limit counts.
func Prune(tx *gorm.DB, tenantID, accountID string, now time.Time) error {
	const expired = "account_id = @account AND tenant_id = @tenant AND expires_at <> 0 AND expires_at <= @now"
	return tx.Exec("DELETE FROM grants WHERE "+expired+" AND id NOT IN (SELECT id FROM grants WHERE "+expired+" ORDER BY expires_at DESC LIMIT 100)",
		map[string]any{"account": accountID, "tenant": tenantID, "now": store.At(now)}).Error
}

// Sweep deletes grants that ran out a while ago.
func Sweep(ctx context.Context, db *store.DB, now time.Time) error {
	const old = "expires_at <> 0 AND expires_at < ?"
	before := store.At(now.Add(-keepExpired))
	return errors.Join(db.Sweep(ctx, "grants", "id", old, before), db.Sweep(ctx, "group_grants", "id", old, before))
}

// ReplaceInGroup takes some grants from a group and gives it others. Those that have run out go too, since every member carries them.
// The caller records the change.
func ReplaceInGroup(tx *gorm.DB, groupID string, taken, given []Grant, now time.Time) error {
	ids := store.Page[Grant]{Items: taken}.Keys(func(g *Grant) string { return g.ID })
	err := tx.Exec("DELETE FROM group_grants WHERE group_id = ? AND (id IN ? OR expires_at <> 0 AND expires_at <= ?)", groupID, append(ids, ""), store.At(now)).Error
	if err != nil {
		return err
	}
	return store.InsertAll(tx, "group_grants (id, tenant_id, group_id, role, params, label, expires_at, created_at)", "(?, ?, ?, ?, ?, ?, ?, ?)", given,
		func(g *Grant) []any {
			return []any{g.ID, g.TenantID, groupID, g.Role, g.Params, g.Label, g.ExpiresAt, g.CreatedAt}
		})
}
