package signin

import (
	"context"

	"github.com/rolecall/rolecall/pkg/internal/directory/onboard"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// SetUp is the link that creates the first admin, with that admin's details.
type SetUp onboard.SetUp

// Method implements Proof.
func (SetUp) Method() string { return "link" }

func (p SetUp) prove(ctx context.Context, s *Service, origin journal.Origin) (*Outcome, error) {
	u, err := s.Onboard.Finish(ctx, origin, onboard.SetUp(p))
	if err != nil {
		return nil, err
	}
	return newly(u, claims.ByPassword), nil
}
