package quota

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Limit is one of a tenant's limits.
type Limit struct {
	Limit   int `json:"limit"`
	Default int `json:"default"`
	// Used is nil for a limit that each member has to themselves.
	Used *int `json:"used"`
}

// raisable are the limits that can differ between tenants, and whether each counts the tenant as a whole.
var raisable = map[Name]bool{
	Members: true, Invitations: true, ServiceAccounts: true, TenantKeys: true, MemberKeys: false, Grants: false, Tenants: false,
	Groups: true, MemberGroups: false, Domains: true, Connections: true,
}

// Get returns a tenant's limits by name.
func (s *Service) Get(ctx context.Context, c *access.Caller, t *tenant.Tenant) (map[Name]Limit, error) {
	if err := c.Need(access.ReadTenant, t.ID); err != nil {
		return nil, err
	}
	return s.describe(s.DB.Read(ctx), t.ID)
}

func (s *Service) describe(db *gorm.DB, tenantID string) (map[Name]Limit, error) {
	limits := map[Name]Limit{}
	for name, whole := range raisable {
		l := Limit{Default: kinds[name].setting(&s.Defaults)}
		var err error
		if l.Limit, err = s.limit(db, name, tenantID); err == nil && whole {
			l.Used = new(int)
			*l.Used, err = count(db, name, Owner{TenantID: tenantID})
		}
		if err != nil {
			return nil, err
		}
		limits[name] = l
	}
	return limits, nil
}

// Patch raises limits. Null puts one back to its default.
type Patch struct {
	Members         input.Nullable[*int32] `json:"members_per_tenant"`
	Invitations     input.Nullable[*int32] `json:"invitations_per_tenant"`
	ServiceAccounts input.Nullable[*int32] `json:"service_accounts_per_tenant"`
	TenantKeys      input.Nullable[*int32] `json:"keys_per_tenant"`
	MemberKeys      input.Nullable[*int32] `json:"keys_per_member"`
	Grants          input.Nullable[*int32] `json:"grants_per_member"`
	Tenants         input.Nullable[*int32] `json:"tenants_per_user"`
	Groups          input.Nullable[*int32] `json:"groups_per_tenant"`
	MemberGroups    input.Nullable[*int32] `json:"groups_per_member"`
}

// raised returns the values that the patch sets, with nil for null.
func (in Patch) raised() map[Name]*int32 {
	raised := map[Name]*int32{}
	for name, field := range map[Name]input.Nullable[*int32]{
		Members: in.Members, Invitations: in.Invitations, ServiceAccounts: in.ServiceAccounts,
		TenantKeys: in.TenantKeys, MemberKeys: in.MemberKeys, Grants: in.Grants, Tenants: in.Tenants,
		Groups: in.Groups, MemberGroups: in.MemberGroups,
	} {
		if field.Set {
			raised[name] = field.Value
		}
	}
	return raised
}

// Raise changes a tenant's limits, for system.
func (s *Service) Raise(ctx context.Context, c *access.Caller, t *tenant.Tenant, in Patch) (limits map[Name]Limit, err error) {
	if err := cmp.Or(c.NeedEverywhere(access.WriteTenant), s.check(in.raised())); err != nil {
		return nil, err
	}
	err = s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Tenant(t.ID)}, func(tx *journal.Tx) error {
		if _, err := tenant.Find(tx.DB, t.ID); err != nil {
			return err
		}
		if err := c.MayUntil(tx.DB, access.Operate, 0); err != nil {
			return err
		}
		event := t.Event(journal.TenantLimitsChanged)
		event.Old, event.New = journal.Values{}, journal.Values{}
		for name, value := range in.raised() {
			var to int
			if value != nil {
				to = int(*value)
			}
			before, err := s.limit(tx.DB, name, t.ID)
			if err != nil {
				return err
			}
			event.Old[string(name)], event.New[string(name)] = before, max(to, kinds[name].setting(&s.Defaults))
			err = tx.DB.Exec(`INSERT INTO tenant_limits (tenant_id, name, raised_to) VALUES (?, ?, ?)
				ON CONFLICT (tenant_id, name) DO UPDATE SET raised_to = excluded.raised_to`, t.ID, string(name), to).Error
			if err != nil {
				return err
			}
		}
		tx.Record(event)
		limits, err = s.describe(tx.DB, t.ID)
		return err
	})
	return limits, err
}

func (s *Service) check(raised map[Name]*int32) error {
	var problems fault.List
	for _, name := range slices.Sorted(maps.Keys(raised)) {
		if least := kinds[name].setting(&s.Defaults); raised[name] != nil && int(*raised[name]) < least {
			problems.Add(string(name), "must be at least the default of %d, or null", least)
		}
	}
	return problems.Err()
}
