package api_test

import (
	"cmp"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testprovider"
)

const (
	// shortAnswer is room for a hosted page.
	shortAnswer = 12 << 10
	// longestValue is a full list with its quotes, and less than any input at its largest.
	longestValue = 72 << 10
	// mostPerRequest is a full list, its audit entry, and the rows of the sample that it came in.
	mostPerRequest = 128 << 10
	longestLogLine = 4 << 10
)

func TestLargestInputIsRefusedBrieflyOrStoredWithinBounds(t *testing.T) {
	provider := testprovider.Start(t)
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := &sizeWalk{scene: newScene(t, w), t: t, provider: provider}
		w.Config.Compat.AAA.App = s.app.ID
		if err := w.Restart(); err != nil {
			t.Fatal(err)
		}
		s.ids["/v1/apps"] = s.app.ID
		s.samples, s.measure = s.allSamples(), measurer(t, w)
		s.last = s.measure()
		all := routes(t, w)
		// What deletes comes last, and a part before the whole.
		deleting := slices.DeleteFunc(slices.Clone(all), func(r route) bool { return r.method != http.MethodDelete })
		slices.Reverse(deleting)
		for _, r := range append(slices.DeleteFunc(all, func(r route) bool { return r.method == http.MethodDelete }), deleting...) {
			// The feed never ends, and forward-auth has one handler for every method.
			if r.method != http.MethodHead && r.path != "/v1/feed" && (r.path != "/v1/forward-auth" || r.reads()) {
				s.walk(r)
			}
		}
		for line := range strings.Lines(w.Log()) {
			if len(line) > longestLogLine || strings.Contains(line, "level=ERROR") {
				t.Errorf("a line of %d bytes was logged: %.300s", len(line), line)
			}
		}
		s.logSlowest()
	}, testd.WithPolicy(testd.StarterWith()), testd.WithConfig(func(c *config.Config) {
		c.Compat.AAA.On, c.Compat.JWTAuthAPI.On, c.Compat.Corbel.On, c.Compat.Ecadlabs.On = true, true, true, true
		c.Providers = []*config.Provider{provider.OpenID("outside", "acme.example")}
		c.Throttle = config.Throttle{Window: time.Minute}
		c.Signup.Enabled, c.Limits.ConnectionsPerTenant = true, 1000
	}))
}

type sizeWalk struct {
	*scene
	t        *testing.T
	provider *testprovider.Server
	samples  map[string][]sample
	measure  func() stored
	last     stored
	names    int
	timings  []timing
}

type timing struct {
	what string
	took time.Duration
}

// logSlowest is for a reader of `go test -v`. Nothing is judged by time.
func (s *sizeWalk) logSlowest() {
	slices.SortFunc(s.timings, func(a, b timing) int { return cmp.Compare(b.took, a.took) })
	s.t.Logf("the slowest of %d requests:", len(s.timings))
	for _, slow := range s.timings[:10] {
		s.t.Logf("%v %s", slow.took.Round(time.Millisecond), slow.what)
	}
}

func (s *sizeWalk) walk(r route) {
	samples := s.samples[r.String()]
	if samples == nil {
		samples = []sample{func(*request) {}}
	}
	for _, fill := range samples {
		valid := s.validRequest(r, fill)
		accepted := 1
		for _, in := range inputsOf(r, valid) {
			for _, large := range in.values(valid) {
				what := fmt.Sprintf("%s with %s %s", r, large.shape, in)
				reply := s.send(what, r, in.set(valid, large.value))
				if valid.singleUse || reply.Status < http.StatusBadRequest && (!r.reads() || r.public()) {
					accepted++
					// The request may have used up a link or a name.
					valid = s.validRequest(r, fill)
				}
			}
		}
		reply := s.send(r.String()+" with a long User-Agent", r, valid.withHeader("User-Agent", strings.Repeat("a", headerRoom)))
		// An earlier route may have deleted what this one names.
		if reply.Status >= http.StatusBadRequest && !valid.neverValid && r.method != http.MethodDelete {
			s.t.Errorf("%s needs a sample that is accepted: got %d %.300s", r, reply.Status, reply.Body)
		}
		// Measuring is slow. What a read may have stored shows after the next route.
		if !r.reads() {
			s.bounded(r.String(), accepted)
		}
	}
}

func (s *sizeWalk) send(what string, r route, req request) *testd.Reply {
	start := time.Now()
	reply := req.send(r.method)
	s.timings = append(s.timings, timing{what, time.Since(start)})
	if reply.Status >= http.StatusInternalServerError {
		s.t.Errorf("%s: got %d %.300s", what, reply.Status, reply.Body)
	}
	if size := len(reply.Body) + len(fmt.Sprint(reply.Header)); reply.Status >= http.StatusBadRequest && size > shortAnswer {
		s.t.Errorf("%s: the refusal %d has %d bytes", what, reply.Status, size)
	}
	return reply
}

// bounded checks what has been stored since the last time.
func (s *sizeWalk) bounded(what string, accepted int) {
	before, after, growth := s.last, s.measure(), 0
	s.last = after
	for _, column := range slices.Sorted(maps.Keys(after)) {
		growth += after[column].Total - before[column].Total
		if longest := after[column].Longest; longest > max(longestValue, before[column].Longest) {
			s.t.Errorf("%s: %s holds a value of %d bytes", what, column, longest)
		}
	}
	if growth > accepted*mostPerRequest {
		s.t.Errorf("%s: the database grew by %d bytes", what, growth)
	}
}

// stored has the bytes in each column of the database.
type stored map[string]columnSize

type columnSize struct {
	Name           string
	Total, Longest int
}

// measurer asks the database for its columns, so that a new one is covered by itself.
func measurer(t *testing.T, w *testd.World) func() stored {
	t.Helper()
	db := w.Daemon.DB.Read(t.Context())
	query := `SELECT t.name AS tbl, c.name AS col FROM sqlite_schema t, pragma_table_info(t.name) c
		WHERE t.type = 'table' AND lower(c.type) IN ('text', 'blob')`
	if w.Daemon.DB.Postgres() {
		query = `SELECT table_name AS tbl, column_name AS col FROM information_schema.columns
			WHERE table_schema = current_schema() AND data_type IN ('text', 'bytea')`
	}
	var columns []struct{ Tbl, Col string }
	if err := db.Raw(query).Scan(&columns).Error; err != nil || len(columns) == 0 {
		t.Fatalf("found %d columns: %v", len(columns), err)
	}
	var parts []string
	for _, c := range columns {
		parts = append(parts, fmt.Sprintf(`SELECT '%[1]s.%[2]s' AS name, coalesce(sum(octet_length("%[2]s")), 0) AS total,
			coalesce(max(octet_length("%[2]s")), 0) AS longest FROM "%[1]s"`, c.Tbl, c.Col))
	}
	return func() stored {
		w.Flush()
		var sizes []columnSize
		if err := db.Raw(strings.Join(parts, " UNION ALL ")).Scan(&sizes).Error; err != nil {
			t.Fatal(err)
		}
		all := stored{}
		for _, size := range sizes {
			all[size.Name] = size
		}
		return all
	}
}
