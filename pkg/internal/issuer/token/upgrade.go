package token

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// Upgrade is an upgradable access token from a user's sign-in. Its successor also holds
// the assets, which are the grants with an expiry or parameters, and the grants that were made since. It expires no later.
type Upgrade struct{ Token string }

func (Upgrade) name() string { return "upgrade" }

func (w Upgrade) prove(ctx context.Context, f *flow) (*proof, error) {
	if err := f.catchUp(ctx); err != nil {
		return nil, err
	}
	old, err := f.Verify(ctx, w.Token)
	if errors.Is(err, journal.ErrRevoked) {
		// The pipeline takes that error for a change that overtook it, and would start over.
		return nil, fault.New(fault.CodeInvalidToken, "%s", journal.ErrRevoked.Message)
	}
	if err != nil {
		return nil, err
	}
	if !old.Upgradable || old.Session == "" || old.Key != "" || old.Connection != "" {
		return nil, access.ErrLimited
	}
	if f.App, err = f.Apps.Find(ctx, old.App); err != nil {
		return nil, err
	}
	if !old.Endless {
		f.NotAfter = time.Unix(old.Expiry, 0)
	}
	p := &proof{account: old.Subject, tenant: old.Tenant, pinned: true, session: old.Session, scope: ParseScope(f.Policies.Policy(), old.Scope)}
	p.proved = old.Proof()
	if p.scope == nil {
		return p, nil
	}
	// A scope from before a grant could not have named it. The rev is a time too, and a closer one unless it has run ahead.
	since := store.Time(min(old.Rev, (old.IssuedAt+1)*1000))
	m, err := member.Find(f.DB.Read(ctx), old.Tenant, old.Subject, f.Journal.Now())
	if err != nil {
		return nil, err
	}
	given := slices.DeleteFunc(m.All(), func(g grant.Grant) bool { return g.CreatedAt <= since && g.ExpiresAt == 0 && len(g.Params) == 0 })
	known, err := grant.KnownOf(f.DB.Read(ctx), f.Policies.Policy(), old.Tenant, grant.Names(given)...)
	if err != nil {
		return nil, err
	}
	newer := policy.Input{Grants: grant.Terms(given), Custom: known.Custom(grant.Names(given)), Now: f.Journal.Now()}
	p.scope = slices.Concat(p.scope, f.Policies.Policy().Evaluate(newer).Permissions)
	return p, nil
}
