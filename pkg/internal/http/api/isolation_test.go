package api_test

import (
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

// aboutTheToken are the routes that need no permission, since they concern only the token that is sent.
var aboutTheToken = []string{"/v1/logout", "/v1/check", "/v1/me/abilities", "/oauth/userinfo"}

// aboutTheCaller are the further routes on which an ordinary tenant is served without naming itself.
var aboutTheCaller = []string{"/v1/tenants", "/v1/roles", "/v1/permissions", "/v1/policy"}

// forAnyMember matches the routes that need no permission either: leaving a tenant, one's own factors, which a tenant can require, and one's own access requests.
var forAnyMember = regexp.MustCompile(`/v1/me/(tenants/:tenant|factors|recovery-codes)|/access-requests(/:id)?$`)

// call sends a request that would succeed, or get as far as its permission check, for the right caller.
func call(c *testd.Client, r route, path string) *testd.Reply {
	switch {
	case r.reads():
		return c.Do(r.method, path+"?permission=net.example.ping.delete", nil)
	case strings.HasSuffix(path, "/grants"):
		return c.Do(r.method, path, testd.Obj{"role": "viewer"})
	}
	return c.Do(r.method, path, nil)
}

func refused(t *testing.T, who string, r route, reply *testd.Reply, statuses ...int) {
	t.Helper()
	if !slices.Contains(statuses, reply.Status) {
		t.Errorf("%s with %s: want one of %v, got %d %s", r, who, statuses, reply.Status, reply.Body)
	}
}

func TestNoRouteServesACallerWithoutTheRight(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := newScene(t, w)
		stranger := s.admin.NewTenant("globex")
		// Every permission there is still reaches only the tenant that it was given in.
		almighty := s.admin.NewMember("globex", "max@globex.example", "admin")
		// The provider of globex signs in the owner of acme.
		s.admin.NewMember("globex", s.pat.Email, "owner")
		outside := stranger.NewConnection("globex", s.connection.Provider, nil)
		browser := w.Browser()
		s.admin.SetRules("globex", testd.Obj{"require_sso": true}).Want(200)
		connected := outside.Click(browser.Get(w.SignInURL("tenant", "globex")).Submit("login", s.pat.Email, "password", testd.Password), testd.Person(s.pat.Email)).Land()
		s.admin.SetRules("globex", testd.Obj{"require_sso": false}).Want(200)
		stranger, almighty = stranger.Refresh().Client(), almighty.Refresh().Client()
		powerless := map[string]*testd.Client{
			"a member without permissions":           s.admin.NewMember("acme", "nil@acme.example", "idle"),
			"a member of system without permissions": s.admin.AsMachine("system", "idle"),
		}
		foreign := stranger.NewDirectory("globex")
		forged := w.Bearer(s.admin.Token[:strings.LastIndexByte(s.admin.Token, '.')] + stranger.Token[strings.LastIndexByte(stranger.Token, '.'):])
		defer s.frozen(t)()

		for _, r := range routes(t, w) {
			if r.public() {
				continue
			}
			path := s.path(r)
			refused(t, "no token", r, call(w.Anon(), r, path), 401)
			refused(t, "another token's signature", r, call(forged, r, path), 401)
			if r.forApps() || r.forDirectories() {
				refused(t, "an admin's token", r, call(s.admin, r, path), 401)
				refused(t, "another tenant's directory", r, call(foreign.Client, r, path), 401)
				continue
			}
			if slices.Contains(aboutTheToken, r.path) {
				continue
			}
			if !forAnyMember.MatchString(r.String()) {
				for who, c := range powerless {
					refused(t, who, r, call(c, r, path), 403)
				}
			}
			s.keepsOut(t, "another tenant's owner", stranger, r)
			s.keepsToItsTenant(t, connected, r)
			if r.path != "/v1/forward-auth" {
				s.keepsOut(t, "every permission in another tenant", almighty, r)
			}
		}
	}, testd.WithPolicy(testd.StarterWith("idle: {permissions: []}")), testd.WithConfig(func(c *config.Config) { c.Throttle.FailuresPerAddress = 0 }))
}

// keepsOut checks that a caller of globex neither reaches acme through a route nor learns of it.
func (s *scene) keepsOut(t *testing.T, who string, c *testd.Client, r route) {
	t.Helper()
	path, named := s.path(r), strings.Count(r.path, ":")
	switch {
	case strings.Contains(r.path, "/:tenant"):
		reply := call(c, r, path)
		refused(t, who, r, reply, 404)
		if absent := call(c, r, strings.Replace(path, "acme", "nowhere", 1)); absent.Value("detail") != reply.Value("detail") {
			t.Errorf("%s tells %s that the tenant exists: %s", r, who, reply.Body)
		}
		id, _ := s.pat.Claims()["tenant"].(string)
		refused(t, who+", by id", r, call(c, r, strings.Replace(path, "acme", id, 1)), 404)
		if named > 1 {
			refused(t, who+", under their own tenant", r, call(c, r, strings.Replace(path, "acme", "globex", 1)), 404)
		}
	case named > 0 || !slices.Contains(aboutTheCaller, r.path) && !strings.HasPrefix(r.path+"/", "/v1/me/"):
		if r.path == "/v1/forward-auth" {
			refused(t, who, r, c.Do(r.method, path+"?tenant=acme&permission=net.example.ping.read", nil), 403)
		} else {
			refused(t, who, r, call(c, r, path), 403, 404)
		}
	case r.method == http.MethodGet:
		if body := c.Get(path).Want(200).Body; strings.Contains(body, "acme") || strings.Contains(body, s.pat.ID) {
			t.Errorf("%s shows acme to %s: %s", r, who, body)
		}
	}
}

// keepsToItsTenant checks that the owner of acme, signed in by the provider of globex, neither reaches acme nor changes their account.
func (s *scene) keepsToItsTenant(t *testing.T, c *testd.Client, r route) {
	t.Helper()
	const who = "another tenant's connection"
	switch own := strings.HasPrefix(r.path+"/", "/v1/me/"); {
	case !own && r.method == http.MethodGet && strings.HasPrefix(r.path, "/v1/users/:id"), own && r.method == http.MethodGet:
		if body := strings.ReplaceAll(c.Get(s.path(r)).Body, s.pat.Email, ""); strings.Contains(body, "acme") || strings.Contains(body, s.ids["/v1/me/sessions"]) {
			t.Errorf("%s shows acme to %s: %s", r, who, body)
		}
	case r.method == http.MethodPost && (r.path == "/v1/me/keys" || r.path == "/v1/users/:id/keys"):
		refused(t, who, r, c.Post(s.path(r), testd.Obj{"tenant": "acme"}), 422)
	case own && !r.reads():
		// Ending its own other sessions is allowed. The journal shows that it ends none.
		if r.String() != "DELETE /v1/me/sessions" {
			refused(t, who, r, call(c, r, s.path(r)), 403, 404)
		}
	case !own && !strings.HasPrefix(r.path, "/v1/users/:id") || !r.reads():
		s.keepsOut(t, who, c, r)
	}
}

// Without this, a wrong id in the scene would pass for a refusal.
func TestEveryPathOfTheWalksLeadsSomewhere(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := newScene(t, w)
		for _, r := range routes(t, w) {
			if path := s.path(r); r.method == http.MethodGet && !r.public() && strings.Contains(r.path, ":") && !strings.Contains(path, unknownID) {
				call(s.entitled(r), r, path).Want(200)
			}
		}
	})
}
