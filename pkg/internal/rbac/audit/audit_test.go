package audit_test

import (
	"encoding/csv"
	"encoding/json"
	"net/url"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

type obj = testd.Obj

const acme = "/v1/tenants/acme"

func TestLogSaysWhoDidWhatToWhomAndCanBeFiltered(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		pat := owner.NewMember("acme", "pat@example.com")
		w.Clock.Advance(time.Minute)
		since := url.QueryEscape(w.Clock.Now().Add(-time.Second).In(time.FixedZone("", 2*60*60)).Format(time.RFC3339))

		change := obj{"roles": []string{"operator"}, "status": "active"}
		request := owner.From("203.0.113.7").Patch(acme+"/members/"+pat.ID, change).Want(200).Header.Get("X-Request-Id")
		owner.Patch(acme+"/members/"+pat.ID, change).Want(200)
		owner.Get(acme+"/audit").Is("items.0.action", "member.updated").Is("items.0.request_id", request).
			Is("items.0.actor.name", owner.Email).Is("items.0.target.id", pat.ID).Is("items.0.address", "203.0.113.7").
			Is("items.0.old", obj{"roles": []string{"viewer"}}).Is("items.0.new", obj{"roles": []string{"operator"}})

		machine := owner.NewMachine("acme", "owner")
		w.Anon().Exchange(machine.Key).Client().Patch(acme, obj{"name": "Acme"}).Want(200)
		owner.Patch(machine.Path, obj{"allowed_cidrs": []string{"192.0.2.0/24"}}).Want(200)
		for range 3 {
			w.Anon().From("198.51.100.4").Exchange(machine.Key).Want(401)
		}
		w.Flush()
		admin.NewMachine("system")

		finds := func(query string, want ...string) {
			t.Helper()
			if got := owner.Get(acme+"/audit?sort=at&"+query).Want(200).Each("items", "action"); !slices.Equal(got, want) {
				t.Errorf("%s finds %v, want %v", query, got, want)
			}
		}
		finds("actor="+machine.ID, "tenant.updated")
		finds("actor=machine", "tenant.updated")
		finds("actor=Root@Example.com", "tenant.created", "invitation.created")
		finds("target=pat@example.com&action=member", "member.added", "member.updated")
		finds("action=mem")
		finds("action=service_account.created", "service_account.created")
		finds("action=tenant&since="+since, "tenant.updated")
		finds("action=tenant&until="+since, "tenant.created")
		finds("action=key&target="+machine.ID, "key.created")
		finds("q=203.0.113", "member.updated")
		// The daemon's own flush may have split them over two entries.
		counts := strings.Join(owner.Get(acme+"/audit?action=address").Each("items", "new.attempts"), "+")
		if !slices.Contains([]string{"3", "1+2", "2+1"}, counts) {
			t.Errorf("three refusals are logged as %s", counts)
		}

		whole := admin.Get("/v1/audit/export").Want(200).Says(`"tenant_slug":"system"`).Body
		for _, secret := range []string{testd.Password, "argon2", machine.Key, pat.RefreshToken, pat.Token, "token="} {
			if strings.Contains(whole, secret) {
				t.Errorf("the log holds %q", secret)
			}
		}
		if own := owner.Get(acme + "/audit/export").Want(200).Body; strings.Contains(own, `"tenant_slug":"system"`) {
			t.Error("a tenant's export holds the entries of another")
		}
	})
}

func TestExportHoldsEveryEntryAndNoFormula(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		names := slices.Repeat([]string{"=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "Åse \"Ops\",\nLtd"}, 75)
		record(t, w, names...)
		admin := w.Admin()

		lines := strings.Split(strings.TrimSpace(admin.Get("/v1/audit/export?action=test").Want(200).Body), "\n")
		rows, err := csv.NewReader(strings.NewReader(admin.Get("/v1/audit/export?action=test&format=csv").Want(200).Body)).ReadAll()
		if err != nil || len(lines) != len(names) || len(rows) != len(names)+1 {
			t.Fatalf("got %d lines and %d rows for %d entries (%v)", len(lines), len(rows), len(names), err)
		}
		column := slices.Index(rows[0], "target_name")
		for i, name := range names {
			var entry struct{ Target journal.Party }
			if err := json.Unmarshal([]byte(lines[i]), &entry); err != nil || entry.Target.Name != name {
				t.Fatalf("line %d is %s, want the name %q (%v)", i, lines[i], name, err)
			}
			if !strings.HasPrefix(name, "Å") {
				name = "'" + strings.ReplaceAll(name, "\t", "\t'")
			}
			if cell := rows[i+1][column]; cell != name {
				t.Fatalf("row %d has %q, want %q", i, cell, name)
			}
		}
		admin.Get("/v1/audit/export?action=none&format=csv").Want(200).Says("target_name")
	})
}

// record writes one entry for each name.
func record(t *testing.T, w *testd.World, names ...string) {
	t.Helper()
	err := w.Daemon.Journal.Change(t.Context(), journal.Actor{Party: journal.Operator}, func(tx *journal.Tx) error {
		for _, name := range names {
			tx.Record(journal.Event{Action: "test.recorded", Target: journal.Party{Type: "user", Name: name}})
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
