package guard_test

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/guard"
	"github.com/rolecall/rolecall/pkg/guard/internal/fakedaemon"
)

const (
	read   = "net.example.ping.read"
	create = "net.example.ping.create"
	borrow = "net.example.books.borrow"
	// good is the refusal code of a token that is accepted.
	good = ""
)

// fixture is a guard and its daemon. The guard's clock moves only when the test moves it.
type fixture struct {
	*guard.Guard
	tb     testing.TB
	daemon *fakedaemon.Daemon
	config guard.Config
	pace   guard.Pace
	// ctx ends after so long that only a failing test meets it.
	ctx     context.Context
	elapsed atomic.Int64
}

// prepare starts the daemon, and leaves the guard to start or ready.
func prepare(tb testing.TB) *fixture {
	tb.Helper()
	ctx, cancel := context.WithTimeout(tb.Context(), time.Minute)
	tb.Cleanup(cancel)
	f := &fixture{tb: tb, daemon: fakedaemon.Start(), ctx: ctx}
	tb.Cleanup(f.daemon.Close)
	began := time.Now()
	f.config = guard.Config{
		Issuer: f.daemon.URL, APIKey: fakedaemon.APIKey, Logger: slog.New(slog.DiscardHandler),
		Now: func() time.Time { return began.Add(time.Duration(f.elapsed.Load())) },
	}
	return f
}

func (f *fixture) withoutFeed() *fixture {
	f.config.APIKey = ""
	return f
}

func (f *fixture) start() *fixture {
	f.tb.Helper()
	var err error
	if f.Guard, err = guard.NewWithPace(f.config, f.pace); err != nil {
		f.tb.Fatal(err)
	}
	f.tb.Cleanup(f.Close)
	return f
}

func (f *fixture) ready() *fixture {
	f.tb.Helper()
	if err := f.start().Ready(f.ctx); err != nil {
		f.tb.Fatal(err)
	}
	return f
}

func (f *fixture) advance(d time.Duration) { f.elapsed.Add(int64(d)) }

func (f *fixture) token(permissions ...string) string {
	return f.daemon.Sign(f.daemon.Claims(permissions...))
}

func (f *fixture) must(happened bool) {
	f.tb.Helper()
	if !happened {
		f.tb.Fatal("the guard never got there")
	}
}

func (f *fixture) await(rev int64) {
	f.tb.Helper()
	f.must(f.AwaitRev(f.ctx, rev))
}

// loseFeed cuts the stream, and keeps the guard out until the returned function is called.
func (f *fixture) loseFeed() (restore func()) {
	f.tb.Helper()
	f.daemon.Override(fakedaemon.FeedPath, down)
	f.daemon.Cut()
	f.must(f.AwaitFeedLost(f.ctx))
	return func() { f.daemon.Override(fakedaemon.FeedPath, nil) }
}

func (f *fixture) expect(token, code string) {
	f.tb.Helper()
	if _, err := f.Verify(f.ctx, token); codeOf(err) != code {
		f.tb.Fatalf("Verify: %v, want the code %q", err, code)
	}
}

func codeOf(err error) string {
	if refusal, ok := errors.AsType[*guard.Error](err); ok {
		return refusal.Code
	} else if err != nil {
		return "not a *guard.Error"
	}
	return good
}

func down(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusServiceUnavailable) }

func request(method, target, token string) *http.Request {
	r := httptest.NewRequestWithContext(context.Background(), method, target, nil)
	if token != "" {
		r.Header.Set("Authorization", "Bearer "+token)
	}
	return r
}

// serve sends a request to a route behind the middleware, whose handler answers with the token's subject.
func serve(pattern string, middleware func(http.Handler) http.Handler, r *http.Request) *httptest.ResponseRecorder {
	mux, response := http.NewServeMux(), httptest.NewRecorder()
	mux.Handle(pattern, middleware(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = w.Write([]byte(guard.FromContext(r.Context()).Subject))
	})))
	mux.ServeHTTP(response, r)
	return response
}
