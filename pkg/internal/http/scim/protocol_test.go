package scim_test

import (
	"net/http"
	"strings"
	"testing"
)

func TestDiscoveryDescribesWhatIsServed(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		s.query(s.Base+"/ServiceProviderConfig").Is("patch.supported", true).Is("filter.maxResults", 1000).Is("bulk.supported", false)
		for list, count := range map[string]int{"/ResourceTypes": 2, "/Schemas": 3} {
			for _, location := range s.query(s.Base+list).Is("totalResults", count).Each("Resources", "meta.location") {
				s.query(location).Want(200)
			}
			s.query(s.Base+list+"/Robot").Refuses(404, "")
			s.query(s.Base+list, "filter", `id eq "User"`).Refuses(403, "")
			s.Post(s.Base+list, obj{}).Refuses(405, "")
		}
		s.send(http.MethodPost, s.Base+"/Bulk", "{}").Refuses(404, "")
		s.validate(t)
	})
}

func TestListsArePagedAndTrimmed(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		first, second := s.AddUser("zoe@acme.example"), s.AddUser("abe@acme.example")
		s.AddGroup("Team", second)
		s.query(s.Users, "count", "0").Is("totalResults", 2).Is("Resources", []any{})
		s.query(s.Users, "count", "-3").Is("itemsPerPage", 0)
		s.query(s.Users, "startIndex", "0", "count", "1").Is("startIndex", 1).Is("Resources.0.id", first).Is("itemsPerPage", 1)
		s.query(s.Users, "startIndex", "99999999999999999999").Is("totalResults", 2).Is("itemsPerPage", 0)
		s.query(s.Users, "filter", `userName co "acme"`, "startIndex", "2").Is("totalResults", 2).Is("Resources.0.id", second)
		s.query(s.Users, "count", "many").Refuses(400, "invalidValue")
		s.query(s.Users, "attributes", "userName").Is("Resources.0.userName", "zoe@acme.example").Is("Resources.0.active", nil).Is("Resources.0.id", first)
		s.query(s.Groups, "filter", `members eq "`+second+`"`).Is("Resources.0.members.0.value", second)
		s.send(http.MethodPost, s.Users+"/.search", `{"filter": "userName sw \"A\"", "count": 5, "attributes": ["userName", "active"]}`).
			Is("totalResults", 1).Is("Resources.0.active", true).Is("Resources.0.meta", nil)
	})
}

func TestAFilterThatCannotBeReadFindsNothing(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		s.AddUser("pat@acme.example")
		for _, filter := range []string{"", "userName", `userName eq pat`, `userName is "pat"`, `(userName pr`, `groups pr`, strings.Repeat("(", 9) + "id pr" + strings.Repeat(")", 9)} {
			s.query(s.Users, "filter", filter).Refuses(400, "invalidFilter")
		}
		s.Get(s.Users+"?filter=userName+eq+%22a;b%22").Is("totalResults", 0)
		s.Get(s.Users+"?Filter=userName+eq+%22b%22").Is("totalResults", 0)
		s.Get(s.Users+"?filter=id+pr&filter=x").Refuses(400, "invalidSyntax")
		s.validate(t)
	})
}

func TestAFailedPatchChangesNothing(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		id := s.AddUser("pat@acme.example")
		s.AddUser("sam@acme.example")
		user, group := s.Users+"/"+id, s.Groups+"/"+s.AddGroup("Team")
		before := s.Get(user).Body + s.Get(group).Body
		for third, scimType := range map[string]string{
			`{"op": "replace", "path": "active", "value": "maybe"}`:                  "invalidValue",
			`{"op": "replace", "path": "name", "value": "Pat"}`:                      "invalidValue",
			`{"op": "remove", "path": "userName"}`:                                   "invalidValue",
			`{"op": "replace", "path": "id", "value": "mine"}`:                       "mutability",
			`{"op": "replace", "path": "emails[", "value": "x"}`:                     "invalidPath",
			`{"op": "replace", "path": "emails[type co \"w\"].value", "value": "x"}`: "noTarget",
			`{"op": "remove"}`: "noTarget",
			`{"op": "move", "path": "title", "value": "x"}`: "invalidSyntax",
		} {
			s.patch(user, `{"op": "add", "path": "title", "value": "Chief"}, {"op": "replace", "path": "active", "value": false}, `+third).Refuses(400, scimType)
		}
		s.patch(user, `{"op": "replace", "value": {"active": false, "userName": "SAM@acme.example"}}`).Refuses(409, "uniqueness")
		s.patch(group, `{"op": "replace", "path": "displayName", "value": "Crew"}, {"op": "add", "path": "members", "value": [{"value": "%s"}]},
			{"op": "add", "path": "members", "value": [{"value": "nobody"}]}`, id).Refuses(400, "invalidValue")
		if after := s.Get(user).Body + s.Get(group).Body; after != before {
			t.Errorf("%s became %s", before, after)
		}
		s.member("pat@").Is("items.0.status", "active").Is("items.0.groups", []any{})
		s.validate(t)
	})
}

func TestWhatIsSentIsKept(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		const custom = "urn:example:params:scim:schemas:extension:badge:2.0:User"
		user := s.Users + "/" + s.send(http.MethodPost, s.Users, `{"USERNAME": "Pat@Acme.example", "shoeSize": 41.50}`).Is("userName", "Pat@Acme.example").Str("id")
		s.patch(user, `{"op": "Replace", "path": "emails[type eq \"work\"].value", "value": "pat@acme.example"}, {"op": "Add", "value": {"%s:door": "B"}}`, custom).
			Is("emails.0.type", "work").Is("schemas.1", custom).Says(`{"door":"B"}`).Says(`"shoeSize":41.50`)
		s.patch(user, `{"op": "replace", "path": "active", "value": false}`)
		s.send(http.MethodPut, user, `{"userName": "pat"}`).Is("active", false).Is("shoeSize", nil)
		s.member("pat@").Is("items.0.status", "suspended")
	})
}
