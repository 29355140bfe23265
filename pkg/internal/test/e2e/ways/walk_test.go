package ways

import (
	"fmt"
	"maps"
	"net/http"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

// A new kind of proof, or a new way into the pipeline, fails this until the walks take it.
func TestEveryTypeWithAProofIsWalked(t *testing.T) {
	t.Parallel()
	walked := slices.Collect(maps.Keys(elsewhere))
	for _, w := range ways {
		walked = append(walked, strings.Fields(w.types)...)
	}
	var declared []string
	for _, folder := range []string{"directory/signin", "issuer/token"} {
		files, _ := filepath.Glob(checkout.Path(t, "pkg/internal/"+folder+"/*.go"))
		for _, file := range files {
			source, err := os.ReadFile(file)
			if err != nil {
				t.Fatal(err)
			}
			for _, method := range regexp.MustCompile(`func \((?:\w+ )?\*?(\w+)\) prove\(`).FindAllSubmatch(source, -1) {
				declared = append(declared, path.Base(folder)+"."+string(method[1]))
			}
		}
	}
	slices.Sort(walked)
	slices.Sort(declared)
	if !slices.Equal(walked, declared) {
		t.Errorf("the types with a prove method are\n%v\nand the walks have\n%v", declared, walked)
	}
}

func TestNoWaySkipsAFactor(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		phone := s.pat.Enrol()
		for name, w := range ways {
			if w.fresh && s.admitted(w.prepare(s)()) {
				t.Errorf("%s signs in without the factor", name)
			}
		}
		phone.Login(s.pat.Email, "acme")
	})
}

// This needs no list: it takes the routes from the router, and sends each the password under every name that one has for it.
func TestNoRouteGivesATokenForThePasswordAlone(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		router, err := s.Daemon.Router(nil)
		if err != nil {
			t.Fatal(err)
		}
		admitting := func() (routes []string) {
			for _, route := range router.Routes() {
				for _, field := range []string{"email", "login", "name"} {
					body := obj{field: s.pat.Email, "password": testd.Password}
					if route.Method == http.MethodPost && strings.Contains(s.Bearer(s.wiki.Secret).Post(route.Path, body).Body, "eyJ") {
						routes = append(routes, route.Path)
					}
				}
			}
			return routes
		}
		if routes := admitting(); len(routes) < 4 {
			t.Errorf("without a factor the walk got in only at %v", routes)
		}
		s.pat.Enrol()
		if routes := admitting(); len(routes) > 0 {
			t.Errorf("the password alone gets in at %v", routes)
		}
	})
}

func TestNoWaySkipsATenantsRule(t *testing.T) {
	t.Parallel()
	for rule, values := range map[string][2]any{
		"require_mfa": {false, true}, "allowed_cidrs": {[]string{}, []string{"203.0.113.0/24"}}, "max_age": {0, 20}, "personal_keys": {true, false},
		"require_sso": {false, true},
	} {
		t.Run(rule, func(t *testing.T) {
			each(t, func(t *testing.T, s *scene) {
				for name, w := range ways {
					applies := !strings.Contains(w.exempt, rule) && (rule != "max_age" || !w.fresh) &&
						(rule != "personal_keys" || strings.Contains(name, "personal key"))
					// Where the rule does not apply, getting in also shows that the way works at all.
					if rule == "personal_keys" && applies && !s.admitted(w.prepare(s)()) {
						t.Errorf("%s does not work without a rule", name)
					}
					try := w.prepare(s)
					s.Clock.Advance(30 * time.Second)
					s.admin.SetRules("acme", obj{rule: values[1]}).Want(200)
					// A stricter rule revokes the token that an upgrade would swap.
					if last := try(); s.admitted(last) == applies && name != "an upgrade" || name == "an upgrade" && s.admitted(last) {
						t.Errorf("%s: the rule applies: %v, and the answer is %d %.300s", name, applies, last.Status, last.Body)
					}
					s.admin.SetRules("acme", obj{rule: values[0]}).Want(200)
				}
			})
		})
	}
}

