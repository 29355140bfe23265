package importer

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// plan is the difference between a file and the database.
type plan struct {
	Result
	problemList
	users   []*person
	members []membership
	// newTenants are the tenants to create.
	newTenants []*tenantRef

	policy *policy.Policy
	// tenants and roleSets hold the verdict on each distinct cell.
	tenants  map[string]*tenantRef
	roleSets map[[2]string]*roleSet
}

// tenantRef is a tenant that the file names. It has no id until it exists.
type tenantRef struct {
	journal.Tenant
	line    int
	refusal error
	owned   bool
	roles   policy.TenantRoles
}

type roleSet struct {
	names   []string
	refusal error
}

type membership struct {
	tenant           *tenantRef
	roles            []string
	accountID, email string
	newUser          bool
}

func (f *file) plan(db *gorm.DB, active *policy.Policy, o Options) (*plan, error) {
	p := &plan{
		Result: Result{Rows: f.count}, problemList: problemList{slices.Clone(f.problems)},
		policy: active, tenants: map[string]*tenantRef{}, roleSets: map[[2]string]*roleSet{},
	}
	k, err := lookUp(db, f.people)
	if err != nil {
		return nil, err
	}
	for _, who := range f.people {
		for _, s := range who.memberships {
			if err := p.locate(db, s, o); err != nil {
				return nil, err
			}
		}
		p.addUser(who, k)
		p.addMemberships(who, k)
	}
	for _, t := range p.newTenants {
		if !t.owned && active.Role(active.OwnerRole) != nil {
			p.complain(t.line, "tenant", "%s would be created without an owner; give an active user of it the role %s", t.Slug, active.OwnerRole)
		}
	}
	p.NewUsers, p.NewMembers, p.NewTenants = len(p.users), len(p.members), len(p.newTenants)
	slices.SortStableFunc(p.problems, func(a, b fault.Field) int { return cmp.Compare(a.Line, b.Line) })
	return p, p.problems.Err()
}

// locate judges a row's tenant, unless that has been done.
func (p *plan) locate(db *gorm.DB, s rowMembership, o Options) error {
	if p.tenants[s.tenant] != nil {
		return nil
	}
	at := &tenantRef{Tenant: journal.Tenant{Slug: s.tenant}, line: s.line, roles: p.policy.In(nil)}
	p.tenants[s.tenant] = at
	// Only a slug is taken, so that a tenant has one name within a file.
	if at.refusal = tenant.CheckSlug(s.tenant); at.refusal != nil {
		return nil
	}
	found, err := tenant.Find(db, s.tenant)
	switch {
	case s.tenant == access.System && !o.AllowSystem:
		at.refusal = errors.New("is system, whose roles reach every tenant; pass --allow-system if you mean that")
	case err == nil:
		at.ID = found.ID
		at.roles, err = grant.Known(db, p.policy, at.ID)
		return err
	case !errors.Is(err, tenant.ErrMissing):
		return err
	case !o.CreateTenants:
		at.refusal = errors.New(s.tenant + " does not exist; create it first, or pass --create-tenants")
	default:
		used, err := store.Exists(db.Table("slugs").Where("slug = ?", s.tenant))
		if used {
			at.refusal = errors.New(s.tenant + " was deleted, and slugs are never reused")
		} else {
			p.newTenants = append(p.newTenants, at)
		}
		return err
	}
	return nil
}

func (p *plan) addUser(who *person, k *known) {
	if k.ids[who.Email] != "" {
		// Even a user without a password gets none: they may sign in another way, and this would be a second key to their account.
		p.ExistingUsers++
		if who.PasswordHash != "" {
			p.UnusedHashes++
		}
		return
	}
	if holder := k.holders[who.Username]; holder != "" {
		p.complain(who.usernameLine, "username", "is also that of %s", holder)
	} else if who.Username != "" {
		k.holders[who.Username] = who.Email
	}
	p.users = append(p.users, who)
	if who.PasswordHash == "" {
		p.WithoutPassword++
	}
}

func (p *plan) addMemberships(who *person, k *known) {
	existing, first := k.ids[who.Email], map[string]rowMembership{}
	for _, s := range who.memberships {
		at, roles := p.tenants[s.tenant], p.roles(s)
		if roles.refusal != nil {
			p.complain(s.line, "roles", "%v", roles.refusal)
		}
		earlier, repeated := first[s.tenant]
		switch {
		case at.refusal != nil:
			p.complain(s.line, "tenant", "%v", at.refusal)
		case repeated && !slices.Equal(p.roles(earlier).names, roles.names):
			p.complain(s.line, "roles", "differ from those on line %d, for the same address and tenant; put them all in one row", earlier.line)
		case repeated:
		case k.members[[2]string{existing, at.ID}]:
			// What an admin has changed since an earlier run, a suspension included, must survive this one.
			first[s.tenant] = s
			p.ExistingMembers++
		default:
			first[s.tenant] = s
			at.owned = at.owned || slices.Contains(roles.names, p.policy.OwnerRole) && !k.disabled[existing]
			p.members = append(p.members, membership{at, roles.names, cmp.Or(existing, who.ID), who.Email, existing == ""})
		}
	}
}

func (p *plan) roles(s rowMembership) *roleSet {
	key := [2]string{s.tenant, s.roles}
	if set := p.roleSets[key]; set != nil {
		return set
	}
	names := csvfile.List(s.roles)
	if len(names) == 0 {
		names = strings.Fields(p.policy.DefaultRole)
	}
	set := &roleSet{}
	set.names, set.refusal = member.CheckRoles(p.tenants[s.tenant].roles, names)
	if len(names) == 0 {
		set.refusal = errors.New("is required, as the policy has no default role")
	}
	p.roleSets[key] = set
	return set
}
