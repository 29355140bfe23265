package ways

import (
	"encoding/base64"
	"net/url"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testprovider"
)

func TestMain(m *testing.M) { testdb.Main(m) }

type obj = testd.Obj

// scene is a user of the tenants acme and lax, and all that they can sign in to or with.
type scene struct {
	*testd.World
	t          *testing.T
	admin, pat *testd.Client
	// wiki serves acme alone.
	wiki       *testd.App
	provider   *testprovider.Server
	connection *testd.Connection
	domain     string
}

// attempt returns the last answer on a way to a token for acme.
type attempt func() *testd.Reply

// way is one route, or one series of them, by which a user gets a token.
type way struct {
	// types are the proofs of package signin and the ways of package token that it takes.
	types string
	// fresh says that it signs in anew. The others rest on a sign-in from before.
	fresh bool
	// exempt names the rules that do not apply to it.
	exempt string
	// prepare does what comes before the factor or the rule.
	prepare func(s *scene) attempt
}

func now(try func(s *scene) *testd.Reply) func(*scene) attempt {
	return func(s *scene) attempt { return func() *testd.Reply { return try(s) } }
}

var ways = map[string]way{
	"login":           {types: "signin.Password token.person", fresh: true, prepare: now((*scene).login)},
	"login to an app": {fresh: true, prepare: now(func(s *scene) *testd.Reply { return s.wiki.Login(s.pat.Email) })},
	"the hosted page": {fresh: true, prepare: now(func(s *scene) *testd.Reply { return s.redeem(s.signIn(s.Browser())) })},
	"a password reset": {fresh: true, prepare: now(func(s *scene) *testd.Reply {
		s.Anon().Post("/v1/password-resets/confirm", obj{"token": s.ResetLink(s.pat.Email), "password": testd.Password}).Want(204)
		return s.login()
	})},
	"an invitation": {types: "signin.Invitation", fresh: true, prepare: now(func(s *scene) *testd.Reply {
		return s.Anon().Post("/v1/invitations/accept", obj{"token": s.invitedAgain(), "password": testd.Password})
	})},
	"an invitation's page": {fresh: true, prepare: now(func(s *scene) *testd.Reply {
		browser := s.Browser()
		browser.Get("/invite?token="+s.invitedAgain()).Submit("password", testd.Password).Want(200)
		return s.redeem(browser.Get(s.wiki.SignInPath()))
	})},
	"an invitation at a provider": {fresh: true, prepare: now(func(s *scene) *testd.Reply {
		browser := s.Browser()
		s.viaProvider(browser, browser.Get("/invite?token="+s.invitedAgain())).Want(200)
		return s.redeem(browser.Get(s.wiki.SignInPath()))
	})},
	"a connection": {types: "signin.Connection", fresh: true, exempt: "require_sso", prepare: now(func(s *scene) *testd.Reply {
		browser := s.Browser()
		s.connection.Answer(browser.Get(s.wiki.SignInPath("connection", s.connection.ID)), s.profile())
		return s.redeem(browser.Get(s.wiki.SignInPath()))
	})},
	"an invitation at a connection": {fresh: true, exempt: "require_sso", prepare: now(func(s *scene) *testd.Reply {
		browser := s.Browser()
		s.connection.Click(browser.Get("/invite?token="+s.invitedAgain()), s.profile()).Want(200)
		return s.redeem(browser.Get(s.wiki.SignInPath()))
	})},
	"a provider": {types: "signin.Provider", fresh: true, prepare: now(func(s *scene) *testd.Reply {
		browser := s.Browser()
		s.viaProvider(browser, browser.Get(s.wiki.SignInPath()))
		return s.redeem(browser.Get(s.wiki.SignInPath()))
	})},
	"aaa": {fresh: true, prepare: now(func(s *scene) *testd.Reply {
		return s.Anon().Post("/auth/sign-in", obj{"login": s.pat.Email, "password": testd.Password})
	})},
	"jwt_auth_api": {fresh: true, prepare: now(func(s *scene) *testd.Reply {
		return s.Bearer(s.wiki.Secret).Post("/api/v1/auth/login", obj{"email": s.pat.Email, "password": testd.Password})
	})},
	"ecadlabs": {fresh: true, prepare: now((*scene).ecadlabsLogin)},
	"ecadlabs with Basic authentication and a tenant": {fresh: true, prepare: now(func(s *scene) *testd.Reply {
		basic := base64.StdEncoding.EncodeToString([]byte(s.pat.Email + ":" + testd.Password))
		return s.Anon().With("Authorization", "Basic "+basic).Get("/login/" + s.admin.Get("/v1/tenants/acme").Str("id"))
	})},
	"ecadlabs' password reset": {fresh: true, prepare: now(func(s *scene) *testd.Reply {
		s.Anon().Post("/password_reset", obj{"token": s.ResetLink(s.pat.Email), "password": testd.Password}).Want(204)
		return s.ecadlabsLogin()
	})},
	"corbel": {fresh: true, prepare: now((*scene).corbelLogin)},
	"corbel with a provider's code": {fresh: true, prepare: now(func(s *scene) *testd.Reply {
		back := s.provider.SignIn(&url.URL{RawQuery: "redirect_uri=" + testd.AppRedirect}, s.profile())
		return s.corbel(obj{"oauth.service": "outside", "oauth.code": back.Query().Get("code"), "oauth.redirect_uri": testd.AppRedirect})
	})},

	"a refresh": {types: "token.Refresh", prepare: func(s *scene) attempt {
		earlier := s.login().Client()
		return func() *testd.Reply { return earlier.Refresh() }
	}},
	"a token that refreshes itself": {types: "token.Renewal", prepare: func(s *scene) attempt {
		earlier := s.Bearer(s.ecadlabsLogin().Str("token"))
		return func() *testd.Reply { return earlier.Get("/refresh") }
	}},
	"a switch of tenant": {prepare: func(s *scene) attempt {
		earlier := s.Login(s.pat.Email, "lax")
		return func() *testd.Reply { return earlier.Refresh("tenant", "acme") }
	}},
	"an invitation with a token": {prepare: func(s *scene) attempt {
		earlier := s.Login(s.pat.Email, "lax")
		return func() *testd.Reply { return earlier.Post("/v1/invitations/accept", obj{"token": s.invitedAgain()}) }
	}},
	"a cookie": {types: "signin.Cookie token.dryRun", prepare: func(s *scene) attempt {
		browser := s.Browser()
		s.signIn(browser)
		return func() *testd.Reply { return s.redeem(browser.Get(s.wiki.SignInPath())) }
	}},
	"a code": {types: "token.Code", prepare: func(s *scene) attempt {
		back := s.signIn(s.Browser())
		return func() *testd.Reply { return s.wiki.Redeem(back) }
	}},
	"a device's approval": {prepare: func(s *scene) attempt {
		browser := s.Browser()
		s.signIn(browser)
		return func() *testd.Reply { return s.approveDevice(browser)() }
	}},
	"a device's code": {types: "token.Poll", prepare: func(s *scene) attempt {
		browser := s.Browser()
		s.signIn(browser)
		return s.approveDevice(browser)
	}},
	"an upgrade": {types: "token.Upgrade", prepare: func(s *scene) attempt {
		earlier := s.Bearer(s.corbelLogin().Str("accessToken"))
		return func() *testd.Reply { return earlier.Get("/v1.0/oauth/token/upgrade") }
	}},
	"an introspected refresh token": {types: "token.inspected", exempt: "allowed_cidrs", prepare: func(s *scene) attempt {
		earlier := s.wiki.Login(s.pat.Email).Str("refresh_token")
		return func() *testd.Reply { return s.wiki.Introspect(earlier) }
	}},
	"a personal key": {types: "token.Key", exempt: "max_age", prepare: func(s *scene) attempt {
		key := s.key()
		return func() *testd.Reply { return s.Anon().Exchange(key) }
	}},
	"a personal key at a gateway": {exempt: "max_age", prepare: func(s *scene) attempt {
		gateway := s.Bearer(s.key())
		return func() *testd.Reply { return gateway.Get("/v1/forward-auth?permission=net.example.ping.read") }
	}},
	"a personal key's session": {types: "signin.Key", exempt: "max_age", prepare: func(s *scene) attempt {
		key := s.key()
		return func() *testd.Reply { return s.Bearer(s.wiki.Secret).Post("/api/v1/auth/login", obj{"user_key": key}) }
	}},
	"an app's assertion": {types: "token.onBehalf", exempt: "max_age allowed_cidrs", prepare: func(s *scene) attempt {
		browser := s.Browser()
		s.signIn(browser)
		browser.Get(s.wiki.SignInPath("prompt", "consent")).Submit("decision", "allow").Redirect()
		return func() *testd.Reply {
			return s.wiki.Token(token.JWTBearer, "assertion", s.wiki.Assertion(obj{"sub": s.pat.ID}))
		}
	}},
}

// elsewhere are the types that the walks leave out, with the reason.
var elsewhere = map[string]string{
	"signin.Code":    "is the second factor",
	"signin.Passkey": "is the second factor",
	"signin.SetUp":   "makes a new user, before anyone can have set a rule",
	"signin.SignUp":  "makes a new user, who has no factor; TestSignUpObeysTheRulesOfTheTenantThatItJoins has the rest",
	"token.Address":  "is for service accounts",
	"token.Workload": "is for service accounts",
	"token.Located":  "is for service accounts",
	"token.Itself":   "is for service accounts",
}
