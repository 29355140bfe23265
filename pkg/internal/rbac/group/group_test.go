package group_test

import (
	"encoding/csv"
	"fmt"
	"path"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestAGroupGivesItsRolesBesideAMembersOwn(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		sam, machine := owner.NewMember("acme", "sam@example.com"), owner.NewMachine("acme")
		w.Anon().Exchange(machine.Key).Is("permissions", "[]")
		ops := owner.NewGroup("acme", "On call", list("operator"), sam.ID, machine.ID, owner.ID)
		owner.Get(ops).Is("members", 3).Is("roles", "[operator]")
		owner.Get(ops+"/members?q=sam").Is("items.0.roles", "[viewer]").Is("items.0.groups.0.name", "On call").Is("items.0.group_grants.0.role", "operator")
		sam.Holds(create, true)
		w.Anon().Exchange(machine.Key).Says(create)
		owner.Get(acme+"/holders?permission="+create).Is("items.2.groups.0.name", "On call")
		owner.Get(acme+"/members?role=operator").Is("items.1.id", sam.ID)
		sam.Get("/v1/me/tenants").Is("items.0.roles", "[operator viewer]")
		sam.Get(acme+"/members/"+sam.ID+"/permissions?q="+read).Is("items.0.sources.1.group", "On call").Is("items.0.description", "View ping records")
		sam.Get(acme + "/members/" + owner.ID + "/permissions").Want(403)

		// Replacing a member's own roles leaves the group's.
		owner.Patch(acme+"/members/"+sam.ID, obj{"roles": []string{}}).Is("grants", "[]")
		sam.Holds(create, true)

		owner.Delete(ops + "/members/" + sam.ID).Want(204)
		sam.Get("/v1/me/abilities").Fails(401, "token_revoked")
		sam.Holds(create, false)
		owner.Delete(ops + "/members/" + sam.ID).Want(404)

		owner = owner.Refresh().Client()
		owner.Delete(ops).Want(204)
		owner.Refresh().Client().Get("/v1/me").Is("roles", "[owner]")
		w.Anon().Exchange(machine.Key).Is("permissions", "[]")
	})
}

func TestWhatAGroupRefuses(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		owner, stranger := admin.NewTenant("acme"), admin.NewTenant("globex")
		ops := owner.NewGroup("acme", "Ops", nil, owner.ID)
		owner.Post(acme+"/groups", obj{"name": " OPS "}).Fails(409, "name_taken")
		owner.Post(acme+"/groups", obj{"name": ""}).Invalid("name")
		owner.Post(acme+"/groups", obj{"name": "B", "roles": list("nonsense")}).Invalid("roles")
		owner.Post(acme+"/groups", obj{"name": "B", "roles": list("borrower")}).Invalid("roles")
		owner.Post(ops+"/members", obj{"account": stranger.ID}).Invalid("account")
		owner.Post(ops+"/members", obj{"account": owner.ID}).Fails(409, "already_member")
		owner.Post(owner.NewGroup("acme", "Two", nil)+"/members", obj{"account": owner.ID}).Fails(409, "limit_reached")
		owner.Post(acme+"/groups", obj{"name": "Three"}).Fails(409, "limit_reached")
		stranger.NewGroup("globex", "Ops", nil)
	}, testd.WithPolicy(testd.StarterWith()), testd.WithConfig(func(c *config.Config) { c.Limits.GroupsPerTenant, c.Limits.GroupsPerMember = 2, 1 }))
}

func TestAGroupsGrantsHaveValuesAndEnd(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		sam := admin.NewTenant("acme").NewMember("acme", "sam@example.com")
		readers := admin.NewGroup("acme", "Readers", nil, sam.ID)
		loan := obj{"role": "borrower", "params": obj{"book": "dune"}, "expires_at": w.Clock.In(5 * time.Minute)}
		admin.Post(readers+"/grants", loan).Want(201)
		admin.Post(readers+"/grants", loan).Fails(409, "already_granted")
		kept := admin.Post(readers+"/grants", obj{"role": "operator"}).Str("id")
		sam.Holds("net.example.books.borrow;book=dune", true)
		w.Clock.Advance(5 * time.Minute)
		sam.Get("/v1/me").Fails(401, "token_expired")
		sam.Holds("net.example.books.borrow;book=dune", false)
		admin.Get(readers+"/grants").Is("items.0.id", kept).Is("items.1", nil)
		admin.Delete(acme + "/members/" + sam.ID + "/grants/" + kept).Want(404)
		admin.Delete(readers + "/grants/" + kept).Want(204)
		sam.Get("/v1/me").Want(401)
	}, testd.WithPolicy(testd.StarterWith()))
}

func TestTakingARoleIsOneEntryAndOneRevocation(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner, elsewhere := admin.NewTenant("acme"), admin.NewTenant("globex").AsMachine("globex", "operator")
		machines := []testd.Machine{owner.NewMachine("acme"), owner.NewMachine("acme")}
		ops := owner.NewGroup("acme", "Ops", list("operator"), machines[0].ID, machines[1].ID)
		token := w.Anon().Exchange(machines[1].Key).Client()
		owner.Patch(ops, obj{"roles": list("viewer")}).Is("roles", "[viewer]")
		owner.Get(acme+"/audit?action=group.updated").Is("items.0.old.roles", "[operator]").Is("items.1", nil)
		var revoked []string
		if err := w.Daemon.DB.Read(t.Context()).Raw("SELECT role FROM revocations").Scan(&revoked).Error; err != nil || fmt.Sprint(revoked) != "[operator]" {
			t.Errorf("the revocations are for %q, %v", revoked, err)
		}
		token.Get("/v1/me").Want(401)
		elsewhere.Get("/v1/me").Want(200)
		w.Anon().Exchange(machines[1].Key).Client().Get("/v1/me").Is("roles", "[viewer]")
	})
}

