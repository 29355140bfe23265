package connection_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testprovider"
)

func TestAConnectionOpensItsOwnTenantAndNothingElseOfTheAccount(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		s.admin.NewTenant("globex")
		own := s.admin.NewMember("globex", pat, "owner")
		ownKey, ownSession := own.Post("/v1/me/keys", nil).Str("id"), claimsOf(own, "sid")
		s.admin.NewMember("acme", pat, "viewer", "admin")
		browser := s.Browser()
		user := s.conn.Answer(browser.Get(s.SignInURL("connection", s.conn.ID)), person(pat)).Land()
		s.SMTP.Next(t, pat)
		has(t, user, own.ID+" acme [viewer]", "sub", "tenant_slug", "roles")

		user.Refresh("tenant", "globex").Is("error", "invalid_grant").Says("is for one tenant")
		browser.Get(s.SignInURL("tenant", "globex")).Says("Password")
		browser.Get(s.admin.NewApp(obj{"tenant": "globex"}).SignInPath()).Says("Password")
		for _, page := range []string{"/oauth/link", "/oauth/passkey"} {
			browser.Get(page).Below(500)
			if body := browser.Get(page).Body; strings.Contains(body, "data-creates") || strings.Contains(body, "Link an") {
				t.Errorf("%s takes the connection's cookie", page)
			}
		}
		user.Get("/v1/me").Want(200)
		user.Get("/v1/me/tenants").Is("items.0.slug", "acme").Is("items.1", nil)
		user.Patch("/v1/me", obj{"name": "X"}).Fails(403, "limited_token").Says("connection")
		user.Post("/v1/me/email", obj{"email": "x@acme.example"}).Fails(403, "limited_token")
		user.Post("/v1/me/password", obj{"password": "another long password"}).Fails(403, "limited_token")
		user.Post("/v1/me/factors", obj{"type": "totp"}).Fails(403, "limited_token")
		user.Delete("/v1/me/tenants/globex").Fails(403, "limited_token")
		user.Delete("/v1/me/keys/" + ownKey).Want(404)
		user.Delete("/v1/me/sessions/" + ownSession).Want(404)
		user.Post("/v1/me/keys", obj{"tenant": "globex"}).Invalid("tenant")
		s.admin.NewTenant("initech")
		user.Post("/v1/invitations/accept", obj{"token": strings.TrimPrefix(s.invite(t, "initech", pat), "/invite?token=")}).Fails(403, "limited_token")

		key := user.Post("/v1/me/keys", nil).Want(201)
		has(t, s.Anon().Exchange(key.Str("key")).Client(), "[viewer] "+s.conn.ID, "roles", "connection")
		user.Delete("/v1/me/keys/" + key.Str("id")).Want(204)

		user.Delete("/v1/me/sessions").Want(204)
		for range 4 {
			user = s.conn.Login(person(pat))
		}
		own.Refresh().Want(200)
		s.admin.Delete(acme + "/members/" + user.ID).Want(204)
		user.Refresh().Want(400)
	}, testd.WithConfig(func(c *config.Config) { c.Limits.SessionsPerUser = 3 }))
}

func TestABrowserHoldsAConnectionBesideTheUsersOwnSignIn(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		s.admin.NewTenant("globex")
		s.admin.NewMember("globex", pat)
		browser := s.signedIn(pat)
		user := s.conn.Answer(browser.Get(s.SignInURL("connection", s.conn.ID)), person(pat)).Land()
		in := func(tenant string) *testd.Client {
			return s.Redeem(browser.Get(s.SignInURL("tenant", tenant)).Redirect()).Client()
		}
		has(t, in("globex"), "globex <nil>", "tenant_slug", "connection")
		has(t, in("acme"), s.conn.ID, "connection")

		// A newer sign-in with the password does not push it out.
		s.admin.SetRules("acme", obj{"require_sso": true}).Want(200)
		browser.Get(s.SignInURL("prompt", "login", "tenant", "globex")).Submit("login", pat, "password", testd.Password).Redirect()
		has(t, in("acme"), s.conn.ID, "connection")
		browser.Get("/oauth/logout").Submit().Says("signed out")
		user.Refresh().Want(400)
		browser.Get(s.SignInURL()).Says("Password")

		// Another user's sign-in takes the browser over.
		browser = s.signedIn(s.admin.NewMember("globex", "sam@globex.example").Email)
		s.conn.Answer(browser.Get(s.SignInURL("connection", s.conn.ID)), person(pat)).Land()
		browser.Get(s.SignInURL("tenant", "globex")).Says("Password")
	})
}

