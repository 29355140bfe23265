package token

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/directory/apikey"
	"github.com/rolecall/rolecall/pkg/internal/directory/workload"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

// errUntrusted is all that the caller is told. The reason would say what a trust pins.
var errUntrusted = fault.New(fault.CodeInvalidAssertion, "No trust of that service account takes this token. Its admin can see why.")

// Workload is a platform's token, offered for a service account that trusts it.
type Workload struct{ Account, Token string }

func (Workload) name() string { return "trust" }

// IsServiceAccount reports whether an id is a service account's. Warm, it needs no query.
func (s *Service) IsServiceAccount(ctx context.Context, id string) (bool, error) {
	if id == "" || s.Apps.Known(id) != nil {
		return false, nil
	}
	_, err := (&flow{Service: s}).machineOfAccount(ctx, id)
	if errors.Is(err, access.ErrNoAccount) {
		return false, nil
	}
	return err == nil, err
}

func (w Workload) prove(ctx context.Context, f *flow) (*proof, error) {
	account, err := f.machineOfAccount(ctx, w.Account)
	if err != nil {
		return nil, err
	}
	token, unreadable := workload.Parse(w.Token)
	trusts := account.trusts
	if unreadable == nil && slices.ContainsFunc(trusts, func(m *machine) bool { return token.From(m.key.Trust) }) {
		// The trusts of other issuers were not meant, and need not hear of it.
		trusts = slices.DeleteFunc(slices.Clone(trusts), func(m *machine) bool { return !token.From(m.key.Trust) })
	}
	refusal, reasons := error(errUntrusted), map[string]error{}
	for _, m := range trusts {
		why := unreadable
		if why == nil {
			why = f.Issuers.Check(ctx, token, m.key.Trust, f.Journal.Now())
		}
		if why == nil {
			var p *proof
			if p, why = m.admit(f); why == nil {
				p.finish = func(ctx context.Context) error { return f.exchanged(ctx, m.key) }
				return p, nil
			}
			// The holder of a good token is told what the holder of a key would be.
			refusal = why
		}
		reasons[m.key.ID] = why
	}
	for id, why := range reasons {
		f.Usage.NoteRefusal(id, apikey.Refusal{At: store.At(f.Journal.Now()), Reason: sentence(why), Address: f.Origin.AddressText()})
	}
	return nil, cmp.Or(f.Limits.UnknownSecret(ctx, f.Origin.Address), refusal)
}
