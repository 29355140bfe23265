package token

import (
	"context"
	"errors"
	"net/netip"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// maxPassedOver bounds the tenants that are tried for a user who has named none.
const maxPassedOver = 20

// shown returns a user's proof as a tenant's rules judge it.
func (f *flow) shown(p *proof, state *access.MemberState) access.Shown {
	s := access.Shown{MFA: p.proved.MFA(), AuthTime: time.Unix(p.proved.At, 0), Address: f.Origin.Address, SSO: p.link != nil}
	s.Owner = state.Rules.RequireSSO && state.IsOwner(f.Policies.Policy())
	if p.key != nil {
		s.By = access.ByKey
	} else if p.unattended {
		s.By = access.ByConsent
	}
	if f.browser != "" {
		// An unreadable one is in no allow list.
		s.Address, _ = netip.ParseAddr(f.browser)
	}
	return s
}

// authorizedFrom has an app's server judged by the IP address of the browser that authorized it.
// Anyone can speak as an app without a secret, so that is judged by its own.
func (f *flow) authorizedFrom(address string) {
	if !f.App.Public && !f.App.IsBuiltin() {
		f.browser = address
	}
}

// refusal says what a proof lacks under the sign-in rules of a tenant, or returns nil.
func (f *flow) refusal(p *proof, state *access.MemberState) error {
	if !state.Rules.Any() || state.Kind != claims.User {
		return nil
	}
	rules := state.Rules
	if p.inspected && f.browser == "" {
		rules.AllowedCIDRs = nil
	}
	return rules.Check(f.shown(p, state), f.Journal.Now())
}

// underRules holds a user to the sign-in rules of the tenant. Where nobody has asked
// for that tenant, it returns the state in another whose rules are met, or in none.
func (f *flow) underRules(ctx context.Context, p *proof, state *access.MemberState) (*access.MemberState, error) {
	refusal := f.refusal(p, state)
	if refusal == nil {
		return state, nil
	}
	if f.Tenant == "" && f.App.TenantID == "" && !p.pinned && (p.tenant == "" || p.offered) {
		if other, err := f.elsewhere(ctx, p, refusal); other != nil || err != nil {
			return other, err
		}
	}
	if errors.Is(refusal, access.ErrAddress) && !p.inspected {
		f.Refusals.Add(journal.Origin{Address: f.shown(p, state).Address}, journal.Event{Action: journal.AddressRefused, Tenant: state.Tenant, Target: state.Party()})
	}
	return nil, refusal
}

// needsOwnAccount reports whether a refusal must not keep a user from their own account. A sign-in through
// a connection cannot add a factor or change the password.
func needsOwnAccount(refusal error) bool {
	return errors.Is(refusal, access.ErrMFARequired) || errors.Is(refusal, access.ErrSSORequired)
}

// elsewhere returns the state in the last used tenant that admits the proof. Failing that it
// returns the one without a tenant, in which a user adds a factor, or nil if that is of no use.
func (f *flow) elsewhere(ctx context.Context, p *proof, refusal error) (*access.MemberState, error) {
	usable, err := member.Usable(f.DB.Read(ctx), p.account, maxPassedOver)
	if err != nil {
		return nil, err
	}
	// A session goes on without a tenant, and so does a sign-in that has used up an invitation.
	useful := p.session != "" || p.offered || needsOwnAccount(refusal)
	for _, m := range usable {
		state, err := f.stateIn(ctx, p.account, m.ID)
		if err != nil {
			return nil, err
		}
		refusal := f.refusal(p, state)
		if refusal == nil && state.Barred() == nil {
			return state, nil
		}
		useful = useful || needsOwnAccount(refusal)
	}
	if !useful || !f.App.IsBuiltin() || f.NeedsTenant || ParseScope(f.Policies.Policy(), f.Scope) != nil {
		return nil, nil
	}
	state, err := f.stateIn(ctx, p.account, "")
	if err != nil {
		return nil, err
	}
	return state, state.Barred()
}
