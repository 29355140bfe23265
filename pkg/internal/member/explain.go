package member

import (
	"context"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/access"
	"github.com/rolecall/rolecall/pkg/internal/fault"
	"github.com/rolecall/rolecall/pkg/internal/policy"
	"github.com/rolecall/rolecall/pkg/internal/rule"
	"github.com/rolecall/rolecall/pkg/internal/store"
	"github.com/rolecall/rolecall/pkg/internal/tenant"
	"github.com/rolecall/rolecall/pkg/internal/text"
)

// Question asks about a permission, optionally as seen through an API key or a requested scope.
type Question struct{ Permission, Key, Scope string }

// Explain says why an account has or lacks a permission. Accounts may ask about themselves.
func (s *Service) Explain(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, q Question) (*policy.Explanation, error) {
	if id != c.Subject || t.ID != c.Tenant || c.NeedHere(access.ReadSelf) != nil {
		if _, err := s.Get(ctx, c, t, id); err != nil {
			return nil, err
		}
	}
	if q.Permission == "" {
		return nil, fault.BadField("permission", "%v", text.ErrRequired)
	}
	standing, err := access.Load(s.DB.Read(ctx), id, t.ID)
	if err != nil {
		return nil, err
	}
	input, barred := standing.Input(s.Journal.Now()), standing.Barred()
	if scope := strings.Fields(q.Scope); len(scope) > 0 {
		input.Scope = scope
	}
	if q.Key != "" {
		key, err := store.One[struct {
			Permissions store.Strings
			ExpiresAt   store.Time
		}](s.DB.Read(ctx).Table("api_keys").Where("id = ? AND tenant_id = ? AND account_id = ?", q.Key, t.ID, id), fault.Missing("key"))
		if err != nil {
			return nil, err
		}
		if input.KeyLimit = policy.Limit(key.Permissions); barred == nil && key.ExpiresAt.Passed(input.Now) {
			barred = access.ErrKeyExpired
		}
	}
	result := c.Policy.Evaluate(input)
	explanation := result.Explain(q.Permission)
	if barred != nil {
		why := fault.From(barred)
		explanation.Allowed = false
		explanation.Reasons = slices.Insert(explanation.Reasons, 0, policy.Reason{Code: why.Code, Message: why.Message})
	}
	return &explanation, nil
}

// Holders returns the accounts whose tokens would hold a permission now. A
// parameterised one is found by its name alone, or with exact values.
func (s *Service) Holders(ctx context.Context, c *access.Caller, t *tenant.Tenant, permission string, q store.Query) (page store.Page[Member], err error) {
	if err := c.Need(access.ReadMembers, t.ID); err != nil {
		return page, err
	}
	name, _ := rule.Split(permission)
	if c.Policy.Permission(name) == nil {
		return page, fault.BadField("permission", "is not a permission of the policy")
	}
	scope := members(s.DB.Read(ctx), t.ID).Where("m.status = 'active' AND a.status = 'active' AND ? = 'active'", t.Status)
	if c.Need(access.ReadServiceAccounts, t.ID) != nil {
		scope = scope.Where("m.email <> ''")
	}
	// The roles find the candidates, and the formula has the last word. So a page may come out short.
	page, err = s.page(ctx, s.holding(ctx, scope, t.ID, c.Policy.RolesWith(name)), t.ID, q)
	page.Items = slices.DeleteFunc(page.Items, func(m Member) bool {
		input := policy.Input{TenantCeiling: policy.Limit(t.Ceiling), Now: s.Journal.Now()}
		for _, g := range m.Grants {
			input.Grants = append(input.Grants, policy.Grant{Role: g.Role, Params: g.Params, ExpiresAt: g.ExpiresAt.Time()})
		}
		return !slices.ContainsFunc(c.Policy.Evaluate(input).Permissions, func(held string) bool {
			return held == permission || permission == name && strings.HasPrefix(held, name+";")
		})
	})
	return page, err
}
