package provision_test

import (
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testprovider"
)

func TestTurningSomeoneOffEndsThisTenantAlone(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		elsewhere := s.admin.NewTenant("globex").NewMember("globex", pat, "viewer")
		id := s.dir.AddUser(pat)
		here := s.Login(pat, "acme")
		s.dir.Set(id, "active", false).Is("active", false)
		here.Get("/v1/me").Fails(401, "token_revoked")
		s.dir.Set(id, "active", true).Want(200)
		here = s.Login(pat, "acme")
		s.dir.Delete(s.dir.Users + "/" + id).Want(204)
		here.Get("/v1/me").Fails(401, "token_revoked")
		s.member(pat).Is("items.0", nil)
		elsewhere.Get("/v1/me").Want(200)
	})
}

func TestAMemberIsAdoptedAsTheyAre(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		s.owner.NewMember("acme", guest, "operator")
		s.owner.Patch(s.path(guest), obj{"status": "suspended"}).Want(200)
		id := s.dir.Post(s.dir.Users, obj{"userName": guest, "active": true, "roles": testd.Values("owner")}).Want(201).Is("active", false).Str("id")
		s.member(guest).Is("items.0.managed", true).Is("items.0.status", "suspended")
		s.dir.Set(id, "active", true).Want(200)
		s.member(guest).Is("items.0.status", "active").Is("items.0.roles", []string{"operator"})
	})
}

func TestTheLastOwnerStays(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		s.dir.Post(s.dir.Users, obj{"userName": s.owner.Email, "active": false}).Refuses(409, "")
		id := s.dir.AddUser(s.owner.Email)
		s.dir.Set(id, "active", false).Refuses(409, "").Says("without an active owner")
		s.dir.Delete(s.dir.Users+"/"+id).Refuses(409, "")
		s.dir.Get(s.dir.Users+"/"+id).Is("active", true)
		s.owner.NewMember("acme", guest, "owner")
		s.dir.Set(id, "active", false).Want(200)
	})
}

func TestARoleBeyondTheOwnersIsTakenButNotGivenBack(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		id := s.dir.AddUser(pat)
		s.admin.Patch(s.path(pat), obj{"roles": []string{"admin"}}).Want(200)
		s.dir.Set(id, "userName", "thief@acme.example").Want(200)
		s.dir.Set(id, "active", false).Want(200)
		s.dir.Set(id, "active", true).Refuses(403, "").Says("holds admin")
		s.member(pat).Is("items.0.status", "suspended")
	})
}

func TestNoAnswerShowsWhetherAnAddressHasAnAccount(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		globex := s.admin.NewTenant("globex")
		varying := regexp.MustCompile(`known|fresh|[0-9a-f-]{36}|\d{4}-[\d:.T-]+Z`)
		for _, domain := range []string{"@acme.example", "@example.org"} {
			known := globex.NewMember("globex", "known"+domain)
			a, b := s.dir.Post(s.dir.Users, obj{"userName": "known" + domain}), s.dir.Post(s.dir.Users, obj{"userName": "fresh" + domain})
			if varying.ReplaceAllString(a.Body, "") != varying.ReplaceAllString(b.Body, "") || strings.Contains(a.Body, known.ID) {
				t.Errorf("the answers differ:\n%s\n%s", a.Body, b.Body)
			}
		}
		s.member("example.org").Is("items.0", nil)
	})
}

func TestOnlyAnAccountOfThisTenantAloneFollowsItsDirectory(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		globex := s.admin.NewTenant("globex")
		globex.NewMember("globex", "taken@acme.example")
		s.owner.NewMember("acme", "invited@acme.example")
		ids := map[string]string{}
		for _, name := range []string{"own", "stray", "clash", "invited", "traveller"} {
			ids[name] = s.dir.AddUser(name + "@acme.example")
		}
		globex.NewMember("globex", "traveller@acme.example").Delete("/v1/me/tenants/globex").Want(204)
		for name, c := range map[string]struct{ to, email, name string }{
			"own":       {"new@acme.example", "new@acme.example", "Renamed"},
			"stray":     {"stray@example.org", "stray@acme.example", "Renamed"},
			"clash":     {"taken@acme.example", "clash@acme.example", "Renamed"},
			"invited":   {"second@acme.example", "invited@acme.example", ""},
			"traveller": {"third@acme.example", "traveller@acme.example", ""},
		} {
			member := s.path(name + "@")
			s.dir.Do(http.MethodPut, s.dir.Users+"/"+ids[name], obj{"userName": c.to, "displayName": "Renamed"}).Want(200).Is("userName", c.to)
			s.admin.Get(member).Is("email", c.email).Is("name", c.name)
		}
	})
}

