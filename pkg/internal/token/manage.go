package token

import (
	"context"

	"github.com/rolecall/rolecall/pkg/internal/access"
	"github.com/rolecall/rolecall/pkg/internal/claims"
	"github.com/rolecall/rolecall/pkg/internal/fault"
	"github.com/rolecall/rolecall/pkg/internal/journal"
	"github.com/rolecall/rolecall/pkg/internal/revocation"
	"github.com/rolecall/rolecall/pkg/internal/session"
)

// Introspection is the answer of RFC 7662.
type Introspection struct {
	Active    bool   `json:"active"`
	TokenType string `json:"token_type,omitempty"`
	*claims.Claims
}

// Introspect says whether an access token is good. Outside system, a caller learns only of its own tenant's.
func (s *Service) Introspect(ctx context.Context, c *access.Caller, raw string) (Introspection, error) {
	token, err := s.Verify(ctx, raw)
	if err != nil || !c.Reaches(token.Tenant) {
		return Introspection{}, unlessRefused(err)
	}
	return Introspection{Active: true, TokenType: "Bearer", Claims: token}, nil
}

// unlessRefused drops an error that only says that a token is no good.
func unlessRefused(err error) error {
	if fault.Is(err, fault.Unauthenticated) {
		return nil
	}
	return err
}

// Revoke ends a token for whoever holds it, as in RFC 7009. A token of a session
// ends that session. One from a key takes that key's other tokens along, and leaves the key.
func (s *Service) Revoke(ctx context.Context, origin journal.Origin, raw string) error {
	actor := journal.Actor{Origin: origin}
	line, err := s.Sessions.Lookup(ctx, raw)
	if err == nil {
		return s.Sessions.End(ctx, actor, session.Ending{Session: line.SessionID, Reason: "revoked", App: line.App})
	}
	if err := unlessRefused(err); err != nil {
		return err
	}
	c, err := s.Verify(ctx, raw)
	if err != nil {
		return unlessRefused(err)
	}
	in := journal.Tenant{ID: c.Tenant, Slug: c.TenantSlug}
	if c.Session != "" {
		return s.Sessions.End(ctx, actor, session.Ending{Session: c.Session, Reason: "revoked", App: c.App, Tenant: in})
	}
	actor.Party, actor.Token = journal.Party{Type: c.Account, ID: c.Subject, Name: c.Email}, c
	return unlessRefused(s.Journal.Change(ctx, actor, func(tx *journal.Tx) error {
		tx.Record(journal.Event{
			Action: "token.revoked", Tenant: in, Target: tx.Actor.Party, New: journal.Values{"key": c.Key},
			Voids: []revocation.Match{{Account: c.Subject, Key: c.Key, App: c.App}},
		})
		return nil
	}))
}
