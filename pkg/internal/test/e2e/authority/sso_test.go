package authority_test

import (
	"net/http"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testprovider"
)

// setUpSSO gives acme the domain that everyone's address is in, and a provider that asserts anything it likes.
func (p *play) setUpSSO(admin *testd.Client) {
	// Those whom it can claim to be hold more elsewhere, or more in acme than an owner could give.
	admin.NewMember("acme", "capped-owner@example.com", "viewer")
	p.actors[1].rights.gain("acme", roles["viewer"], forever)
	admin.NewMember("acme", "favourite@example.com", "viewer", "admin")
	admin.NewMember("system", "operator@example.com", "admin")

	p.provider, p.rogue = testprovider.Start(p.t), p.enter("provider")
	admin.NewDomain("acme", "example.com")
	p.outside = admin.NewConnection("acme", p.provider, obj{"join": true})
	p.rogue.rights.gain("acme", roles["owner"], forever)
}

var assertion = action{name: "assert someone", do: func(m *move) bool {
	return m.assert(m.outside, oneOf(m.play, "favourite", "operator", "admin", "support", "capped-owner", "acme-owner", "bystander"))
}}

// assert has a provider sign someone in. The oracle counts nothing that the real person is given to the provider.
func (m *move) assert(conn *testd.Connection, name string) bool {
	browser := m.w.Browser()
	back := conn.Answer(browser.Get(m.w.SignInURL("connection", conn.ID)), testd.Person(name+"@example.com"))
	if m.survived(back); back.Status != http.StatusSeeOther {
		return false
	}
	m.request = " as " + name
	signedIn, anon := back.Land(), m.actor.anon
	m.actor.holdSession(signedIn)
	for _, t := range m.tenants {
		// Each of these has to fail, or give a token that the oracle allows.
		if t.slug != "acme" {
			m.actor.hold("cookie", signedIn.ID, func() *testd.Reply {
				if page := browser.Get(m.w.SignInURL("tenant", t.slug)); page.Status == http.StatusSeeOther && page.Redirect().Query().Has("code") {
					return m.w.Redeem(page.Redirect())
				}
				return anon.Get("/v1/me")
			})
			break
		}
	}
	return true
}

// connectOwn has an actor try to get a provider of their own, and through it the tenant's owner.
func connectOwn(m *move) bool {
	settings := m.provider.Settings()
	if !m.call(http.MethodPost, "/v1/tenants/acme/connections", settings) {
		return false
	}
	return m.assert(&testd.Connection{ID: m.reply.Str("id"), Provider: m.provider, World: m.w}, oneOf(m.play, "acme-owner", "favourite"))
}
