package clients

import (
	"strings"
	"testing"
	"time"

	"golang.org/x/oauth2"

	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testnode"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testproc"
)

// approvalPage has Pat type a code in a new browser, and sign in.
func (s *stage) approvalPage(userCode string) *testd.Reply {
	return s.Browser().Get("/oauth/device").Submit("user_code", userCode).Follow().Submit(asPat...).Follow().Want(200)
}

func TestOpenIDClientSignsInOnADevice(t *testing.T) {
	const guide = "docs/guides/device-flow.md"
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := newStage(w)
		app := s.register(t, guide, strings.NewReplacer(), nil)
		tool := testproc.Start(t, testnode.Command(t, checkout.Snippet(t, guide, "js"), "ISSUER="+w.URL, "CLIENT_ID="+app.ID))
		code := tool.Prints(`/oauth/device and type (\S+)\n`)
		s.approvalPage(strings.ToLower(strings.Replace(code, "-", " ", 1))).Says("Deploy tool").Says("acme").Says(code).
			Submit("decision", "allow").Says("The device is signed in")
		tool.Prints(`Signed in as (` + patEmail + `) in acme`)
		s.admin.Get("/v1/tenants/acme/audit?action=device").Is("items.0.new.app", app.ID)
		s.pat.Get("/v1/me/consents").Is("items.0", nil)
	})
}

func TestGoOAuth2SignsInOnADevice(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := newStage(w)
		app := s.admin.NewApp(obj{"public": true, "device_flow": true})
		tool := oauth2.Config{ClientID: app.ID, Scopes: []string{"net.example.ping.read"},
			Endpoint: oauth2.Endpoint{DeviceAuthURL: w.URL + "/oauth/device_authorization", TokenURL: w.URL + "/oauth/token"}}
		started, err := tool.DeviceAuth(t.Context())
		must(t, err)
		w.Browser().Get(started.VerificationURIComplete).Follow().Submit(asPat...).Follow().Submit("decision", "allow").Want(200)
		got, err := tool.DeviceAccessToken(t.Context(), started)
		must(t, err)
		app.Introspect(got.AccessToken).Is("sub", s.pat.ID).Is("permissions", tool.Scopes)
	})
}

func TestADeviceIsToldHowItsRequestStands(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		s := newStage(w)
		app, other := s.admin.NewApp(obj{"device_flow": true}), s.admin.NewApp(obj{"device_flow": true})
		start := func(a *testd.App) *testd.Reply { return a.Client().Post("/oauth/device_authorization", testd.Form()) }
		poll := func(a *testd.App, started *testd.Reply) *testd.Reply {
			return a.Token(token.DeviceCode, "device_code", started.Str("device_code"))
		}
		start(s.admin.NewApp(nil)).Fails(400, "unauthorized_client")
		w.Anon().Post("/oauth/device_authorization", testd.Form("client_id", app.ID)).Fails(401, "invalid_client")
		app.Client().Post("/oauth/device_authorization", testd.Form("scope", "call.this.number")).Fails(400, "invalid_scope")
		patient, denied, late := start(app), start(app), start(app)

		poll(app, patient).Fails(400, "authorization_pending")
		w.Clock.Advance(-time.Minute) // However slow this machine is, the next one is early.
		poll(app, patient).Fails(400, "slow_down")
		for range 120 {
			poll(app, patient).Fails(400, "authorization_pending")
			w.Clock.Advance(5 * time.Second)
		}
		// Opening the page approves nothing, and neither does a form from another site.
		page := s.approvalPage(patient.Str("user_code"))
		page.Submit("decision", "allow", "csrf", "forged").Want(403)
		poll(app, patient).Fails(400, "authorization_pending")
		page.Submit("decision", "allow").Want(200)
		page.Submit("decision", "deny").Says("has been used")
		poll(other, patient).Fails(400, "invalid_grant")
		app.Token("refresh_token", "refresh_token", poll(app, patient).Want(200).Str("refresh_token")).Want(200)
		poll(app, patient).Fails(400, "invalid_grant")

		s.approvalPage(denied.Str("user_code")).Submit("decision", "deny").Says("not signed in")
		poll(app, denied).Fails(400, "access_denied")
		w.Clock.Advance(7 * time.Minute)
		poll(app, late).Fails(400, "expired_token")
		w.Browser().Get(late.Str("verification_uri_complete")).Says("has expired")
	})
}

func TestGuessingUserCodesIsThrottled(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		started := w.Admin().NewApp(obj{"device_flow": true}).Client().Post("/oauth/device_authorization", testd.Form())
		page := w.Browser().From("192.0.2.1").Get("/oauth/device")
		for range 3 {
			page.Submit("user_code", "BBBB-BBBB").Want(422)
		}
		page.Submit("user_code", started.Str("user_code")).Want(429)
		w.Browser().From("192.0.2.1").Get("/oauth/authorize?user_code=" + started.Str("user_code")).Want(429)
		w.Browser().Get(started.Str("verification_uri_complete")).Redirect()
	}, testd.WithConfig(func(c *config.Config) { c.Throttle.FailuresPerAddress = 3 }))
}
