package connection_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testsaml"
)

func TestAGuestFindsTheWayBackWhereTheTenantIsNamed(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		const guest = "guest@elsewhere.example"
		s.conn.Click(s.Browser().Get(s.invite(t, "acme", guest)), person(guest)).Says("next time: " + s.URL + "/oauth/connections/" + s.conn.ID)
		s.conn.Answer(s.Browser().Get("/oauth/connections/"+s.conn.ID), person(guest)).Redirect()

		named := s.SignInURL("tenant", "acme")
		has(t, s.conn.Click(s.Browser().Get(named), person(guest)).Land(), guest, "email")
		has(t, s.conn.Click(s.Browser().Get(named).Submit("login", guest), person(guest)).Land(), guest, "email")
		for _, start := range []string{named, s.admin.NewApp(obj{"tenant": "acme"}).SignInPath()} {
			page := s.Browser().Get(start)
			known, unknown := page.Submit("login", guest).Says(s.conn.ID), page.Submit("login", "nobody@elsewhere.example")
			if strings.ReplaceAll(unknown.Body, "nobody", "guest") != known.Body {
				t.Errorf("the pages differ:\n%s\n%s", known.Body, unknown.Body)
			}
		}
		for _, tenant := range []string{"nowhere", "system", "\xff"} {
			s.Browser().Get(s.SignInURL("tenant", tenant)).Below(500)
		}
		s.Browser().Get(s.SignInURL("tenant", "system")).Submit("login", guest).Says("no single sign-on")
		s.Browser().Get(s.SignInURL("tenant", "system")).Submit("login", pat).Says(s.conn.ID)
	})
}

func TestUnderRequireSSOAUserStillReachesTheirOwnAccount(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		s.admin.NewMember("acme", pat)
		s.admin.SetRules("acme", obj{"require_sso": true}).Want(200)
		password := func(start string) *testd.Reply {
			return s.Browser().Get(start).Submit("login", pat, "password", testd.Password).Says("own identity provider")
		}
		console := s.Redeem(password(s.SignInURL()).Says("Manage your password").Submit().Redirect()).Client().Refresh().Client()
		has(t, console, "<nil>", "tenant")
		console.Refresh("tenant", "acme").Is("code", "sso_required")

		// No other app gets that, and a sign-in through the connection does not lead there.
		browser, app := s.Browser(), s.admin.NewApp(obj{}).SignInPath()
		form := browser.Get(app)
		if page := form.Submit("login", pat, "password", testd.Password); strings.Contains(page.Body, "Manage your password") {
			t.Error("another app's sign-in offers the account")
		}
		form.Submit("step", "account").Says("own identity provider")
		browser = s.Browser()
		form = browser.Get(s.SignInURL())
		s.conn.Answer(browser.Get(s.SignInURL("connection", s.conn.ID)), person(pat)).Land()
		form.Submit("step", "account").Says(`name="password"`)

		own := s.Login(pat, "")
		has(t, own, "<nil>", "tenant")
		own.Post("/v1/me/password", obj{"current_password": testd.Password, "password": "another long password"}).Below(300)
		own.Enrol()
	})
}

func TestAPasswordLeadsToAFactorThatTheProviderDoesNotGive(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		s.admin.NewMember("acme", pat)
		s.admin.SetRules("acme", obj{"require_sso": true, "require_mfa": true}).Want(200)
		page := s.conn.Try(person(pat)).Follow().Says("sign in with a password to add one here")
		page = page.Submit("login", pat, "password", "mistyped").Submit("login", pat, "password", testd.Password).Says("Set up a second factor")
		phone := s.Phone(page.Find(`id="secret">(\w+)`))
		page = page.Submit("code", phone.Code()).Says("Save your recovery codes").Submit()
		has(t, s.Redeem(page.Submit("code", phone.Code()).Redirect()).Client(), "acme [fed otp mfa]", "tenant_slug", "amr")
	})
}

func TestTheProviderHearsOfTheTenantsMaxAge(t *testing.T) {
	key := testsaml.NewKey(t, 1000*time.Hour)
	each(t, func(t *testing.T, s *scene) {
		saml := s.samlConnection(obj{"metadata": testsaml.Metadata(key)}).Str("sign_in_url")
		for seconds, want := range map[int]string{0: "", 3600: "3600"} {
			s.admin.SetRules("acme", obj{"max_age": seconds}).Want(200)
			got := s.Browser().Get(s.SignInURL("connection", s.conn.ID)).Redirect().Query().Get("max_age")
			forced := strings.Contains(testsaml.AnswerTo(t, s.Browser().Get(saml).Redirect(), pat, key).Request, `ForceAuthn="true"`)
			if got != want || forced != (seconds > 0) {
				t.Errorf("under a max_age of %d: max_age=%q, ForceAuthn %v", seconds, got, forced)
			}
		}
	})
}

func TestTheLastProblemIsTheLatest(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		for i := range 6 {
			s.conn.Try(person(fmt.Sprint("stranger", i, "@elsewhere.example"))).Want(403)
		}
		s.owner.Get(s.conn.Path).Says("stranger5")
		s.Flush()
		s.owner.Get(s.conn.Path).Says("stranger5")
		s.conn.Try(person(pat)).Want(409)
		s.owner.Get(s.conn.Path).Says("members_per_tenant")
	}, testd.WithConfig(func(c *config.Config) { c.Limits.MembersPerTenant = 1 }))
}
