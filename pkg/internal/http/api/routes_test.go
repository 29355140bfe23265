package api_test

import (
	"cmp"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/rolecall/rolecall/pkg/internal/http/api"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testprovider"
)

// pages are for browsers, and so not in the OpenAPI file.
var pages = []string{"/", "/admin", "/admin/*", "/assets/:file", "/setup", "/invite", "/reset", "/email", "/signup"}

var parameter = regexp.MustCompile(`:(\w+)`)

// route is a registered route with its description, which is nil if there is none.
type route struct {
	method, path string
	op           *openapi3.Operation
}

func (r route) String() string { return r.method + " " + r.path }

func (r route) template() string { return parameter.ReplaceAllString(r.path, "{$1}") }

func (r route) public() bool {
	if r.op == nil {
		return slices.Contains(pages, r.path)
	}
	schemes := r.op.Security
	return schemes != nil && (len(*schemes) == 0 || slices.ContainsFunc(*schemes, func(s openapi3.SecurityRequirement) bool { return len(s) == 0 }))
}

// forApps reports whether the route takes an app's credentials instead of a token.
func (r route) forApps() bool { return strings.HasPrefix(r.path, "/v1/app/") }

// forDirectories reports whether the route takes a directory's token.
func (r route) forDirectories() bool { return strings.HasPrefix(r.path, "/v1/scim/") }

func (r route) reads() bool { return r.method == http.MethodGet || r.method == http.MethodHead }

