package webhook_test

import (
	"bytes"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/directory/importer"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestOpenAppHearsOfAllMembersButOnlyInItsTenant(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		admin.Post("/v1/tenants", obj{"slug": "acme"}).Want(201)
		admin.Post("/v1/tenants", obj{"slug": "globex"}).Want(201)
		all, acme, closed := listen(t, admin, nil), listen(t, admin, obj{"tenant": "acme"}), listen(t, admin, obj{"attributes": obj{"code": "string"}})

		pat := admin.NewMember("globex", "pat@example.com")
		admin.Patch("/v1/users/"+pat.ID, obj{"name": "Pat"}).Want(200)
		all.queued("invitation.created", "user.created", "invitation.accepted", "member.added", "user.updated")
		acme.queued()

		admin.NewMember("acme", pat.Email)
		member := "/v1/tenants/acme/members/" + pat.ID
		admin.Patch(member, obj{"roles": []string{"operator"}}).Want(200)
		admin.Get(acme.hook+"/deliveries").Is("items.0.payload.data.tenant.slug", "acme").
			Is("items.0.payload.data.roles", []string{"operator"}).Is("items.0.payload.data.previous", obj{"roles": []string{"viewer"}})
		admin.Post(member+"/grants", obj{"role": "viewer"}).Want(201)
		acme.queued("invitation.created", "invitation.accepted", "member.added", "member.updated", "grant.created")

		// No change, a value that is not the app's business, and an account that is no user.
		admin.Patch(member, obj{"status": "active"}).Want(200)
		admin.Patch("/v1/tenants/acme", obj{"ceiling": []string{"net.example.ping.read"}}).Want(200)
		admin.Post("/v1/tenants/acme/members/"+admin.NewMachine("acme", "viewer").ID+"/grants", obj{"role": "operator"}).Want(201)
		acme.queued()

		file := []byte("email,tenant\nsam@example.com,acme\nkim@example.com,globex\n")
		d := w.Daemon
		if _, err := d.Importer.Import(t.Context(), importer.File(bytes.NewReader(file)), importer.Options{}); err != nil {
			t.Fatal(err)
		}
		admin.Get(acme.hook + "/deliveries?limit=1").Says("sam@example.com")
		admin.Delete("/v1/users/" + pat.ID).Want(204)
		admin.Delete("/v1/tenants/globex").Want(204)
		admin.Delete("/v1/tenants/acme").Want(204)
		acme.queued("member.imported", "member.removed", "user.deleted", "tenant.deleted")
		closed.queued()
	}, allowLoopback)
}

func TestOtherAppsHearOnlyOfAssignedAndAgreedUsers(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		pat := admin.NewTenant("acme")
		admin.Post("/v1/tenants", obj{"slug": "globex"}).Want(201)
		own, partner := listen(t, admin, obj{"assigned_only": true}), listen(t, admin, obj{"third_party": true})
		rename := func(name string) { admin.Patch("/v1/users/"+pat.ID, obj{"name": name}).Want(200) }
		rename("unheard")

		admin.Post(own.Path+"/users", obj{"user": pat.ID}).Want(201)
		rename("assigned")
		own.queued("assignment.created", "user.updated")
		partner.queued()

		w.Browser().Get(partner.SignInPath("tenant", "acme")).Submit("login", pat.Email, "password", testd.Password).Submit("decision", "allow").Redirect()
		admin.Post("/v1/tenants/acme/invitations", obj{"email": "stranger@example.com"}).Want(201)
		admin.NewMember("globex", pat.Email)
		admin.Post("/v1/tenants/acme/members/"+pat.ID+"/grants", obj{"role": "viewer"}).Want(201)
		rename("agreed")
		own.queued("invitation.created", "invitation.accepted", "member.added", "grant.created", "user.updated")
		partner.queued("consent.given", "grant.created", "user.updated")

		pat.Delete("/v1/me/consents/" + pat.Get("/v1/me/consents").Str("items.0.id")).Want(204)
		admin.Delete(own.Path + "/users/" + pat.ID).Want(204)
		rename("unheard again")
		own.queued("assignment.deleted")
		partner.queued("consent.withdrawn")

		// The agreement goes with the membership, and is still there to say who hears of that.
		w.Browser().Get(partner.SignInPath("tenant", "globex")).Submit("login", pat.Email, "password", testd.Password).Submit("decision", "allow").Redirect()
		admin.Delete("/v1/tenants/globex/members/" + pat.ID).Want(204)
		admin.NewMember("globex", pat.Email)
		partner.queued("consent.given", "member.removed")

		// An assignment shows another company the user, but none of their tenants.
		admin.Post(partner.Path+"/users", obj{"user": pat.ID}).Want(201)
		admin.Post(own.Path+"/users", obj{"user": pat.ID}).Want(201)
		admin.Delete("/v1/tenants/acme").Want(204)
		admin.Delete("/v1/users/" + pat.ID).Want(204)
		own.queued("assignment.created", "tenant.deleted", "member.removed", "user.deleted")
		partner.queued("assignment.created", "user.deleted")
	}, allowLoopback)
}
