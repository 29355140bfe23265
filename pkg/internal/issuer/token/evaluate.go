package token

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// state picks the tenant, and reads the account's state there.
func (f *flow) state(ctx context.Context, p *proof) (*access.MemberState, error) {
	if s := p.state; s != nil && (f.Tenant == "" || f.Tenant == s.Tenant.ID || f.Tenant == s.Tenant.Slug) {
		return s, nil
	}
	if p.state != nil {
		return nil, errPinned
	}
	db, tenantID := f.DB.Read(ctx), p.tenant
	switch {
	case f.Tenant != "":
		asked, err := tenant.Find(db, f.Tenant)
		if err != nil && !errors.Is(err, tenant.ErrMissing) {
			return nil, err
		}
		if p.pinned && (err != nil || asked.ID != p.tenant) {
			return nil, errPinned
		}
		if err != nil {
			return nil, access.ErrNoMembership
		}
		tenantID = asked.ID
	case tenantID == "" && !p.pinned && f.App.TenantID != "":
		tenantID = f.App.TenantID
	case tenantID == "" && !p.pinned:
		usable, err := member.Usable(db, p.account, 1)
		if err != nil {
			return nil, err
		}
		if len(usable) > 0 {
			tenantID = usable[0].ID
		}
	}
	return f.stateIn(ctx, p.account, tenantID)
}

func (f *flow) stateIn(ctx context.Context, account, tenantID string) (*access.MemberState, error) {
	// The way in has caught up with the journal, so what is cached is at least as new as rev.
	s, _, err := f.states.Get(ctx, account+" "+tenantID, func(db *gorm.DB) (*access.MemberState, []string, error) {
		s, err := access.Load(db, account, tenantID)
		if err != nil {
			return nil, nil, err
		}
		return s, append(s.Sources(), tenantID), nil
	})
	return s, err
}

// evaluate applies the formula.
func (f *flow) evaluate(ctx context.Context, p *proof, state *access.MemberState) (c *claims.Claims, err error) {
	now := f.Journal.Now()
	never := now.Add(f.App.TokenLife())
	// exp counts whole seconds, so a grant that ends within this one would make a token that has expired already.
	input, expires := state.Input(now.Truncate(time.Second).Add(time.Second-1)), earlier(never, f.NotAfter)
	c = &claims.Claims{
		Issuer: f.Issuer, Subject: state.AccountID, Audience: []string{cmp.Or(f.App.Resource.URL, f.App.Audience)}, IssuedAt: now.Unix(),
		ClientID: cmp.Or(p.client, f.App.ID), App: f.App.ID, Rev: f.rev, Account: state.Kind,
		Tenant: state.Tenant.ID, TenantSlug: state.Tenant.Slug, Session: p.session, Upgradable: f.Upgradable, Groups: f.App.Groups(state),
	}
	if state.Kind == claims.User {
		c.Email, c.Name, c.Username = state.Email, state.Name, state.Username
		c.SetProof(p.proved)
		input.SingleFactor, expires = !p.proved.MFA(), earlier(expires, state.Rules.End(f.shown(p, state)))
	}
	if p.link != nil {
		c.Connection, c.EmailVerified, input.Grants = p.link.ConnectionID, &p.link.Verified, state.WithinOwners(f.Policies.Policy())
	}
	if !f.App.IsBuiltin() {
		c.ClientID = f.App.ID
	}
	if c.Attributes, err = f.App.Terms(func() *gorm.DB { return f.DB.Read(ctx) }, state, p.unattended, &input); err != nil {
		return nil, err
	}
	if p.key != nil {
		c.Key, input.KeyLimit, expires = p.key.ID, policy.Limit(p.key.Permissions), earlier(expires, p.key.ExpiresAt.Time())
	}
	asked := ParseScope(f.Policies.Policy(), f.Scope)
	input.Scope = p.scope
	if asked != nil {
		if policy.Narrows(asked, p.scope) {
			return nil, ErrScope
		}
		input.Scope = asked
	}
	result := f.Policies.Policy().Evaluate(input)
	if input.Scope, err = f.granted(input, result.UnmetScope, asked != nil); err != nil {
		return nil, err
	}
	c.Roles, c.Permissions, c.Scope = result.Roles, result.Permissions, strings.Join(input.Scope, " ")
	if p.key == nil && !p.unattended {
		c.StepUp = result.StepUp
	}
	expires = earlier(expires, result.ExpiresAt)
	if c.Endless = f.App.Endless() && expires.Equal(never); !c.Endless {
		c.Expiry = expires.Unix()
	}
	return c, nil
}

func earlier(a, b time.Time) time.Time {
	if !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}
