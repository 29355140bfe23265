package member

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

// Holders returns the accounts whose tokens would hold a permission now. A
// parameterised one is found by its name alone, or with exact values.
func (s *Service) Holders(ctx context.Context, c *access.Caller, t *tenant.Tenant, permission string, q store.Query) (store.Page[Member], error) {
	if err := c.Need(access.ReadMembers, t.ID); err != nil {
		return store.Page[Member]{}, err
	}
	name, values := httprule.Split(permission)
	if c.Policy.Permission(name) == nil {
		return store.Page[Member]{}, fault.BadField("permission", "is not a permission of the policy")
	}
	scope := visible(s.DB.Read(ctx), c, t.ID).Where("m.status = 'active' AND a.status = 'active' AND ? = 'active'", t.Status)
	wanted, now := httprule.Format(name, values), s.Journal.Now()
	// The roles find the candidates, and the formula has the last word.
	known, err := grant.Known(s.DB.Read(ctx), c.Policy, t.ID)
	if err == nil {
		scope, err = s.holding(ctx, scope, t.ID, known.With(name))
	}
	if err != nil {
		return store.Page[Member]{}, err
	}
	return s.sift(ctx, scope, t.ID, q, func(m *Member) bool {
		input := policy.Input{Grants: grant.Terms(m.All()), Custom: known.Custom(grant.Names(m.All())), TenantCeiling: policy.Limit(t.Ceiling), Now: now}
		return slices.ContainsFunc(c.Policy.Evaluate(input).Permissions, func(held string) bool {
			return held == wanted || wanted == name && strings.HasPrefix(held, name+";")
		})
	})
}

// sift returns a full page of the members that pass a test which SQL cannot make.
func (s *Service) sift(
	ctx context.Context, scope *gorm.DB, tenantID string, q store.Query, passes func(*Member) bool,
) (store.Page[Member], error) {
	page, limit := store.Page[Member]{Items: []Member{}}, cmp.Or(q.Limit, store.DefaultLimit)
	scope, q.Limit = scope.Session(&gorm.Session{}), store.MaxLimit
	for {
		candidates, err := s.page(ctx, scope, tenantID, q)
		if err != nil {
			return page, err
		}
		for i := range candidates.Items {
			if !passes(&candidates.Items[i]) {
				continue
			}
			if len(page.Items) == limit {
				page.NextCursor, err = listing.After(&page.Items[limit-1], q)
				return page, err
			}
			page.Items = append(page.Items, candidates.Items[i])
		}
		if candidates.NextCursor == nil {
			return page, nil
		}
		q.Cursor = *candidates.NextCursor
	}
}
