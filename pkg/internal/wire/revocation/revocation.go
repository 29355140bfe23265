// Package revocation decides whether a later change has revoked a token. It
// compares journal positions, never times, so no clock has a say in it.
package revocation

import (
	"cmp"
	"slices"
	"sync"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// NoTenant is the Tenant of a Match for the tokens that have none.
const NoTenant = "-"

// Match says whom a change hits, as claim values that must all match. Empty fields match anything.
type Match struct {
	Session    string `json:"sid,omitempty"`
	Key        string `json:"key,omitempty"`
	Account    string `json:"sub,omitempty"`
	Tenant     string `json:"tenant,omitempty"`
	App        string `json:"app,omitempty"`
	Role       string `json:"role,omitempty"`
	SigningKey string `json:"kid,omitempty"`
	// Kind narrows another field to users or to service accounts. A guard that does not know it revokes both.
	Kind string `json:"account,omitempty"`
}

// Record revokes the matching tokens whose rev is lower than its own.
type Record struct {
	Match
	Rev int64
	// Until is when the last token that it can hit expires. Zero means never.
	Until time.Time
}

func (r *Record) endsBefore(t time.Time) bool {
	return !r.Until.IsZero() && r.Until.Before(t)
}

// anchor returns the value under which a Set files the match: its most selective one.
func (m Match) anchor() string {
	return cmp.Or(m.Session, m.Key, m.Account, m.Tenant, m.App, m.Role, m.SigningKey)
}

func (r *Record) revokes(c *claims.Claims) bool {
	fits := func(want, got string) bool { return want == "" || want == got }
	// Whoever stole a signing key can write any rev, so withdrawing one ignores the order.
	return (c.Rev < r.Rev || r.SigningKey != "") &&
		fits(r.Session, c.Session) && fits(r.Key, c.Key) && fits(r.Account, c.Subject) &&
		fits(r.Tenant, cmp.Or(c.Tenant, NoTenant)) && fits(r.App, c.App) && fits(r.SigningKey, c.SigningKey) &&
		fits(r.Kind, c.Account) && (r.Role == "" || slices.Contains(c.Roles, r.Role))
}

// Set holds the live records. The zero value is empty, and it is safe for concurrent use.
type Set struct {
	mu      sync.RWMutex
	records map[string][]Record
}

// Add files a record. It supersedes an earlier one with the same match.
func (s *Set) Add(r Record) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.records == nil {
		s.records = map[string][]Record{}
	}
	filed := s.records[r.anchor()]
	for i := range filed {
		if old := &filed[i]; old.Match == r.Match {
			old.Rev = max(old.Rev, r.Rev)
			if r.Until.IsZero() || old.endsBefore(r.Until) {
				old.Until = r.Until
			}
			return
		}
	}
	s.records[r.anchor()] = append(filed, r)
}

// Revokes reports whether a record hits the token.
func (s *Set) Revokes(c *claims.Claims) bool {
	s.mu.RLock()
	defer s.mu.RUnlock()
	hit := func(anchor string) bool {
		filed := s.records[anchor]
		for i := range filed {
			if filed[i].revokes(c) {
				return true
			}
		}
		return false
	}
	// The empty anchor holds the record that hits every token.
	return hit("") || hit(c.Session) || hit(c.Key) || hit(c.Subject) || hit(cmp.Or(c.Tenant, NoTenant)) ||
		hit(c.App) || hit(c.SigningKey) || slices.ContainsFunc(c.Roles, hit)
}

// Forget drops the records whose tokens have all expired.
func (s *Set) Forget(now time.Time) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for anchor, filed := range s.records {
		filed = slices.DeleteFunc(filed, func(r Record) bool { return r.endsBefore(now) })
		if len(filed) == 0 {
			delete(s.records, anchor)
		} else {
			s.records[anchor] = filed
		}
	}
}
