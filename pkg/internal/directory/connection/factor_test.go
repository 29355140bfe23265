package connection_test

import "testing"

func TestASessionFromBeforeTheFactorLinksNoConnection(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		other := s.admin.NewTenant("globex")
		link, browser := s.invite(t, "acme", other.Email), s.signedIn(other.Email)
		phone := other.Enrol()
		s.conn.Click(browser.Get(link), person(other.Email)).Want(403).Says("own password")

		browser.Get(s.SignInURL("acr_values", "urn:rolecall:acr:mfa")).Submit("code", phone.Code()).Below(400)
		s.conn.Click(browser.Get(link), person(other.Email)).Submit("code", phone.Code()).Says("Welcome to acme")
	})
}
