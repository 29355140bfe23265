package session

import (
	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// AppSignIn says that a session has signed its user in to an app that wants to hear of its end.
// It outlasts the app's refresh tokens, as the app's own session may.
type AppSignIn struct {
	SessionID, AppID, AccountID, TenantID string
	// Gone narrows a pattern to the sessions that no longer exist.
	Gone bool `gorm:"-"`
}

// NoteApp remembers a sign-in to an app.
func NoteApp(db *gorm.DB, in AppSignIn) error {
	return db.Clauses(clause.OnConflict{DoNothing: true}).Create(&in).Error
}

// NoteAllOfApp remembers the sign-ins to an app from before it wanted to hear of them, as far as refresh tokens show them.
func NoteAllOfApp(tx *gorm.DB, app string) error {
	return tx.Exec(`INSERT INTO app_sign_ins (session_id, app_id, account_id, tenant_id)
		SELECT DISTINCT session_id, app, account_id, tenant_id FROM refresh_tokens WHERE app = ? AND open_id ON CONFLICT DO NOTHING`, app).Error
}

// TakeApps forgets and returns the sign-ins that equal like in the fields that it has, of which there must be one.
// It leaves those that another change is taking to that change.
func TakeApps(tx *gorm.DB, like AppSignIn) (taken []AppSignIn, err error) {
	if like == (AppSignIn{}) {
		return nil, gorm.ErrMissingWhereClause
	}
	matching := tx.Model(&AppSignIn{}).Select("session_id, app_id, tenant_id").Where(&like)
	if like.Gone {
		matching = matching.Where("NOT EXISTS (SELECT 1 FROM sessions WHERE id = app_sign_ins.session_id)")
	}
	err = tx.Raw("DELETE FROM app_sign_ins WHERE (session_id, app_id, tenant_id) IN (?"+store.SkipLocked(tx)+") RETURNING *", matching).Scan(&taken).Error
	return taken, err
}
