package signin

import (
	"context"
	"errors"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
)

// Cookie is the secret of a browser's earlier sign-in, or empty.
type Cookie string

// Method implements Proof.
func (Cookie) Method() string { return "session" }

func (p Cookie) prove(ctx context.Context, s *Service, _ journal.Origin) (*Outcome, error) {
	return resumed(s.Sessions.ByCookie(ctx, string(p)))
}

// resumed returns the outcome of an earlier sign-in. One that has ended names nobody.
func resumed(earlier *session.Session, err error) (*Outcome, error) {
	if errors.Is(err, session.ErrEnded) {
		return &Outcome{}, nil
	}
	if err != nil {
		return nil, err
	}
	return &Outcome{UserID: earlier.AccountID, Proof: earlier.Proof(), Session: earlier}, nil
}
