package authority_test

import (
	"net/http"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

// makeTrust has a service account trust a platform on which the actor runs things.
func makeTrust(m *move) bool {
	of, until, limit := m.someAccount(isMachine), m.someEnd(), m.someLimit()
	a, subject := m.actor, m.newEmail()
	if !m.call(http.MethodPost, of.path()+"/trusts", obj{
		"issuer": m.platform.URL, "subject": subject, "expires_at": until.json(), "permissions": limit,
	}) {
		return false
	}
	token := m.platform.Token(m.w.URL, obj{"sub": subject, "exp": m.hour(100)})
	c := a.hold("trust", of.id, func() *testd.Reply { return a.anon.Trusted(of.id, token) })
	c.until, c.limit = until, limit
	return true
}
