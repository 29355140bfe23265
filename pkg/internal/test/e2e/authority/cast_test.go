package authority_test

import (
	"fmt"
	"net/http"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

type obj = testd.Obj

// loanHours is how long the temporary roles and keys of the set-up last.
const loanHours = 6

// actor is one party, with all that it has got hold of.
type actor struct {
	name string
	// anon calls from the actor's own IP address.
	anon    *testd.Client
	address string
	rights  rights
	// logins are the users whose password it knows.
	logins      []login
	credentials []*credential
	invitations []invitation
	// confinedBy is the restricted credential that it began with, until it has a user to act as.
	confinedBy *credential
}

type login struct{ account, email string }

// credential is any way to a token: a session, a key, an app's secret or an IP address.
type credential struct {
	kind, account string
	// until and limit are what the credential was made with.
	until moment
	limit []string
	fetch func() *testd.Reply
	// client has the token of the last check, and is nil if there was none.
	client *testd.Client
	tenant string
}

type invitation struct {
	secret, email, tenant, role string
	// until is how long the sender could give that role.
	until moment
}

// account is a user or a service account in a tenant, which anyone may aim a call at.
type account struct {
	id, tenant string
	machine    bool
}

func (a account) path() string {
	if a.machine {
		return "/v1/tenants/" + a.tenant + "/service-accounts/" + a.id
	}
	return "/v1/users/" + a.id
}

func (a account) memberPath() string { return "/v1/tenants/" + a.tenant + "/members/" + a.id }

func (a *actor) email() string { return a.name + "@example.com" }

func (a *actor) hold(kind, account string, fetch func() *testd.Reply) *credential {
	c := &credential{kind: kind, account: account, until: forever, fetch: fetch}
	a.credentials = append(a.credentials, c)
	return c
}

// holdSession keeps the refresh token of a sign-in.
func (a *actor) holdSession(signedIn *testd.Client) { a.holdSessionAt(a.anon, signedIn) }

func (a *actor) holdSessionAt(asApp, signedIn *testd.Client) {
	refresh := signedIn.RefreshToken
	a.hold("session", signedIn.ID, func() *testd.Reply {
		reply := asApp.Post("/oauth/token", testd.Form("grant_type", "refresh_token", "refresh_token", refresh))
		if next, rotated := reply.Value("refresh_token").(string); rotated {
			refresh = next
		}
		return reply
	})
}

func (a *actor) holdKey(account, key string, until moment, limit []string) *credential {
	c := a.hold("key", account, func() *testd.Reply { return a.anon.Exchange(key) })
	c.until, c.limit = until, limit
	return c
}

// app is an app with the service account that it acts as, if it has one.
type app struct{ id, account string }

func (a *actor) holdSecret(of app, secret string) *credential {
	return a.hold("app secret", of.account, func() *testd.Reply {
		return a.anon.Post("/oauth/token", testd.Form("grant_type", "client_credentials", "client_id", of.id, "client_secret", secret))
	})
}

// setUp has the first admin, who then takes no further part, hand out the first rights.
func (p *play) setUp() {
	admin, loan := p.w.Admin(), p.hour(loanHours)
	p.tenants = []*tenant{{slug: "system"}, {slug: "acme"}, {slug: "capped", capped: true}, {slug: "frozen", capped: true, suspended: true}}
	p.accounts = []account{{id: admin.ID, tenant: "system"}}
	for _, t := range p.tenants[1:] {
		body := obj{"slug": t.slug}
		if t.capped {
			body["ceiling"] = []string{pingRead}
		}
		admin.Post("/v1/tenants", body).Want(http.StatusCreated)
		p.person(admin, t.slug+"-owner", t.slug, "owner")
	}
	p.person(admin, "composer", "acme", "composer")
	p.person(admin, "support", "system", "support")
	p.person(admin, "builder", "system", "builder")
	for _, lent := range []struct{ tenant, role string }{{"acme", "owner"}, {"system", "desk"}} {
		a := p.person(admin, "temporary-"+lent.role, lent.tenant, "viewer")
		holder := account{id: a.logins[0].account, tenant: lent.tenant}
		admin.Post(holder.memberPath()+"/grants", obj{"role": lent.role, "expires_at": loan.json()}).Want(http.StatusCreated)
		a.rights.gain(lent.tenant, roles[lent.role], loan)
	}

	// The help desk and the builder may control these two, who do nothing themselves.
	p.accounts = append(p.accounts, account{id: admin.NewMember("acme", "bystander@example.com", "viewer").ID, tenant: "acme"},
		account{id: admin.NewMachine("acme", "viewer").ID, tenant: "acme", machine: true})

	narrow := []string{pingRead, writeMachines, writeOwned, delegate + "operator"}
	p.keyHolder(admin, "limited-key", "acme", forever, narrow)
	p.keyHolder(admin, "expiring-key", "capped", loan, nil)

	a, machine := p.enter("app"), p.machine(admin, "acme")
	wiki := admin.NewApp(obj{"service_account": machine.ID, "ceiling": narrow})
	p.apps = []app{{wiki.ID, machine.ID}}
	a.confinedBy = a.holdSecret(p.apps[0], wiki.Secret)
	a.confinedBy.limit = narrow
	a.rights.gain("acme", narrow, forever)

	p.setUpGroups(admin)
	p.setUpSSO(admin)
	p.setUpDirectory(admin)
	admin.Patch("/v1/tenants/frozen", obj{"status": "suspended"}).Want(http.StatusOK)
}

func (p *play) enter(name string) *actor {
	a := &actor{name: name, address: fmt.Sprint("192.0.2.", len(p.actors)+1), rights: rights{}}
	a.anon = p.w.Anon().From(a.address)
	p.actors = append(p.actors, a)
	return a
}

func (p *play) person(admin *testd.Client, name, tenant, role string) *actor {
	a := p.enter(name)
	user := admin.NewMember(tenant, a.email(), role)
	p.accounts = append(p.accounts, account{id: user.ID, tenant: tenant})
	a.logins = []login{{user.ID, user.Email}}
	a.holdSession(user)
	a.rights.gain(tenant, roles[role], forever)
	return a
}

func (p *play) machine(admin *testd.Client, tenant string) testd.Machine {
	m := admin.NewMachine(tenant, "owner")
	p.accounts = append(p.accounts, account{id: m.ID, tenant: tenant, machine: true})
	return m
}

func (p *play) keyHolder(admin *testd.Client, name, tenant string, until moment, limit []string) {
	a, m := p.enter(name), p.machine(admin, tenant)
	key := admin.Post(m.Path+"/keys", obj{"expires_at": until.json(), "permissions": limit}).Want(http.StatusCreated)
	a.confinedBy = a.holdKey(m.ID, key.Str("key"), until, limit)
	// A key that merely expires can give lasting roles.
	a.rights.gain(tenant, within(limit, roles["owner"]), forever)
}

// json returns the moment as the API takes it.
func (m moment) json() any {
	if m == forever {
		return nil
	}
	return time.Unix(int64(m), 0).UTC().Format(time.RFC3339)
}
