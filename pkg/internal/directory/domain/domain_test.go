package domain_test

import (
	"net"
	"strings"
	"sync"
	"testing"

	"github.com/miekg/dns"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

// zone is a DNS server on loopback, with TXT records by name.
func zone(t *testing.T) (address string, records *sync.Map) {
	t.Helper()
	conn, err := new(net.ListenConfig).ListenPacket(t.Context(), "udp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	records = &sync.Map{}
	server := &dns.Server{PacketConn: conn, Handler: dns.HandlerFunc(func(w dns.ResponseWriter, asked *dns.Msg) {
		name, answer := asked.Question[0].Name, new(dns.Msg).SetRcode(asked, dns.RcodeNameError)
		if values, found := records.Load(strings.TrimSuffix(name, ".")); found {
			answer.Rcode = dns.RcodeSuccess
			for _, value := range values.([]string) {
				answer.Answer = append(answer.Answer, &dns.TXT{Hdr: dns.RR_Header{Name: name, Rrtype: dns.TypeTXT, Class: dns.ClassINET}, Txt: []string{value}})
			}
		}
		_ = w.WriteMsg(answer)
	})}
	go func() { _ = server.ActivateAndServe() }()
	t.Cleanup(func() { _ = conn.Close() })
	return conn.LocalAddr().String(), records
}

func TestADomainBelongsToTheOneTenantThatProvesIt(t *testing.T) {
	t.Parallel()
	for name, open := range map[string]func(testing.TB) testdb.Database{"sqlite": testdb.SQLite, "postgres": testdb.Postgres} {
		t.Run(name, func(t *testing.T) {
			address, records := zone(t)
			w := testd.Start(t, open(t), testd.WithConfig(func(c *config.Config) { c.Outbound.DNSServer, c.Limits.DomainsPerTenant = address, 2 }))
			admin := w.Admin()
			acme, globex := admin.NewTenant("acme"), admin.NewTenant("globex")
			const ours, theirs = "/v1/tenants/acme/domains", "/v1/tenants/globex/domains"
			for _, name := range []string{"gmail.com", "Outlook.co.uk", "localhost", "127.0.0.1", "*.acme.example", "https://acme.example", "pat@acme.example"} {
				acme.Post(ours, testd.Obj{"name": name}).Invalid("name")
			}
			acme.Post(ours, testd.Obj{"name": "acme.example", "verified": true}).Fails(403, "forbidden")
			claim := acme.Post(ours, testd.Obj{"name": " @Bücher.example. "}).Is("name", "xn--bcher-kva.example").Is("verified", false)
			rival := globex.Post(theirs, testd.Obj{"name": "bücher.example"}).Want(201)
			mine, other := ours+"/"+claim.Str("id"), theirs+"/"+rival.Str("id")
			acme.Patch(mine, testd.Obj{"verified": true}).Fails(403, "forbidden")

			acme.Post(mine+"/verify", nil).Fails(409, "domain_not_verified").Says("no TXT record")
			records.Store(claim.Str("record.name"), []string{"v=spf1", claim.Str("record.value")})
			globex.Post(other+"/verify", nil).Fails(409, "domain_not_verified").Says("not with the value")
			acme.Post(mine+"/verify", nil).Is("verified", true)

			records.Store(claim.Str("record.name"), []string{rival.Str("record.value")})
			globex.Post(other+"/verify", nil).Fails(409, "domain_taken")
			admin.Patch(other, testd.Obj{"verified": true}).Fails(409, "domain_taken")
			acme.Post(ours, testd.Obj{"name": "eu.bücher.example"}).Is("verified", false)
			acme.Post(ours, testd.Obj{"name": "third.example"}).Says("domains_per_tenant")
			admin.Delete(mine).Want(204)
			globex.Refresh().Client().Post(other+"/verify", nil).Is("verified", true)
		})
	}
}
