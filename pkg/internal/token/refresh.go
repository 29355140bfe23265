package token

import (
	"context"

	"github.com/rolecall/rolecall/pkg/internal/member"
	"github.com/rolecall/rolecall/pkg/internal/policy"
	"github.com/rolecall/rolecall/pkg/internal/store"
)

// Refresh is a refresh token. It is used up only if a new token can be had, so a
// user whose tenant has become unusable can still switch to another.
type Refresh struct{ Token string }

func (Refresh) name() string { return "refresh_token" }

func (w Refresh) prove(ctx context.Context, f *flow) (*proof, error) {
	if err := f.catchUp(ctx); err != nil {
		return nil, err
	}
	line, err := f.Sessions.Present(ctx, f.Origin, w.Token, f.App.ID)
	if err != nil {
		return nil, err
	}
	return &proof{
		account: line.AccountID, tenant: line.TenantID, session: line.SessionID, scope: policy.Limit(line.Scope),
		finish: func(ctx context.Context) (err error) {
			c := f.claims
			if f.refresh, err = f.Sessions.Rotate(ctx, line, c.Tenant, f.App.RefreshTTL); err != nil || c.Tenant == line.TenantID {
				return err
			}
			return member.Touch(f.DB.Write(ctx), c.Tenant, c.Subject, store.At(f.Journal.Now()))
		},
	}, nil
}
