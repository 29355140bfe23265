package scim_test

import (
	"fmt"
	"net/http"
	"testing"
)

// The requests have the forms that Microsoft's and Okta's documentation give.

// entraDialect is the operations in which Entra's two dialects differ.
type entraDialect struct{ change, off, on, leave string }

var entraDialects = map[string]entraDialect{
	"first": {
		change: `{"op": "Replace", "path": "emails[type eq \"work\"].value", "value": "Pat.Ng@acme.example"},
			{"op": "Replace", "path": "name.familyName", "value": "Ng"}, {"op": "Add", "path": "nickName", "value": "P"},
			{"op": "Replace", "path": "` + enterprise + `:employeeNumber", "value": "7"},
			{"op": "Add", "path": "manager", "value": [{"$ref": null, "value": "%s"}]}`,
		off:   `{"op": "Replace", "path": "active", "value": "False"}`,
		on:    `{"op": "Replace", "path": "active", "value": "True"}`,
		leave: `{"op": "Remove", "path": "members", "value": [{"$ref": null, "value": "%s"}]}`,
	},
	"aadOptscim062020": {
		change: `{"op": "replace", "path": "emails[type eq \"work\"].value", "value": "Pat.Ng@acme.example"},
			{"op": "replace", "value": {"name.familyName": "Ng", "nickName": "P", "` + enterprise + `:employeeNumber": "7"}},
			{"op": "add", "path": "` + enterprise + `:manager", "value": "%s"}`,
		off:   `{"op": "replace", "path": "active", "value": false}`,
		on:    `{"op": "replace", "path": "active", "value": true}`,
		leave: `{"op": "remove", "path": "members[value eq \"%s\"]"}`,
	},
}

func TestEntrasLifeCycle(t *testing.T) {
	t.Parallel()
	for name, dialect := range entraDialects {
		t.Run(name, func(t *testing.T) { each(t, dialect.play) })
	}
}

func (d entraDialect) play(t *testing.T, s *scene) {
	// The connection test looks for a user and a group that cannot exist.
	const random = "6f0c1f0e-52a1-4b53-8d0c-2d5b7c1a9e44"
	s.query(s.Users, "filter", `userName eq "`+random+`"`, "aadOptscim062020", "").Want(200).Is("totalResults", 0).Is("Resources", []any{})
	s.query(s.Groups, "filter", `displayName eq "`+random+`"`, "excludedAttributes", "members").Want(200).Is("totalResults", 0)

	add := func(name string) string {
		return s.send(http.MethodPost, s.Users, `{"schemas": ["urn:ietf:params:scim:schemas:core:2.0:User", "`+enterprise+`"],
			"externalId": "x-%[1]s", "userName": "%[1]s_Lee", "active": true, "meta": {"resourceType": "User"}, "roles": [],
			"emails": [{"primary": true, "type": "work", "value": "%[1]s@Acme.example"}], "`+enterprise+`": {"department": "Sales"},
			"name": {"formatted": "%[1]s Lee", "familyName": "Lee", "givenName": "%[1]s"}}`, name).Want(201).Is("userName", name+"_Lee").Str("id")
	}
	pat, sam := add("Pat"), add("Sam")
	user := s.Users + "/" + pat
	s.member("pat@").Is("items.0.name", "Pat Lee").Is("items.0.status", "active")
	for _, filter := range []string{`userName eq "pat_lee"`, `externalId eq "x-Pat"`, `emails[type eq "work"].value eq "pat@acme.example"`} {
		s.query(s.Users, "filter", filter).Is("totalResults", 1).Is("Resources.0.id", pat).Is("Resources.0.emails.0.value", "Pat@Acme.example")
	}

	changed := s.patch(user, d.change, sam).Want(200).Is("name.familyName", "Ng").Is("name.givenName", "Pat").Is("nickName", "P")
	if got := fmt.Sprint(changed.JSON[enterprise]); got != "map[department:Sales employeeNumber:7 manager:map[value:"+sam+"]]" {
		t.Errorf("the extension is %s", got)
	}
	s.query(s.Users, "filter", `id eq "`+pat+`" and manager eq "`+sam+`"`).Is("totalResults", 1)
	s.member("pat.ng@").Is("items.0.name", "Pat Ng")

	id := s.send(http.MethodPost, s.Groups, `{"schemas": ["urn:ietf:params:scim:schemas:core:2.0:Group",
		"http://schemas.microsoft.com/2006/11/ResourceManagement/ADSCIM/2.0/Group"],
		"externalId": "g-1", "displayName": "Sales", "meta": {"resourceType": "Group"}}`).Want(201).Str("id")
	group := s.Groups + "/" + id
	s.patch(group, `{"op": "Add", "path": "members", "value": [{"$ref": null, "value": "%s"}, {"$ref": null, "value": "%s"}]}`, pat, sam).Want(204)
	s.patch(group, `{"op": "Replace", "path": "displayName", "value": "Sales EMEA"}`).Want(204)
	s.query(group, "excludedAttributes", "members").Is("displayName", "Sales EMEA").Is("members", nil)
	s.patch(group, d.leave, sam).Want(204)
	for userID, found := range map[string]int{pat: 1, sam: 0} {
		s.query(s.Groups, "filter", `id eq "`+id+`" and members[value eq "`+userID+`"]`, "excludedAttributes", "members").Is("totalResults", found)
	}
	s.member("sam@").Is("items.0.groups", []any{})

	s.patch(user, d.off).Is("active", false)
	s.member("pat.ng@").Is("items.0.status", "suspended")
	s.query(s.Users, "filter", `userName eq "Pat_Lee"`).Is("Resources.0.active", false)
	s.patch(user, d.on).Is("active", true)
	s.member("pat.ng@").Is("items.0.status", "active").Is("items.0.groups.0.name", "Sales EMEA")

	for _, gone := range []string{user, group} {
		s.send(http.MethodDelete, gone, "").Want(204)
		s.query(gone).Refuses(404, "")
	}
	s.member("pat.ng@").Is("items.0", nil)
	s.validate(t)
}

