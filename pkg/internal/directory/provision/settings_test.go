package provision_test

import (
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestOnlyAnOwnerSetsUpSync(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		lent := s.owner.NewMember("acme", "lent@example.com", "viewer")
		s.owner.Post(acme+"/members/"+lent.ID+"/grants", obj{"role": "owner", "expires_at": s.Clock.In(time.Hour)}).Want(201)
		lent = lent.Refresh().Client()
		lent.Post(acme+"/directory/token", nil).Fails(403, "beyond_own_grant")
		lent.Delete(acme+"/directory").Fails(403, "beyond_own_grant")
		s.owner.Post(acme+"/directory", nil).Fails(409, "directory_exists")
		s.owner.Get(acme+"/directory").Is("url", s.URL+"/v1/scim/acme").Is("token", nil)

		// A new token would let the owner fill a group whose role is not theirs to give.
		s.admin.Patch(acme+"/groups/"+s.dir.AddGroup("Admins"), obj{"roles": []string{"admin"}}).Want(200)
		s.owner.Post(acme+"/directory/token", nil).Fails(403, "not_delegable")
	})
}

func TestTheOldTokenWorksForItsOverlap(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		replace := func(overlap int) *testd.Directory {
			return s.Directory("acme", s.owner.Post(acme+"/directory/token", obj{"overlap": overlap}).Want(200).Str("token"))
		}
		second := replace(60)
		s.dir.Get(s.dir.Users).Want(200)
		s.Clock.Advance(61 * time.Second)
		s.dir.Get(s.dir.Users).Refuses(401, "").Says("has been replaced")
		second.Get(s.dir.Users).Want(200)
		replace(0).Get(s.dir.Users).Want(200)
		second.Get(s.dir.Users).Refuses(401, "")
		s.owner.Post(acme+"/directory/token", obj{"overlap": -1}).Invalid("overlap")
	})
}

func TestTheTokenWorksOnlyForItsTenantAndFromItsAddresses(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		s.admin.NewTenant("globex").NewDirectory("globex")
		for _, other := range []string{"globex", "system", "nowhere"} {
			s.dir.Get("/v1/scim/"+other+"/Users").Refuses(401, "").Says("The token is wrong")
		}
		s.dir.Get(acme + "/members").Want(401)
		s.owner.Get(s.dir.Users).Refuses(401, "")
		s.owner.Patch(acme+"/directory", obj{"allowed_cidrs": []string{"192.0.2.0/24"}}).Want(200)
		s.dir.From("198.51.100.1").Get(s.dir.Users).Refuses(401, "").Says("198.51.100.1")
		s.dir.From("192.0.2.1").Get(s.dir.Users).Want(200)
		s.admin.Patch(acme, obj{"status": "suspended"}).Want(200)
		s.dir.From("192.0.2.1").Get(s.dir.Users).Refuses(403, "")
	})
}

func TestTheLastRequestsSayWhyAnyFailed(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		s.dir.Post(s.dir.Users, obj{"userName": "pat", "password": "hunter2 is secret"}).Refuses(400, "invalidValue")
		s.dir.Get(s.dir.Base+"/v2/Users").Refuses(404, "")
		for range 2 {
			for range 60 {
				s.dir.Filter(s.dir.Users, `userName eq "pat"`)
			}
			s.Flush()
		}
		s.owner.Get(acme+"/directory/requests?outcome=ok&limit=200").Is("items.99.path", `/Users?filter=userName eq "pat"`).Is("items.100", nil)
		failed := s.owner.Get(acme+"/directory/requests?outcome=failed").Is("items.0.path", "/v2/Users").Is("items.1.status", 400).Says("must have an email")
		if all := failed.Body + s.Log(); strings.Contains(all, "hunter2") || strings.Contains(all, s.dir.Token) {
			t.Error("a secret was kept or logged")
		}
	})
}

func TestTurningSyncOffLeavesMembersAndGroups(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		team := acme + "/groups/" + s.team(s.dir.AddUser(pat))
		s.dir.AddUser(guest)
		s.owner.Get(acme+"/directory").Is("users", 2).Is("invited", 1).Is("groups", 1)
		signedIn, link := s.signIn(pat), s.SMTP.NextLink(t, guest).Token()

		s.owner.Delete(acme + "/directory").Want(204)
		s.dir.Get(s.dir.Users).Refuses(401, "")
		s.owner.Get(acme + "/directory").Want(404)
		signedIn.Holds(create, true)
		s.Anon().Post("/v1/invitations/accept", obj{"token": link, "password": testd.Password}).Fails(422, "link_void")
		s.owner.Patch(team, obj{"name": "By hand"}).Is("managed", false).Is("members", 1)

		again := s.owner.NewDirectory("acme")
		again.Get(again.Users).Is("totalResults", 0)
		again.AddUser(pat)
		s.member(pat).Is("items.0.managed", true)
		s.admin.Delete(acme).Want(204)
		again.Get(again.Users).Refuses(401, "")
	})
}

func TestWhatItManagesIsNotChangedByMistake(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		id := s.dir.AddUser(pat)
		team, member := acme+"/groups/"+s.team(id), s.path(pat)
		for _, byHand := range []*testd.Reply{
			s.owner.Patch(member, obj{"status": "suspended"}), s.owner.Delete(member), s.owner.Patch(team, obj{"name": "Other"}), s.owner.Delete(team),
			s.owner.Post(team+"/members", obj{"account": s.owner.ID}), s.owner.Delete(team + "/members/" + s.member(pat).Str("items.0.id")),
		} {
			byHand.Fails(409, "managed")
		}
		s.owner.Post(acme+"/invitations", obj{"email": guest, "groups": []string{"Team"}}).Invalid("groups")
		s.owner.Patch(member, obj{"roles": []string{"viewer"}}).Want(200)

		// What was done in an emergency outlasts the directory's next edit, but not its turning them off and on.
		s.owner.Patch(member+"?force=true", obj{"status": "suspended"}).Want(200)
		s.dir.Set(id, "title", "Chief").Want(200)
		s.member(pat).Is("items.0.status", "suspended")
		s.owner.Delete(member + "?force=true").Want(204)
		s.dir.Set(id, "title", "Chef").Want(200)
		s.member(pat).Is("items.0", nil)
		s.dir.Set(id, "active", false).Want(200)
		s.dir.Set(id, "active", true).Want(200)
		s.member(pat).Is("items.0.status", "active").Is("items.0.groups.0.name", "Team")
	})
}