func contract(t *testing.T) *openapi3.T {
	t.Helper()
	file, err := testd.Contract()
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// routes asks the router, so that every walk covers a new route by itself.
func routes(t *testing.T, w *testd.World) []route {
	t.Helper()
	router, err := w.Daemon.Router(nil)
	if err != nil {
		t.Fatal(err)
	}
	var all []route
	for _, registered := range router.Routes() {
		r := route{method: registered.Method, path: registered.Path}
		described := r.method
		if r.method == http.MethodHead || r.path == "/v1/forward-auth" {
			described = http.MethodGet
		}
		if item := contract(t).Paths.Value(r.template()); item != nil {
			r.op = item.GetOperation(described)
		}
		all = append(all, r)
	}
	slices.SortFunc(all, func(a, b route) int { return cmp.Or(cmp.Compare(a.path, b.path), cmp.Compare(a.method, b.method)) })
	return all
}

func TestOpenAPIFileAndRouterHaveTheSameRoutes(t *testing.T) {
	t.Parallel()
	w := testd.Start(t, testdb.SQLite(t))
	served := map[string]bool{}
	for _, r := range routes(t, w) {
		served[r.method+" "+r.template()] = true
		if r.op == nil && !slices.Contains(pages, r.path) {
			t.Errorf("%s is missing from openapi.yaml", r)
		}
	}
	for path, item := range contract(t).Paths.Map() {
		for method := range item.Operations() {
			if !served[method+" "+path] {
				t.Errorf("openapi.yaml describes %s %s, which is not served", method, path)
			}
		}
	}
	if w.Anon().Get("/openapi.yaml").Want(200).Body != api.OpenAPI {
		t.Error("the daemon serves another file than the one that the tests hold it to")
	}
}

func TestOpenAPIFileIsValid(t *testing.T) {
	t.Parallel()
	// Validating may write to the document, so this one is not shared.
	file, err := openapi3.NewLoader().LoadFromData([]byte(api.OpenAPI))
	if err == nil {
		err = file.Validate(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
}

// unknownID has the form of an id, and is nobody's.
const unknownID = "01900000-0000-7000-8000-000000000000"

// scene is the tenant acme with one of everything that a path can name.
type scene struct {
	w          *testd.World
	admin, pat *testd.Client
	app        *testd.App
	connection *testd.Connection
	directory  *testd.Directory
	// ids holds an id for each collection, by the end of the collection's path.
	ids map[string]string
}

func newScene(t *testing.T, w *testd.World) *scene {
	t.Helper()
	testd.ReachLoopback(w.Config)
	if err := w.Restart(); err != nil {
		t.Fatal(err)
	}
	admin := w.Admin()
	pat, machine := admin.NewTenant("acme"), admin.NewMachine("acme", "viewer")
	session, _ := pat.Claims()["sid"].(string)
	personal := pat.Post("/v1/me/keys", nil).Want(201).Str("id")
	app := admin.NewApp(testd.Obj{"device_flow": true})
	admin.Do(http.MethodPut, app.Path+"/webhook", testd.Obj{"url": w.URL + "/hook"}).Want(200)
	admin.Post(app.Path+"/users", testd.Obj{"user": pat.ID}).Want(201)
	// A walk may make pat a member of another tenant too. This one never is.
	lee := pat.NewMember("acme", "lee@acme.example", "operator")
	group := pat.NewGroup("acme", "Team", []string{"viewer"}, pat.ID, lee.ID)
	pat.Post("/v1/tenants/acme/roles", testd.Obj{"name": "reader", "permissions": []string{"net.example.ping.read"}}).Want(201)
	pat.Post("/v1/tenants/acme/access-requests", testd.Obj{"role": "operator", "duration": 60, "reason": "Why not"}).Want(201)
	admin.NewDomain("acme", "acme.example")
	connection := pat.NewConnection("acme", testprovider.Start(t), testd.Obj{"join": true})
	directory := pat.NewDirectory("acme")
	trust := pat.Post(machine.Path+"/trusts", testd.Obj{"issuer": "https://ci.example", "subject": "job"}).Want(201).Str("id")
	return &scene{w: w, admin: admin, pat: pat, app: app, connection: connection, directory: directory, ids: map[string]string{
		"/v1/scim": "acme", "/Users": directory.AddUser("synced@acme.example"), "/Groups": directory.AddGroup("Workforce"),
		"/ResourceTypes": "User", "/Schemas": "urn:ietf:params:scim:schemas:core:2.0:User",
		"/oauth/connections": connection.ID, "/links": connection.Login(testd.Person("linked@acme.example")).ID,
		"/v1/tenants": "acme", "/v1/me/tenants": "acme", "/members": lee.ID, "/v1/users": pat.ID, "/v1/app/users": pat.ID, "/v1/me/sessions": session,
		"/v1/me/keys": personal, "/v1/users/:id/keys": personal,
		"/service-accounts": machine.ID, "/service-accounts/:id/keys": machine.KeyID, "/trusts": trust,
		"/groups/:id/grants": pat.Get(group).Str("grants.0.id"),
		"/:account/grants":   pat.Post("/v1/tenants/acme/members/"+lee.ID+"/grants", testd.Obj{"role": "viewer"}).Want(201).Str("id"),
		"/invitations":       pat.Post("/v1/tenants/acme/invitations", testd.Obj{"email": "sam@acme.example"}).Want(201).Str("id"),
		"/v1/signing-keys":   admin.Get("/v1/signing-keys").Str("items.0.id"),
	}}
}

// segments returns a route's path with real ids. For a collection that the scene
// does not know, it takes the first item that an admin sees there.
func (s *scene) segments(r route) []string {
	template := strings.Split(r.path, "/")
	filled := slices.Clone(template)
	for i, segment := range template {
		if !strings.HasPrefix(segment, ":") {
			continue
		}
		filled[i] = ""
		for end, id := range s.ids {
			if strings.HasSuffix(strings.Join(template[:i], "/"), end) {
				filled[i] = id
			}
		}
		if filled[i] == "" {
			first, _ := s.admin.Get(strings.Join(filled[:i], "/")).Value("items.0.id").(string)
			filled[i] = cmp.Or(first, unknownID)
		}
	}
	return filled
}

func (s *scene) path(r route) string { return strings.Join(s.segments(r), "/") }

// entitled returns a caller who may use a route.
func (s *scene) entitled(r route) *testd.Client {
	if r.forApps() {
		return s.app.Client()
	}
	if r.forDirectories() {
		return s.directory.Client
	}
	return s.admin
}

// frozen returns a check that the journal has not moved since.
func (s *scene) frozen(t *testing.T) func() {
	t.Helper()
	last := func() *testd.Reply {
		s.w.Flush()
		return s.admin.Get("/v1/audit?limit=1").Want(200)
	}
	before := last()
	return func() {
		t.Helper()
		if after := last(); after.Str("items.0.hash") != before.Str("items.0.hash") {
			t.Errorf("a request that had to be refused changed something: %s", after.Body)
		}
	}
}
