package signin

import (
	"context"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Password is a user's email or username, and their password.
type Password struct{ Login, Password string }

// Method implements Proof.
func (Password) Method() string { return "password" }

func (p Password) prove(ctx context.Context, s *Service, origin journal.Origin) (*Outcome, error) {
	u, err := s.Users.Authenticate(ctx, origin, p.Login, p.Password)
	if err != nil {
		return nil, err
	}
	o := newly(u, claims.ByPassword)
	o.Repeatable = true
	return o, nil
}
