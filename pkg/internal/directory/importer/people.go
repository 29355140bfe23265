package importer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
)

// person is all that a source says of one email.
type person struct {
	entry
	// disabled is set by any row, and shutOut while every row is a suspended one.
	disabled, shutOut bool
	wishes            []wish
	// places are those of the wishes by tenant.
	places map[string]int
}

// wish is a row's request for a membership.
type wish struct {
	line      int
	tenant    string
	roles     []string
	suspended bool
}

type roleSet struct {
	names   []string
	refusal string
}

// merge adds a row to the person with its email. It may repeat a value or leave it out, but not contradict it.
func (p *plan) merge(who *person, e entry) error {
	if p.whole && e.Line != who.Line {
		// There they are two accounts, and neither may get what the other has.
		if p.claim("twin", e.label(), e.Email) == "" {
			p.note("User %s is left out: but for capitals, the email is also that of %s.", e.label(), who.label())
		}
		return nil
	}
	agree := func(field string, value *string, again string) {
		if *value = cmp.Or(*value, again); again != "" && again != *value {
			p.complain(e.Line, field, "differs from an earlier row of this address, which is first on line %d", who.Line)
		}
	}
	agree("id", &who.ID, e.ID)
	agree("username", &who.Username, e.Username)
	agree("name", &who.Name, e.Name)
	agree("password_hash", &who.Hash, e.Hash)
	suspended := e.State == csvfile.Suspended
	who.shutOut = who.shutOut && suspended
	who.disabled = who.disabled || e.State != csvfile.Active && (!suspended || e.Tenant == "") || e.Unverified && p.mustVerify
	if e.Tenant == "" {
		return nil
	}
	return p.addWish(who, e)
}

func (p *plan) addWish(who *person, e entry) error {
	t, _ := p.tenants.get(e.Tenant)
	roles, err := p.checkRoles(t, e.Roles)
	if roles.refusal != "" {
		p.complain(e.Line, "roles", "%s", roles.refusal)
	}
	at, repeated := who.places[e.Tenant]
	switch {
	case t.Refusal != "":
		p.complain(e.Line, "tenant", "%s", t.Refusal)
	case t.LeftOut:
	case !repeated:
		if who.places == nil {
			who.places = map[string]int{}
		}
		who.places[e.Tenant] = len(who.wishes)
		who.wishes = append(who.wishes, wish{e.Line, e.Tenant, roles.names, e.State == csvfile.Suspended})
	case !slices.Equal(who.wishes[at].roles, roles.names):
		p.complain(e.Line, "roles", "differ from those on line %d, for the same address and tenant; put them all in one row", who.wishes[at].line)
	case e.State == csvfile.Suspended:
		who.wishes[at].suspended = true
	}
	return err
}

func (p *plan) checkRoles(t tenantRef, names []string) (roleSet, error) {
	if names == nil {
		if names = member.DefaultRoles(p.policy); len(names) == 0 {
			return roleSet{refusal: "is required, as the policy has no default role"}, nil
		}
	}
	key := t.ID + " " + strings.Join(names, " ")
	if set, known := p.roleSets[key]; known {
		return set, nil
	}
	known, err := grant.KnownOf(p.db, p.policy, t.ID, names...)
	if err != nil {
		return roleSet{}, err
	}
	var set roleSet
	if set.names, err = member.CheckRoles(known, names); err != nil {
		set.refusal = err.Error()
	}
	p.roleSets.keep(key, set)
	return set, nil
}
