// Package session keeps sign-ins, and the rotating refresh tokens behind which they last.
package session

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// ErrEnded says that a session is over.
var ErrEnded = fault.New(fault.CodeSessionEnded, "The session has ended. Sign in again.")

// Service keeps sessions.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
	// Key authenticates the generation in a refresh token.
	Key []byte
	// PerUser is how many sessions a user can have.
	PerUser int
}

// Session is one sign-in on one device.
type Session struct {
	ID          string     `json:"id"`
	AccountID   string     `json:"-"`
	Cookie      string     `json:"-"`
	CookieUntil store.Time `json:"-"`
	KeyID       string     `json:"-"`
	Device      string     `json:"device"`
	Address     string     `json:"address"`
	UserAgent   string     `json:"user_agent"`
	Search      string     `json:"-"`
	CreatedAt   store.Time `json:"created_at"`
	// Methods is what its user has shown.
	Methods claims.Methods `json:"-"`
	// ProvedAt is when, which at an outside provider may be long before the session began. Older sessions have only CreatedAt.
	ProvedAt store.Time `json:"-"`
	// LinkID is set for a sign-in through a tenant's connection.
	LinkID string `json:"-"`
	// FirstID is set if the sign-in replaced another in its browser, and names the first one there.
	FirstID string `json:"-"`
}

// RecentFor is how long a sign-in stands in for the password.
const RecentFor = 10 * time.Minute

// AuthTime returns when the user proved who they are.
func (s *Session) AuthTime() time.Time { return cmp.Or(s.ProvedAt, s.CreatedAt).Time() }

// Proof returns what the user has shown, and when.
func (s *Session) Proof() claims.Proof {
	return claims.Proof{Methods: s.Methods, At: s.AuthTime().Unix(), Link: s.LinkID}
}

// Age returns how long ago that was.
func (s *Session) Age(now time.Time) time.Duration { return now.Sub(s.AuthTime()) }

// Recent reports whether the sign-in is fresh enough to stand in for the password.
func (s *Session) Recent(now time.Time) bool { return s.Age(now) <= RecentFor }

// Start records a sign-in by the acting user, and stores it with the commit. Package signin decides whether there is one.
func Start(tx *journal.Tx, in journal.Tenant, app string, s *Session, connection string) {
	user := tx.Actor.Party
	s.ID, s.AccountID, s.CreatedAt = store.NewID(), user.ID, store.At(tx.Now)
	s.Address, s.UserAgent = tx.Actor.AddressText(), input.Clip(tx.Actor.UserAgent, 300)
	s.Search = input.Fold(s.Device, s.Address, s.UserAgent)
	values := journal.Values{"session": s.ID, "app": app}
	if connection != "" {
		values["connection"] = connection
	}
	tx.Record(journal.Event{Action: journal.SessionStarted, Tenant: in, Target: user, New: values})
	tx.WithCommit(store.Often+`INSERT INTO sessions (id, account_id, cookie, cookie_until, key_id, device, address, user_agent, search,
		created_at, proved_at, first_id, methods, link_id) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, NULLIF(?, ''))`,
		s.ID, s.AccountID, s.Cookie, s.CookieUntil, s.KeyID, s.Device, s.Address, s.UserAgent, s.Search, s.CreatedAt, s.ProvedAt, s.FirstID, s.Methods, s.LinkID)
}

// Strengthen notes that the user of a session has just shown one more method, by adding a factor.
func Strengthen(tx *journal.Tx, s *Session, by claims.Methods) error {
	return tx.DB.Exec("UPDATE sessions SET methods = ?, proved_at = ? WHERE id = ?", s.Methods|by, store.At(tx.Now), s.ID).Error
}

// DropFactors has a user's sessions no longer count as having proved one of the user's factors. One from a key stays like its key.
func DropFactors(tx *gorm.DB, userID string) error {
	return tx.Exec("UPDATE sessions SET methods = methods & ? WHERE account_id = ? AND key_id = ''", ^claims.ByFactor, userID).Error
}

// MakeRoom ends the oldest sessions of a user who is at the limit. That is a change, which
// the user's other sign-ins wait for, so it frees a tenth of the limit and is not needed each time.
// Up to twice the limit, it is left to the next sign-in if another change is in the way.
// The sessions of each link count apart, so that no tenant's provider can push out the others.
func (s *Service) MakeRoom(ctx context.Context, user journal.Actor, linkID string) error {
	const alike = "FROM sessions WHERE account_id = ? AND coalesce(link_id, '') = ?"
	var held int
	err := store.EachRow(s.DB.Read(ctx).Raw(store.Often+"SELECT count(*) "+alike, user.ID, linkID),
		func(row *sql.Rows) error { return row.Scan(&held) })
	if err != nil || held < s.PerUser {
		return err
	}
	endOldest := func(tx *journal.Tx) error {
		var oldest []string
		err := tx.DB.Raw(`SELECT id FROM (SELECT id, row_number() OVER (ORDER BY created_at DESC, id DESC) AS newness `+alike+`) AS own
			WHERE newness >= ? ORDER BY newness DESC LIMIT 100`, user.ID, linkID, s.PerUser-s.PerUser/10).Scan(&oldest).Error
		for i := 0; i < len(oldest) && err == nil; i++ {
			err = end(tx, user.Party, Ending{Session: oldest[i], Reason: "limit"})
		}
		return err
	}
	locks := lock.Set{lock.Account(user.ID)}
	if held >= 2*s.PerUser {
		return s.Journal.ChangeIn(ctx, user, locks, endOldest)
	}
	if err := s.Journal.TryChangeIn(ctx, user, locks, endOldest); !errors.Is(err, store.ErrBusy) {
		return err
	}
	return nil
}

// Find returns a session that has not been ended.
func Find(db *gorm.DB, id string) (*Session, error) {
	return store.One[Session](db.Where("id = ?", id), ErrEnded)
}

// ByCookie returns the session of a browser.
func (s *Service) ByCookie(ctx context.Context, cookie string) (*Session, error) {
	return store.One[Session](s.DB.Read(ctx).Where("cookie <> '' AND cookie = ? AND cookie_until > ?",
		secret.Hash(cookie), store.At(s.Journal.Now())), ErrEnded)
}

// Sweep deletes the refresh tokens that have expired, and the sessions that nothing keeps alive.
func (s *Service) Sweep(ctx context.Context) error {
	now := store.At(s.Journal.Now())
	return errors.Join(
		s.DB.Sweep(ctx, "refresh_tokens", "hash", "expires_at < ?", now),
		s.DB.Sweep(ctx, "sessions", "id", "cookie_until < ? AND NOT EXISTS (SELECT 1 FROM refresh_tokens WHERE session_id = sessions.id)", now),
		s.DB.Sweep(ctx, "app_sign_ins", "session_id", "NOT EXISTS (SELECT 1 FROM sessions WHERE id = app_sign_ins.session_id)"),
	)
}