func TestTheGroupsClaim(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		wide, own, plain := admin.NewApp(obj{"groups_claim": true}), admin.NewApp(obj{"groups_claim": true, "tenant": "acme"}), admin.NewApp(nil)
		admin.Patch(wide.Path, obj{"roles_claim": "groups"}).Invalid("roles_claim")
		token := func(a *testd.App) string { return a.Login(owner.Email).Str("access_token") }
		wide.Introspect(token(wide)).Is("groups", "[]")
		ops := owner.NewGroup("acme", "Ops", nil, owner.ID)
		tokens := own.Redeem(w.Browser().Get(own.SignInPath()).Submit("login", owner.Email, "password", testd.Password))
		w.Bearer(tokens.Str("access_token")).Get("/oauth/userinfo").Is("groups", "[Ops]")
		if groups := w.Bearer(tokens.Str("id_token")).Claims()["groups"]; fmt.Sprint(groups) != "[Ops]" {
			t.Errorf("the ID token has %v", groups)
		}
		named, unnamed := token(wide), token(plain)
		wide.Introspect(named).Is("groups", "[acme/Ops]")

		owner.Patch(ops, obj{"name": "Operations"}).Want(200)
		wide.Introspect(named).Is("active", false)
		plain.Introspect(unnamed).Is("active", true).Is("groups", nil)
		named = token(wide)
		wide.Introspect(named).Is("groups", "[acme/Operations]")
		owner.Delete(ops).Want(204)
		wide.Introspect(named).Is("active", false)
	})
}

func TestInvitationsNameGroups(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		file := func(rows string) *testd.Reply {
			return owner.Post(acme+"/invitations?dry_run=true", testd.Raw{Type: "text/csv", Body: "email,roles,Groups\n" + rows})
		}
		file("a@example.com,,Another system's\n").Is("rows.0.result", "invited")
		ops, sales := owner.NewGroup("acme", "On call", list("operator")), owner.NewGroup("acme", "Sales, EU", nil)
		admin.NewGroup("acme", "Admins", list("admin"))
		rows := file("a@example.com,,\"on call; Sales, EU\"\nb@example.com,,Nobody\nc@example.com,,Admins\nd@example.com,,\"On call,Admins\"\n")
		if got := fmt.Sprint(rows.Each("rows", "result"), len(rows.Each("rows.0.groups", ""))); got != "[invited invalid invalid invalid] 2" {
			t.Errorf("the rows are %s: %s", got, rows.Body)
		}
		owner.Post(acme+"/invitations", obj{"email": "x@example.com", "groups": list("Admins")}).Fails(403, "not_delegable")
		owner.Post(acme+"/invitations", obj{"email": "x@example.com", "groups": list("Nobody")}).Invalid("groups")

		owner.Post(acme+"/invitations", obj{"email": "sam@example.com", "groups": list(path.Base(ops), "sales, eu")}).Want(201)
		owner.Delete(sales).Want(204)
		w.Accept("sam@example.com").Holds(create, true)

		// The group has gained a role that the inviter could not give.
		owner.Post(acme+"/invitations", obj{"email": "kim@example.com", "groups": list("On call")}).Want(201)
		admin.Post(ops+"/grants", obj{"role": "admin"}).Want(201)
		w.Anon().Post("/v1/invitations/accept", obj{"token": w.SMTP.NextLink(t, "kim@example.com").Token(), "password": testd.Password}).Fails(422, "link_void")
	})
}

func TestTheExportAnswersAnAuditor(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		sam := owner.NewMember("acme", "sam@example.com")
		sam.Patch("/v1/me", obj{"name": "=1+1"}).Want(200)
		owner.NewGroup("acme", "@all", list("operator"), sam.ID)
		owner.NewMachine("acme")
		asked := sam.Post(acme+"/access-requests", obj{"role": "operator", "duration": 60, "reason": "-x"}).Str("id")
		owner.Post(acme+"/access-requests/"+asked+"/approve", nil).Want(200)
		sam.Get(acme + "/access/export").Want(403)
		rows, err := csv.NewReader(strings.NewReader(owner.Get(acme + "/access/export").Want(200).Body)).ReadAll()
		var got []string
		for _, row := range rows[1:] {
			got = append(got, fmt.Sprint(row[3], "|", row[7], "|", row[9], "|", row[10], "|", row[12], "|", row[11] == asked, row[13] != "", row[14] != ""))
		}
		want := []string{
			"|owner|direct|||false true false", "'=1+1|operator|request||'-x|true true true", "'=1+1|viewer|direct|||false true false",
			"'=1+1|operator|group|'@all||false true false", "machine|||||false false false",
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("the rows are %q, %v", got, err)
		}
	})
}
