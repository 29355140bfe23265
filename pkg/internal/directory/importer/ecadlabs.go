package importer

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
)

// ecadReader decides what the accounts of ecadlabs/auth become. Nobody gets more than they had there.
type ecadReader struct{ *stage }

func (r ecadReader) nameOf(id, theirs string) string {
	name, err := input.Name(theirs)
	if err != nil {
		r.note("The name of %s is left out: it %v.", id, err)
	}
	return name
}

func (r ecadReader) addUser(a ecadAccount) {
	e := entry{Line: r.rows + 1, ID: a.ID, Email: a.Email, Name: a.Name, Hash: a.Hash}
	if !a.Verified {
		// Whoever chose that password has not shown that the email is theirs.
		e.State, e.Hash = csvfile.Pending, ""
	}
	if !r.tidy(&e) {
		return
	}
	who := "User " + e.label()
	if !a.Verified {
		r.note("%s comes disabled and without a password: the email was never verified.", who)
	}
	r.entries.add(e.Email, e)
	admin := false
	for _, m := range r.joined(who, a) {
		e.Tenant, e.Roles = m.Tenant, r.rolesOf(who, m)
		r.entries.add(e.Email, e)
		admin = admin || a.Verified && !m.Archived && slices.Contains(e.Roles, r.policy.AdminRole)
	}
	switch {
	case admin && r.AllowSystem:
		e.Tenant, e.Roles = r.addTenant(tenantRef{Slug: access.System}), []string{r.policy.AdminRole}
		r.entries.add(e.Email, e)
		r.note("%s also joins system as %s.", who, r.policy.AdminRole)
	case admin:
		r.note("%s has the role %s, which here reaches all tenants only from system. To join that, pass --allow-system.", who, r.policy.AdminRole)
	}
}

// joined returns the memberships that were accepted.
func (r ecadReader) joined(who string, a ecadAccount) []ecadMembership {
	return slices.DeleteFunc(a.Memberships, func(m ecadMembership) bool {
		if !m.Active {
			r.note("%s does not join %s: the invitation was never accepted. Invite them again.", who, m.label())
		}
		return !m.Active
	})
}

func (m ecadMembership) label() string { return fmt.Sprintf("%.300q (%s)", m.Name, m.Tenant) }

// rolesOf never returns nil, since a member without roles there must not get the default one.
func (r ecadReader) rolesOf(who string, m ecadMembership) []string {
	roles := []string{}
	for _, theirs := range m.Roles {
		role := cmp.Or(r.Map[theirs], theirs)
		if _, err := member.CheckRoles(r.policy.In(nil), []string{role}); err != nil {
			r.note("%s loses the role %.300q in %s: %v", who, theirs, m.label(), err)
		} else {
			roles = append(roles, role)
		}
	}
	holds := func(permission string) func(string) bool {
		return func(role string) bool { return r.policy.Role(role).Holds(r.policy.Own(permission)) }
	}
	// There, write_owned counts only in a membership of the type owner. Here the role alone gives it.
	if !m.Owner && !slices.ContainsFunc(roles, holds("tenants.full_control")) {
		roles = slices.DeleteFunc(roles, func(role string) bool {
			manages := holds("tenants.write_owned")(role)
			if manages {
				r.note("%s loses the role %q in %s: here it would let them manage the tenant, which they did not own.", who, role, m.label())
			}
			return manages
		})
	}
	slices.Sort(roles)
	return slices.Compact(roles)
}

func (r ecadReader) addMachine(a ecadAccount) {
	m := newMachine{ID: a.ID, Name: cmp.Or(r.nameOf(a.ID, a.Name), a.ID)}
	who := fmt.Sprintf("Service account %q (%s)", m.Name, m.ID)
	joined := r.joined(who, a)
	if len(joined) == 0 {
		r.note("%s is left out: it is in no tenant.", who)
		return
	}
	for _, other := range joined[1:] {
		r.note("%s does not join %s: here it has one tenant, which is %s.", who, other.label(), joined[0].label())
	}
	m.Tenant.ID, m.Roles = joined[0].Tenant, r.rolesOf(who, joined[0])
	ranges, err := cidr.ParseList(a.Addresses)
	m.AllowedCIDRs = ranges.Strings()
	switch {
	case err != nil:
		r.note("%s cannot sign in by its IP address: its allow list %v.", who, err)
	case ranges.Public():
		r.note("%s cannot sign in by its IP address: its allow list holds much of the internet.", who)
	case len(ranges) > 0:
		m.AddressLogin = true
		r.note("%s signs in by its IP address in %s. Unless it names that tenant, add it to compat.ecadlabs.address_tenants.", who, joined[0].label())
	}
	r.machines.add("", m)
}
