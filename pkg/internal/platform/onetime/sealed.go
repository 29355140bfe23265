package onetime

import (
	"crypto/rand"
	"encoding/json"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/vault"
)

// Sealed is a ticket that travels encrypted, so that handing one out stores nothing. Only its use is remembered.
type Sealed[T any] struct {
	ID      string
	Expires time.Time
	Value   T
}

// Seal returns the token of a ticket. It opens only for the same purpose, which may name a browser or a session.
func Seal[T any](v *vault.Vault, purpose string, value T, expires time.Time) (string, error) {
	plain, err := json.Marshal(Sealed[T]{ID: rand.Text(), Expires: expires, Value: value})
	return v.Seal(purpose, plain), err
}

// Unseal returns the ticket of a token, or nil if it is not genuine or has expired.
func Unseal[T any](v *vault.Vault, purpose, token string, now time.Time) *Sealed[T] {
	var s Sealed[T]
	plain, err := v.Open(purpose, token)
	if err != nil || json.Unmarshal(plain, &s) != nil || !now.Before(s.Expires) {
		return nil
	}
	return &s
}

// Used reports whether any replica has used the ticket up.
func (s *Sealed[T]) Used(db *gorm.DB) (bool, error) {
	return store.Exists(db.Table("tickets").Where("hash = ?", onceHash(s.ID)))
}

// Use uses the ticket up, and reports whether this call was the first to do so.
func (s *Sealed[T]) Use(db *gorm.DB) (first bool, err error) { return Once(db, s.ID, s.Expires) }
