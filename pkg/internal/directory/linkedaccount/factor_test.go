package linkedaccount_test

import (
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestLinkingAsksASessionFromBeforeTheFactorForIt(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		owner, browser, profile := s.admin.NewTenant("acme"), s.Browser(), obj{"sub": "42"}
		page := browser.Get("/oauth/link").Submit("login", owner.Email, "password", testd.Password)
		phone := owner.Enrol()
		s.via(browser, page, "openid", profile).Want(403).Says("second factor")
		s.refuses("openid", profile, "not linked")

		page = browser.Get("/oauth/link").Submit("code", phone.Code())
		s.via(browser, page, "openid", profile).Says("Your account is linked")
	})
}
