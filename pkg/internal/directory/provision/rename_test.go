package provision_test

import (
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const kim, kimLee = "kim@acme.example", "kim.lee@acme.example"

func TestAnOldAddressDoesNotOpenARenamedUsersAccount(t *testing.T) {
	connected(t, func(t *testing.T, s *scene, conn *testd.Connection) {
		id := s.dir.AddUser("Kim@Acme.example")
		before := conn.Login(byAddress("Kim@Acme.example"))
		s.dir.Set(id, "userName", kimLee).Want(200)
		before.Refresh().Want(400)
		same(t, conn.Login(byAddress(kimLee)), before)

		s.dir.AddUser(kim)
		if newcomer := conn.Login(byAddress("Kim@Acme.example")); newcomer.ID == before.ID {
			t.Error("the newcomer has the account of the address's last holder")
		}
	})
}

func TestALinkGoesOnlyWithTheNameThatIsItsSubject(t *testing.T) {
	connected(t, func(t *testing.T, s *scene, conn *testd.Connection) {
		for _, c := range []struct{ email, subject, path, to, nextSubject string }{
			{"a@acme.example", "name of a@acme.example", "userName", "another", "another"},
			{"b@acme.example", "name of b@acme.example", "userName", "Name of B@acme.example", "Name of B@acme.example"},
			{"c@acme.example", "c@acme.example", "emails.value", "d@acme.example", "d@acme.example"},
		} {
			id := s.add(withEmail("name of "+c.email, c.email))
			before := conn.Login(obj{"sub": c.subject, "email": c.email})
			email := s.dir.Set(id, c.path, c.to).Want(200).Str("emails.0.value")
			same(t, conn.Login(obj{"sub": c.nextSubject, "email": email}), before)
		}
		id := s.dir.AddUser(kim)
		lasting := conn.Login(testd.Person(kim))
		s.dir.Set(id, "userName", kimLee).Want(200)
		lasting.Refresh().Want(200)
	})
}

func TestAnAccountThatCannotFollowIsReachedByTheNewAddressAlone(t *testing.T) {
	connected(t, func(t *testing.T, s *scene, conn *testd.Connection) {
		own := s.admin.NewTenant("globex").NewMember("globex", kim)
		id := s.dir.AddUser(kim)
		s.dir.Set(id, "userName", kimLee).Want(200)
		conn.Try(byAddress(kim)).Want(403).Says("knows by another address")
		same(t, conn.Login(byAddress(kimLee)), own)
		s.dir.Set(id, "active", false).Want(200)
		conn.Try(byAddress(kimLee)).Want(403).Says("suspended")

		// Neither a removal by hand nor the directory's is undone by a new account.
		s.dir.Set(id, "userName", "third@acme.example").Want(200)
		s.owner.Delete(s.path(kim) + "?force=true").Want(204)
		conn.Try(byAddress("third@acme.example")).Want(403).Says("needs an invitation")
		s.remove(id)
		conn.Try(byAddress("third@acme.example")).Want(403).Says("needs an invitation")
		s.admin.Get("/v1/users?q=kim.lee").Is("items.0", nil)
		s.admin.Get("/v1/users?q=third").Is("items.0", nil)
	})
}

func TestAFirstSignInFindsTheDirectorysUserOrIsRefused(t *testing.T) {
	connected(t, func(_ *testing.T, s *scene, conn *testd.Connection) {
		const ulla = "ulla@acme.example"
		id := s.add(withEmail("U123@acme.example", ulla, "alias@acme.example"))
		s.add(withEmail("u124", "uwe@acme.example"))
		s.add(withEmail("u125@acme.onmicrosoft.example", "una@acme.example"))
		s.add(withEmail("uwe@acme.example", "urs@acme.example"))
		conn.Try(byAddress("alias@acme.example")).Want(403).Says("primary email or their userName")
		conn.Try(obj{"sub": "u124", "email": "unknown@acme.example"}).Want(403).Says("primary email or their userName")
		conn.Try(byAddress("u125@acme.onmicrosoft.example")).Want(403).Says("not in a domain")
		conn.Try(byAddress("uwe@acme.example")).Want(403).Says("userName of another")

		user := conn.Login(byAddress("u123@acme.example"))
		user.Get("/v1/me").Is("email", ulla)
		s.dir.Set(id, "active", false).Want(200)
		user.Get("/v1/me").Fails(401, "token_revoked")
		s.member("u12").Is("items.0", nil)
	})
}

func TestTheDirectoryLeadsToNoAccountThatAnAddressCouldNotLink(t *testing.T) {
	connected(t, func(_ *testing.T, s *scene, conn *testd.Connection) {
		s.owner.NewMember("acme", guest)
		s.admin.NewMember("system", "operator@acme.example", "admin")
		s.add(withEmail("first@acme.example", guest))
		s.add(withEmail("second@acme.example", "operator@acme.example"))
		s.add(withEmail("third@acme.example", "invited@example.org"))
		for _, name := range []string{"first", "second", "third"} {
			conn.Try(byAddress(name + "@acme.example")).Want(403)
		}
		s.owner.Get(conn.Path+"/links").Is("items.0", nil)
	})
}

func TestSomeoneWhoJoinedByTheirUserNameIsAdopted(t *testing.T) {
	connected(t, func(_ *testing.T, s *scene, conn *testd.Connection) {
		user := conn.Login(byAddress("u123@acme.example"))
		id := s.add(withEmail("u123@acme.example", "ulla@acme.example"))
		s.member("ulla").Is("items.0", nil)
		s.dir.Set(id, "active", false).Want(200)
		user.Get("/v1/me").Fails(401, "token_revoked")
	})
}

func TestTurningSomeoneOffReachesASecondAccountOfTheirs(t *testing.T) {
	connected(t, func(t *testing.T, s *scene, conn *testd.Connection) {
		for name, end := range map[string]func(id string){"off": func(id string) { s.dir.Set(id, "active", false).Want(200) }, "deleted": s.remove} {
			// The provider has the new address before the directory sends it.
			id, renamed := s.dir.AddUser(name+"@acme.example"), "new."+name+"@acme.example"
			second := conn.Login(byAddress(renamed))
			s.dir.Set(id, "userName", renamed).Want(200)
			end(id)
			second.Get("/v1/me").Fails(401, "token_revoked")
			conn.Try(byAddress(renamed)).Want(403)
		}
		s.dir.Set(s.add(withEmail("u123@acme.example", "ulla@acme.example")), "active", false).Want(200)
		s.owner.Post(acme+"/invitations", obj{"email": "u123@acme.example"}).Want(201)
		s.Anon().Post("/v1/invitations/accept", obj{"token": s.SMTP.NextLink(t, "u123@acme.example").Token(), "password": testd.Password})
		s.member("u123").Is("items.0.status", "suspended")
	})
}

func TestAnAccountThatAUserHasLeftBehindLosesItsLinks(t *testing.T) {
	connected(t, func(_ *testing.T, s *scene, conn *testd.Connection) {
		own := s.admin.NewTenant("globex").NewMember("globex", kim)
		id := s.dir.AddUser(kim)
		conn.Login(testd.Person(kim))
		s.dir.Set(id, "userName", kimLee).Want(200)
		own.Delete("/v1/me/tenants/acme").Want(204)
		s.dir.Set(id, "active", false).Want(200)
		s.dir.Set(id, "active", true).Want(200)
		conn.Login(testd.Person(kim, "email", kimLee)).Get("/v1/me").Is("email", kimLee)
		s.member(kim).Is("items.0", nil)
	})
}
