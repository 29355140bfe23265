package bench_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/guard"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

// putInGroup adds the first members of the tenant big to a group, behind the daemon's back.
func (p *populated) putInGroup(b *testing.B, database testdb.Database, path string, count int) {
	p.stop()
	db := must(database.Open(b).Write(b.Context()).DB())
	must(db.ExecContext(b.Context(), fmt.Sprintf(`INSERT INTO group_members (group_id, tenant_id, account_id, created_at)
		SELECT g.id, m.tenant_id, m.account_id, 1 FROM tenant_groups g JOIN memberships m ON m.tenant_id = g.tenant_id
		WHERE g.id = '%s' AND m.account_id LIKE 'u%%' AND m.account_id < 'u%d'`, path[strings.LastIndex(path, "/")+1:], 1000000+count)))
	if database.URL != "" {
		must(db.ExecContext(b.Context(), "ANALYZE"))
	}
	p.start()
}

func BenchmarkGroups(b *testing.B) {
	eachDatabase(b, func(b *testing.B, binary string, fresh func(testing.TB) testdb.Database) {
		database := fresh(b)
		p := populate(b, binary, database, 100_000, "'service'")
		p.settings = append(p.settings, manyMachines)
		p.restart()
		everyone := p.Admin().NewGroup("big", "Everyone", []string{"operator"})
		p.putInGroup(b, database, everyone, 50_000)
		admin := p.Admin()
		b.Run("exchange", func(b *testing.B) {
			alone, joiner := admin.NewMachine("big", "viewer"), admin.NewMachine("big", "viewer")
			for i := range 50 {
				admin.NewGroup("big", fmt.Sprint("Team ", i), []string{"viewer"}, joiner.ID)
			}
			t := alternate(b, 10, 200*time.Millisecond, p.exchanges(8, []string{alone.Key}), p.exchanges(8, []string{joiner.Key}))
			report(b, map[string]float64{"in-none/s": t[0].rate(), "in-50/s": t[1].rate(), "ratio": t[1].rate() / t[0].rate()})
		})
		b.Run("take-role", func(b *testing.B) {
			g := p.guard(b)
			var changed, refused tally
			for range 30 {
				admin.Patch(everyone, testd.Obj{"roles": []string{"operator"}}).Is("members", 50_000)
				token, start := p.Login(p.users[1], "big").Token, time.Now()
				admin.Patch(everyone, testd.Obj{"roles": []string{}}).Want(200)
				changed.took = append(changed.took, time.Since(start))
				refused.took = append(refused.took, untilRefused(b, g, token, start))
			}
			report(b, map[string]float64{"slowest-change-ms": milliseconds(slices.Max(changed.took)), "slowest-in-guard-ms": milliseconds(slices.Max(refused.took))})
		})
		b.Run("lists", func(b *testing.B) {
			admin.Patch(everyone, testd.Obj{"roles": []string{"operator"}}).Want(200)
			figures := map[string]float64{}
			for name, path := range map[string]string{"members": everyone + "/members?", "with-role": "/v1/tenants/big/members?role=operator", "groups": "/v1/tenants/big/groups?"} {
				figures[name+"-ms"] = milliseconds(alternate(b, 3, 200*time.Millisecond, p.page(path, map[bool]string{true: "name", false: "email"}[name == "groups"], false))[0].percentile(50))
			}
			report(b, figures)
		})
		b.Run("export", func(b *testing.B) {
			p.restart()
			admin, start := p.Admin(), time.Now()
			rows := strings.Count(admin.Get("/v1/tenants/big/access/export").Want(200).Body, "\n")
			report(b, map[string]float64{"rows": float64(rows), "s": time.Since(start).Seconds(), "peak-MB": p.memory("VmHWM")})
		})
	})
}

// guard returns one that follows the daemon's feed.
func (d *daemon) guard(b *testing.B) *guard.Guard {
	admin := d.Admin()
	issuer, _ := admin.Claims()["iss"].(string)
	g := must(guard.New(guard.Config{Issuer: issuer, BaseURL: "http://" + d.address, APIKey: admin.NewMachine("system", "service").Key}))
	b.Cleanup(g.Close)
	must(0, g.Ready(b.Context()))
	return g
}

// untilRefused returns how long after some start a guard refuses a token.
func untilRefused(b *testing.B, g *guard.Guard, token string, start time.Time) time.Duration {
	poll := time.NewTicker(200 * time.Microsecond)
	defer poll.Stop()
	for ; time.Since(start) < 10*time.Second; <-poll.C {
		_, err := g.Verify(b.Context(), token)
		if refusal, _ := errors.AsType[*guard.Error](err); refusal != nil && refusal.Code == guard.CodeRevokedToken {
			return time.Since(start)
		}
	}
	b.Fatal("the guard never refused the token")
	return 0
}
