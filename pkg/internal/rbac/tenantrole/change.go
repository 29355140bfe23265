package tenantrole

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

var (
	namePattern = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_.-]{0,62}$`)
	errOff      = fault.New(fault.CodeTenantRolesOff, "The policy allows tenants no roles of their own; it has no tenant_roles.")
	errInUse    = fault.New(fault.CodeRoleInUse, "A member or a group holds a role of that name. Take it from them first.")
)

// Patch is a change to a role. Its name never changes, since grants and tokens hold it.
type Patch struct {
	Description input.Field[string]   `json:"description"`
	Permissions input.Field[[]string] `json:"permissions"`
}

// New asks for a role.
type New struct {
	Name string `json:"name"`
	Patch
}

// apply changes a role, and returns the permissions that it has gained. What it had may have left the policy's list since.
func (in Patch) apply(p *policy.Policy, r *Role, problems *fault.List) (gained []string) {
	var err error
	r.Description, err = input.Name(in.Description.Or(r.Description))
	problems.Check("description", err)
	wanted := slices.Compact(slices.Sorted(slices.Values(in.Permissions.Or(r.Permissions))))
	gained = slices.DeleteFunc(slices.Clone(wanted), func(name string) bool { return slices.Contains(r.Permissions, name) })
	if len(wanted) == 0 {
		problems.Check("permissions", input.ErrRequired)
	}
	for _, name := range gained {
		// A wildcard would grow with the policy, beyond what the role's maker held.
		if permission := p.Permission(name); permission == nil || !permission.Composable {
			problems.Add("permissions", "%q is not the name of a permission that the policy allows in a tenant's roles", input.Clip(name, 200))
			break
		}
	}
	r.Permissions = wanted
	return gained
}

func (r *Role) event(action journal.Action, t *tenant.Tenant) journal.Event {
	return journal.Event{Action: action, Tenant: t.Ref(), Target: journal.Party{Type: TargetType, ID: r.ID, Name: r.Role}}
}

func (r *Role) values() journal.Values {
	return journal.Values{"description": r.Description, "permissions": []string(r.Permissions)}
}

func (r *Role) tokens() []revocation.Match {
	return []revocation.Match{{Tenant: r.TenantID, Role: r.Role}}
}

func (r *Role) checkUnheld(tx *journal.Tx) error {
	if held, err := grant.Exists(tx.DB, r.TenantID, r.Role, tx.Now); err != nil || held {
		return cmp.Or[error](err, errInUse)
	}
	return nil
}

func (s *Service) change(ctx context.Context, c *access.Caller, t *tenant.Tenant, fn func(tx *journal.Tx) error) error {
	if err := c.Need(access.WriteRoles, t.ID); err != nil {
		return err
	}
	return s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Tenant(t.ID)}, func(tx *journal.Tx) error {
		if _, err := tenant.Find(tx.DB, t.ID); err != nil {
			return err
		}
		return fn(tx)
	})
}

// Create adds a role to a tenant.
func (s *Service) Create(ctx context.Context, c *access.Caller, t *tenant.Tenant, in New) (*Role, error) {
	name := strings.TrimPrefix(strings.TrimSpace(in.Name), policy.CustomPrefix)
	r := &Role{ID: store.NewID(), TenantID: t.ID, Role: policy.CustomPrefix + name}
	err := s.change(ctx, c, t, func(tx *journal.Tx) error {
		if c.Policy.MaxTenantRoles == 0 {
			return errOff
		}
		var problems fault.List
		if !namePattern.MatchString(name) {
			problems.Add("name", "must have 1 to 63 letters, digits, hyphens, dots and underscores, and start with a letter or a digit")
		}
		authority := access.Authority{Ability: access.WriteRoles, Tenant: t.ID, Composed: in.apply(c.Policy, r, &problems)}
		if err := cmp.Or(problems.Err(), c.MayUntil(tx.DB, authority, 0), r.checkRoom(tx, c.Policy)); err != nil {
			return err
		}
		r.CreatedAt = store.At(tx.Now)
		event := r.event(journal.RoleCreated, t)
		event.New = r.values()
		tx.Record(event)
		return tx.DB.Create(r).Error
	})
	return r.describe(c.Policy, t), err
}

func (r *Role) checkRoom(tx *journal.Tx, p *policy.Policy) error {
	var names []string
	switch err := tx.DB.Model(&Role{}).Where("tenant_id = ?", r.TenantID).Pluck("role", &names).Error; {
	case err != nil:
		return err
	case slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(name, r.Role) }):
		return fault.New(fault.CodeNameTaken, "The tenant has a role of that name already.").At("name")
	case len(names) >= p.MaxTenantRoles:
		return fault.New(fault.CodeLimitReached, "That would pass the limit on a tenant's own roles, which is %d (tenant_roles.max).", p.MaxTenantRoles)
	}
	// The policy may once have had a role of this name, whose holders would gain the new one.
	return r.checkUnheld(tx)
}

// Update changes a role for all who hold it. Taking a permission out revokes their tokens.
func (s *Service) Update(ctx context.Context, c *access.Caller, t *tenant.Tenant, named string, in Patch) (*Role, error) {
	var r Role
	err := s.change(ctx, c, t, func(tx *journal.Tx) error {
		old, err := find(tx.DB, t.ID, named)
		if err != nil {
			return err
		}
		r = *old
		var problems fault.List
		authority := access.ToGive(access.WriteRoles, t.ID, r.Role)
		authority.Composed = in.apply(c.Policy, &r, &problems)
		holders := grant.Live(tx.DB, tx.Now).Where("g.tenant_id = ? AND g.role = ?", t.ID, r.Role)
		if !slices.Equal(r.Permissions, old.Permissions) {
			authority = authority.Affecting(holders)
		}
		if err := cmp.Or(problems.Err(), c.May(tx.DB, authority)); err != nil {
			return err
		}
		if len(authority.Composed) > 0 {
			authority.Roles, authority.Receivers = nil, holders
			if err := c.MayUntil(tx.DB, authority, 0); err != nil {
				return err
			}
		}
		event := r.event(journal.RoleUpdated, t)
		event.Old, event.New = old.values(), r.values()
		if len(r.Permissions)-len(authority.Composed) < len(old.Permissions) {
			event.Revokes = r.tokens()
		}
		tx.Record(event)
		return tx.DB.Model(&r).Select("description", "permissions").Updates(&r).Error
	})
	return r.describe(c.Policy, t), err
}

// Delete removes a role that nobody holds. The invitations that offer it end.
func (s *Service) Delete(ctx context.Context, c *access.Caller, t *tenant.Tenant, named string) error {
	return s.change(ctx, c, t, func(tx *journal.Tx) error {
		r, err := find(tx.DB, t.ID, named)
		if err != nil {
			return err
		}
		if err := cmp.Or(c.May(tx.DB, access.ToGive(access.WriteRoles, t.ID, r.Role)), r.checkUnheld(tx)); err != nil {
			return err
		}
		event := r.event(journal.RoleDeleted, t)
		event.Old, event.Revokes = r.values(), r.tokens()
		tx.Record(event)
		return tx.DB.Delete(r).Error
	})
}
