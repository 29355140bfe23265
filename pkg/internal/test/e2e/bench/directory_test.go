package bench_test

import (
	"encoding/json"
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

func (d *daemon) newDirectory(tenant string) *testd.Directory {
	admin := d.Admin()
	admin.Post("/v1/tenants", testd.Obj{"slug": tenant})
	admin.NewDomain(tenant, tenant+".example")
	return admin.NewDirectory(tenant)
}

// inParallel does some steps over four connections.
func inParallel(steps int, step func(i int)) {
	var all sync.WaitGroup
	for connection := range 4 {
		all.Go(func() {
			for i := connection; i < steps; i += 4 {
				step(i)
			}
		})
	}
	all.Wait()
}

// firstSync looks each user and group up before it creates them, as Entra does, and puts each user into two groups.
func firstSync(dir *testd.Directory, users, groups int) {
	ids := make([]string, users)
	inParallel(users, func(i int) {
		email := fmt.Sprintf("user%d@acme.example", i*7919%users)
		dir.Filter(dir.Users, `userName eq "`+email+`"`).Is("totalResults", 0)
		ids[i] = dir.Post(dir.Users, testd.Obj{
			"userName": email, "externalId": fmt.Sprint("x", i), "active": true, "name": testd.Obj{"givenName": "User", "familyName": fmt.Sprint(i)},
			"emails": []testd.Obj{{"type": "work", "primary": true, "value": email}},
		}).Want(201).Str("id")
	})
	inParallel(groups, func(i int) {
		name, size := fmt.Sprint("Team ", i), 2*users/groups
		dir.Filter(dir.Groups, `displayName eq "`+name+`"`).Is("totalResults", 0)
		dir.Move("add", dir.AddGroup(name), ids[i*size%users:][:size]...).Want(204)
	})
}

func BenchmarkDirectory(b *testing.B) {
	eachDatabase(b, func(b *testing.B, binary string, fresh func(testing.TB) testdb.Database) {
		b.Run("first-sync", func(b *testing.B) {
			d := startDaemon(b, binary, fresh(b))
			dir, signIns := d.newDirectory("acme"), d.logins(1, testd.AdminEmail)
			usual := alternate(b, 1, 3*time.Second, signIns)[0]
			beside := during(b, signIns, func() { firstSync(dir, 10_000, 500) })
			report(b, map[string]float64{
				"s": beside.elapsed.Seconds(), "usual-p50-ms": milliseconds(usual.percentile(50)), "usual-p99-ms": milliseconds(usual.percentile(99)),
				"beside-p50-ms": milliseconds(beside.percentile(50)), "beside-p99-ms": milliseconds(beside.percentile(99)),
			})
		})
		b.Run("deactivation", func(b *testing.B) {
			d := startDaemon(b, binary, fresh(b))
			dir, g := d.newDirectory("acme"), d.guard(b)
			email := d.newUsers(1)[0]
			id := dir.AddUser(email)
			var refused tally
			for range 200 {
				token, start := d.Login(email, "acme").Token, time.Now()
				dir.Set(id, "active", false).Want(200)
				refused.took = append(refused.took, untilRefused(b, g, token, start))
				dir.Set(id, "active", true).Want(200)
			}
			report(b, map[string]float64{"p50-ms": milliseconds(refused.percentile(50)), "p99-ms": milliseconds(refused.percentile(99))})
		})
		b.Run("scale", func(b *testing.B) {
			small, large := syncedLoads(b, binary, fresh(b), 10_000), syncedLoads(b, binary, fresh(b), 100_000)
			figures := map[string]float64{}
			for name := range small {
				t := alternate(b, 10, 60*time.Millisecond, small[name], large[name])
				figures[name+"-tenth-ms"], figures[name+"-full-ms"] = milliseconds(t[0].percentile(50)), milliseconds(t[1].percentile(50))
			}
			report(b, figures)
		})
	})
}

// syncedLoads starts a daemon whose directory manages some number of members, half of them in one group.
func syncedLoads(b *testing.B, binary string, database testdb.Database, size int) map[string]load {
	p := populate(b, binary, database, size)
	dir := p.newDirectory("big")
	group := dir.AddGroup("Half")
	p.Admin().Patch("/v1/tenants/big/groups/"+group, testd.Obj{"roles": []string{"operator"}}).Want(200)
	db := must(database.Open(b).Write(b.Context()).DB())
	must(db.ExecContext(b.Context(), `INSERT INTO directory_users (id, tenant_id, name, external_id, document, email, account_id, active, created_at, updated_at)
		SELECT account_id, m.tenant_id, email, '', '{"active":true,"userName":"' || email || '"}', email, account_id, TRUE, 1, 1
		FROM memberships m JOIN directories d ON d.tenant_id = m.tenant_id WHERE account_id LIKE 'u%'`))
	must(db.ExecContext(b.Context(), fmt.Sprintf(`INSERT INTO directory_members SELECT '%s', id FROM directory_users WHERE id < 'u%d'`, group, 1000000+size/2)))
	p.putInGroup(b, database, group, size/2)

	token := "Authorization: Bearer " + dir.Token
	var lookUps, additions [][]byte
	for i := size / 2; i < size; i++ {
		id := fmt.Sprint("u", 1000000+i)
		lookUps = append(lookUps, request("GET", dir.Users+"?filter=userName+eq+%22"+id+"@example.com%22", "", token))
		additions = append(additions, request("PATCH", dir.Groups+"/"+group+"?attributes=id", string(must(json.Marshal(testd.Operation("add", "members", testd.Values(id))))), token))
	}
	added := 0
	return map[string]load{
		"look-up": {p.address, 1, cycle(lookUps...), `"totalResults":1`},
		"add-member": {p.address, 1, func(int, int, []byte) []byte {
			added++
			return additions[added]
		}, group},
	}
}
