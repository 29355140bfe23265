package signin

import (
	"context"
	"errors"

	"github.com/rolecall/rolecall/pkg/internal/directory/apikey"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// Key is a user's API key that the token pipeline has admitted. Its session ends with it.
type Key struct{ *apikey.Key }

// Method implements Proof.
func (Key) Method() string { return "api_key" }

func (p Key) prove(ctx context.Context, s *Service, _ journal.Origin) (*Outcome, error) {
	u, err := user.Find(s.DB.Read(ctx), p.AccountID)
	if errors.Is(err, user.ErrMissing) {
		return nil, apikey.ErrUnknown
	}
	if err != nil {
		return nil, err
	}
	o := newly(u, p.Proof.Methods)
	o.keyID, o.provedAt = p.ID, store.Time(p.Proof.At*1000)
	return o, nil
}
