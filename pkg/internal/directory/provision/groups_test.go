package provision_test

import (
	"fmt"
	"net/http"
	"path"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestAGroupGivesTheRolesThatAdminsGaveIt(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		id := s.dir.AddUser(pat)
		team, signedIn := s.team(), s.signIn(pat)
		s.dir.Move("add", team, id).Want(204)
		signedIn.Holds(create, true)
		s.dir.Do(http.MethodPut, s.dir.Groups+"/"+team, obj{"displayName": "Crew", "roles": []string{"owner"}, "members": testd.Values(id)}).Want(200)
		s.owner.Get(acme+"/groups/"+team).Is("name", "Crew").Is("roles", []string{"operator"})
		s.dir.Get(s.dir.Users+"/"+id).Is("groups.0.value", team)
		s.dir.Move("remove", team, id).Want(204)
		signedIn.Get("/v1/me").Fails(401, "token_revoked")
		signedIn.Holds(create, false)
		s.dir.Move("add", team, id).Want(204)
		signedIn.Holds(create, true)
		s.dir.Delete(s.dir.Groups + "/" + team).Want(204)
		signedIn.Get("/v1/me").Fails(401, "token_revoked")
		signedIn.Holds(create, false)
	})
}

func TestItReachesNoGroupAndNoUserButItsOwn(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		other := s.admin.NewTenant("globex").NewDirectory("globex")
		stranger := other.AddUser(guest)
		theirs, byHand := other.AddGroup("Theirs", stranger), path.Base(s.owner.NewGroup("acme", "Owners", []string{"owner"}))
		id := s.dir.AddUser(pat)
		team := s.team()
		for _, foreign := range []string{s.dir.Groups + "/" + theirs, s.dir.Groups + "/" + byHand, s.dir.Users + "/" + stranger} {
			for _, method := range []string{http.MethodGet, http.MethodPut, http.MethodPatch, http.MethodDelete} {
				s.dir.Do(method, foreign, testd.Operation("add", "members", testd.Values(id))).Refuses(404, "")
			}
		}
		s.dir.Filter(s.dir.Users, `id eq "`+stranger+`" or userName eq "`+guest+`"`).Is("totalResults", 0)
		s.dir.Filter(s.dir.Groups, `id eq "`+theirs+`"`).Is("totalResults", 0)
		s.dir.Move("add", team, id, stranger).Refuses(400, "invalidValue").Says(stranger)
		s.dir.Move("add", team, s.owner.ID).Refuses(400, "invalidValue")
		s.dir.Post(s.dir.Groups, obj{"displayName": "OWNERS", "members": testd.Values(id)}).Refuses(409, "uniqueness")
		s.dir.Patch(s.dir.Groups+"/"+team, testd.Operation("replace", "displayName", "owners")).Refuses(409, "uniqueness")
		s.member(pat).Is("items.0.groups", []any{})

		if empty := path.Base(s.owner.NewGroup("acme", "Empty", nil)); s.dir.AddGroup("empty", id) != empty {
			t.Error("a group that nothing rests on was not taken over")
		}
	})
}

func TestALargeChangeReachesEveryMember(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		var ids []string
		for i := range store.BatchSize + 10 {
			ids = append(ids, s.dir.AddUser(fmt.Sprint(i, pat)))
		}
		team := s.dir.AddGroup("Team", ids[1:]...)
		s.owner.Get(acme+"/groups/"+team).Is("members", len(ids)-1)
		s.dir.Move("replace", team, ids[0]).Want(204)
		s.owner.Get(acme+"/groups/"+team+"/members").Is("items.0.email", "0"+pat).Is("items.1", nil)
		s.dir.Get(s.dir.Users+"?count=1&startIndex=202&filter=userName+ew+%22example%22").Is("totalResults", len(ids)).Is("Resources.0.id", ids[201])
	})
}

func TestAUserIsInABoundedNumberOfGroups(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		invited, member := s.dir.AddUser(guest), s.dir.AddUser(pat)
		s.dir.AddGroup("First", invited)
		s.owner.NewGroup("acme", "By hand", nil, s.member(pat).Str("items.0.id"))
		for _, id := range []string{invited, member} {
			s.dir.Post(s.dir.Groups, obj{"displayName": "Second", "members": testd.Values(id)}).Refuses(409, "").Says("groups_per_member")
		}
		s.dir.Get(s.dir.Groups).Is("totalResults", 1)
	}, testd.WithConfig(func(c *config.Config) { c.Limits.GroupsPerMember = 1 }))
}
