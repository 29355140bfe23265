package invite_test

import (
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/importer"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const pendingAtAcme = "/v1/tenants/acme/invitations"

func offer(c *testd.Client, email string, roles ...string) *testd.Reply {
	return c.Post(pendingAtAcme, testd.Obj{"email": email, "roles": roles})
}

func use(w *testd.World, token string) *testd.Reply {
	return w.Anon().Post("/v1/invitations/accept", testd.Obj{"token": token, "password": testd.Password})
}

func TestJoiningInAnyWayEndsTheInvitationsToThatMember(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		byImport := func(email string) {
			if _, err := w.Daemon.Importer.Import(t.Context(), importer.File(strings.NewReader("email,tenant,roles\n"+email+",acme,viewer\n")), importer.Options{}); err != nil {
				t.Fatal(err)
			}
		}
		admin.NewTenant("globex")
		for email, join := range map[string]func(email string){
			"new@example.com":      byImport,
			"owner@globex.example": byImport,
			"moved@example.com": func(email string) {
				admin.Patch("/v1/users/"+owner.NewMember("acme", "before@example.com").ID, testd.Obj{"email": email}).Want(200)
			},
		} {
			t.Run(email, func(t *testing.T) {
				id := offer(owner, email, "owner").Want(201).Str("id")
				link := w.SMTP.NextLink(t, email).Token()
				join(email)
				owner.Get(pendingAtAcme+"/"+id).Is("state", "revoked")
				owner.Delete("/v1/tenants/acme/members/" + owner.Get("/v1/tenants/acme/members?q="+email).Str("items.0.id")).Want(204)
				use(w, link).Fails(422, "link_revoked")
			})
		}
	})
}

func TestRevokingOrReplacingAnInvitationNeedsItsDelegations(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		manager := admin.AsMachine("acme", "manager")
		invitation := pendingAtAcme + "/" + offer(owner, "pat@example.com", "owner").Want(201).Str("id")
		manager.Delete(invitation).Fails(403, "not_delegable")
		offer(manager, "pat@example.com", "viewer").Fails(403, "not_delegable")
		manager.Post(pendingAtAcme, testd.Raw{Type: "text/csv", Body: "email,roles\npat@example.com,viewer"}).Want(422).Says("users.delegate:owner")
		owner.Get(invitation).Is("roles", []string{"owner"})
		offer(owner, "pat@example.com", "viewer").Want(201)
		manager.Delete(invitation).Want(204)
	}, testd.WithPolicy(testd.StarterWith("manager: {permissions: [com.ecadlabs.tenants.write_owned]}")))
}

func TestDeletingAKeyCanRevokeTheInvitationsSentWithIt(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		for query, state := range map[string]string{"": "pending", "?revoke_invitations=true": "revoked"} {
			machine := owner.NewMachine("acme", "owner")
			sent := offer(w.Anon().Exchange(machine.Key).Client(), state+"@example.com").Want(201)
			owner.Delete(machine.Path + "/keys/" + machine.KeyID + query).Want(204)
			t.Run(state, func(*testing.T) { owner.Get(pendingAtAcme+"/"+sent.Str("id")).Is("state", state) })
		}
	})
}

func TestAMailMarksAMachineAndKeepsNamesOnOneLine(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		owner.Patch("/v1/tenants/acme", testd.Obj{"name": "Acme.\r\n\r\nCall us\u2028now"}).Is("name", "Acme. Call us now")
		machine := owner.NewMachine("acme", "owner")
		owner.Patch(machine.Path, testd.Obj{"name": `Root" (root@example.com)`}).Want(200)
		offer(w.Anon().Exchange(machine.Key).Client(), "pat@example.com").Want(201)
		const want = `The service account "Root' (root@example.com)" has invited you to join Acme. Call us now on`
		if got := w.SMTP.Next(t, "pat@example.com").Text; !strings.Contains(got, want) {
			t.Errorf("the mail reads %s", got)
		}
	})
}

func TestTheMailOfASuspendedTenantIsHeld(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		w.SMTP.Stop()
		invitation := pendingAtAcme + "/" + offer(owner, "pat@example.com").Want(201).Str("id")
		admin.Patch("/v1/tenants/acme", testd.Obj{"status": "suspended"}).Want(200)
		later := pendingAtAcme + "/" + offer(admin, "sam@example.com").Want(201).Str("id")
		w.SMTP.Restart()
		w.Clock.Advance(5 * time.Minute)
		admin.NewTenant("globex") // Its mail is younger, and arrives.
		admin.Get(invitation).Is("delivery.state", "queued")
		admin.Get(later).Is("delivery.state", "queued")
		admin.Patch("/v1/tenants/acme", testd.Obj{"status": "active"}).Want(200)
		use(w, w.SMTP.Next(t, "pat@example.com").Token()).Want(200)
	})
}
