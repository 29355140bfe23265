// Package account writes the table that users and service accounts share. Packages
// user and serviceaccount hold the rules, and record the changes.
package account

import (
	"database/sql"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

// Row is an account as it is stored.
type Row struct {
	ID, Kind, Name, Status, Search string
	CreatedAt                      store.Time
	// Only a user has these.
	Email, Username, PasswordHash string
	// Only a service account has these.
	TenantID     string
	AllowedCIDRs store.Strings
	AddressLogin bool
}

// Insert stores new accounts.
func Insert(tx *gorm.DB, rows ...Row) error {
	return store.InsertAll(tx, "accounts (id, kind, name, status, search, created_at, email, username, password_hash, tenant_id, allowed_cidrs, address_login)",
		"(?, ?, ?, ?, ?, ?, ?, ?, ?, NULLIF(?, ''), ?, ?)", rows, func(r *Row) []any {
			return []any{r.ID, r.Kind, r.Name, r.Status, r.Search, r.CreatedAt, r.Email, r.Username, r.PasswordHash, r.TenantID, r.AllowedCIDRs, r.AddressLogin}
		})
}

// Update stores all of an account that can change, except its password.
func Update(tx *gorm.DB, r Row) error {
	return tx.Exec("UPDATE accounts SET name = ?, status = ?, search = ?, email = ?, username = ?, allowed_cidrs = ?, address_login = ? WHERE id = ?",
		r.Name, r.Status, r.Search, r.Email, r.Username, r.AllowedCIDRs, r.AddressLogin, r.ID).Error
}

// SetPassword stores a user's new hash.
func SetPassword(tx *gorm.DB, id, hash string) error {
	return tx.Exec("UPDATE accounts SET password_hash = ? WHERE id = ?", hash, id).Error
}

// SetHasFactor stores whether a user has a second factor.
func SetHasFactor(tx *gorm.DB, id string, has bool) error {
	return tx.Exec("UPDATE accounts SET has_factor = ? WHERE id = ?", has, id).Error
}

// NoteSignIn stores the time of a sign-in. It reports false instead if the user is no longer
// active with that password hash, or has gained or lost their factors.
func NoteSignIn(tx *journal.Tx, id, hash string, hasFactor bool) (bool, error) {
	// Of sign-ins at the same moment one stores its time, and none waits for another.
	tx.WithCommit(store.Often+"UPDATE accounts SET last_sign_in_at = ? WHERE id IN (SELECT id FROM accounts WHERE id = ?"+store.SkipLocked(tx.DB)+")",
		tx.Now.UnixMilli(), id)
	var unchanged bool
	err := store.EachRow(tx.DB.Raw(store.Often+"SELECT TRUE FROM accounts WHERE id = ? AND password_hash = ? AND has_factor = ? AND status = 'active'",
		id, hash, hasFactor),
		func(row *sql.Rows) error { return row.Scan(&unchanged) })
	return unchanged, err
}

// MarkRestricted notes that some accounts have been in a restricted tenant.
func MarkRestricted(tx *gorm.DB, ids ...string) error {
	return tx.Exec("UPDATE accounts SET was_restricted = TRUE WHERE id IN ? AND NOT was_restricted", ids).Error
}

// Inherit passes a maker's bounds on to the tokens that a service account gets without a key: by its IP address, or through an app.
func Inherit(tx *gorm.DB, id string, from access.Bounds) error {
	if len(from.Makers) == 0 {
		return nil
	}
	var has access.Bounds
	if err := tx.Raw("SELECT makers FROM accounts WHERE id = ?", id).Scan(&has).Error; err != nil {
		return err
	}
	makers := slices.Compact(slices.Sorted(slices.Values(slices.Concat(has.Makers, from.Makers))))
	return tx.Exec("UPDATE accounts SET makers = ? WHERE id = ?", store.Strings(makers), id).Error
}

// Delete removes an account. Foreign keys take its memberships, keys and sessions along.
func Delete(tx *gorm.DB, id string) error {
	return tx.Exec("DELETE FROM accounts WHERE id = ?", id).Error
}

// Name returns the name of an account, or "" if there is none.
func Name(db *gorm.DB, id string) (name string, err error) {
	err = db.Raw(store.Often+"SELECT name FROM accounts WHERE id = ?", id).Scan(&name).Error
	return name, err
}
