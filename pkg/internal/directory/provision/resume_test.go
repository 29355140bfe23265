package provision_test

import (
	"fmt"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

// restart turns sync off, and has someone turn it on again.
func (s *scene) restart(by *testd.Client) {
	s.owner.Delete(acme + "/directory").Want(204)
	s.dir = by.NewDirectory("acme")
}

func TestANewDirectoryTakesOverTheGroupsOfTheLast(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		team := s.team(s.dir.AddUser(pat), s.dir.AddUser(kim))
		stays, goes := s.signIn(pat), s.signIn(kim)
		s.restart(s.owner)
		s.owner.Post(acme+"/groups/"+team+"/members", obj{"account": s.owner.ID}).Want(201)
		s.owner = s.owner.Refresh().Client()
		s.owner.NewGroup("acme", "By hand", []string{"operator"})

		s.dir.Post(s.dir.Groups, obj{"displayName": "By hand"}).Refuses(409, "uniqueness")
		if s.dir.AddGroup("TEAM", s.dir.AddUser(pat)) != team {
			t.Error("it is another group")
		}
		s.admin.Get(acme+"/groups/"+team).Is("managed", true).Is("roles", []string{"operator"}).Is("members", 1)
		stays.Get("/v1/me").Want(200)
		goes.Get("/v1/me").Fails(401, "token_revoked")
		goes.Holds(create, false)
	})
}

func TestAFormerGroupGivesNoMoreThanTheTokensMakerMay(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		team := s.team()
		s.restart(s.owner)
		s.admin.Patch(acme+"/groups/"+team, obj{"roles": []string{"admin"}}).Want(200)
		s.dir.Post(s.dir.Groups, obj{"displayName": "Team"}).Refuses(409, "uniqueness").Says("may not give its roles")
		admins := s.Directory("acme", s.admin.Post(acme+"/directory/token", nil).Want(200).Str("token"))
		s.dir.Post(s.dir.Groups, obj{"displayName": "Team"}).Refuses(409, "uniqueness").Says("Use the new token")
		admins.AddGroup("Team")
	})
}

func TestALargeFormerGroupKeepsOnlyThoseWhomTheDirectoryLists(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		var ids []string
		for i := range store.BatchSize + 10 {
			ids = append(ids, s.dir.AddUser(fmt.Sprint(i, pat)))
		}
		team := s.team(ids...)
		s.restart(s.owner)
		s.dir.AddGroup("Team", s.dir.AddUser("0"+pat))
		s.owner.Get(acme+"/groups/"+team+"/members").Is("items.0.email", "0"+pat).Is("items.1", nil)
	})
}
