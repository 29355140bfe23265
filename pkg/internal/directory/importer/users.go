package importer

import (
	"cmp"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

func (p *plan) addBatch(people []*person) error {
	users := make([]newUser, len(people))
	for i, who := range people {
		users[i] = newUser{ID: who.ID, Email: who.Email, Username: who.Username, Chosen: who.ID != ""}
	}
	k, err := lookUp(p.db, users)
	if err != nil {
		return err
	}
	for _, who := range people {
		who.disabled = who.disabled || who.shutOut
		if k.ids[who.Email] != "" {
			p.keepUser(who, k)
		} else if !p.addUser(who, k) {
			continue
		}
		p.addMemberships(who, k)
	}
	return nil
}

// keepUser gives even a user without a password none: they may sign in another way, and this would be a second key to their account.
func (p *plan) keepUser(who *person, k *known) {
	id := k.ids[who.Email]
	p.ExistingUsers++
	if who.Hash != "" {
		p.UnusedHashes++
	}
	if who.ID != "" && who.ID != id {
		p.object(&who.entry, "id", "is not that of the existing user with this email, which is "+id, "keeps the account that exists here")
	}
	if who.disabled && !k.disabled[id] {
		p.note("User %s is not active in the source, but exists here and stays active. New memberships are suspended.", who.label())
	}
}

func (p *plan) addUser(who *person, k *known) bool {
	chosen := who.ID != ""
	if chosen && (k.used[who.ID] || p.claim("id", who.ID, who.Email) != "") {
		if p.object(&who.entry, "id", idTaken, "is left out"); p.whole {
			return false
		}
	}
	if who.Username != "" {
		if holder := cmp.Or(k.holders[who.Username], p.claim("username", who.Username, who.Email)); holder != "" {
			p.object(&who.entry, "username", "is also that of "+holder, "comes without a username")
			who.Username = ""
		}
	}
	if !chosen {
		who.ID = store.NewID()
	}
	p.NewUsers++
	if who.Hash == "" {
		p.WithoutPassword++
	}
	if who.disabled {
		p.DisabledUsers++
	}
	p.newUsers.add("", newUser{who.ID, who.Email, who.Username, who.Name, who.Hash, who.disabled, chosen})
	return true
}

func (p *plan) addMemberships(who *person, k *known) {
	existing := k.ids[who.Email]
	for i, w := range who.wishes {
		t, _ := p.tenants.get(w.tenant)
		if k.members[[2]string{existing, t.ID}] {
			// What an admin has changed since an earlier run, a suspension included, must survive this one.
			p.ExistingMembers++
			continue
		}
		m := newMember{Tenant: t.ref(), Email: who.Email, Roles: w.roles, Suspended: w.suspended}
		m.OnlyNew = who.disabled || who.Unverified && who.ID != existing
		if existing == "" {
			m.NewID, m.First = who.ID, p.whole && i == 0 && len(who.wishes) > 1
		}
		p.NewMembers++
		if m.suspendedFor(cmp.Or(existing, who.ID)) {
			p.SuspendedMembers++
		} else if !t.Owned && slices.Contains(w.roles, p.policy.OwnerRole) && !k.disabled[existing] && !who.disabled {
			t.Owned = true
			p.tenants.put(w.tenant, t)
		}
		p.newMembers.add(m.kind(), m)
	}
}
