package session

import (
	"gorm.io/gorm"
)

// The functions here delete what rests on something else that goes. Their caller records that, and revokes the access tokens.

// DropInSession deletes an app's refresh tokens in one session.
func DropInSession(tx *gorm.DB, sessionID, app string) error {
	return tx.Exec("DELETE FROM refresh_tokens WHERE session_id = ? AND app = ?", sessionID, app).Error
}

// DropOfConsent deletes an app's refresh tokens for one member of a tenant, and one resource or none.
func DropOfConsent(tx *gorm.DB, accountID, app, tenantID, resource string) error {
	return tx.Exec("DELETE FROM refresh_tokens WHERE session_id IN (SELECT id FROM sessions WHERE account_id = ?) AND app = ? AND tenant_id = ? AND resource = ?",
		accountID, app, tenantID, resource).Error
}

// DropOfApp deletes all of an app's refresh tokens.
func DropOfApp(tx *gorm.DB, app string) error {
	return tx.Exec("DELETE FROM refresh_tokens WHERE app = ?", app).Error
}

// DropOfKey deletes the sessions that were begun with an API key.
func DropOfKey(tx *gorm.DB, accountID, keyID string) error {
	return tx.Exec("DELETE FROM sessions WHERE account_id = ? AND key_id = ?", accountID, keyID).Error
}
