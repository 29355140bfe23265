package invite_test

import (
	"slices"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testexports"
)

func TestExportsInviteOnlyTheirActivePeople(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		for name, file := range testexports.Files() {
			for query, role := range map[string]string{"": "viewer", "&roles=operator": "operator"} {
				planned := owner.Post(invitations+"?dry_run"+query, csv(file)).Want(200)
				results, emails := planned.Each("rows", "result"), planned.Each("rows", "email")
				if results[0] != "invited" || emails[0] != pat || slices.ContainsFunc(results[1:], func(r string) bool { return r != "skipped" }) {
					t.Errorf("%s: got %s", name, planned.Body)
				}
				planned.Is("rows.0.roles", []string{role})
			}
		}
	})
}

func TestRolesInTheQueryServeTheRowsThatHaveNone(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		unclear := csv("Level,Contact\nowner,pat@example.com")
		owner.Post(invitations, unclear).Invalid("file").Says("Level").Says("?roles=")
		owner.Post(invitations+"?roles=pilot", unclear).Invalid("roles")
		owner.Post(invitations+"?roles=admin", unclear).Want(422).Says("may not give")
		owner.Post(invitations+"?roles=viewer", testd.Obj{"email": pat}).Invalid("roles")
		owner.Post(invitations+"?roles=", csv("Work,Home\npat@example.com,pat@example.org")).Invalid("file").Says("Work").Says("Home").Says("name it email")
		owner.Post(invitations+"?dry_run&roles=", unclear).Is("rows.0.roles", []string{"viewer"})
		owner.Post(invitations+"?dry_run", csv("email,status\npat@example.com,On leave")).Is("invited", 1).Says("On leave")

		owner.Post(invitations+"?roles=operator,viewer", csv("email,roles\npat@example.com,NULL\nsam@example.com,owner")).Want(201).
			Is("rows.0.roles", []string{"operator", "viewer"}).Is("rows.1.roles", []string{"owner"})
	})
}
