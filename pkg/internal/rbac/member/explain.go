package member

import (
	"context"
	"slices"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Question asks about a permission, optionally as seen through an API key or a requested scope.
type Question struct {
	Permission, Key string
	Scope           policy.Limit
	// MFA says whether a user has proved a second factor. Unset, that is so if the tenant
	// requires one, or if they ask about themselves with such a token. A key has its own proof.
	MFA input.Field[bool]
}

// Explain says why an account has or lacks a permission. Accounts may ask about themselves.
func (s *Service) Explain(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, q Question) (*policy.Explanation, error) {
	if id != c.Subject || t.ID != c.Tenant || c.NeedHere(access.ReadSelf) != nil {
		if _, err := s.Get(ctx, c, t, id); err != nil {
			return nil, err
		}
	}
	if q.Permission == "" {
		return nil, fault.BadField("permission", "%v", input.ErrRequired)
	}
	state, err := access.Load(s.DB.Read(ctx), id, t.ID)
	if err != nil {
		return nil, err
	}
	terms, barred := state.Input(s.Journal.Now()), state.Barred()
	terms.Grants, terms.Scope = state.Grants, q.Scope
	isUser, mfa := state.Kind == claims.User, q.MFA.Or(state.Rules.RequireMFA || id == c.Subject && c.Proof().MFA())
	if q.Key != "" {
		key, err := store.One[struct {
			Permissions  store.Strings
			ExpiresAt    store.Time
			ProofMethods claims.Methods
		}](s.DB.Read(ctx).Table("api_keys").Where("id = ? AND tenant_id = ? AND account_id = ?", q.Key, t.ID, id), fault.Missing("key"))
		if err != nil {
			return nil, err
		}
		terms.KeyLimit, mfa = policy.Limit(key.Permissions), key.ProofMethods.Level() >= claims.LevelMFA
		if barred == nil && key.ExpiresAt.Passed(terms.Now) {
			barred = access.ErrKeyExpired
		}
	}
	terms.SingleFactor = isUser && !mfa
	if isUser && barred == nil {
		barred = refusalByRules(state.Rules, q.Key != "", mfa, terms.Now)
	}
	result := c.Policy.Evaluate(terms)
	explanation := result.Explain(q.Permission)
	if barred == nil && explanation.Allowed && len(result.UnmetScope) > 0 {
		barred = fault.New(fault.CodeInvalidScope, "No token is issued for this scope, since the account may not have %.200s.",
			result.UnmetScope[0])
	}
	if barred != nil {
		why := fault.From(barred)
		explanation.Allowed = false
		explanation.Reasons = slices.Insert(explanation.Reasons, 0, policy.Reason{Code: why.Code, Message: why.Message})
	}
	return &explanation, nil
}

// refusalByRules holds a question to those of a tenant's sign-in rules that depend on no place, time or provider.
func refusalByRules(rules access.SignInRules, byKey, mfa bool, now time.Time) error {
	rules.AllowedCIDRs = nil
	shown := access.Shown{MFA: mfa, AuthTime: now, SSO: true}
	if byKey {
		shown.By = access.ByKey
	}
	return rules.Check(shown, now)
}
