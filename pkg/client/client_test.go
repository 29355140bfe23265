package client_test

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"golang.org/x/oauth2"

	"github.com/rolecall/rolecall/pkg/client"
)

const key = "rck_secret"

// fixture is a source and its daemon, which numbers its tokens t1, t2 and so on.
type fixture struct {
	*client.TokenSource
	t         *testing.T
	exchanges atomic.Int64
	elapsed   atomic.Int64
	// instead, when set, may answer in the daemon's place. It reports whether it did.
	instead atomic.Pointer[func(http.ResponseWriter, *http.Request) bool]
}

func serve(t *testing.T, handler http.HandlerFunc) string {
	t.Helper()
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

func newFixture(t *testing.T, expiresIn int, config client.Config) *fixture {
	t.Helper()
	f := &fixture{t: t}
	config.Issuer = serve(t, func(w http.ResponseWriter, r *http.Request) {
		n := f.exchanges.Add(1)
		if instead := f.instead.Load(); instead != nil && (*instead)(w, r) {
			return
		}
		w.Header().Set("Content-Type", "application/json")
		if r.URL.Path != "/auth/oauth/token" || r.PostFormValue("grant_type") != "client_credentials" ||
			r.PostFormValue("client_secret") != key || r.PostFormValue("scope") != strings.Join(config.Scopes, " ") {
			w.WriteHeader(http.StatusUnauthorized)
			fmt.Fprint(w, `{"error":"invalid_client"}`)
			return
		}
		fmt.Fprintf(w, `{"access_token":"t%d","token_type":"Bearer","expires_in":%d}`, n, expiresIn)
	}) + "/auth/"
	var err error
	if f.TokenSource, err = client.New(config); err != nil {
		t.Fatal(err)
	}
	f.SetClock(func() time.Time { return time.Unix(0, f.elapsed.Load()) })
	return f
}

// at asks for a token at a time since the start, and lets a renewal that this begins finish.
func (f *fixture) at(elapsed time.Duration, want string, exchanges int64) {
	f.t.Helper()
	f.elapsed.Store(int64(elapsed))
	token, err := f.Token()
	f.Settle()
	got := "an error"
	if err == nil {
		got = token.AccessToken
	}
	if got != want || f.exchanges.Load() != exchanges {
		f.t.Fatalf("at %v: %s (%v) after %d exchanges, want %s after %d", elapsed, got, err, f.exchanges.Load(), want, exchanges)
	}
}

func TestATokenIsKeptAndRenewedBeforeItExpires(t *testing.T) {
	f := newFixture(t, 900, client.Config{APIKey: key + "\n", Scopes: []string{"ping.read", "ping.create"}})
	f.at(0, "t1", 1)
	f.at(11*time.Minute, "t1", 1)
	f.at(12*time.Minute, "t1", 2)
	f.at(12*time.Minute, "t2", 2)
	f.at(time.Hour, "t3", 3)
}

func TestAVeryShortLifeIsNeitherOutlivedNorExchangedForEachCall(t *testing.T) {
	f := newFixture(t, 1, client.Config{APIKey: key})
	f.at(0, "t1", 1)
	f.at(300*time.Millisecond, "t1", 1)
	f.at(500*time.Millisecond, "t2", 2)
}

func TestATokenServesToItsEndWhileTheDaemonIsDown(t *testing.T) {
	f := newFixture(t, 900, client.Config{APIKey: key})
	f.at(0, "t1", 1)
	f.instead.Store(new(func(w http.ResponseWriter, _ *http.Request) bool {
		w.WriteHeader(http.StatusServiceUnavailable)
		return true
	}))
	f.at(14*time.Minute, "t1", 2)
	f.at(14*time.Minute+time.Millisecond, "t1", 2)
	f.at(15*time.Minute, "an error", 3)
	f.instead.Store(nil)
	f.at(15*time.Minute, "t4", 4)
}

func TestCallersShareOneExchangeEvenIfTheFirstGivesUp(t *testing.T) {
	f := newFixture(t, 900, client.Config{APIKey: key})
	first, giveUp := context.WithCancel(t.Context())
	proceed := make(chan struct{})
	f.instead.Store(new(func(http.ResponseWriter, *http.Request) bool {
		giveUp()
		<-proceed
		return false
	}))
	if _, err := f.TokenContext(first); !errors.Is(err, context.Canceled) {
		t.Errorf("the first caller got %v", err)
	}
	var callers sync.WaitGroup
	for range 20 {
		callers.Go(func() {
			if token, err := oauth2.ReuseTokenSource(nil, f).Token(); err != nil || token.AccessToken != "t1" {
				t.Errorf("got %v, %v", token, err)
			}
		})
	}
	close(proceed)
	callers.Wait()
	f.at(0, "t1", 1)
}

func TestARefusedKeyIsReportedWithoutTheKey(t *testing.T) {
	_, err := newFixture(t, 900, client.Config{APIKey: "rck_revoked"}).Token()
	refusal, ok := errors.AsType[*oauth2.RetrieveError](err)
	if !ok || refusal.ErrorCode != "invalid_client" || strings.Contains(err.Error(), "rck_") {
		t.Errorf("got %v", err)
	}
}

func TestTheKeyFollowsNoRedirect(t *testing.T) {
	f := newFixture(t, 900, client.Config{APIKey: key})
	elsewhere := serve(t, func(http.ResponseWriter, *http.Request) { t.Error("the key was posted elsewhere") })
	f.instead.Store(new(func(w http.ResponseWriter, r *http.Request) bool {
		http.Redirect(w, r, elsewhere, http.StatusTemporaryRedirect)
		return true
	}))
	f.at(0, "an error", 1)
}

func TestNewRefusesABadConfiguration(t *testing.T) {
	for _, config := range []client.Config{{APIKey: key}, {Issuer: "localhost:8080", APIKey: key}, {Issuer: "https://auth.example.com"}} {
		if _, err := client.New(config); err == nil {
			t.Errorf("%+v was accepted", config)
		}
	}
}
