package member

import (
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// SetHome notes that a tenant's directory or connection has made an account.
func SetHome(tx *gorm.DB, tenantID, accountID string) error {
	return tx.Exec(store.Often+"INSERT INTO home_tenants (account_id, tenant_id) VALUES (?, ?)", accountID, tenantID).Error
}

// IsHome reports whether a tenant has made an account, and that account has never joined another.
func IsHome(db *gorm.DB, tenantID, accountID string) (bool, error) {
	return store.Exists(db.Table("home_tenants").Where("account_id = ? AND tenant_id = ?", accountID, tenantID))
}

// NoteDeleted keeps the id by which a tenant's directory knew a user whom it has deleted, if the account is at home there.
func NoteDeleted(tx *gorm.DB, tenantID, accountID, externalID string) error {
	return tx.Exec("UPDATE home_tenants SET deleted_as = ? WHERE account_id = ? AND tenant_id = ?", externalID, accountID, tenantID).Error
}

// DeletedAsOther reports whether an account is at home in a tenant whose directory has deleted it under another id.
func DeletedAsOther(db *gorm.DB, tenantID, accountID, externalID string) (bool, error) {
	return store.Exists(db.Table("home_tenants").Where("account_id = ? AND tenant_id = ? AND deleted_as <> ?", accountID, tenantID, externalID))
}

// ForgetDeleted undoes NoteDeleted.
func ForgetDeleted(tx *gorm.DB, accountID string) error {
	return tx.Exec("UPDATE home_tenants SET deleted_as = NULL WHERE account_id = ?", accountID).Error
}

// leaveHome ends for good what other tenants may do to the accounts that join a tenant.
func leaveHome(tx *gorm.DB, joined string, accountIDs []string) error {
	for chunk := range slices.Chunk(accountIDs, store.BatchSize) {
		if err := tx.Exec("DELETE FROM home_tenants WHERE account_id IN ? AND tenant_id <> ?", chunk, joined).Error; err != nil {
			return err
		}
	}
	return nil
}
