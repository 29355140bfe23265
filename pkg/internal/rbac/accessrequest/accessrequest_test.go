package accessrequest_test

import (
	"path"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const requests = acme + "/access-requests"

func ask(c *testd.Client, seconds int) *testd.Reply {
	return c.Post(requests, obj{"role": "operator", "duration": seconds, "reason": "Incident <42>"})
}

func asked(c *testd.Client) string { return requests + "/" + ask(c, 7200).Want(201).Str("id") }

func TestAnApprovedRoleEndsByItself(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		sam, kim := owner.NewMember("acme", "sam@example.com"), owner.NewMember("acme", "kim@example.com")
		owner.NewGroup("acme", "Leads", list("owner"), kim.ID)
		request := asked(sam)
		for _, approver := range list(owner.Email, kim.Email) {
			if m := w.SMTP.Next(t, approver); !strings.Contains(m.Text, "for 2 hours") || !strings.Contains(m.HTML, "Incident &lt;42&gt;") {
				t.Errorf("the mail is %s", m.Text)
			}
		}
		ask(sam, 60).Fails(409, "already_requested")
		sam.Holds(create, false)

		w.Clock.Advance(10 * time.Minute)
		approved := owner.Post(request+"/approve", obj{"note": "Go"}).Is("state", "approved")
		owner.Post(request+"/deny", nil).Fails(409, "not_pending")
		if m := w.SMTP.Next(t, sam.Email); !strings.Contains(m.Subject, "was approved") {
			t.Errorf("the answer is %s", m.Subject)
		}
		owner.Get(acme+"/members/"+sam.ID).Is("grants.0.id", approved.Str("grant_id")).Is("grants.0.request", path.Base(request))
		owner.Get(acme+"/audit?action=access_request").Is("items.0.action", "access_request.approved").Is("items.1.new.reason", "Incident <42>")
		w.Clock.Advance(119 * time.Minute)
		sam.Holds(create, true)
		w.Clock.Advance(time.Minute)
		sam.Get("/v1/me").Want(401)
		sam.Holds(create, false)
	})
}

func TestWhatCanBeAskedForAndWhoSeesIt(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		sam, kim := owner.NewMember("acme", "sam@example.com"), owner.NewMember("acme", "kim@example.com")
		ask(sam, 8*3600+1).Invalid("duration")
		ask(sam, 0).Invalid("duration")
		sam.Post(requests, obj{"role": "owner", "duration": 60, "reason": "x"}).Invalid("role")
		sam.Post(requests, obj{"role": "operator", "duration": 60, "reason": " "}).Invalid("reason")
		ask(admin, 60).Fails(403, "forbidden")
		ask(owner.AsMachine("acme", "viewer"), 60).Fails(403, "limited_token")

		request := asked(sam)
		kim.Get(requests).Is("items", "[]")
		kim.Get(request).Want(404)
		kim.Delete(request).Want(404)
		owner.Delete(request).Want(403)
		sam.Delete(request).Want(204)
		owner.Post(asked(sam)+"/deny", obj{"note": "No"}).Is("state", "denied")
		request = asked(sam)
		w.Clock.Advance(72 * time.Hour)
		owner = owner.Refresh().Client()
		owner.Post(request+"/approve", nil).Fails(409, "not_pending")
		owner.Get(requests+"?state=pending").Is("items", "[]")
		sam.Refresh().Client().Get(requests).Is("items.0.state", "expired").Is("items.1.note", "No").Is("items.2.state", "withdrawn")
	})
}

func TestApprovalIsHeldToTheRightsOfThatMoment(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		sam, kim := owner.NewMember("acme", "sam@example.com"), owner.NewMember("acme", "kim@example.com", "owner")
		owner.Post(asked(owner)+"/approve", nil).Fails(403, "own_request")
		request := asked(sam)

		admin.Patch(acme+"/members/"+kim.ID, obj{"roles": list("clerk")}).Want(200)
		kim.Post(request+"/approve", nil).Want(401)
		kim = kim.Refresh().Client()
		kim.Post(request+"/approve", nil).Fails(403, "not_delegable")
		kim.Post(request+"/deny", nil).Fails(403, "not_delegable")
		owner.Post(acme+"/members/"+kim.ID+"/grants", obj{"role": "owner", "expires_at": w.Clock.In(time.Hour)}).Want(201)
		kim.Refresh().Client().Post(request+"/approve", nil).Fails(403, "beyond_own_grant")

		w.Reload(strings.Replace(withClerk, "max_request: 8h", "max_request: 1h", 1))
		owner.Post(request+"/approve", nil).Fails(409, "not_pending").Says("operator can now be asked for 1 hour at most").Is("errors", nil)
		w.Reload(withClerk)
		approve := func() *testd.Reply { return owner.Post(request+"/approve", nil) }
		if statuses := testd.Collide(approve, approve); !slices.Equal(statuses, []int{200, 409}) {
			t.Errorf("two approvals at once gave %v", statuses)
		}
	}, testd.WithPolicy(withClerk))
}

func TestOnlyThoseWhoseOwnRoleLastsLongEnoughAreMailed(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		sam, kim := owner.NewMember("acme", "sam@example.com"), owner.NewMember("acme", "kim@example.com")
		owner.Post(acme+"/members/"+kim.ID+"/grants", obj{"role": "owner", "expires_at": w.Clock.In(time.Hour)}).Want(201)
		request := asked(sam)
		w.SMTP.Next(t, owner.Email)
		sam.Delete(request).Want(204)
		ask(sam, 60).Want(201)
		if m := w.SMTP.Next(t, kim.Email); !strings.Contains(m.Text, "for 1 minute") {
			t.Errorf("the first mail is %s", m.Text)
		}
	})
}

func TestARequestShowsThatItsGrantWasTakenAway(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		sam := owner.NewMember("acme", "sam@example.com")
		kept := owner.Post(requests+"/"+ask(sam, 60).Str("id")+"/approve", nil).Str("id")
		taken := owner.Post(asked(sam)+"/approve", nil)
		owner.Delete(acme + "/members/" + sam.ID + "/grants/" + taken.Str("grant_id")).Want(204)
		owner.Get(requests+"?state=revoked").Is("items.0.id", taken.Str("id")).Is("items.1", nil)
		owner.Get(requests+"/"+kept).Is("state", "approved")
	})
}

var withClerk = testd.StarterWith("clerk: {permissions: [com.ecadlabs.tenants.write_owned]}")
