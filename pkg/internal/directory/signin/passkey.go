package signin

import (
	"context"

	"github.com/rolecall/rolecall/pkg/internal/directory/factor"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Passkey is a browser's answer to a challenge. With a token it is the second step of a sign-in, and otherwise a whole one.
type Passkey struct {
	factor.Answer
	// Browser is what the challenge was tied to.
	Browser string
	Token   string
}

// Method implements Proof.
func (Passkey) Method() string { return "passkey" }

func (p Passkey) prove(ctx context.Context, s *Service, origin journal.Origin) (*Outcome, error) {
	if p.Token != "" {
		return s.second(ctx, p.Token, claims.ByPasskey, func(u *user.User) error {
			_, err := s.Factors.CheckPasskey(ctx, origin, p.Browser, u.ID, p.Answer)
			return err
		})
	}
	u, err := s.Factors.CheckPasskey(ctx, origin, p.Browser, "", p.Answer)
	if err != nil {
		return nil, err
	}
	return newly(u, claims.ByPasskey), nil
}
