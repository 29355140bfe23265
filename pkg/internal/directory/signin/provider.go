package signin

import (
	"context"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/linkedaccount"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Intent says why someone goes to an outside provider. Without an invitation or a session, it is to sign in.
type Intent struct {
	// Invitation is the secret of an invitation to accept.
	Invitation string
	// Session is the id of a recent sign-in, to whose user the account is to be linked.
	Session string
	// NotBefore, if set, is how recent the sign-in at the provider has to be.
	NotBefore time.Time
}

// clockSkew is how far a provider's clock may be behind.
const clockSkew = time.Minute

// tooOld judges the time of a sign-in at a provider. One that gives none is trusted.
func tooOld(at, notBefore time.Time) bool { return !at.IsZero() && at.Add(clockSkew).Before(notBefore) }

// Provider is someone who has just signed in at an outside provider.
type Provider struct {
	Profile *linkedaccount.Profile
	Intent
}

// Method implements Proof.
func (Provider) Method() string { return "link" }

func (p Provider) prove(ctx context.Context, s *Service, origin journal.Origin) (*Outcome, error) {
	at := p.Profile.AuthTime
	if tooOld(at, p.NotBefore) {
		return &Outcome{}, nil
	}
	o, err := p.identify(ctx, s, origin)
	if err != nil || o.Linked {
		return o, err
	}
	o.Proof.Methods = claims.ByProvider
	if at.Before(s.Journal.Now()) {
		o.provedAt = store.At(at)
	}
	return o, nil
}

func (p Provider) identify(ctx context.Context, s *Service, origin journal.Origin) (*Outcome, error) {
	switch {
	case p.Session != "":
		return p.link(ctx, s, origin)
	case p.Invitation != "":
		return Invitation{Acceptance: invite.Acceptance{Token: p.Invitation, Outside: p.Profile}}.prove(ctx, s, origin)
	}
	u, err := s.LinkedAccounts.Identify(ctx, origin, p.Profile)
	if err != nil {
		return nil, err
	}
	return newly(u, claims.ByProvider), nil
}

func (p Provider) link(ctx context.Context, s *Service, origin journal.Origin) (*Outcome, error) {
	earlier, err := s.LinkedAccounts.LinkTo(ctx, origin, p.Session, p.Profile)
	if err != nil {
		return nil, err
	}
	return &Outcome{UserID: earlier.AccountID, Proof: earlier.Proof(), Session: earlier, Linked: true}, nil
}
