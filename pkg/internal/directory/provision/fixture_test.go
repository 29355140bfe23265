package provision_test

import (
	"net/url"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testprovider"
)

func TestMain(m *testing.M) { testdb.Main(m) }

type obj = testd.Obj

const (
	acme, pat, guest = "/v1/tenants/acme", "pat@acme.example", "guest@example.org"
	create           = "net.example.ping.create"
)

// scene is the tenant acme, with the domain acme.example and a directory.
type scene struct {
	*testd.World
	admin, owner *testd.Client
	dir          *testd.Directory
}

func each(t *testing.T, test func(t *testing.T, s *scene), options ...testd.Option) {
	t.Helper()
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := &scene{World: w, admin: w.Admin()}
		s.owner = s.admin.NewTenant("acme")
		s.admin.NewDomain("acme", "acme.example")
		s.dir = s.owner.NewDirectory("acme")
		test(t, s)
	}, append([]testd.Option{testd.WithConfig(testd.ReachLoopback)}, options...)...)
}

// member returns the list of acme's members who have an email.
func (s *scene) member(email string) *testd.Reply {
	return s.admin.Get(acme + "/members?q=" + url.QueryEscape(email)).Want(200)
}

func (s *scene) path(email string) string {
	return acme + "/members/" + s.member(email).Str("items.0.id")
}

// signIn has a user choose a password, and sign in to acme.
func (s *scene) signIn(email string) *testd.Client {
	s.Anon().Post("/v1/password-resets/confirm", obj{"token": s.ResetLink(email), "password": testd.Password}).Below(300)
	return s.Login(email, "acme")
}

// team returns a group of the directory to which the owner has given the role operator.
func (s *scene) team(userIDs ...string) string {
	id := s.dir.AddGroup("Team", userIDs...)
	s.owner.Patch(acme+"/groups/"+id, obj{"roles": []string{"operator"}}).Want(200)
	return id
}

// connected is each for a tenant that also has a connection at which people join.
func connected(t *testing.T, test func(t *testing.T, s *scene, conn *testd.Connection), options ...testd.Option) {
	t.Helper()
	provider := testprovider.Start(t)
	each(t, func(t *testing.T, s *scene) { test(t, s, s.owner.NewConnection("acme", provider, obj{"join": true})) }, options...)
}

// byAddress returns the claims of someone whose subject is their address, as with most SAML providers.
func byAddress(address string) obj { return obj{"sub": address, "email": address} }

// withEmail returns a user whose userName is not their email.
func withEmail(userName string, emails ...string) obj {
	return obj{"userName": userName, "emails": testd.Values(emails...)}
}

func (s *scene) add(user obj) string { return s.dir.Post(s.dir.Users, user).Want(201).Str("id") }

func (s *scene) remove(id string) { s.dir.Delete(s.dir.Users + "/" + id).Want(204) }

func same(t *testing.T, got, want *testd.Client) {
	t.Helper()
	if got.ID != want.ID {
		t.Errorf("signed in as %s (%s), want %s", got.ID, got.Email, want.ID)
	}
}