func TestSignUpObeysTheRulesOfTheTenantThatItJoins(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		s.admin.Patch(s.domain, obj{"auto_join": true}).Want(200)
		for _, required := range []bool{false, true} {
			email := fmt.Sprint(required, "@example.com")
			s.admin.SetRules("acme", obj{"require_sso": required}).Want(200)
			s.Anon().Post("/v1/signups", obj{"email": email}).Want(202)
			if s.admitted(s.Anon().Post("/v1/signups/confirm", obj{"token": s.SMTP.NextLink(t, email).Token(), "password": testd.Password})) == required {
				t.Errorf("require_sso is %v, and the newcomer's token does not follow that", required)
			}
		}
	})
}

func TestASessionThatFallsShortKeepsItsOtherTenants(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		earlier := s.login().Client()
		s.admin.SetRules("acme", obj{"require_mfa": true}).Want(200)
		s.login().Fails(403, "mfa_required")
		earlier.Refresh().Fails(400, "invalid_grant").Is("code", "mfa_required")
		earlier.Refresh("tenant", "lax").Want(200)

		s.admin.Delete("/v1/tenants/lax/members/" + s.pat.ID).Want(204)
		enrolling := s.Login(s.pat.Email, "")
		if tenant := enrolling.Claims()["tenant"]; tenant != nil {
			t.Fatalf("a user who must enrol got a token for %v", tenant)
		}
		enrolling.Enrol()
		enrolling.Refresh("tenant", "acme").Want(200)
	})
}

func TestAnAppWithASecretIsJudgedByTheBrowsersAddress(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		s.admin.SetRules("acme", obj{"allowed_cidrs": []string{"203.0.113.0/24"}}).Want(200)
		tokens := s.wiki.Redeem(s.signIn(s.Browser().From("203.0.113.7"))).Want(200)
		refresh := func() *testd.Reply {
			return s.wiki.Token("refresh_token", "refresh_token", tokens.Str("refresh_token"))
		}
		tokens = refresh().Want(200)
		s.admin.SetRules("acme", obj{"allowed_cidrs": []string{"127.0.0.1"}}).Want(200)
		refresh().Is("code", "address_not_allowed")
	})
}

func TestTheFactorFollowsAProviderAndAnInvitation(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		phone, browser := s.pat.Enrol(), s.Browser()
		asked := s.viaProvider(browser, browser.Get(s.wiki.SignInPath("prompt", "login")))
		if policy := asked.Header.Get("Content-Security-Policy"); !strings.Contains(policy, "form-action 'self' https://app.example.com") {
			t.Errorf("the form could not lead to the app under %s", policy)
		}
		s.wiki.Introspect(s.wiki.Redeem(asked.Submit("code", phone.Code())).Str("access_token")).Is("amr", "[fed otp mfa]")

		s.viaProvider(browser, browser.Get("/invite?token="+s.invitedAgain())).Submit("code", phone.Code()).Says("Welcome to acme")
		browser.Get("/invite?token="+s.invitedAgain()).Submit("password", testd.Password).Submit("code", phone.Code()).Says("Welcome to acme")
		if !s.admitted(s.Anon().Post("/v1/invitations/accept", obj{"token": s.invitedAgain(), "password": testd.Password}).WithCode(phone.Code())) {
			t.Error("the invitation's token is not for its tenant")
		}
	})
}

func TestAConsentIsAskedForAgainAfterAFactor(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		s.admin.Patch(s.wiki.Path, obj{"third_party": true}).Want(200)
		s.signIn(s.Browser()).Submit("decision", "allow").Redirect()
		phone := s.pat.Enrol()
		s.admin.SetRules("acme", obj{"require_mfa": true}).Want(200)
		assert := func() *testd.Reply {
			return s.wiki.Token(token.JWTBearer, "assertion", s.wiki.Assertion(obj{"sub": s.pat.ID}))
		}
		assert().Is("code", "mfa_required")
		s.signIn(s.Browser()).Submit("code", phone.Code()).Submit("decision", "allow").Redirect()
		assert().Want(200)
		s.admin.Delete("/v1/users/" + s.pat.ID + "/factors").Want(204)
		assert().Is("code", "mfa_required")
	})
}
