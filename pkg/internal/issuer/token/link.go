package token

import (
	"context"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// followLink fixes a proof from a connection to that connection's tenant.
func (f *flow) followLink(ctx context.Context, p *proof) (err error) {
	if p.proved.Link == "" {
		return nil
	}
	if p.link, err = access.FindLink(f.DB.Read(ctx), p.proved.Link); err != nil {
		return err
	}
	if p.tenant != "" && p.tenant != p.link.TenantID {
		return errPinned
	}
	p.tenant, p.pinned = p.link.TenantID, true
	return nil
}

// noteBypass records a token that an owner gets past require_sso.
func (f *flow) noteBypass(ctx context.Context, p *proof, state *access.MemberState) error {
	if !state.Rules.RequireSSO || state.Kind != claims.User || !state.Rules.Bypasses(f.shown(p, state)) {
		return nil
	}
	return f.Journal.ChangeIn(ctx, journal.Actor{Party: state.Party(), Origin: f.Origin}, nil, func(tx *journal.Tx) error {
		tx.Record(journal.Event{Action: journal.SSOBypassed, Tenant: state.Tenant, Target: state.Party(), New: journal.Values{"app": f.App.ID}})
		return nil
	})
}
