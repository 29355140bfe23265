package member

import (
	"context"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

// Effective is a permission that a member holds, with the grants that give it.
type Effective struct {
	Permission  string          `json:"permission"`
	Description string          `json:"description"`
	MFA         bool            `json:"mfa"`
	Sources     []policy.Reason `json:"sources"`
}

// Permissions returns what a member's grants give under the tenant's ceiling. Accounts may ask about themselves.
func (s *Service) Permissions(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, q store.Query) (page store.Page[Effective], err error) {
	if id != c.Subject || t.ID != c.Tenant || c.NeedHere(access.ReadSelf) != nil {
		if _, err := s.Get(ctx, c, t, id); err != nil {
			return page, err
		}
	}
	state, err := access.Load(s.DB.Read(ctx), id, t.ID)
	if err != nil {
		return page, err
	}
	terms := state.Input(s.Journal.Now())
	terms.Grants = state.Grants
	result := c.Policy.Evaluate(terms)
	all := make([]Effective, len(result.Permissions))
	for i, held := range result.Permissions {
		name, _ := httprule.Split(held)
		all[i] = Effective{Permission: held, Description: c.Policy.Permission(name).Description, MFA: c.Policy.Permission(name).MFA}
	}
	page, err = store.PageOf(all, "permission", q, func(e *Effective) (string, string) { return e.Permission, e.Description })
	for i := range page.Items {
		page.Items[i].Sources = result.Explain(page.Items[i].Permission).Reasons
	}
	return page, err
}
