package sdk

import (
	"crypto/rand"
	"encoding/json"
	"encoding/pem"
	"errors"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const (
	tools, reports   = "https://mcp.example.com/mcp", "https://reports.example.com"
	pingRead, create = "net.example.ping.read", "net.example.ping.create"
	callback         = "http://localhost:4321/callback"
)

// trustTestServers has this process trust the one certificate that all of httptest's servers share. Only Linux takes it from there.
func trustTestServers() (undo func()) {
	server := httptest.NewTLSServer(http.NotFoundHandler())
	defer server.Close()
	file := filepath.Join(os.TempDir(), "rolecall-test-"+rand.Text()+".pem")
	err := os.WriteFile(file, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw}), 0o600)
	if err := errors.Join(err, os.Setenv("SSL_CERT_FILE", file)); err != nil {
		panic(err)
	}
	return func() { _ = os.Remove(file) }
}

// agents is a daemon with two resources, the site of a client without a registration, and a browser of Pat's.
type agents struct {
	*testd.World
	admin, pat, browser *testd.Client
	site                *httptest.Server
	// id is the URL of the client's document.
	id string
}

func withResources(urls ...string) testd.Option {
	return testd.WithConfig(func(c *config.Config) {
		testd.ReachLoopback(c)
		c.ClientMetadata.Domains = []string{"127.0.0.1"}
		for _, url := range urls {
			c.Resources = append(c.Resources, config.Resource{URL: url, Name: "Pinger tools", Ceiling: []string{pingRead, create, "com.ecadlabs.*"}})
		}
	})
}

func newAgents(t *testing.T, w *testd.World) *agents {
	t.Helper()
	if runtime.GOOS != "linux" {
		t.Skip("only Linux reads SSL_CERT_FILE")
	}
	a := &agents{World: w, admin: w.Admin(), browser: w.Browser()}
	a.site = httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/moved" {
			http.Redirect(w, r, "/client.json", http.StatusFound)
			return
		}
		document := obj{"client_id": "https://" + r.Host + r.URL.Path, "client_name": "Agent <b>", "redirect_uris": []string{"agent://x", "http://localhost/callback"}}
		maps.Copy(document, map[string]obj{
			"/other": {"client_id": a.id}, "/nameless": {"client_name": ""}, "/secret": {"token_endpoint_auth_method": "client_secret_basic"},
			"/huge": {"notes": strings.Repeat("a", 20<<10)}, "/plain": {"redirect_uris": []string{"http://agent.example.com/"}},
		}[r.URL.Path])
		_ = json.NewEncoder(w).Encode(document)
	}))
	t.Cleanup(a.site.Close)
	a.id = a.site.URL + "/client.json"
	a.admin.Post("/v1/tenants", obj{"slug": "acme"}).Want(201)
	a.pat = a.admin.NewMember("acme", "pat@example.com", "operator")
	a.browser.Get(w.SignInURL()).Submit("login", a.pat.Email, "password", testd.Password).Redirect()
	return a
}

func eachAgents(t *testing.T, test func(t *testing.T, a *agents)) {
	t.Helper()
	testd.Each(t, func(t *testing.T, w *testd.World) { test(t, newAgents(t, w)) }, withResources(tools, reports))
}

func (a *agents) ask(more ...string) *testd.Reply {
	return a.browser.Get(a.SignInURL(append([]string{"client_id", a.id, "redirect_uri", callback, "resource", tools}, more...)...))
}

// allow submits a consent page as it is ticked.
func allow(page *testd.Reply) *testd.Reply {
	fields := []string{"decision", "allow"}
	for _, box := range regexp.MustCompile(`name="(allow:[^"]*)" checked`).FindAllStringSubmatch(page.Body, -1) {
		fields = append(fields, box[1], "on")
	}
	return page.Submit(fields...)
}

func (a *agents) token(fields ...string) *testd.Reply {
	return a.Anon().Post("/oauth/token", testd.Form(append([]string{"client_id", a.id}, fields...)...))
}

func (a *agents) redeem(back *testd.Reply) *testd.Reply {
	return a.token("grant_type", "authorization_code", "code", back.Redirect().Query().Get("code"), "code_verifier", testd.Verifier, "redirect_uri", callback)
}

func (a *agents) refresh(c *testd.Client, more ...string) *testd.Reply {
	return a.token(append(more, "grant_type", "refresh_token", "refresh_token", c.RefreshToken)...)
}

func sentBack(t *testing.T, back *testd.Reply, code string) {
	t.Helper()
	if got := back.Redirect().Query(); got.Get("error") != code {
		t.Errorf("the client was answered %v, want %s", got, code)
	}
}

func isFor(t *testing.T, c *testd.Client, audience string, permissions ...string) {
	t.Helper()
	if claims := c.Claims(); strings.Trim(fmt.Sprint(claims["aud"]), "[]") != audience || fmt.Sprint(claims["permissions"]) != fmt.Sprint(permissions) {
		t.Errorf("the token is for %v with %v, want %s with %v", claims["aud"], claims["permissions"], audience, permissions)
	}
}

