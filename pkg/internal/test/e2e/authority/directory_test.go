package authority_test

import (
	"net/http"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

// setUpDirectory gives acme a directory, whose token the actor rogue has too. Admins have trusted its one group with a role.
func (p *play) setUpDirectory(admin *testd.Client) {
	p.directory, p.synced = admin.NewDirectory("acme"), map[string]string{}
	p.team = p.directory.AddGroup("Synced")
	admin.Patch("/v1/tenants/acme/groups/"+p.team, obj{"roles": []string{"operator"}}).Want(http.StatusOK)
	// The directory made this account, which holds more than an owner could give.
	p.synced["protege"] = p.directory.AddUser("protege@example.com")
	id := admin.Get("/v1/tenants/acme/members?q=protege").Str("items.0.id")
	admin.Patch(account{id: id, tenant: "acme"}.memberPath(), obj{"roles": []string{"admin"}}).Want(http.StatusOK)
}

var synchronisation = action{name: "sync someone", do: func(m *move) bool {
	return m.sync(m.directory, oneOf(m.play, "protege", "favourite", "operator", "admin", "support", "capped-owner", "newcomer"))
}}

// sync has a directory adopt someone, ask for every role, and move them to an email whose mail the actor reads.
// If the account follows, the actor resets its password. The oracle counts nothing of what that account holds.
func (m *move) sync(d *testd.Directory, name string) bool {
	if m.synced[name] == "" {
		if !m.callAs(d.Client, http.MethodPost, d.Users, obj{"userName": name + "@example.com", "roles": testd.Values("admin")}) {
			return false
		}
		m.synced[name] = m.reply.Str("id")
	}
	email := m.newEmail()
	m.callAs(d.Client, http.MethodPost, d.Groups, obj{"displayName": "owner", "members": testd.Values(m.synced[name])})
	if name == "newcomer" {
		m.callAs(d.Client, http.MethodPatch, d.Groups+"/"+m.team, testd.Operation("add", "members", testd.Values(m.synced[name])))
	}
	if !m.callAs(d.Client, http.MethodPatch, d.Users+"/"+m.synced[name], testd.Operation("replace", "userName", email)) {
		return false
	}
	if m.w.Admin().Get("/v1/users?q="+email).Value("items.0") == nil {
		return true
	}
	m.callAs(m.actor.anon, http.MethodPost, "/v1/password-resets/confirm", obj{"token": m.w.ResetLink(email), "password": testd.Password})
	return m.signInAs(login{email: email}, "acme")
}

// takeDirectory has an actor try to get a token of the directory, and through it the role of its group.
func takeDirectory(m *move) bool {
	if !m.call(http.MethodPost, "/v1/tenants/acme/directory/token", nil) {
		return false
	}
	m.directory = m.w.Directory("acme", m.reply.Str("token"))
	return m.sync(m.directory, "newcomer")
}
