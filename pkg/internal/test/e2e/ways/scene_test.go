package ways

import (
	"net/http"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testprovider"
)

func (s *scene) login() *testd.Reply {
	return s.Anon().Post("/v1/login", obj{"email": s.pat.Email, "password": testd.Password, "tenant": "acme"})
}

func (s *scene) signIn(browser *testd.Client) *testd.Reply {
	return browser.Get(s.wiki.SignInPath()).Submit("login", s.pat.Email, "password", testd.Password)
}

// redeem exchanges the code of a hosted sign-in, if that has ended with one.
func (s *scene) redeem(last *testd.Reply) *testd.Reply {
	if last.Status != http.StatusSeeOther || !last.Redirect().Query().Has("code") {
		return last
	}
	return s.wiki.Redeem(last)
}

// approveDevice has a browser allow a device if it gets that far, and returns the device's poll.
func (s *scene) approveDevice(browser *testd.Client) attempt {
	started := s.wiki.Client().Post("/oauth/device_authorization", nil).Want(200)
	if page := browser.Get(started.Str("verification_uri_complete")).Follow(); strings.Contains(page.Body, `value="allow"`) {
		page.Submit("decision", "allow")
	}
	return func() *testd.Reply { return s.wiki.Token(token.DeviceCode, "device_code", started.Str("device_code")) }
}

func (s *scene) invitedAgain() string {
	s.admin.Delete("/v1/tenants/acme/members/" + s.pat.ID).Want(204)
	s.admin.Post("/v1/tenants/acme/invitations", obj{"email": s.pat.Email, "roles": []string{"viewer"}}).Want(201)
	return s.SMTP.NextLink(s.t, s.pat.Email).Token()
}

func (s *scene) profile() obj {
	return obj{"sub": s.pat.ID, "email": s.pat.Email, "email_verified": true}
}

func (s *scene) viaProvider(browser *testd.Client, page *testd.Reply) *testd.Reply {
	sentTo := browser.Get(page.Find(`href="(/oauth/providers/[^"]*)"`)).Redirect()
	return browser.Get(s.provider.SignIn(sentTo, s.profile()).String())
}

func (s *scene) key() string { return s.login().Client().Post("/v1/me/keys", nil).Str("key") }

func (s *scene) corbel(claims obj) *testd.Reply {
	claims["aud"] = s.Config.Compat.Corbel.Audience
	return s.Anon().Post("/v1.0/oauth/token", testd.Form("grant_type", token.JWTBearer, "assertion", s.wiki.Assertion(claims)))
}

func (s *scene) corbelLogin() *testd.Reply {
	return s.corbel(obj{"basic_auth.username": s.pat.Email, "basic_auth.password": testd.Password})
}

func (s *scene) ecadlabsLogin() *testd.Reply {
	return s.Anon().Post("/login", obj{"name": s.pat.Email, "password": testd.Password})
}

// admitted reports whether an answer lets the user into acme.
func (s *scene) admitted(r *testd.Reply) bool {
	r.Below(http.StatusInternalServerError)
	if jwt := regexp.MustCompile(`eyJ[\w-]+\.[\w-]+\.[\w-]+`).FindString(r.Body); jwt != "" {
		return s.Bearer(jwt).Claims()["tenant_slug"] == "acme"
	}
	return r.Value("active") == true || r.Status == http.StatusOK && r.Body == ""
}

// each gives a test a daemon on which every kind of sign-in is on.
func each(t *testing.T, test func(t *testing.T, s *scene)) {
	t.Helper()
	provider := testprovider.Start(t)
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		for _, slug := range []string{"acme", "lax"} {
			admin.Post("/v1/tenants", obj{"slug": slug, "owner_email": "owner@example.com"}).Want(201)
		}
		s := &scene{World: w, t: t, admin: admin, provider: provider, wiki: admin.NewApp(obj{"tenant": "acme", "device_flow": true})}
		s.domain, s.connection = admin.NewDomain("acme", "example.com"), admin.NewConnection("acme", provider, nil)
		w.Config.Compat.AAA.App, w.Config.Compat.Ecadlabs.App = s.wiki.ID, s.wiki.ID
		if err := w.Restart(); err != nil {
			t.Fatal(err)
		}
		s.pat = admin.NewMember("acme", "pat@example.com", "viewer")
		s.pat = admin.NewMember("lax", s.pat.Email, "viewer")
		test(t, s)
	}, testd.WithConfig(func(c *config.Config) {
		c.Compat.AAA.On, c.Compat.JWTAuthAPI.On, c.Compat.Corbel.On, c.Compat.Ecadlabs.On = true, true, true, true
		c.Providers, c.Throttle.MailsPerRecipient = []*config.Provider{provider.OpenID("outside", "example.com")}, 0
		c.Tokens.AccessTTL, c.Signup.Enabled = 24*time.Hour, true
		testd.ReachLoopback(c)
	}))
}