func TestATokenIsGoodAtItsResourceAlone(t *testing.T) {
	eachAgents(t, func(t *testing.T, a *agents) {
		page := a.ask("resource", tools+"/").Says("Agent &lt;b&gt;").Says(strings.TrimPrefix(a.site.URL, "https://")).Says("Pinger tools").Says("localhost:4321")
		agent := a.redeem(page.Submit("decision", "allow", "allow:"+pingRead, "on", "allow:net.example.ping.delete", "on", "allow:com.ecadlabs.users.read_self", "on")).Client()
		isFor(t, agent, tools, pingRead)
		for _, path := range []string{"/v1/me/abilities", "/oauth/userinfo", "/v1/forward-auth?permission=" + pingRead} {
			agent.Get(path).Want(401)
		}
		agent.Get("/v1/forward-auth?permission=" + pingRead + "&audience=" + tools).Want(200)

		a.refresh(agent, "resource", reports).Fails(400, "invalid_target")
		a.Clock.Advance(time.Minute) // A token that had been used up would now end its session.
		isFor(t, a.refresh(agent).Client(), tools, pingRead)
	})
}

func TestAConsentIsForOneResource(t *testing.T) {
	eachAgents(t, func(t *testing.T, a *agents) {
		first := a.redeem(allow(a.ask())).Client()
		a.redeem(a.ask()).Want(200)
		second := a.redeem(allow(a.ask("resource", reports, "scope", pingRead))).Client()
		isFor(t, first, tools, create, pingRead)
		isFor(t, second, reports, pingRead)
		consents := a.pat.Get("/v1/me/consents").Is("items.1.resource", tools).Is("items.1.app", a.id).Says("127.0.0.1")
		a.pat.Delete("/v1/me/consents/" + consents.Str("items.1.id")).Want(204)
		a.refresh(first).Fails(400, "invalid_grant")
		second = a.refresh(second).Client()

		a.Config.Resources = nil
		must(t, a.Restart())
		a.refresh(second).Fails(400, "invalid_target")
	})
}

func TestAClientGetsWhatItsUserHoldsOfTheScope(t *testing.T) {
	eachAgents(t, func(t *testing.T, a *agents) {
		a.admin.Patch("/v1/tenants/acme/members/"+a.pat.ID, obj{"roles": []string{"viewer"}}).Want(200)
		a.redeem(allow(a.ask("scope", create+" "+pingRead))).Is("scope", pingRead)
		sentBack(t, a.ask("scope", create), "invalid_scope")
	})
}

func TestAClientWithoutARegistrationNeedsAResourceAndAGoodDocument(t *testing.T) {
	eachAgents(t, func(t *testing.T, a *agents) {
		sentBack(t, a.ask("resource", ""), "invalid_target")
		sentBack(t, a.ask("resource", a.URL), "invalid_target")
		sentBack(t, a.ask("code_challenge", "", "code_challenge_method", ""), "invalid_request")
		a.ask("redirect_uri", "https://elsewhere.example/callback").Want(400)
		a.token("grant_type", "client_credentials", "resource", tools).Fails(401, "invalid_client")
		for path, reason := range map[string]string{
			"/other": "not its own URL", "/nameless": "client_name", "/secret": "must be none", "/huge": "larger than 16 KiB", "/plain": "redirect_uris", "/moved": "status 302",
			"/": "not known", "/a/../client.json": "not known", "/client.json#x": "not known",
		} {
			a.ask("client_id", a.site.URL+path).Want(400).Says(reason)
		}
		a.ask("client_id", strings.Replace(a.id, "127.0.0.1", "localhost", 1)).Want(400).Says("not known")

		a.Config.Outbound.AllowedCIDRs = nil
		must(t, a.Restart())
		a.ask().Want(400).Says("outbound.allowed_cidrs")
	})
}

func TestMachinesAndRegisteredAppsNameAResourceToo(t *testing.T) {
	eachAgents(t, func(t *testing.T, a *agents) {
		key := a.admin.NewMachine("acme", "owner").Key
		exchange := func(resource string) *testd.Reply {
			return a.token("grant_type", "client_credentials", "client_id", "", "client_secret", key, "resource", resource)
		}
		isFor(t, exchange(reports+"/").Client(), reports, create, pingRead)
		exchange("https://unknown.example").Fails(400, "invalid_target")

		app := a.admin.NewApp(obj{"third_party": true, "optional_permissions": []string{pingRead}})
		isFor(t, app.Redeem(allow(a.browser.Get(app.SignInPath("resource", tools, "scope", pingRead)))).Client(), tools, pingRead)
		app.Token(token.JWTBearer, "assertion", app.Assertion(obj{"sub": a.pat.ID}), "resource", tools).Want(200)
		app.Token(token.JWTBearer, "assertion", app.Assertion(obj{"sub": a.pat.ID})).Fails(400, "invalid_grant")
		a.admin.Delete(app.Path).Want(204)
		a.pat.Get("/v1/me/consents").Is("items.0", nil)

		a.Config.Resources = nil
		must(t, a.Restart())
		exchange("https://unknown.example").Client().Get("/v1/me/abilities").Want(200)
	})
}
