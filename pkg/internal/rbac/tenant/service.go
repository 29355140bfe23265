package tenant

import (
	"context"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

var errSystem = fault.New(fault.CodeSystemTenant, "The system tenant cannot be capped, suspended or deleted.")

// Service reads and changes tenants for callers. Package onboard creates and deletes them.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
}

// Reach returns a tenant that the caller's token reaches. What the caller may do there is checked later.
func (s *Service) Reach(ctx context.Context, c *access.Caller, slugOrID string) (*Tenant, error) {
	if !c.InSystem() && slugOrID != c.Tenant && slugOrID != c.TenantSlug {
		return nil, ErrMissing
	}
	return Find(s.DB.Read(ctx), slugOrID)
}

var listing = store.Listing[Tenant]{
	Unique: store.ByText("id", func(t *Tenant) string { return t.ID }),
	Sorts: map[string]store.Order[Tenant]{
		"slug":       store.ByText("slug", func(t *Tenant) string { return t.Slug }),
		"name":       store.ByText("search", func(t *Tenant) string { return t.Search }),
		"created_at": store.ByTime("created_at", func(t *Tenant) store.Time { return t.CreatedAt }),
	},
	DefaultSort: "slug",
	Search:      "search",
}

// List returns the tenants that the caller may read.
func (s *Service) List(ctx context.Context, c *access.Caller, q store.Query, status string) (page store.Page[Tenant], err error) {
	if err := c.NeedHere(access.ReadTenant); err != nil {
		return page, err
	}
	scope, err := store.Filter(s.DB.Read(ctx).Where("NOT deleted"), "status", "status", status, access.Active, access.Suspended)
	if err != nil {
		return page, err
	}
	if c.NeedEverywhere(access.ReadTenant) != nil {
		scope = scope.Where("id = ?", c.Tenant)
	}
	return listing.List(scope, q)
}

// Get returns a tenant if the caller may read it.
func (*Service) Get(_ context.Context, c *access.Caller, t *Tenant) (*Tenant, error) {
	return t, c.Need(access.ReadTenant, t.ID)
}

// Patch is a change to a tenant.
type Patch struct {
	Name    input.Field[string]           `json:"name"`
	Status  input.Field[string]           `json:"status"`
	Ceiling input.Nullable[store.Strings] `json:"ceiling"`
	SignIn  *RulesPatch                   `json:"sign_in"`
}

// Update renames a tenant, or changes its sign-in rules. Only system suspends or caps one.
func (s *Service) Update(ctx context.Context, c *access.Caller, t *Tenant, in Patch) (updated *Tenant, err error) {
	if err := c.Need(access.WriteTenant, t.ID); err != nil {
		return nil, err
	}
	if in.Status.Set || in.Ceiling.Set {
		if err := c.NeedEverywhere(access.WriteTenant); err != nil {
			return nil, err
		}
	}
	err = s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Tenant(t.ID)}, func(tx *journal.Tx) error {
		old, err := Find(tx.DB, t.ID)
		if err != nil {
			return err
		}
		if updated, err = in.apply(*old, c.Policy); err != nil {
			return err
		}
		if old.Status != updated.Status && updated.Status == access.Active || policy.Narrows(policy.Limit(updated.Ceiling), policy.Limit(old.Ceiling)) {
			if err := c.MayUntil(tx.DB, access.Operate, 0); err != nil {
				return err
			}
		}
		if in.SignIn != nil {
			if err := recordRules(tx, c, old, &updated.SignIn); err != nil {
				return err
			}
		}
		event := old.Event(journal.TenantUpdated)
		event.Old, event.New = old.values(), updated.values()
		if updated.Status != old.Status && updated.Status == access.Suspended ||
			policy.Narrows(policy.Limit(old.Ceiling), policy.Limit(updated.Ceiling)) {
			event.Revokes = []revocation.Match{{Tenant: t.ID}}
		}
		tx.Record(event)
		return tx.DB.Model(updated).Select("name", "status", "ceiling", "sign_in", "search").Updates(updated).Error
	})
	return updated, err
}

func (in Patch) apply(t Tenant, p *policy.Policy) (*Tenant, error) {
	var problems fault.List
	var err error
	t.Name, err = input.RequiredName(in.Name.Or(t.Name))
	problems.Check("name", err)
	t.Status, t.Ceiling, t.Search = in.Status.Or(t.Status), in.Ceiling.Or(t.Ceiling), input.Fold(t.Name, t.Slug)
	problems.Check("status", input.OneOf(t.Status, access.Active, access.Suspended))
	problems.Check("ceiling", p.CheckLimit(policy.Limit(in.Ceiling.Value)))
	t.SignIn = in.SignIn.apply(t.SignIn, &problems)
	if err := problems.Err(); err != nil {
		return nil, err
	}
	if t.Slug == access.System && (t.Status != access.Active || t.Ceiling != nil) {
		return nil, errSystem
	}
	return &t, nil
}

// Delete makes a tenant vanish, and revokes its tokens. The caller then removes what it had, and calls Forget.
// That removes every member for good, so it needs the lasting delegation of every role held there.
func Delete(tx *journal.Tx, c *access.Caller, id string) error {
	t, err := Find(tx.DB, id)
	if err != nil {
		return err
	}
	if t.Slug == access.System {
		return errSystem
	}
	held, err := grant.RolesOf(grant.Live(tx.DB, tx.Now).Where("g.tenant_id = ?", id))
	if err != nil {
		return err
	}
	if err := c.MayUntil(tx.DB, access.Authority{Ability: access.WriteTenant, Tenant: id, Roles: held}, 0); err != nil {
		return err
	}
	event := t.Event(journal.TenantDeleted)
	event.Old, event.Revokes = t.values(), []revocation.Match{{Tenant: id}}
	tx.Record(event)
	return tx.DB.Exec("UPDATE tenants SET deleted = TRUE WHERE id = ?", id).Error
}

// Forget removes the row of a deleted tenant. Foreign keys take along what is left of it.
func Forget(tx *gorm.DB, id string) error {
	return tx.Exec("DELETE FROM tenants WHERE id = ? AND deleted", id).Error
}
