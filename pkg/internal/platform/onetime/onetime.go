// Package onetime keeps the single-use secrets in links and authorization codes.
package onetime

import (
	"context"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// Purpose says what a ticket is good for. It is good for nothing else.
type Purpose string

// The purposes. Those that travel in links are also the paths of their pages.
const (
	SetUp      Purpose = "setup"
	Invitation Purpose = "invite"
	Reset      Purpose = "reset"
	Email      Purpose = "email"
	Code       Purpose = "code"
	SignUp     Purpose = "signup"
	// Answer is what a SAML provider has said, on its way to the browser that asked.
	Answer Purpose = "answer"
)

// State says whether a ticket still works, or why not.
type State string

// The states.
const (
	Open     State = "open"
	Used     State = "used"
	Revoked  State = "revoked"
	Replaced State = "replaced"
)

// The reasons why a link does not work.
var (
	ErrUnknown  = dead(fault.CodeLinkUnknown, "This link is not valid. Check that it was copied whole.")
	ErrExpired  = dead(fault.CodeLinkExpired, "This link has expired.")
	ErrUsed     = dead(fault.CodeLinkUsed, "This link has already been used.")
	ErrRevoked  = dead(fault.CodeLinkRevoked, "This link has been revoked.")
	ErrReplaced = dead(fault.CodeLinkReplaced, "This link has been replaced by a newer one.")
)

func dead(code fault.Code, message string) *fault.Error {
	return fault.New(code, "%s", message).At("token")
}

// keepDead is how long after its expiry a link can still say why it does not work.
const keepDead = 30 * 24 * time.Hour

// Ticket is what a secret stands for.
type Ticket struct {
	Hash    string
	Purpose Purpose
	// Subject is the id of what the ticket is about.
	Subject   string
	Payload   string
	State     State
	ExpiresAt store.Time
}

// New returns a ticket for Store, and its secret.
func New(purpose Purpose, subject, payload string, expires time.Time) (t Ticket, token string) {
	token = secret.New()
	return Ticket{
		Hash: secret.Hash(token), Purpose: purpose, Subject: subject, Payload: payload, State: Open, ExpiresAt: store.At(expires),
	}, token
}

// Issue stores a ticket and returns its secret.
func Issue(tx *gorm.DB, purpose Purpose, subject, payload string, expires time.Time) (string, error) {
	t, token := New(purpose, subject, payload, expires)
	return token, tx.Create(&t).Error
}

// Store stores tickets that New has made.
func Store(tx *gorm.DB, tickets []Ticket) error { return tx.Create(tickets).Error }

// KeepLatest deletes all but the latest few of a subject's tickets for a purpose.
func KeepLatest(tx *gorm.DB, purpose Purpose, subject string, count int) error {
	const own = "subject = @subject AND purpose = @purpose"
	return tx.Exec("DELETE FROM tickets WHERE "+own+" AND hash NOT IN (SELECT hash FROM tickets WHERE "+own+" ORDER BY expires_at DESC LIMIT @count)",
		map[string]any{"subject": subject, "purpose": string(purpose), "count": count}).Error
}

// Forget deletes every ticket about a subject.
func Forget(tx *gorm.DB, subject string) error {
	return tx.Exec("DELETE FROM tickets WHERE subject = ?", subject).Error
}

// Link returns the address of the hosted page that takes a ticket.
func Link(publicURL string, purpose Purpose, token string) string {
	return publicURL + "/" + string(purpose) + "?token=" + token
}

// Find returns the ticket of a secret without using it up. A dead one comes with the reason as the error.
func Find(db *gorm.DB, purpose Purpose, token string, now time.Time) (*Ticket, error) {
	t, err := store.One[Ticket](db.Where("hash = ? AND purpose = ?", secret.Hash(token), string(purpose)), ErrUnknown)
	switch {
	case err != nil:
		return nil, err
	case t.State == Used:
		return t, ErrUsed
	case t.State == Replaced:
		return t, ErrReplaced
	case t.State != Open:
		return t, ErrRevoked
	case t.ExpiresAt.Passed(now):
		return t, ErrExpired
	}
	return t, nil
}

// Redeem is Find, and uses the ticket up. Of several callers at once, one succeeds.
func Redeem(tx *gorm.DB, purpose Purpose, token string, now time.Time) (*Ticket, error) {
	t, err := Find(tx, purpose, token, now)
	if err != nil {
		return t, err
	}
	result := tx.Exec("UPDATE tickets SET state = 'used' WHERE hash = ? AND state = 'open'", t.Hash)
	if result.Error == nil && result.RowsAffected == 0 {
		return t, ErrUsed
	}
	return t, result.Error
}

// Once reports whether this is the first time that any replica has seen a value, which it remembers until a time.
func Once(db *gorm.DB, value string, until time.Time) (first bool, err error) {
	result := db.Exec(`INSERT INTO tickets (hash, purpose, subject, payload, state, expires_at)
		VALUES (?, 'once', '', '', 'used', ?) ON CONFLICT DO NOTHING`, onceHash(value), store.At(until))
	return result.RowsAffected == 1, result.Error
}

func onceHash(value string) string { return secret.MAC(nil, "once", value) }

// Close ends a subject's open tickets for some purposes.
func Close(tx *gorm.DB, subject string, why State, purposes ...Purpose) error {
	for _, purpose := range purposes {
		err := tx.Exec("UPDATE tickets SET state = ? WHERE subject = ? AND purpose = ? AND state = 'open'",
			string(why), subject, string(purpose)).Error
		if err != nil {
			return err
		}
	}
	return nil
}

// Sweep deletes tickets that are long dead. Nobody keeps a code in a mailbox, so those go sooner.
func Sweep(ctx context.Context, db *store.DB, now time.Time) error {
	return db.Sweep(ctx, "tickets", "hash", "expires_at < ? OR (purpose IN ('code', 'once', 'answer') AND expires_at < ?)",
		store.At(now.Add(-keepDead)), store.At(now.Add(-time.Hour)))
}
