package signin

import (
	"context"

	"github.com/rolecall/rolecall/pkg/internal/directory/onboard"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// SignUp is the link that makes an account, with that account's details.
type SignUp onboard.SignUp

// Method implements Proof.
func (SignUp) Method() string { return "link" }

func (p SignUp) prove(ctx context.Context, s *Service, origin journal.Origin) (*Outcome, error) {
	u, t, err := s.Onboard.FinishSignUp(ctx, origin, onboard.SignUp(p))
	if err != nil {
		return nil, err
	}
	o := newly(u, claims.ByPassword)
	if t != nil {
		o.join(joinedAt(t, nil))
	}
	return o, nil
}
