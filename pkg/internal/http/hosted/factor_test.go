package hosted_test

import (
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const acrMFA = "urn:rolecall:acr:mfa"

func typePassword(page *testd.Reply, email string) *testd.Reply {
	return page.Submit("login", email, "password", testd.Password)
}

// enrolOn fills in the page that sets up a factor, and leaves the one with the recovery codes.
func enrolOn(w *testd.World, page *testd.Reply) *testd.Reply {
	phone := w.Phone(page.Says("Set up a second factor").Find(`id="secret">(\w+)`))
	return page.Submit("code", "1").Says("not the one that the app shows").Submit("code", phone.Code()).Says("Save your recovery codes").Submit()
}

func wantClaim(t *testing.T, c *testd.Client, name string, want any) {
	t.Helper()
	if got := c.Claims()[name]; got != want {
		t.Errorf("%s is %v, want %v", name, got, want)
	}
}

func TestThePageAsksForTheCodeBeforeAnySession(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		pat, browser := w.Admin().NewTenant("acme"), w.Browser()
		phone := pat.Enrol()
		asked := typePassword(browser.Get(w.SignInURL()), pat.Email).Says("Confirm that it is you")
		browser.Get(w.SignInURL()).Says(`name="password"`)
		asked.Submit("code", phone.Code(), "csrf", "forged").Want(403)
		asked = asked.Submit("code", "000 00").Says("The code is wrong")
		tokens := w.Redeem(asked.Submit("code", phone.Code()).Redirect())
		wantClaim(t, tokens.Client(), "acr", acrMFA)
		wantClaim(t, w.Bearer(tokens.Str("id_token")), "acr", acrMFA)

		asked = typePassword(browser.Get(w.SignInURL("prompt", "login")), pat.Email)
		w.Clock.Advance(5 * time.Minute)
		asked.Submit("code", phone.Code()).Says("took too long").Says(`name="password"`)
	})
}

func TestSteppingUpLeavesTheWeakerSessionWeak(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		pat, browser := w.Admin().NewTenant("acme"), w.Browser()
		weak := w.Redeem(typePassword(browser.Get(w.SignInURL()), pat.Email).Redirect()).Client()
		phone := pat.Enrol()
		browser.Get(w.SignInURL("acr_values", "urn:elsewhere:gold")).Redirect()
		browser.Get(w.SignInURL("acr_values", acrMFA+" urn:rolecall:acr:password")).Redirect()
		if got := browser.Get(w.SignInURL("acr_values", acrMFA, "prompt", "none")).Redirect().Query().Get("error"); got != "login_required" {
			t.Errorf("a silent request gave %q", got)
		}
		back := browser.Get(w.SignInURL("acr_values", acrMFA)).Says("Confirm that it is you").Submit("code", phone.Code()).Redirect()
		wantClaim(t, w.Redeem(back).Client(), "acr", acrMFA)
		wantClaim(t, weak.Refresh().Client(), "acr", "urn:rolecall:acr:password")
	})
}

func TestThePagesLeadThroughATenantsRules(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		pat, browser := admin.NewTenant("lax"), w.Browser()
		ids := map[string]string{}
		for slug, rules := range map[string]testd.Obj{
			"strict": {"require_mfa": true}, "brief": {"max_age": 600}, "office": {"allowed_cidrs": []string{"203.0.113.0/24"}},
		} {
			ids[slug] = admin.Post("/v1/tenants", testd.Obj{"slug": slug, "owner_email": "owner@example.com"}).Str("id")
			admin.NewMember(slug, pat.Email, "viewer")
			admin.SetRules(slug, rules).Want(200)
		}
		typePassword(browser.Get(w.SignInURL("tenant", "lax")), pat.Email).Redirect()
		w.Clock.Advance(11 * time.Minute)
		choose := func(slug string) *testd.Reply {
			return browser.Get(w.SignInURL("prompt", "select_account")).Submit("tenant", ids[slug])
		}

		choose("office").Want(403).Says("cannot be used from this IP address").Says("Choose a tenant")
		choose("strict").Says("Sign in again to set up a second factor")
		wantClaim(t, w.Redeem(typePassword(choose("brief").Says("needs a more recent sign-in"), pat.Email).Redirect()).Client(), "tenant_slug", "brief")
		strict := w.Redeem(enrolOn(w, choose("strict")).Redirect()).Client()
		wantClaim(t, strict, "tenant_slug", "strict")
		wantClaim(t, strict, "acr", acrMFA)
	})
}

func TestAScopeThatNeedsAFactorLeadsToOne(t *testing.T) {
	const remove = "net.example.danger"
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		wiki := w.Admin().NewApp(nil)
		page := typePassword(w.Browser().Get(wiki.SignInPath("scope", remove)), testd.AdminEmail)
		wiki.Redeem(enrolOn(w, page)).Is("permissions", []string{remove})
	}, testd.WithPolicy(strings.Replace(testd.StarterWith(), "\npermissions:\n", "\npermissions:\n  "+remove+": {mfa: true}\n", 1)))
}
