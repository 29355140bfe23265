package bench_test

import (
	"encoding/base64"
	"fmt"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

// Each statement adds some times size rows, counted by i. With a size of 100,000 that makes as many
// tenants and 1,000,000 memberships: size of them in the tenant big, and nine in each of the others.
var seeds = []struct {
	times     int
	statement string
}{
	{1, `INSERT INTO slugs SELECT 't' || (1000000 + i) FROM n`},
	{1, `INSERT INTO tenants (id, slug, name, status, search, created_at)
		SELECT 't' || (1000000 + i), 't' || (1000000 + i), 'Tenant', 'active', 'tenant t' || (1000000 + i), 1 + i FROM n`},
	{3, `INSERT INTO accounts (id, kind, name, status, search, created_at, email, password_hash)
		SELECT 'u' || (1000000 + i), 'user', 'User', 'active', 'u' || (1000000 + i) || '@example.com user', 1 + i,
			'u' || (1000000 + i) || '@example.com', (SELECT password_hash FROM accounts WHERE email <> '' AND email = '@admin') FROM n`},
	{1, `INSERT INTO memberships (tenant_id, account_id, email, status, created_at, last_used_at)
		SELECT '@big', 'u' || (1000000 + i), 'u' || (1000000 + i) || '@example.com', 'active', 1 + i, 1 FROM n`},
	{9, `INSERT INTO memberships (tenant_id, account_id, email, status, created_at)
		SELECT 't' || (1000000 + i / 9), 'u' || (1000000 + i / 9 * 3 / 9 * 9 % (3 * @size - 3 * @size % 9) + i % 9),
			'u' || (1000000 + i / 9 * 3 / 9 * 9 % (3 * @size - 3 * @size % 9) + i % 9) || '@example.com', 'active', 1 + i FROM n`},
	{0, `INSERT INTO grants (id, tenant_id, account_id, role, params, label, expires_at, created_at)
		SELECT tenant_id || account_id, tenant_id, account_id, 'viewer', '{}', '', 0, 1 FROM memberships WHERE account_id LIKE 'u%'`},
	{1, `INSERT INTO accounts (id, kind, name, status, search, created_at, tenant_id, allowed_cidrs)
		SELECT 's' || (1000000 + i), 'service', 'Machine', 'active', 'machine ' || i, 1 + i, '@big', '[]' FROM n`},
	{1, `INSERT INTO invitations (id, tenant_id, email, roles, state, app_id, inviter_id, inviter_tenant_id, inviter_name, mail_id, created_at, expires_at)
		SELECT 'i' || (1000000 + i), '@big', 'u' || (1000000 + i) || '@example.com', '["viewer"]', 'accepted', '', '', '', '', '', 1 + i, 1 FROM n`},
	{1, `INSERT INTO journal (rev, at, tenant_id, tenant_slug, action, actor_type, actor_id, actor_name, target_type, target_id, target_name,
			account_id, address, request_id, old_values, new_values, search, hash)
		SELECT 1 + i, 1 + i, '@big', 'big', 'member.added', 'daemon', '', '', 'user', 'u' || (1000000 + i), '', '', '', '', 'null', 'null', '', '' FROM n`},
}

// populated is a daemon on a database of some size.
type populated struct {
	*daemon
	keys, users []string
}

// populate leaves out the seeds that have one of some words.
func populate(b *testing.B, binary string, database testdb.Database, size int, without ...string) *populated {
	p := &populated{daemon: startDaemon(b, binary, database)}
	big := p.Admin().Post("/v1/tenants", testd.Obj{"slug": "big"}).Str("id")
	p.keys = p.newKeys("big", size/100)
	p.End(syscall.SIGTERM)
	fill := strings.NewReplacer("@big", big, "@size", fmt.Sprint(size), "@admin", testd.AdminEmail)
	db := must(database.Open(b).Write(b.Context()).DB())
	for _, seed := range seeds {
		if slices.ContainsFunc(without, func(word string) bool { return strings.Contains(seed.statement, word) }) {
			continue
		}
		counter := fmt.Sprintf("WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i + 1 < %d) ", seed.times*size)
		must(db.ExecContext(b.Context(), counter+fill.Replace(seed.statement)))
	}
	if database.URL != "" {
		// Autovacuum would get to this in a minute.
		must(db.ExecContext(b.Context(), "VACUUM ANALYZE"))
	}
	for i := 0; i < size; i += size / 10 {
		p.users = append(p.users, fmt.Sprintf("u%d@example.com", 1000000+i))
	}
	p.start()
	return p
}

// page returns the load of a list's first page or its last, in the order of a field.
func (p *populated) page(path, sort string, last bool) load {
	admin, query := p.Admin(), path+"&sort="+sort
	if last {
		// The cursor that follows the first page from the other end leads, turned round, to the last.
		cursor := must(base64.RawURLEncoding.DecodeString(admin.Get(path + "&limit=51&sort=-" + sort).Str("next_cursor")))
		query += "&cursor=" + base64.RawURLEncoding.EncodeToString([]byte(strings.Replace(string(cursor), `"-`, `"`, 1)))
		admin.Get(query).Want(200).Is("next_cursor", nil)
	}
	return load{p.address, 1, cycle(request("GET", query, "", "Authorization: Bearer "+admin.Token)), "items"}
}

func BenchmarkScale(b *testing.B) {
	eachDatabase(b, func(b *testing.B, binary string, fresh func(testing.TB) testdb.Database) {
		small, large := populate(b, binary, fresh(b), 10_000), populate(b, binary, fresh(b), 100_000)
		compare := func(name string, work func(p *populated) load) {
			b.Run(name, func(b *testing.B) {
				t := alternate(b, 10, 60*time.Millisecond, work(small), work(large))
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(milliseconds(t[0].percentile(50)), "tenth-ms")
				b.ReportMetric(milliseconds(t[1].percentile(50)), "full-ms")
				b.ReportMetric(float64(t[1].percentile(50))/float64(t[0].percentile(50)), "ratio")
			})
		}
		compare("exchange", func(p *populated) load {
			for _, key := range p.keys {
				p.Anon().Exchange(key).Want(200)
			}
			return p.exchanges(1, p.keys)
		})
		compare("login", func(p *populated) load { return p.logins(1, p.users...) })
		compare("refresh", func(p *populated) load { return p.refreshes(1, p.users[1]) })
		const big = "/v1/tenants/big/"
		for _, list := range [][3]string{
			{"members", big + "members?", "email"},
			{"members-by-date", big + "members?", "created_at"},
			{"members-with-role", big + "members?role=viewer", "email"},
			{"holders", big + "holders?permission=" + pingRead, "email"},
			{"service-accounts", big + "service-accounts?", "name"},
			{"invitations", big + "invitations?", "created_at"},
			{"tenant-audit", big + "audit?", "at"},
			{"tenants", "/v1/tenants?", "slug"},
			{"users", "/v1/users?", "email"},
			{"audit", "/v1/audit?", "at"},
		} {
			compare(list[0]+"-first", func(p *populated) load { return p.page(list[1], list[2], false) })
			compare(list[0]+"-last", func(p *populated) load { return p.page(list[1], list[2], true) })
		}
		compare("members-with-rare-role", func(p *populated) load { return p.page(big+"members?role=owner", "email", false) })
		compare("members-search-in-vain", func(p *populated) load { return p.page(big+"members?q=nobody", "email", false) })
	})
}
