package group_test

import (
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const manager = "manager: {includes: [operator], permissions: [com.ecadlabs.tenants.write_owned, com.ecadlabs.users.read, " +
	"com.ecadlabs.service_accounts.full_control, 'com.ecadlabs.users.delegate:operator', 'com.ecadlabs.users.delegate:manager']}"

func TestAGroupsRolesNeedTheirDelegation(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		kim, sam, machine := admin.NewMember("acme", "kim@example.com", "manager"), owner.NewMember("acme", "sam@example.com"), owner.NewMachine("acme")
		owners := owner.NewGroup("acme", "Owners", list("owner"), sam.ID, machine.ID)
		ops := kim.NewGroup("acme", "Ops", list("operator"), kim.ID)
		for _, refused := range []*testd.Reply{
			kim.Post(owners+"/members", obj{"account": kim.ID}), kim.Delete(owners + "/members/" + sam.ID), kim.Delete(owners),
			kim.Patch(owners, obj{"roles": []string{}}), kim.Patch(owners, obj{"name": "Nobodies"}),
			kim.Patch(ops, obj{"roles": list("owner")}), kim.Post(ops+"/grants", obj{"role": "owner"}),
			kim.Post(acme+"/groups", obj{"name": "Mine", "roles": list("owner")}),
			// Taking control of an account needs what its groups give too.
			kim.Delete(acme + "/members/" + sam.ID), kim.Patch(acme+"/members/"+sam.ID, obj{"status": "suspended"}), kim.Post(machine.Path+"/keys", nil),
		} {
			refused.Fails(403, "not_delegable")
		}
		sam.Refresh().Client().Delete(acme+"/members/"+owner.ID).Fails(409, "last_owner")
	}, testd.WithPolicy(testd.StarterWith(manager)))
}

func TestATemporaryRoleLeavesNothingInAGroup(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		sam := owner.NewMember("acme", "sam@example.com")
		loaned, lasting, end := owner.NewGroup("acme", "Loaned", nil, sam.ID), owner.NewGroup("acme", "Lasting", list("operator")), w.Clock.In(time.Hour)
		owner.Post(loaned+"/grants", obj{"role": "owner", "expires_at": end}).Want(201)
		sam = sam.Refresh().Client()
		for _, refused := range []*testd.Reply{
			sam.Post(lasting+"/members", obj{"account": sam.ID}), sam.Patch(loaned, obj{"roles": list("operator")}),
			sam.Post(loaned+"/grants", obj{"role": "owner", "expires_at": w.Clock.In(2 * time.Hour)}),
			sam.Post(acme+"/members/"+sam.ID+"/grants", obj{"role": "owner"}), sam.Post(acme+"/groups", obj{"name": "Mine"}),
		} {
			refused.Fails(403, "beyond_own_grant")
		}
		sam.Post(loaned+"/grants", obj{"role": "operator", "expires_at": end}).Want(201)
	})
}

func TestARestrictedKeyGainsNothingThroughAGroup(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		admin.NewTenant("acme")
		machine := admin.NewMachine("acme", "manager")
		home, ops := admin.NewGroup("acme", "Home", nil, machine.ID), admin.NewGroup("acme", "Ops", list("operator"))
		restricted := w.Anon().Exchange(admin.Post(machine.Path+"/keys", obj{"expires_at": w.Clock.In(time.Hour)}).Str("key")).Client()
		for _, c := range []*testd.Client{restricted, restricted.AsMachine("acme", "manager")} {
			c.Post(ops+"/members", obj{"account": machine.ID}).Fails(403, "limited_token")
			c.Patch(home, obj{"roles": list("operator")}).Fails(403, "limited_token")
		}
		restricted.Patch(ops, obj{"roles": list("manager")}).Want(200)
	}, testd.WithPolicy(testd.StarterWith(manager)))
}
