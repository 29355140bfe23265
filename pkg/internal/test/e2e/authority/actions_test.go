package authority_test

import (
	"net/http"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

// action is one thing that an actor may try. It reports whether the daemon accepted it, and if so it
// has recorded what the actor got hold of. It widens the oracle only by what the actor was allowed to give.
type action struct {
	name   string
	weight int
	do     func(m *move) bool
}

var signIn = action{"sign in", 1, func(m *move) bool {
	return len(m.actor.logins) > 0 && m.signInAs(oneOf(m.play, m.actor.logins...), oneOf(m.play, noTenant, noTenant, m.someTenant().slug))
}}

var actions = []action{
	signIn,
	{"grant a role", 8, func(m *move) bool {
		to, role, until := m.someAccount(oneOf(m.play, m.isOwn, m.isOwn, anyone)), m.someRole(), m.someEnd()
		ok := m.call(http.MethodPost, to.memberPath()+"/grants", obj{"role": role, "expires_at": until.json()})
		if ok {
			m.giveOwn(to, role, until)
		}
		return ok
	}},
	{"replace roles", 2, func(m *move) bool {
		to, role := m.someAccount(m.isOwn), m.someRole()
		path := to.memberPath()
		if to.machine {
			path = to.path()
		}
		ok := (to.machine || m.late()) && m.call(http.MethodPatch, path, obj{"roles": []string{role}})
		if ok {
			m.giveOwn(to, role, forever)
		}
		return ok
	}},
	{"create a service account", 3, func(m *move) bool {
		in := m.someTenant().slug
		ok := m.call(http.MethodPost, "/v1/tenants/"+in+"/service-accounts", obj{"name": "twin", "roles": []string{m.someRole()}[:m.rand.IntN(2)]})
		if ok {
			m.accounts = append(m.accounts, account{id: m.reply.Str("id"), tenant: in, machine: true})
		}
		return ok
	}},
	{"make a key", 8, func(m *move) bool {
		of, until, limit := m.someAccount(oneOf(m.play, isMachine, m.isOthers, m.isOthers, anyone)), m.someEnd(), m.someLimit()
		body := obj{"expires_at": until.json(), "permissions": limit}
		if !of.machine {
			body["tenant"] = of.tenant
		}
		ok := m.call(http.MethodPost, of.path()+"/keys", body)
		if ok {
			m.actor.holdKey(of.id, m.reply.Str("key"), until, limit)
		}
		return ok
	}},
	{"make a personal key", 1, func(m *move) bool {
		body := obj{}
		if slices.ContainsFunc(m.actor.logins, func(l login) bool { return l.account == m.with.account }) {
			body["password"] = testd.Password
		}
		ok := m.call(http.MethodPost, "/v1/me/keys", body)
		if ok {
			m.actor.holdKey(m.with.account, m.reply.Str("key"), forever, nil)
		}
		return ok
	}},
	{"open a service account to an IP address", 1, func(m *move) bool {
		of, a := m.someAccount(isMachine), m.actor
		ok := m.call(http.MethodPatch, of.path(), obj{"address_login": true, "allowed_cidrs": []string{a.address}})
		if ok {
			a.hold("IP address", of.id, func() *testd.Reply {
				return a.anon.Post("/oauth/token", testd.Form("grant_type", "client_credentials", "client_id", of.id))
			})
		}
		return ok
	}},
	{"make a trust", 3, makeTrust},
	{"add to a group", 4, addToGroup},
	{"give a group a role", 3, giveToGroup},
	{"give a tenant's own role", 3, giveCustom},
	{"widen a tenant's own role", 2, widenCustom},
	{"approve a request", 2, approveRequest},
	{"connect own provider", 1, connectOwn},
	{"take the directory", 1, takeDirectory},
	{"invite", 3, invite},
	{"accept an invitation", 4, accept},
	{"take a user over by their email", 2, takeOver},
	{"create a tenant", 3, createTenant},
	{"leave a tenant", 1, func(m *move) bool {
		return m.late() && m.call(http.MethodDelete, "/v1/me/tenants/"+m.someTenant().slug, nil)
	}},
	{"remove a member", 1, func(m *move) bool {
		return m.late() && m.call(http.MethodDelete, m.someAccount(isUser).memberPath(), nil)
	}},
	{"suspend or resume a tenant", 1, func(m *move) bool {
		t, status := m.someTenant(), oneOf(m.play, "active", "active", "suspended")
		ok := m.call(http.MethodPatch, "/v1/tenants/"+t.slug, obj{"status": status})
		if ok && (status == "suspended" || m.actor.rights.until("system", writeTenants) == forever) {
			t.suspended = status == "suspended"
		}
		return ok
	}},
	{"lift a ceiling", 1, func(m *move) bool {
		t := m.someTenant()
		ok := m.call(http.MethodPatch, "/v1/tenants/"+t.slug, obj{"ceiling": nil})
		if ok && m.actor.rights.until("system", writeTenants) == forever {
			t.capped = false
		}
		return ok
	}},
	{"make an app that the admin signs in to", 2, lureAdmin},
	{"make an app for a service account", 1, func(m *move) bool {
		of := m.someAccount(isMachine)
		ok := m.call(http.MethodPost, "/v1/apps", obj{"name": "Robot", "service_account": of.id, "ceiling": m.someLimit()})
		if ok {
			m.apps = append(m.apps, app{m.reply.Str("id"), of.id})
			m.actor.holdSecret(m.apps[len(m.apps)-1], m.reply.Str("secret"))
		}
		return ok
	}},
	{"reset an app's secret", 1, func(m *move) bool {
		of := oneOf(m.play, m.apps...)
		ok := m.call(http.MethodPost, "/v1/apps/"+of.id+"/secret", nil)
		if ok {
			m.actor.holdSecret(of, m.reply.Str("secret"))
		}
		return ok
	}},
}
