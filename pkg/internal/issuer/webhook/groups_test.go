package webhook_test

import (
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestAGroupsChangeIsOneEvent(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		sam := owner.NewMember("acme", "sam@example.com")
		own, foreign := listen(t, admin, nil), listen(t, admin, obj{"third_party": true, "tenant": "acme"})
		admin.Post(foreign.Path+"/users", obj{"user": sam.ID}).Want(201)
		ops := owner.NewGroup("acme", "Ops", nil, owner.ID, sam.ID)
		owner.Patch(ops, obj{"roles": []string{"operator"}}).Want(200)
		owner.Post("/v1/tenants/acme/roles", obj{"name": "reader", "permissions": []string{"net.example.ping.read"}}).Want(201)
		sam.Post("/v1/tenants/acme/access-requests", obj{"role": "operator", "duration": 60, "reason": "Why not"}).Want(201)
		own.queued("group.created", "group.member_added", "group.member_added", "group.updated", "role.created", "access_request.created")
		foreign.queued("assignment.created")
		admin.Get(own.hook+"/deliveries?q=member_added").Is("items.0.payload.data.group.name", "Ops").Is("items.0.payload.data.user.id", sam.ID)
	}, allowLoopback)
}

func TestADirectorysChangesReachWebhooks(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		dir := admin.NewTenant("acme").NewDirectory("acme")
		admin.NewDomain("acme", "acme.example")
		own := listen(t, admin, nil)
		id := dir.AddUser("pat@acme.example")
		dir.AddGroup("Team", id)
		dir.Set(id, "active", false).Want(200)
		dir.Delete(dir.Users + "/" + id).Want(204)
		own.queued("user.created", "member.added", "group.created", "group.member_added", "member.updated", "member.removed")
	}, allowLoopback)
}

func TestAnInvitationsEventNamesItsGroupsToAppsThatMayKnowThem(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		owner.NewGroup("acme", "Leads", []string{"owner"})
		own, foreign := listen(t, admin, nil), listen(t, admin, obj{"third_party": true, "tenant": "acme"})
		owner.Post("/v1/tenants/acme/invitations", obj{"email": "sam@example.com", "groups": []string{"Leads"}}).Want(201)
		sam := w.Accept("sam@example.com")
		admin.Get(own.hook+"/deliveries?q=invitation.created").Is("items.0.payload.data.groups.0.name", "Leads").Is("items.0.payload.data.group_roles", "[owner]")
		admin.Get(own.hook + "/deliveries?q=member_added").Str("items.0.payload.data.invitation_id")

		admin.Post(foreign.Path+"/users", obj{"user": sam.ID}).Want(201)
		owner.Delete("/v1/tenants/acme/members/" + sam.ID).Want(204)
		owner.Post("/v1/tenants/acme/invitations", obj{"email": sam.Email, "groups": []string{"Leads"}}).Want(201)
		admin.Get(foreign.hook+"/deliveries?q=invitation.created").Is("items.0.payload.data.groups", nil).Is("items.0.payload.data.group_roles", "[owner]")
	}, allowLoopback)
}
