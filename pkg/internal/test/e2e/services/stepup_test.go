package services

import (
	"bufio"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/guard"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testnode"
)

const danger = "net.example.danger"

var withDanger = testd.WithPolicy(starterWith("  "+danger+": {mfa: true, rules: [{methods: [POST], path: /danger}]}", "  daring: {includes: [viewer], permissions: ["+danger+"]}"))

func TestEveryJudgeKnowsThatAPermissionNeedsAFactor(t *testing.T) {
	t.Parallel()
	for _, format := range []string{"list", "bits"} {
		t.Run(format, func(t *testing.T) {
			testd.Each(t, func(t *testing.T, w *testd.World) {
				s := newStage(t, w)
				s.admin.Post("/v1/tenants", obj{"slug": "acme"}).Want(201)
				weak, machine := s.admin.NewMember("acme", "pat@example.com", "daring"), s.admin.AsMachine("acme", "daring")
				weakKey := weak.Post("/v1/me/keys", nil)
				strong := w.Login(weak.Email, "").Enrol().Login(weak.Email, "")
				strongKey := strong.Post("/v1/me/keys", nil)
				byKey := func(key *testd.Reply) holder {
					return holder{w.Anon().Exchange(key.Str("key")).Client(), "acme", key.Str("id")}
				}
				for h, want := range map[holder]bool{
					{weak, "acme", ""}: false, {strong, "acme", ""}: true, {machine, "acme", ""}: true, byKey(weakKey): false, byKey(strongKey): true,
				} {
					for _, q := range []question{{permission: danger, tenant: "acme"}, {method: "POST", path: "/danger", tenant: "acme", audience: "any"}} {
						for judge, allowed := range s.ask(h, q) {
							if allowed != want {
								t.Errorf("%s says %v of %+v for %v", judge, allowed, q, h.Claims())
							}
						}
					}
				}
				weak.Post("/v1/check", obj{"permission": danger}).Is("step_up", true)
				weak.Get("/v1/tenants/acme/members/" + weak.ID + "/explain?permission=" + danger).Says(`"code":"mfa"`)
				challenge := weak.Get("/v1/forward-auth?permission="+danger).Fails(401, "insufficient_user_authentication").Header.Get("WWW-Authenticate")
				if !strings.Contains(challenge, `acr_values="urn:rolecall:acr:mfa"`) {
					t.Errorf("the challenge is %s", challenge)
				}
			}, withDanger, withFormat(format))
		})
	}
}

func TestMarkingAPermissionRevokesItsTokens(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := newStage(t, w)
		s.admin.Post("/v1/tenants", obj{"slug": "acme"}).Want(201)
		pat := s.admin.NewMember("acme", "pat@example.com", "daring")
		s.Reload(starterWith("  "+danger+": {mfa: true}", "  daring: {includes: [viewer], permissions: ["+danger+"]}"))
		s.wantVoid(pat)
		pat.Refresh().Client().Post("/v1/check", obj{"permission": danger}).Is("allowed", false)
	}, testd.WithPolicy(starterWith("  "+danger+": Danger", "  daring: {includes: [viewer], permissions: ["+danger+"]}")))
}

func TestARefreshDoesNotMakeASignInRecent(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := newStage(t, w)
		g := s.newGuard(guard.Config{Now: w.Clock.Now})
		ask := func(c *testd.Client) error {
			r := httptest.NewRequestWithContext(t.Context(), http.MethodGet, "/", nil)
			r.Header.Set("Authorization", "Bearer "+c.Token)
			_, err := g.Authorize(r, guard.TenantFromToken(), guard.MaxAge(5*time.Minute))
			return err
		}
		must(t, ask(s.admin))
		w.Clock.Advance(20 * time.Minute)
		if refused, _ := errors.AsType[*guard.Error](ask(s.admin.Refresh().Client())); refused == nil || !strings.Contains(refused.Challenge, `max_age="300"`) {
			t.Errorf("the guard answers %+v", refused)
		}
	})
}

// stepUpScript prints each URL that the user has to open, and reads where their browser was sent back to.
const stepUpScript = `
import * as client from 'openid-client'
import { createInterface } from 'node:readline'
const { ISSUER, ID, SECRET, SERVICE, REDIRECT } = process.env
const lines = createInterface({ input: process.stdin })[Symbol.asyncIterator]()
const config = await client.discovery(new URL(ISSUER), ID, SECRET, undefined, { execute: [client.allowInsecureRequests] })

async function signIn(more) {
  const pkceCodeVerifier = client.randomPKCECodeVerifier()
  const code_challenge = await client.calculatePKCECodeChallenge(pkceCodeVerifier)
  console.log(client.buildAuthorizationUrl(config, { redirect_uri: REDIRECT, scope: 'openid', code_challenge, code_challenge_method: 'S256', ...more }).href)
  return client.authorizationCodeGrant(config, new URL((await lines.next()).value), { pkceCodeVerifier })
}
const call = (tokens) => client.fetchProtectedResource(config, tokens.access_token, new URL(SERVICE), 'POST')

const refusal = await call(await signIn({})).catch((error) => error)
const { error, acr_values } = refusal.cause[0].parameters
const stronger = await signIn({ acr_values })
console.log(error, stronger.claims().acr, (await call(stronger)).status)
process.exit()
`

func TestOpenIDClientStepsUpAtTheGuardsChallenge(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := newStage(t, w)
		s.admin.Post("/v1/tenants", obj{"slug": "acme"}).Want(201)
		pat, wiki := s.admin.NewMember("acme", "pat@example.com", "daring"), s.admin.NewApp(obj{"audience": "wiki"})
		browser := w.Browser()
		browser.Get(w.SignInURL()).Submit("login", pat.Email, "password", testd.Password).Redirect()
		phone := pat.Enrol()
		g := s.newGuard(guard.Config{Audience: "wiki"})
		done := http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusNoContent) })
		service := httptest.NewServer(g.Require(guard.TenantFromToken(), guard.All(danger))(done))
		defer service.Close()

		node := testnode.Command(t, stepUpScript, "ISSUER="+w.URL, "ID="+wiki.ID, "SECRET="+wiki.Secret, "SERVICE="+service.URL, "REDIRECT="+testd.AppRedirect)
		node.Stderr = t.Output()
		toNode, err := node.StdinPipe()
		must(t, err)
		fromNode, err := node.StdoutPipe()
		must(t, err)
		must(t, node.Start())
		lines := bufio.NewScanner(fromNode)
		next := func() string {
			if !lines.Scan() {
				t.Fatalf("the client stopped: %v", node.Wait())
			}
			return lines.Text()
		}
		_, err = fmt.Fprintln(toNode, browser.Get(next()).Redirect())
		must(t, err)
		_, err = fmt.Fprintln(toNode, browser.Get(next()).Says("Confirm that it is you").Submit("code", phone.CodeAt(w.Clock.Now().Add(30*time.Second))).Redirect())
		must(t, err)
		if got := next(); got != "insufficient_user_authentication urn:rolecall:acr:mfa 204" {
			t.Errorf("the client says %s", got)
		}
		must(t, node.Wait())
	}, withDanger)
}
