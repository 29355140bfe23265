// Package testd runs a whole daemon in the test's process, on loopback, with a real
// database and mail server. Every answer that its clients get is held to the OpenAPI file.
package testd

import (
	"bytes"
	"context"
	"errors"
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"syscall"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/server"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testsmtp"
)

// The first admin, and the password of every user that a World makes.
const (
	AdminEmail = "root@example.com"
	Password   = "correct horse battery"
)

// World is a running daemon. Loopback is its trusted proxy, so a client can come from any address.
type World struct {
	// URL is where it listens, with the path of public_url.
	URL, MetricsURL string
	Config          *config.Config
	Daemon          *server.Daemon
	SMTP            *testsmtp.Server
	Clock           *Clock

	tb     testing.TB
	log    *logBuffer
	reload chan os.Signal
	stop   func()
}

// Option changes a World before it starts.
type Option func(w *World)

// WithConfig changes the settings.
func WithConfig(change func(*config.Config)) Option { return func(w *World) { change(w.Config) } }

// WithPolicy replaces the starter policy.
func WithPolicy(source string) Option { return func(w *World) { w.WritePolicy(source) } }

// WithPrefix gives public_url a path.
func WithPrefix(path string) Option {
	return func(w *World) {
		w.URL += path
		w.Config.PublicURL, w.Config.Tokens.Audience = w.URL, w.URL
	}
}

// Each runs a test in parallel on SQLite and on PostgreSQL, each time in a new World.
func Each(t *testing.T, test func(t *testing.T, w *World), options ...Option) {
	t.Helper()
	t.Parallel()
	testdb.Each(t, func(t *testing.T, d testdb.Database) {
		t.Parallel()
		test(t, Start(t, d, options...))
	})
}

// Start runs a daemon with a bootstrapped admin until the test ends.
func Start(tb testing.TB, d testdb.Database, options ...Option) *World {
	tb.Helper()
	w := &World{tb: tb, SMTP: testsmtp.Start(tb), Clock: &Clock{}, log: &logBuffer{}}
	listener := w.listen("127.0.0.1:0")
	w.URL = "http://" + listener.Addr().String()
	settings := filepath.Join(d.Dir, "config.yaml")
	w.must(os.WriteFile(settings, []byte("trusted_proxies: [127.0.0.1]\n"), 0o600))
	var err error
	w.Config, err = config.Load(settings, []string{
		"ROLECALL_LISTEN=" + listener.Addr().String(), "ROLECALL_PUBLIC_URL=" + w.URL, "ROLECALL_DATA_DIR=" + d.Dir,
		"ROLECALL_DATABASE_URL=" + d.URL, "ROLECALL_DATABASE_MAX_CONNECTIONS=8", "ROLECALL_SECRET_KEY=a key for tests that is long enough",
		"ROLECALL_BOOTSTRAP_EMAIL=" + AdminEmail, "ROLECALL_BOOTSTRAP_PASSWORD=" + Password, "ROLECALL_MAIL_SMTP_TLS=none",
		"ROLECALL_MAIL_SMTP_HOST=127.0.0.1", "ROLECALL_MAIL_SMTP_PORT=" + strconv.Itoa(w.SMTP.Port()),
	})
	w.must(err)
	w.WritePolicy(string(policy.Starter))
	for _, option := range options {
		option(w)
	}
	w.must(w.serve(listener))
	return w
}

func (w *World) must(err error) {
	w.tb.Helper()
	if err != nil {
		w.tb.Fatal(err)
	}
}

func (w *World) listen(address string) net.Listener {
	listener, err := new(net.ListenConfig).Listen(context.Background(), "tcp", address)
	w.must(err)
	return listener
}

func (w *World) serve(listener net.Listener) error {
	ctx, cancel := context.WithCancel(context.Background())
	daemon, err := server.Open(ctx, w.Config, slog.New(slog.NewTextHandler(w.log, &slog.HandlerOptions{Level: slog.LevelDebug})), w.Clock.Now)
	if err == nil {
		if err = daemon.Provision(ctx); err != nil {
			err = errors.Join(err, daemon.Close())
		}
	}
	if err != nil {
		cancel()
		return errors.Join(err, listener.Close())
	}
	on, served := server.Listeners{Main: listener, Metrics: w.listen("127.0.0.1:0")}, make(chan error, 1)
	w.Daemon, w.reload, w.MetricsURL = daemon, make(chan os.Signal), "http://"+on.Metrics.Addr().String()+"/metrics"
	reload := w.reload
	go func() { served <- daemon.Serve(ctx, on, reload) }()
	w.stop = sync.OnceFunc(func() {
		transport.CloseIdleConnections()
		cancel()
		if err := errors.Join(<-served, daemon.Close()); err != nil {
			w.tb.Errorf("the daemon stopped with: %v", err)
		}
	})
	w.tb.Cleanup(w.stop)
	if w.Config.TLS.CertFile == "" {
		w.Anon().Get("/readyz").Want(200)
	}
	return nil
}

// Stop shuts the daemon down.
func (w *World) Stop() { w.stop() }

// Restart stops the daemon if it runs, and starts it at the same address with what Config now says.
func (w *World) Restart() error {
	w.stop()
	return w.serve(w.listen(w.Config.Listen))
}

// Replica starts another daemon on the same database, with the same public_url.
func (w *World) Replica() *World {
	w.tb.Helper()
	cfg, listener := *w.Config, w.listen("127.0.0.1:0")
	cfg.Listen = listener.Addr().String()
	replica := &World{tb: w.tb, URL: "http://" + cfg.Listen, Config: &cfg, SMTP: w.SMTP, Clock: w.Clock, log: &logBuffer{}}
	w.must(replica.serve(listener))
	return replica
}

// WritePolicy replaces the policy file, as an editor does.
func (w *World) WritePolicy(source string) {
	w.tb.Helper()
	w.must(os.WriteFile(w.Config.Policy+".new", []byte(source), 0o600))
	w.must(os.Rename(w.Config.Policy+".new", w.Config.Policy))
}

// Reload writes a policy and returns once the daemon has published or rejected it.
func (w *World) Reload(source string) {
	w.tb.Helper()
	w.WritePolicy(source)
	w.HangUp()
}

// HangUp sends SIGHUP, and returns once the daemon has acted on it.
func (w *World) HangUp() {
	w.reload <- syscall.SIGHUP
	// The daemon takes this only when it has dealt with the first.
	w.reload <- syscall.SIGHUP
}

// Flush writes the daemon's batches now.
func (w *World) Flush() { w.must(w.Daemon.Flush(context.Background())) }

// Log returns all that the daemon has logged.
func (w *World) Log() string {
	w.log.mu.Lock()
	defer w.log.mu.Unlock()
	return w.log.text.String()
}

type logBuffer struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (b *logBuffer) Write(data []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.Write(data)
}