func TestOktasLifeCycle(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		s.query(s.Users, "startIndex", "1", "count", "2").Want(200).Is("totalResults", 0).Is("startIndex", 1)
		s.query(s.Groups, "startIndex", "1", "count", "100").Want(200)

		const profile = `{"schemas": ["urn:ietf:params:scim:schemas:core:2.0:User"], "userName": "%[1]s@acme.example", "externalId": "00u%[1]s",
			"name": {"givenName": "%[1]s", "middleName": "", "familyName": "%[2]s"}, "locale": "en-US", "groups": [], "password": "1mz050nq",
			"emails": [{"primary": true, "value": "%[1]s@acme.example", "type": "work"}], "active": %[3]v, "id": "sent back", "meta": {"resourceType": "User"}}`
		add := func(name string) string {
			s.query(s.Users, "filter", `userName eq "`+name+`@acme.example"`, "startIndex", "1", "count", "100").Is("totalResults", 0)
			created := s.send(http.MethodPost, s.Users, profile, name, "Lee", true).Want(201).Is("password", nil)
			return created.Is("meta.location", created.Header.Get("Location")).Str("id")
		}
		pat, sam := add("Pat"), add("Sam")
		user := s.Users + "/" + pat
		s.send(http.MethodPost, s.Users, profile, "PAT", "Lee", true).Refuses(409, "uniqueness")
		s.admin.TryPassword("pat@acme.example", "1mz050nq").Want(401)

		s.send(http.MethodPut, user, profile, "Pat", "Ng", true).Want(200).Is("id", pat)
		s.patch(user, `{"op": "replace", "value": {"password": "another one"}}`).Want(200).Is("password", nil)
		s.member("pat@").Is("items.0.name", "Pat Ng")

		id := s.send(http.MethodPost, s.Groups, `{"schemas": ["urn:ietf:params:scim:schemas:core:2.0:Group"], "displayName": "Sales", "members": []}`).
			Want(201).Is("members", []any{}).Str("id")
		group := s.Groups + "/" + id
		s.patch(group, `{"op": "replace", "value": {"id": "%s", "displayName": "Sales EMEA"}}`, id).Want(204)
		s.patch(group, `{"op": "replace", "path": "members", "value": [{"value": "%s", "display": "Sam@acme.example"}]}`, sam).Want(204)
		s.patch(group, `{"op": "remove", "path": "members[value eq \"%s\"]"}, {"op": "add", "path": "members", "value": [{"value": "%s"}]}`, sam, pat).Want(204)
		s.query(group).Is("members.0.value", pat).Is("members.1", nil)
		s.send(http.MethodPut, group, `{"displayName": "Sales EMEA", "members": [{"value": "%s"}]}`, sam).Is("members.0.value", sam).Is("members.1", nil)
		s.member("sam@").Is("items.0.groups.0.name", "Sales EMEA")

		// An app from Okta's catalogue patches, and one from its wizard sends the whole user.
		for _, active := range []bool{false, true} {
			s.patch(user, `{"op": "replace", "value": {"active": %v}}`, active).Is("active", active)
			s.send(http.MethodPut, s.Users+"/"+sam, profile, "Sam", "Lee", active).Is("active", active)
			status := map[bool]string{false: "suspended", true: "active"}[active]
			s.member("acme.example").Is("items.0.status", status).Is("items.1.status", status)
			s.query(s.Users, "startIndex", "2", "count", "100").Is("totalResults", 2).Is("Resources.0.id", sam)
		}
		s.send(http.MethodDelete, group, "").Want(204)
		s.member("sam@").Is("items.0.groups", []any{})
		s.validate(t)
	})
}