func TestSomeoneOutsideItsDomainsComesByInvitation(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		id := s.dir.AddUser("typo@example.org")
		s.team(id)
		accept := func(link string) *testd.Reply {
			return s.Anon().Post("/v1/invitations/accept", obj{"token": link, "password": testd.Password})
		}
		first := s.SMTP.NextLink(t, "typo@example.org").Token()
		s.dir.Set(id, "userName", guest).Want(200)
		accept(first).Fails(422, "link_revoked")
		second := s.SMTP.NextLink(t, guest).Token()
		s.dir.Set(id, "active", false).Want(200)
		accept(second).Fails(422, "link_revoked")
		s.dir.Set(id, "active", true).Want(200)
		joined := s.Accept(guest)
		joined.Holds(create, true)
		s.dir.Set(id, "active", false).Want(200)
		joined.Get("/v1/me").Fails(401, "token_revoked")
	})
}

func TestAProvisionedUserSignsInThroughTheConnection(t *testing.T) {
	provider := testprovider.Start(t)
	each(t, func(t *testing.T, s *scene) {
		conn := s.owner.NewConnection("acme", provider, nil)
		id := s.dir.AddUser(pat)
		s.team(id, s.dir.AddUser(guest))
		conn.Login(testd.Person(pat)).Holds(create, true)
		conn.Click(s.Browser().Get("/invite?token="+s.SMTP.NextLink(t, guest).Token()), testd.Person(guest)).Below(400)
		conn.Login(testd.Person(guest)).Holds(create, true)

		s.owner.Patch(conn.Path, obj{"join": true}).Want(200)
		s.dir.Delete(s.dir.Users + "/" + id).Want(204)
		conn.Try(testd.Person(pat)).Want(403)
		s.dir.Post(s.dir.Users, obj{"userName": "off@acme.example", "active": false}).Want(201)
		conn.Try(testd.Person("off@acme.example")).Want(403)
	})
}

func TestSomeoneWhoIsOffStaysSuspendedWhenInvitedByHand(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		s.dir.Post(s.dir.Users, obj{"userName": guest, "active": false}).Want(201)
		s.owner.Post(acme+"/invitations", obj{"email": guest}).Want(201)
		s.Anon().Post("/v1/invitations/accept", obj{"token": s.SMTP.NextLink(t, guest).Token(), "password": testd.Password})
		s.member(guest).Is("items.0.status", "suspended").Is("items.0.managed", true)
	})
}

func TestItsUsersAreBoundedEvenIfNoneIsAMember(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		for i := range 3 {
			s.dir.Post(s.dir.Users, obj{"userName": fmt.Sprint(i, guest), "active": false}).Want(201)
		}
		s.dir.Post(s.dir.Users, obj{"userName": guest, "active": false}).Refuses(409, "").Says("members_per_tenant")
		s.dir.Get(s.dir.Users).Is("totalResults", 3)
	}, testd.WithConfig(func(c *config.Config) { c.Limits.MembersPerTenant = 3 }))
}

func TestEveryChangeHasTheDirectoryAsItsActor(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		id := s.dir.AddUser(pat)
		group := s.dir.AddGroup("Team", id)
		s.dir.Set(id, "active", false)
		s.dir.Set(id, "active", false)
		s.dir.Move("remove", group, id)
		s.dir.Delete(s.dir.Groups + "/" + group)
		s.dir.Delete(s.dir.Users + "/" + id)
		want := strings.Fields(`directory.user_added member.added group.created directory.group_added group.member_added directory.user_updated
			member.updated directory.group_updated group.member_removed group.deleted directory.user_removed member.removed`)
		slices.Reverse(want)
		log := s.owner.Get(fmt.Sprint(acme, "/audit?limit=", len(want)))
		if got := log.Each("items", "action"); !slices.Equal(got, want) || !slices.Equal(slices.Compact(log.Each("items", "actor.type")), []string{"directory"}) {
			t.Errorf("got %v by %v", got, log.Each("items", "actor.type"))
		}
	})
}
