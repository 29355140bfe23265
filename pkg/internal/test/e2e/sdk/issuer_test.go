package sdk

import (
	"crypto/rand"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"
)

// The API keys that the issuer exchanges. The feed answers 403 to the token of the weak one.
const goodKey, weakKey = "rck_good", "rck_weak"

// routes has the names by which a case knows the issuer's routes.
var routes = map[string]string{"/.well-known/jwks.json": "keys", "/oauth/token": "exchange", "/v1/feed": "feed"}

// issuer plays the daemon's part as a case tells it to, also where no daemon would behave so.
type issuer struct {
	url string

	mu sync.Mutex
	// changed wakes the streams. It is closed and replaced.
	changed chan struct{}
	now     int64
	keys    []string
	// events is all that the feed has to send, and a position is an index in it.
	events    []string
	positions []string
	// feedToken is the only token that the feed accepts. Replacing it ends the streams.
	feedToken string
	// faults has the status with which a route answers in place of its own answer.
	faults map[string]int
	// slow is a route whose answers take longer than a request to the service does.
	slow string
	// requests counts those for each route, and failed those that met a fault.
	requests, failed map[string]int
	resumed          bool
}

func startIssuer(tb testing.TB) *issuer {
	i := &issuer{
		changed: make(chan struct{}), now: startTime, keys: []string{"es", "ed", "rsa", "encrypting", "private", "secret"},
		events: []string{""}, feedToken: rand.Text(), faults: map[string]int{}, requests: map[string]int{}, failed: map[string]int{},
	}
	server := httptest.NewServer(i)
	i.url = server.URL
	tb.Cleanup(func() {
		i.change(func() { i.fail("feed") })
		server.Close()
	})
	return i
}

func (i *issuer) locked(do func()) {
	i.mu.Lock()
	defer i.mu.Unlock()
	do()
}

func (i *issuer) change(do func()) {
	i.locked(func() {
		do()
		close(i.changed)
		i.changed = make(chan struct{})
	})
}

func (i *issuer) fail(route string) {
	i.faults[route] = http.StatusServiceUnavailable
	if route == "feed" {
		i.feedToken = rand.Text()
	}
}

func event(name string, data obj) string {
	return fmt.Sprintf("event: %s\ndata: %s\n\n", name, jsonOf(data))
}

func answer(w http.ResponseWriter, body obj) {
	w.Header().Set("Content-Type", "application/json")
	_, _ = w.Write(jsonOf(body)) // The caller may have gone.
}

func (i *issuer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var (
		route, bearer = routes[r.URL.Path], strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer ")
		fault         int
		latency       time.Duration
		feedToken     string
		keys          = []any{obj{"kty": "from a newer daemon", "kid": "newer", "alg": "ES256"}, "not a key"}
	)
	i.locked(func() {
		i.requests[route]++
		feedToken = i.feedToken
		if route == i.slow {
			latency = 300 * time.Millisecond
		}
		if r.URL.RawQuery == "" && i.faults[route] != 0 {
			fault = i.faults[route]
			i.failed[route]++
		}
		for _, id := range i.keys {
			keys = append(keys, published(id))
		}
		w.Header().Set("Date", time.Unix(i.now, 0).UTC().Format(http.TimeFormat))
	})
	select {
	case <-time.After(latency):
	case <-r.Context().Done():
	}
	switch key := r.PostFormValue("client_secret"); {
	case fault != 0:
		// If the fault is a redirect, following it would succeed.
		w.Header().Set("Location", "?redirected")
		w.WriteHeader(fault)
	case route == "keys":
		answer(w, obj{"keys": keys})
	case route == "exchange" && key == goodKey:
		answer(w, obj{"access_token": feedToken, "token_type": "Bearer", "expires_in": 900})
	case route == "exchange" && key == weakKey:
		answer(w, obj{"access_token": "weak", "token_type": "Bearer", "expires_in": 900})
	case route == "feed" && bearer == feedToken:
		i.stream(w, r, bearer)
	case route == "feed" && bearer == "weak":
		w.WriteHeader(http.StatusForbidden)
	default:
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(http.StatusUnauthorized)
		answer(w, obj{"error": "invalid_client"})
	}
}

// stream sends no heartbeat, so a guard hears the feed only when a case has something sent.
func (i *issuer) stream(w http.ResponseWriter, r *http.Request, token string) {
	sent, _ := strconv.Atoi(r.Header.Get("Last-Event-ID")) // Without one the feed starts at zero.
	w.Header().Set("Content-Type", "text/event-stream")
	var batch []string
	i.locked(func() {
		i.resumed = sent > 0
		batch = []string{event("catalogue", obj{"positions": i.positions})}
	})
	for {
		var changed chan struct{}
		i.locked(func() {
			if i.feedToken == token {
				batch, sent, changed = slices.Concat(batch, i.events[sent:]), len(i.events), i.changed
			}
		})
		if changed == nil {
			return
		}
		if len(batch) > 0 {
			// A write fails when the guard has gone, which also ends the request's context.
			_, _ = io.WriteString(w, strings.Join(batch, "")+fmt.Sprintf("id: %d\n", sent)+event("synced", obj{"rev": sent}))
			_ = http.NewResponseController(w).Flush()
			batch = nil
		}
		select {
		case <-r.Context().Done():
			return
		case <-changed:
		}
	}
}
