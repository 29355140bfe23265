package signin

import (
	"context"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/connection"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Connection is someone who has just signed in at a tenant's own provider.
type Connection struct {
	connection.Arrival
	// NotBefore, if set, is how recent the sign-in there has to be.
	NotBefore time.Time
}

// Method implements Proof.
func (Connection) Method() string { return "connection" }

func (p Connection) prove(ctx context.Context, s *Service, origin journal.Origin) (*Outcome, error) {
	at := p.Answer.AuthTime
	if tooOld(at, p.NotBefore) {
		return &Outcome{}, nil
	}
	v, err := s.Connections.Admit(ctx, origin, p.Arrival)
	if err != nil {
		return nil, err
	}
	o := newly(v.User, claims.ByProvider)
	o.Proof.Link = v.LinkID
	if v.MFA {
		o.Proof.Methods |= claims.ByProviderFactor
	}
	if at.Before(s.Journal.Now()) {
		o.provedAt = store.At(at)
	}
	if p.Invitation != "" {
		o.join(joinedBy(v.Invitation))
	}
	return o, nil
}
