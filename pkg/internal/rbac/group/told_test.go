package group_test

import (
	"path"
	"regexp"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestAnInvitationSaysWhatItsGroupsGive(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		leads := path.Base(owner.NewGroup("acme", "Leads <EU>", list("owner")))
		invite := func(email string) string {
			return owner.Post(acme+"/invitations", obj{"email": email, "groups": list(leads)}).Want(201).Str("id")
		}
		owner.Delete(acme + "/invitations/" + invite("kim@example.com")).Want(204)
		id, m := invite("sam@example.com"), w.SMTP.NextLink(t, "sam@example.com")
		if !strings.Contains(m.Text, "Group: Leads <EU> (as owner)") || !strings.Contains(m.HTML, "Leads &lt;EU&gt;</span> (as owner)") {
			t.Errorf("the mail is %s\n%s", m.Text, m.HTML)
		}
		w.Browser().Get(m.Link()).Says("<strong>Leads &lt;EU&gt;</strong>, which makes you <strong>owner</strong>.").Submit("password", testd.Password).Want(200)
		for _, action := range list("created", "revoked", "accepted") {
			owner.Get(acme+"/audit?action=invitation."+action).
				Is("items.0.new.groups.0", leads).Is("items.0.new.group_names", "[Leads <EU>]").Is("items.0.new.group_roles", "[owner]")
		}
		owner.Get(acme+"/audit?action=group.member_added").Is("items.0.new.invitation_id", id).Is("items.0.new.invited_by", owner.Email)
	})
}

func TestARefusedRowNamesTheCellThatIsAtFault(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		admin.NewGroup("acme", "Admins", list("admin"))
		admin.NewGroup("acme", "Ops", list("operator"))
		file := testd.Raw{Type: "text/csv", Body: "email,roles,groups\na@example.com,viewer,Admins\nb@example.com,admin,Ops\n"}
		owner.Post(acme+"/invitations", file).Want(422).Is("errors.0.field", "groups").Is("errors.1.field", "roles")
	})
}

func TestExportsStayTextWhenSplitOnSemicolons(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		owner.Patch("/v1/me", obj{"name": "Kim;=1+1;"}).Want(200)
		owner.NewGroup("acme", "Ops;=1+1;", list("operator"), owner.ID)
		for _, export := range list("/access/export", "/audit/export?format=csv") {
			if file := owner.Get(acme + export).Says(";'=1+1;").Body; regexp.MustCompile(`;"*=`).MatchString(file) {
				t.Errorf("%s has a formula: %s", export, file)
			}
		}
	})
}
