package factor_test

import (
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const refusedPasskey = "The passkey was not accepted"

// onLocalhost gives the daemon a host name, which passkeys need.
func onLocalhost(w *testd.World) {
	w.URL = strings.Replace(w.URL, "127.0.0.1", "localhost", 1)
	w.Config.PublicURL, w.Config.Tokens.Audience, w.Config.Passkeys.RPID = w.URL, w.URL, "localhost"
}

func typePassword(page *testd.Reply, email string) *testd.Reply {
	return page.Submit("login", email, "password", testd.Password)
}

// withPasskey returns the owner of a new tenant, and their one factor.
func withPasskey(t *testing.T, w *testd.World, slug string) (*testd.Client, *authenticator) {
	t.Helper()
	owner, device := w.Admin().NewTenant(slug), newAuthenticator(t, w)
	device.create(typePassword(w.Browser().Get("/oauth/passkey"), owner.Email), "name", "Laptop").Says("Save your recovery codes")
	return owner, device
}

func TestAPasskeySignsInAloneOrAfterThePassword(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		pat, device := withPasskey(t, w, "acme")
		_, strangers := withPasskey(t, w, "globex")
		wantMail(t, w, pat.Email, "A passkey was added")
		alone := w.Redeem(device.get(w.Browser().Get(w.SignInURL()).Says("username webauthn")).Redirect()).Client()
		wantProof(t, alone, "passkey", "swk mfa")
		alone.Get(factors).Is("items.0.name", "Laptop").Is("items.0.type", "passkey").Str("items.0.last_used_at")

		password(w, pat.Email).Is("methods", "[passkey recovery_code]")
		second := typePassword(w.Browser().Get(w.SignInURL()), pat.Email)
		strangers.get(second).Want(403).Says(refusedPasskey)
		wantProof(t, w.Redeem(device.get(second).Redirect()).Client(), "passkey", "pwd swk mfa")

		alone.Delete(factors + "/" + alone.Get(factors).Str("items.0.id")).Want(204)
		device.get(w.Browser().Get(w.SignInURL())).Want(403).Says(refusedPasskey)
	}, onLocalhost)
}

func TestWhatAPasskeyHasToShow(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		pat, device := withPasskey(t, w, "acme")
		page := func() *testd.Reply { return w.Browser().Get(w.SignInURL("prompt", "login")) }
		for name, test := range map[string]struct {
			change func(*authenticator)
			status int
		}{
			"its count stays 0":     {func(*authenticator) {}, 303},
			"it has become synced":  {func(a *authenticator) { a.flags |= backupEligible | backedUp }, 303},
			"no user verification":  {func(a *authenticator) { a.flags = present }, 403},
			"another site asked":    {func(a *authenticator) { a.origin = "http://localhost:1" }, 403},
			"another key":           {func(a *authenticator) { a.key = newAuthenticator(t, w).key }, 403},
			"it names another user": {func(a *authenticator) { a.user = []byte("someone") }, 403},
		} {
			t.Run(name, func(*testing.T) {
				changed := *device
				test.change(&changed)
				changed.get(page()).Want(test.status)
			})
		}
		t.Run("a challenge is answered once, in time and in its browser", func(*testing.T) {
			asked := page()
			answer := device.assertion(asked)
			page().Form("passkey").Submit("credential", answer, "challenge", asked.Find(`name="challenge" value="([^"]*)"`)).Want(403)
			asked.Form("passkey").Submit("credential", answer).Want(303)
			asked.Form("passkey").Submit("credential", answer).Want(403).Says("sent twice")
			asked = page()
			w.Clock.Advance(10 * time.Minute)
			device.get(device.get(asked).Want(403).Says("too long")).Want(303)
		})
		t.Run("a count that goes back", func(*testing.T) {
			device.every = 1
			clone := *device
			device.get(page()).Want(303)
			clone.get(page()).Want(403)
		})
		t.Run("a disabled user", func(*testing.T) {
			w.Admin().Patch("/v1/users/"+pat.ID, obj{"status": "disabled"}).Want(200)
			device.get(page()).Says("The account is disabled")
		})
	}, onLocalhost)
}

func TestAddingAPasskeyNeedsTheFactorThatIsThere(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		pat, browser, device := w.Admin().NewTenant("acme"), w.Browser(), newAuthenticator(t, w)
		offered := typePassword(browser.Get("/oauth/passkey"), pat.Email)
		phone := pat.Enrol()
		offered = device.create(offered).Says("Confirm that it is you").Submit("code", phone.Code())
		device.create(offered).Says("Your passkey is ready")
		device.create(offered).Want(403)
		device.create(browser.Get("/oauth/passkey")).Want(403).Says(refusedPasskey)
		w.Clock.Advance(11 * time.Minute)
		browser.Get("/oauth/passkey").Says(`name="password"`)
	}, onLocalhost)
}

func TestAnAppThatWantsAPasskeyGetsOne(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		pat, device := w.Admin().NewTenant("acme"), newAuthenticator(t, w)
		phone, url := pat.Enrol(), w.SignInURL("acr_values", "urn:rolecall:acr:passkey")
		offered := typePassword(w.Browser().Get(url), pat.Email).Submit("code", phone.Code()).Says("Add a passkey")
		wantProof(t, w.Redeem(device.create(offered).Redirect()).Client(), "passkey", "pwd otp swk mfa")

		// The page has no field for a code, and one that is sent anyway is not enough.
		asked := typePassword(w.Browser().Get(url), pat.Email).Form("passkey").Submit("code", phone.Code()).Says("Use your passkey")
		wantProof(t, w.Redeem(device.get(asked).Redirect()).Client(), "passkey", "pwd otp swk mfa")
	}, onLocalhost)
}

func TestAnIPAddressHasNoPasskeysAndNoScript(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		if page := w.Browser().Get(w.SignInURL()); strings.Contains(page.Body+page.Header.Get("Content-Security-Policy"), "script") {
			t.Error("the sign-in page has a script")
		}
		w.Browser().Get("/oauth/passkey").Want(403).Says("public_url")
		back := w.Browser().Get(w.SignInURL("acr_values", "urn:rolecall:acr:passkey")).Redirect()
		if got := back.Query().Get("error"); got != "unmet_authentication_requirements" {
			t.Errorf("the app hears %q", got)
		}
	})
}
