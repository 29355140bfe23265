package activepolicy

import (
	"fmt"
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Plan is what publishing a policy would do.
type Plan struct {
	policy.Diff
	Roles       []RolePlan       `json:"roles"`
	TenantRoles *TenantRolesPlan `json:"tenant_roles,omitempty"`
	// TenantsWithoutOwner counts the tenants that have an owner now and would have none. It is nil without a database.
	TenantsWithoutOwner *int `json:"tenants_without_owner"`
	// Refusal says why the daemon would not publish it.
	Refusal string `json:"refusal,omitempty"`
}

// RolePlan is how one role changes, and whom that reaches.
type RolePlan struct {
	policy.RoleChange
	// Reach is nil when two files are compared without a database.
	Reach *Reach `json:"reach"`
}

// Reach counts who holds a role, or has been offered it.
type Reach struct {
	Members         int `json:"members"`
	ServiceAccounts int `json:"service_accounts"`
	Invitations     int `json:"invitations"`
	Tenants         int `json:"tenants"`
}

// Vanishes reports whether the role is removed while it is held.
func (r RolePlan) Vanishes() bool { return r.Removed && r.Reach != nil && r.Reach.Tenants > 0 }

// Stored returns the active policy straight from the database, or nil.
func Stored(db *gorm.DB) (*policy.Policy, error) {
	stored, err := store.One[row](db, nil)
	if err != nil || stored == nil {
		return nil, err
	}
	return parse(stored)
}

// Compare plans the step from one policy, or none, to another. It only reads, and db may be nil.
func Compare(db *gorm.DB, before, after *policy.Policy, now time.Time) (*Plan, error) {
	plan := &Plan{Diff: policy.Compare(before, after), Roles: []RolePlan{}}
	for _, change := range plan.Diff.Roles {
		plan.Roles = append(plan.Roles, RolePlan{RoleChange: change})
	}
	if change := plan.Diff.TenantRoles; change != nil {
		plan.TenantRoles = &TenantRolesPlan{ComposableChange: change}
	}
	switch {
	case after.Role(after.AdminRole) == nil:
		plan.Refusal = fmt.Sprintf("the policy has no role %s, so system would have no admin; define it, or set admin_role", after.AdminRole)
	case before == nil:
	case after.Version < before.Version:
		plan.Refusal = fmt.Sprintf("%v (%d, against %d)", ErrStale, after.Version, before.Version)
	case administers(before) && !administers(after):
		plan.Refusal = fmt.Sprintf("the role %s would lose %s, so system would have no admin", after.AdminRole, after.Own(policy.TenantsWrite))
	}
	if db == nil {
		return plan, nil
	}
	if plan.Refusal == "" && before != nil && before.AdminRole != after.AdminRole {
		if err := plan.checkAdmins(db, before, after); err != nil {
			return nil, err
		}
	}
	plan.TenantsWithoutOwner = new(0)
	if before != nil {
		left, err := member.LeftWithoutOwner(db, before, after)
		if err != nil {
			return nil, err
		}
		plan.TenantsWithoutOwner = &left
	}
	if plan.TenantRoles != nil {
		if err := plan.TenantRoles.count(db, now); err != nil {
			return nil, err
		}
	}
	return plan, plan.count(db, now)
}

func administers(p *policy.Policy) bool {
	role := p.Role(p.AdminRole)
	return role != nil && (role.Holds(p.Own(policy.TenantsWrite)) || role.Holds(p.Own(policy.TenantsFullControl)))
}

func (p *Plan) checkAdmins(db *gorm.DB, before, after *policy.Policy) error {
	system, err := tenant.Find(db, access.System)
	if err != nil {
		return err
	}
	had, err := member.HasHolder(db, system.ID, before.AdminRole)
	if err != nil {
		return err
	}
	has, err := member.HasHolder(db, system.ID, after.AdminRole)
	if had && !has {
		p.Refusal = fmt.Sprintf("nobody in system holds the role %s, so system would have no admin; "+
			"add the role and give it to someone first, then change admin_role", after.AdminRole)
	}
	return err
}

// count fills in whom each changed role reaches.
func (p *Plan) count(db *gorm.DB, now time.Time) error {
	reach, tenants := map[string]*Reach{}, map[[2]string]bool{}
	names := make([]string, len(p.Roles))
	for i := range p.Roles {
		names[i], p.Roles[i].Reach = p.Roles[i].Role, &Reach{}
		reach[names[i]] = p.Roles[i].Reach
	}
	in := func(role, tenantID string) *Reach {
		if key := [2]string{role, tenantID}; !tenants[key] {
			tenants[key] = true
			reach[role].Tenants++
		}
		return reach[role]
	}
	var held []struct {
		Role, TenantID  string
		Users, Machines int
	}
	err := grant.Live(db, now).Joins("JOIN memberships m ON m.tenant_id = g.tenant_id AND m.account_id = g.account_id").
		Select(`g.role, g.tenant_id, count(DISTINCT CASE WHEN m.email <> '' THEN g.account_id END) AS users,
			count(DISTINCT CASE WHEN m.email = '' THEN g.account_id END) AS machines`).
		Where("g.role IN ?", names).Group("g.role, g.tenant_id").Scan(&held).Error
	if err != nil {
		return err
	}
	for _, h := range held {
		r := in(h.Role, h.TenantID)
		r.Members, r.ServiceAccounts = r.Members+h.Users, r.ServiceAccounts+h.Machines
	}
	offered, err := offers(db, now)
	for _, o := range offered {
		for _, role := range o.Roles {
			if reach[role] != nil {
				in(role, o.TenantID).Invitations += o.Count
			}
		}
	}
	return err
}

// offer is some pending invitations with the same roles, their groups' included.
type offer struct {
	TenantID        string
	Roles, GroupIDs store.Strings
	Count           int
}

func offers(db *gorm.DB, now time.Time) (all []offer, err error) {
	err = db.Raw(`SELECT tenant_id, roles, group_ids, count(*) AS count FROM invitations
		WHERE state = 'pending' AND expires_at > ? GROUP BY tenant_id, roles, group_ids`, store.At(now)).Scan(&all).Error
	for i := 0; i < len(all) && err == nil; i++ {
		var grants []grant.Grant
		grants, err = grant.OfGroups(db, all[i].TenantID, all[i].GroupIDs, now)
		for _, g := range grants {
			if !slices.Contains(all[i].Roles, g.Role) {
				all[i].Roles = append(all[i].Roles, g.Role)
			}
		}
	}
	return all, err
}
