package sdk

import (
	"maps"
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

// BenchmarkRevocation times from the request that revokes a token until a service has
// answered 401 to it. The commit and that answer lie in between, so the guard's share is shorter.
func BenchmarkRevocation(b *testing.B) {
	for _, install := range []func(testing.TB) project{installNode, installPython} {
		p := install(b)
		for _, adapter := range slices.Sorted(maps.Keys(p.hosts)) {
			b.Run(adapter+"/sqlite", func(b *testing.B) { measure(b, p, adapter, testdb.SQLite(b)) })
			b.Run(adapter+"/postgres", func(b *testing.B) { measure(b, p, adapter, testdb.Postgres(b)) })
		}
	}
}

func measure(b *testing.B, p project, adapter string, d testdb.Database) {
	s := newStage(b, d, "list")
	s.require(b, host{p.serve(b, nil, p.hosts[adapter]...)}, read)
	var milliseconds []float64
	for b.Loop() {
		token := s.newToken()
		s.want(b, http.MethodGet, pings, token, "ok")
		began := time.Now()
		s.revoke(token)
		for s.host.verdict(b, http.MethodGet, pings, token) != "revoked_token" {
			if time.Since(began) > time.Minute {
				b.Fatal("the guard never refused the token")
			}
		}
		milliseconds = append(milliseconds, time.Since(began).Seconds()*1000)
	}
	slices.Sort(milliseconds)
	b.ReportMetric(0, "ns/op")
	for unit, percentile := range map[string]int{"p50-ms": 50, "p99-ms": 99} {
		b.ReportMetric(milliseconds[len(milliseconds)*percentile/100], unit)
	}
}