func TestWhatRestsOnAConnectionEndsWithIt(t *testing.T) {
	second := testprovider.Start(t)
	each(t, func(t *testing.T, s *scene) {
		for name, end := range map[string]func(){
			"deleting it":          func() { s.admin.Delete(s.conn.Path).Want(204) },
			"another issuer":       func() { s.admin.Patch(s.conn.Path, second.Settings()).Want(200) },
			"no more trust in MFA": func() { s.admin.Patch(s.conn.Path, obj{"trust_mfa": false}).Want(200) },
			"losing the domain":    func() { s.admin.Delete(s.domain).Want(204); s.domain = s.admin.NewDomain("acme", "acme.example") },
		} {
			s.conn = s.admin.NewConnection("acme", s.conn.Provider, obj{"join": true, "trust_mfa": true})
			browser := s.Browser()
			user := s.conn.Answer(browser.Get(s.SignInURL("connection", s.conn.ID)), person(pat)).Land()
			key := user.Post("/v1/me/keys", nil).Want(201).Str("key")
			s.admin.Patch(s.conn.Path, obj{"name": "Renamed"}).Want(200)
			s.Anon().Exchange(key).Want(200)
			end()
			got := []int{user.Get("/v1/me").Status, user.Refresh().Status, s.Anon().Exchange(key).Status, browser.Get(s.SignInURL()).Status}
			if !slices.Equal(got, []int{401, 400, 401, 200}) {
				t.Errorf("after %s the token, its refresh, the key and the cookie give %v", name, got)
			}
		}
		s.owner.Refresh().Want(200)
	})
}

func TestAProvidersFactorCountsOnlyIfItSaysSoOrIsTrusted(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		s.admin.SetRules("acme", obj{"require_mfa": true}).Want(200)
		s.conn.Try(person(pat)).Follow().Says("did not say that you used one")
		user := s.conn.Login(person(pat, "amr", []string{"pwd", "mfa"}))
		has(t, user, "[fed mfa]", "amr")
		s.Anon().Exchange(user.Post("/v1/me/keys", nil).Str("key")).Want(200)

		phone := s.Login(s.owner.Email, "").Enrol()
		has(t, s.Redeem(s.conn.Try(person(s.owner.Email)).Submit("code", phone.Code()).Redirect()).Client(), "[fed otp mfa] "+s.conn.ID, "amr", "connection")
		s.admin.Patch(s.conn.Path, obj{"trust_mfa": true}).Want(200)
		has(t, s.conn.Login(person(pat)), "[fed mfa]", "amr")
		s.conn.Answer(s.Browser().Get(s.SignInURL("connection", s.conn.ID, "max_age", "60")), person(pat, "auth_time", 1000)).Says("sign in again")
	})
}

func TestOnlyAnOwnerWithAFactorGetsPastRequireSSO(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		member := s.admin.NewMember("acme", "guest@elsewhere.example")
		s.owner.SetRules("acme", obj{"require_sso": true}).Fails(409, "would_lock_out")
		connected := s.conn.Login(person(s.owner.Email))
		connected.SetRules("acme", obj{"require_sso": true}).Want(200)
		connected = connected.Refresh().Client()
		connected.Delete(s.conn.Path).Fails(409, "would_lock_out")
		connected.Delete(s.domain).Fails(409, "would_lock_out")
		s.owner.Refresh().Is("code", "sso_required")

		// A member from elsewhere is led to the provider, and linked by their own sign-in.
		asked := s.Browser().Get(s.SignInURL()).Submit("login", member.Email, "password", testd.Password).Says("own identity provider")
		has(t, s.conn.Click(asked, person(member.Email)).Land(), member.ID+" false", "sub", "email_verified")
		s.Browser().Get(s.invite(t, "acme", "new@acme.example")).Says("Sign in through its identity provider")

		s.admin.SetRules("acme", obj{"require_sso": false}).Want(200)
		ownersPhone, membersPhone := s.Login(s.owner.Email, "").Enrol(), s.Login(member.Email, "").Enrol()
		s.admin.SetRules("acme", obj{"require_sso": true}).Want(200)
		s.Anon().Post("/v1/login", obj{"email": member.Email, "password": testd.Password, "tenant": "acme"}).WithCode(membersPhone.Code()).Fails(403, "sso_required")
		owner := ownersPhone.Login(s.owner.Email, "acme")
		owner.Get(acme+"/audit?action=sso.bypassed").Is("items.0.actor.id", owner.ID)
		owner.Post("/v1/me/keys", nil).Fails(403, "sso_required")
	})
}
