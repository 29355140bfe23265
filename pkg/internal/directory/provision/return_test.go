package provision_test

import (
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/directory/importer"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func employee(externalID, name string) obj {
	return obj{"userName": pat, "externalId": externalID, "displayName": name}
}

func TestAReusedAddressEndsTheWaysInOfItsLastHolder(t *testing.T) {
	connected(t, func(t *testing.T, s *scene, conn *testd.Connection) {
		id := s.add(employee("1", "John"))
		john := s.signIn(pat)
		john.Enrol()
		browser := s.Browser()
		conn.Login(testd.Person(pat, "sub", "john", "amr", []string{"mfa"}))
		reset := s.ResetLink(pat)
		db := s.Daemon.DB.Write(t.Context())
		if err := db.Exec("INSERT INTO identities (id, account_id, provider, subject, email, created_at) VALUES ('1', ?, 'github', 'john', '', 1)", john.ID).Error; err != nil {
			t.Fatal(err)
		}
		s.remove(id)

		s.team(s.add(employee("2", "Jane")))
		s.Anon().TryPassword(pat, testd.Password).Fails(401, "invalid_credentials")
		john.Refresh().Want(400)
		s.Anon().Post("/v1/password-resets/confirm", obj{"token": reset, "password": testd.Password}).Fails(422, "link_revoked")
		// She is not asked for his second factor.
		jane := conn.Answer(browser.Get(s.SignInURL("connection", conn.ID)), testd.Person(pat, "sub", "jane")).Land()
		jane.Holds(create, true)
		jane.Get("/v1/me").Is("name", "Jane")
		conn.Try(testd.Person(pat, "sub", "john")).Want(403)
		s.admin.Get("/v1/audit?action=identity.unlinked").Is("items.0.target.id", john.ID)
		s.owner.Get(acme+"/audit?action=directory.user_replaced").Is("items.0.new.external_id", "2")
	})
}

func TestTheSamePersonReturnsToTheirAccount(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		id := s.add(employee("1", "John"))
		s.signIn(pat)
		s.remove(id)
		s.add(employee("1", "John"))
		s.Login(pat, "acme").Get("/v1/me").Is("name", "John")
	})
}

func TestAReusedAddressChangesNoAccountThatAnotherTenantKnows(t *testing.T) {
	connected(t, func(t *testing.T, s *scene, conn *testd.Connection) {
		id := s.add(employee("1", "John"))
		conn.Login(testd.Person(pat, "sub", "john"))
		s.signIn(pat)
		s.remove(id)
		elsewhere := s.admin.NewTenant("globex").NewMember("globex", pat)
		s.add(employee("2", "Jane"))
		elsewhere.Refresh().Client().Get("/v1/me").Is("name", "John")
		s.Login(pat, "globex")
		same(t, conn.Login(testd.Person(pat, "sub", "jane")), elsewhere)
	})
}

func TestAGuestHasTheDirectorysNameAndCanReturnThroughTheConnection(t *testing.T) {
	connected(t, func(t *testing.T, s *scene, conn *testd.Connection) {
		for range 2 {
			id := s.add(obj{"userName": guest, "displayName": "Gus Guest"})
			conn.Click(s.Browser().Get("/invite?token="+s.SMTP.NextLink(t, guest).Token()), testd.Person(guest)).Says("Welcome")
			s.member(guest).Is("items.0.name", "Gus Guest")
			s.remove(id)
		}
		for email, names := range map[string][2]string{"a@example.org": {"", "Given"}, "b@example.org": {"Typed", "Typed"}} {
			s.add(obj{"userName": email, "displayName": "Given"})
			s.Anon().Post("/v1/invitations/accept", obj{"token": s.SMTP.NextLink(t, email).Token(), "password": testd.Password, "name": names[0]}).Below(300)
			s.member(email).Is("items.0.name", names[1])
		}
	})
}

func TestAPendingInvitationIsHonouredWhileItHolds(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		s.owner.NewGroup("acme", "By hand", nil)
		s.admin.Post(acme+"/invitations", obj{"email": pat, "roles": []string{"operator"}, "groups": []string{"By hand"}}).Want(201)
		s.dir.AddUser(pat)
		s.member(pat).Is("items.0.roles", []string{"operator"}).Is("items.0.groups.0.name", "By hand").Is("items.0.managed", true)

		gone := s.owner.NewMember("acme", guest, "owner")
		gone.Post(acme+"/invitations", obj{"email": kim, "roles": []string{"owner"}}).Want(201)
		s.owner.Delete(s.path(guest)).Want(204)
		s.dir.AddUser(kim)
		s.member(kim).Is("items.0.roles", []string{"viewer"})
	})
}

func TestOfTheOperatorsCommandsOnlyAdminOverrulesTheDirectory(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		const known = "known@example.org"
		s.admin.NewTenant("globex").NewMember("globex", known)
		system := s.admin.NewDirectory("system")
		for _, email := range []string{guest, known} {
			s.add(obj{"userName": email, "active": false})
			system.Post(system.Users, obj{"userName": email, "active": false}).Want(201)
			file := importer.File(strings.NewReader("email,tenant\n" + email + ",acme"))
			if _, err := s.Daemon.Importer.Import(t.Context(), file, importer.Options{}); err != nil {
				t.Fatal(err)
			}
			s.member(email).Is("items.0.status", "suspended")

			password := testd.Password
			if _, err := s.Daemon.Onboard.Recover(t.Context(), email, &password); err != nil {
				t.Fatal(err)
			}
			s.Login(email, "system").Get("/v1/users").Want(200)
		}
	})
}
