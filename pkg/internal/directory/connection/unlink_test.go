package connection_test

import (
	"fmt"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testprovider"
)

func TestThePlacesInGroupsThatAConnectionGaveGoWithIt(t *testing.T) {
	second := testprovider.Start(t)
	each(t, func(t *testing.T, s *scene) {
		ops := s.owner.NewGroup("acme", "Ops", []string{"operator"}, s.admin.NewMember("acme", "by.hand@acme.example").ID)
		own := s.admin.NewMember("acme", pat, "viewer")
		for name, end := range map[string]func(){
			"deleting it":       func() { s.admin.Delete(s.conn.Path).Want(204) },
			"another issuer":    func() { s.admin.Patch(s.conn.Path, second.Settings()).Want(200) },
			"another mapping":   func() { s.admin.Patch(s.conn.Path, obj{"groups": obj{}}).Want(200) },
			"unlinking":         func() { s.admin.Delete(s.conn.Path + "/links/" + own.ID).Want(204) },
			"losing the domain": func() { s.admin.Delete(s.domain).Want(204); s.domain = s.admin.NewDomain("acme", "acme.example") },
		} {
			s.conn = s.admin.NewConnection("acme", s.conn.Provider, obj{"groups": obj{"g": "Ops"}})
			s.conn.Login(person(pat, "groups", []string{"g"}))
			s.admin.Patch(s.conn.Path, obj{"groups": obj{"g": "Ops", "h": "Ops"}}).Want(200)
			own = own.Refresh().Client()
			has(t, own, "[operator viewer]", "roles")
			end()
			status := own.Get("/v1/me").Status
			if own = own.Refresh().Client(); status != 401 || claimsOf(own, "roles") != "[viewer]" {
				t.Errorf("after %s the token gives %d, and the next has %s", name, status, claimsOf(own, "roles"))
			}
			s.admin.Get(ops).Is("members", 1)
		}
	})
}

func TestEndingAConnectionLeavesTheTokensOfThoseWhoNeverUsedIt(t *testing.T) {
	second := testprovider.Start(t)
	each(t, func(_ *testing.T, s *scene) {
		s.owner.Delete(s.owner.NewConnection("acme", second, nil).Path).Want(204)
		s.owner.Delete(s.admin.NewDomain("acme", "unused.example")).Want(204)
		s.conn.Login(person(pat))
		s.owner.Patch(s.conn.Path, second.Settings()).Want(200)
		s.owner.Delete(s.conn.Path).Want(204)
		s.owner.Get("/v1/me").Want(200)
	})
}

func TestEndingAConnectionReachesVeryManyUsersAndGroups(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		s.owner.NewGroup("acme", "First", nil)
		s.owner.NewGroup("acme", "Second", []string{"operator"})
		s.owner.Patch(s.conn.Path, obj{"groups": obj{"a": "First", "b": "Second"}}).Want(200)
		own := s.owner.NewMember("acme", "0"+pat, "viewer")
		var last *testd.Client
		for i := range store.BatchSize/2 + 2 {
			last = s.conn.Login(person(fmt.Sprint(i, pat), "groups", []string{"a", "b"}))
		}
		has(t, own.Refresh().Client(), "[operator viewer]", "roles")
		s.admin.Delete(s.conn.Path).Want(204)
		last.Get("/v1/me").Fails(401, "token_revoked")
		has(t, s.Login(own.Email, "acme"), "[viewer]", "roles")
		s.admin.Get(acme+"/groups").Is("items.0.members", 0).Is("items.1.members", 0)
		s.admin.Get(acme+"/audit?action=group.updated").Is("items.0.new.members_removed", store.BatchSize/2+2)
	})
}
