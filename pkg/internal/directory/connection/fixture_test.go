package connection_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testprovider"
)

func TestMain(m *testing.M) { testdb.Main(m) }

type obj = testd.Obj

const acme, pat = "/v1/tenants/acme", "pat@acme.example"

var person = testd.Person

// scene is the tenant acme, with the domain acme.example and a connection at which people join.
type scene struct {
	*testd.World
	admin, owner *testd.Client
	domain       string
	conn         *testd.Connection
}

func each(t *testing.T, test func(t *testing.T, s *scene), options ...testd.Option) {
	t.Helper()
	provider := testprovider.Start(t)
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := &scene{World: w, admin: w.Admin()}
		s.owner, s.domain = s.admin.NewTenant("acme"), s.admin.NewDomain("acme", "acme.example")
		s.conn = s.owner.NewConnection("acme", provider, obj{"join": true})
		test(t, s)
	}, append([]testd.Option{testd.WithConfig(testd.ReachLoopback)}, options...)...)
}

func claimsOf(c *testd.Client, names ...string) string {
	var values []any
	for _, name := range names {
		values = append(values, c.Claims()[name])
	}
	return strings.Trim(fmt.Sprintln(values...), "\n")
}

func has(t *testing.T, c *testd.Client, want string, names ...string) {
	t.Helper()
	if got := claimsOf(c, names...); got != want {
		t.Errorf("%v: got %s, want %s", names, got, want)
	}
}

func (s *scene) invite(t *testing.T, tenant, email string) string {
	t.Helper()
	s.admin.Post("/v1/tenants/"+tenant+"/invitations", obj{"email": email, "roles": []string{"operator"}}).Want(201)
	return "/invite?token=" + s.SMTP.NextLink(t, email).Token()
}

// signedIn returns a browser with a user's own sign-in.
func (s *scene) signedIn(email string) *testd.Client {
	browser := s.Browser()
	browser.Get(s.SignInURL()).Submit("login", email, "password", testd.Password).Below(400)
	return browser
}
