package guard_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/guard"
)

const (
	resource  = "https://mcp.example.com/mcp"
	wellKnown = "/.well-known/oauth-protected-resource"
)

func (f *fixture) asResource(url string, scopes ...string) *fixture {
	f.config.Resource, f.config.Scopes = url, scopes
	return f.ready()
}

func (f *fixture) metadata(method string) *httptest.ResponseRecorder {
	response := httptest.NewRecorder()
	f.Metadata().ServeHTTP(response, request(method, wellKnown, ""))
	return response
}

func TestMetadataPathPutsTheResourcesPathLast(t *testing.T) {
	for url, want := range map[string]string{
		"":                             "",
		"https://mcp.example.com":      wellKnown,
		"https://mcp.example.com/":     wellKnown,
		"http://[::1]:8443/a%20b/mcp/": wellKnown + "/a%20b/mcp/",
	} {
		if got := prepare(t).asResource(url).MetadataPath(); got != want {
			t.Errorf("%q has its metadata at %q, want %q", url, got, want)
		}
	}
}

func TestMetadataNamesTheIssuerToAnyOrigin(t *testing.T) {
	f := prepare(t).asResource(resource, read)
	want := `{"resource":"` + resource + `","authorization_servers":["` + f.daemon.URL +
		`"],"bearer_methods_supported":["header"],"scopes_supported":["` + read + `"]}` + "\n"
	if got := f.metadata(http.MethodGet).Body.String(); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for method, status := range map[string]int{"GET": 200, "HEAD": 200, "OPTIONS": 204, "POST": 405} {
		if got := f.metadata(method); got.Code != status || got.Header().Get("Access-Control-Allow-Origin") != "*" {
			t.Errorf("%s: got %d with %v, want %d for any origin", method, got.Code, got.Header(), status)
		}
	}
}

func TestThereIsNoMetadataWithoutAResource(t *testing.T) {
	if got := prepare(t).ready().metadata(http.MethodGet).Code; got != http.StatusNotFound {
		t.Errorf("got %d", got)
	}
}

func TestChallengesOfAResourceNameItsMetadata(t *testing.T) {
	const named = `, resource_metadata="https://mcp.example.com` + wellKnown + `/mcp"`
	f := prepare(t).asResource(resource, read)
	forResource := func(permissions ...string) string {
		c := f.daemon.Claims(permissions...)
		c.Audience[0] = resource
		return f.daemon.Sign(c)
	}
	for name, c := range map[string]struct {
		token  string
		status int
		ending string
	}{
		"good token":         {forResource(create), 200, ""},
		"no token":           {"", 401, `realm="` + resource + `", scope="` + read + `"` + named},
		"the daemon's token": {f.token(create), 401, `another audience", scope="` + read + `"` + named},
		"lacking permission": {forResource(read), 403, `scope="` + create + `"` + named},
	} {
		t.Run(name, func(t *testing.T) {
			got := serve("/mcp", f.Require(guard.TenantFromToken(), guard.All(create)), request(http.MethodPost, "/mcp", c.token))
			if challenge := got.Header().Get("WWW-Authenticate"); got.Code != c.status || !strings.HasSuffix(challenge, c.ending) {
				t.Errorf("got %d with %s, want %d with ...%s", got.Code, challenge, c.status, c.ending)
			}
		})
	}
}

func TestResourceAndScopesAreChecked(t *testing.T) {
	for _, config := range []guard.Config{
		{Resource: "mcp.example.com"},
		{Resource: resource + "?a=b"},
		{Resource: resource + "#a"},
		{Resource: resource + `"`},
		{Resource: "https://pat@mcp.example.com"},
		{Resource: resource, Scopes: []string{"two words"}},
		{Resource: resource, Scopes: []string{""}},
		{Scopes: []string{read}},
	} {
		config.Issuer = prepare(t).daemon.URL
		if g, err := guard.New(config); err == nil {
			g.Close()
			t.Errorf("%q with %q was accepted", config.Resource, config.Scopes)
		}
	}
}
