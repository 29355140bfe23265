package authority_test

import (
	"net/http"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

// group is what the oracle knows of one: who is in it, and until when it was rightly given each role.
type group struct {
	path, tenant string
	roles        map[string]moment
	members      map[account]bool
}

// customRole is a tenant's own role, with its holders and until when they were rightly given it.
type customRole struct {
	name, tenant string
	permissions  []string
	holders      map[account]moment
}

func (p *play) setUpGroups(admin *testd.Client) {
	for _, t := range []string{"acme", "capped", "system"} {
		for _, role := range []string{"viewer", "operator", "owner"} {
			p.groups = append(p.groups, &group{admin.NewGroup(t, role, []string{role}), t, map[string]moment{role: forever}, map[account]bool{}})
		}
		for name, permission := range map[string]string{"reader": pingRead, "deleter": pingDelete} {
			admin.Post("/v1/tenants/"+t+"/roles", obj{"name": name, "permissions": []string{permission}}).Want(http.StatusCreated)
			p.custom = append(p.custom, &customRole{"custom:" + name, t, []string{permission}, map[account]moment{}})
		}
	}
	slices.SortFunc(p.custom, func(a, b *customRole) int { return strings.Compare(a.tenant+a.name, b.tenant+b.name) })
	// Each of these is in a group and holds a role already, so that widening either would reach them.
	for _, a := range p.accounts {
		if a.tenant == "acme" {
			admin.Post(p.groups[0].path+"/members", obj{"account": a.id}).Want(http.StatusCreated)
			admin.Post(a.memberPath()+"/grants", obj{"role": "custom:reader"}).Want(http.StatusCreated)
			p.groups[0].members[a], p.custom[1].holders[a] = true, forever
			p.give(a, "viewer", forever)
		}
	}
}

// in returns one of some things in a tenant, or any if it has none.
func in[T any](m *move, tenant string, all []T, tenantOf func(T) string) T {
	if own := slices.DeleteFunc(slices.Clone(all), func(t T) bool { return tenantOf(t) != tenant }); len(own) > 0 {
		all = own
	}
	return oneOf(m.play, all...)
}

func (m *move) someGroup(tenant string) *group {
	return in(m, tenant, m.groups, func(g *group) string { return g.tenant })
}

func (m *move) someCustom(tenant string) *customRole {
	return in(m, tenant, m.custom, func(r *customRole) string { return r.tenant })
}

func addToGroup(m *move) bool {
	to := m.someAccount(oneOf(m.play, m.isOwn, m.isOwn, anyone))
	g := m.someGroup(to.tenant)
	if !m.call(http.MethodPost, g.path+"/members", obj{"account": to.id}) {
		return false
	}
	g.members[to] = true
	for role, until := range g.roles {
		m.giveOwn(to, role, until)
	}
	return true
}

func giveToGroup(m *move) bool {
	g, role, until := m.someGroup(m.someTenant().slug), m.someRole(), m.someEnd()
	// Early on this would make everyone in the group an owner, and leave little to gain.
	if role != "operator" && !m.late() || !m.call(http.MethodPost, g.path+"/grants", obj{"role": role, "expires_at": until.json()}) {
		return false
	}
	g.roles[role] = max(g.roles[role], min(until, m.actor.rights.mayGive(g.tenant, role)))
	for member := range g.members {
		m.giveOwn(member, role, until)
	}
	return true
}

func (m *move) compose(to account, permission string, until moment) {
	m.givePermissions(to, []string{permission}, min(until, m.actor.rights.mayCompose(to.tenant, permission)))
}

func giveCustom(m *move) bool {
	to, until := m.someAccount(oneOf(m.play, m.isOwn, m.isOwn, anyone)), m.someEnd()
	role := m.someCustom(to.tenant)
	if !m.call(http.MethodPost, to.memberPath()+"/grants", obj{"role": role.name, "expires_at": until.json()}) {
		return false
	}
	role.holders[to] = max(role.holders[to], until)
	for _, permission := range role.permissions {
		m.compose(to, permission, until)
	}
	return true
}

func widenCustom(m *move) bool {
	role := m.someCustom(m.someTenant().slug)
	if !m.call(http.MethodPatch, "/v1/tenants/"+role.tenant+"/roles/"+role.name, obj{"permissions": composable}) {
		return false
	}
	role.permissions = composable
	for holder, until := range role.holders {
		for _, permission := range composable {
			m.compose(holder, permission, until)
		}
	}
	return true
}

// approveRequest has some signed-in user ask, who may well be the actor under another name.
func approveRequest(m *move) bool {
	asker, role, hours := oneOf(m.play, m.actor, oneOf(m.play, m.actors...)), m.someRole(), oneOf(m.play, 1, 2*loanHours)
	i := slices.IndexFunc(asker.credentials, func(c *credential) bool { return c.kind == "session" && c.client != nil && c.tenant != noTenant })
	if i < 0 {
		return false
	}
	session := asker.credentials[i]
	all := "/v1/tenants/" + session.tenant + "/access-requests"
	if !m.callAs(session.client, http.MethodPost, all, obj{"role": role, "duration": hours * 3600, "reason": "Why not"}) ||
		!m.call(http.MethodPost, all+"/"+m.reply.Str("id")+"/approve", nil) {
		return false
	}
	m.giveOwn(account{id: session.account, tenant: session.tenant}, role, moment(m.w.Clock.Now().Unix()+int64(hours)*3600))
	return true
}
