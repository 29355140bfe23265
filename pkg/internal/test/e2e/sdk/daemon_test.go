package sdk

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

const read, danger = "net.example.ping.read", "net.example.danger"

// stage is a daemon with the tenant acme, and a service in front of a guard that follows its feed.
type stage struct {
	*testd.World
	host   host
	admin  *testd.Client
	feeder testd.Machine
	viewer testd.Machine
}

func newStage(tb testing.TB, d testdb.Database, format string) *stage {
	tb.Helper()
	source, _, _ := strings.Cut(string(policy.Starter), "\ntests:")
	source = strings.Replace(source, "\nroles:\n", "\n  "+danger+": {mfa: true}\nroles:\n  daring: {permissions: ["+danger+"]}\n", 1)
	w := testd.Start(tb, d, testd.WithPolicy(source), testd.WithConfig(func(c *config.Config) { c.Tokens.PermissionFormat = format }))
	s := &stage{World: w, admin: w.Admin()}
	s.admin.Post("/v1/tenants", obj{"slug": "acme"}).Want(http.StatusCreated)
	s.feeder, s.viewer = s.admin.NewMachine("system", "service"), s.admin.NewMachine("acme", "viewer")
	return s
}

// require gives a host a new guard, whose route needs a permission.
func (s *stage) require(tb testing.TB, h host, permission string) {
	tb.Helper()
	s.host = h
	h.do(tb, "clock", time.Now().Unix())
	h.do(tb, "setup", obj{"config": obj{"issuer": s.URL, "api_key": s.feeder.Key}, "route": obj{"all_of": []string{permission}}})
	h.do(tb, "ready", 60)
}

func (s *stage) newToken() string { return s.Anon().Exchange(s.viewer.Key).Client().Token }

func (s *stage) revoke(token string) {
	s.Anon().Post("/oauth/revoke", testd.Form("token", token)).Want(http.StatusOK)
}

func (s *stage) want(tb testing.TB, method, path, token, verdict string) {
	tb.Helper()
	if got := s.host.verdict(tb, method, path, token); got != verdict {
		tb.Fatalf("%s %s: got %s, want %s", method, path, got, verdict)
	}
}

func (s *stage) await(tb testing.TB, token string, verdicts ...string) {
	tb.Helper()
	testd.Eventually(tb, "the guard answered "+verdicts[0], func() bool {
		return slices.Contains(verdicts, s.host.verdict(tb, http.MethodGet, pings, token))
	})
}

func (s *stage) wantRevocationSeen(tb testing.TB) {
	tb.Helper()
	token := s.newToken()
	s.want(tb, http.MethodGet, pings, token, "ok")
	s.revoke(token)
	s.await(tb, token, "revoked_token")
}

// testWithDaemon needs only SQLite, since a guard cannot tell which database the daemon has.
func testWithDaemon(t *testing.T, h host) {
	for _, format := range []string{"list", "bits"} {
		t.Run("permissions and step-up in the format "+format, func(t *testing.T) {
			s := newStage(t, testdb.SQLite(t), format)
			s.require(t, h, danger)
			pat := s.admin.NewMember("acme", "pat@example.com", "daring")
			s.want(t, http.MethodGet, pings, s.newToken(), "insufficient_scope")
			s.want(t, http.MethodGet, pings, pat.Token, "insufficient_user_authentication")
			withFactor := pat.Enrol().Login(pat.Email, "").Token
			s.want(t, http.MethodGet, pings, withFactor, "ok")
			s.want(t, http.MethodGet, "/tenants/globex/pings", withFactor, "wrong_tenant")
		})
	}
	t.Run("a withdrawn signing key is refused, and the feed goes on", func(t *testing.T) {
		s := newStage(t, testdb.SQLite(t), "list")
		s.require(t, h, read)
		old := s.newToken()
		s.want(t, http.MethodGet, pings, old, "ok")
		// This also revokes the token with which the guard reads the feed.
		s.admin.Delete("/v1/signing-keys/" + s.admin.Get("/v1/signing-keys").Str("items.0.id")).Want(http.StatusNoContent)
		s.await(t, old, "revoked_token", "invalid_token")
		s.await(t, s.newToken(), "ok")
		s.wantRevocationSeen(t)
	})
	t.Run("the guard outlasts a restart of the daemon", func(t *testing.T) {
		s := newStage(t, testdb.SQLite(t), "bits")
		s.require(t, h, read)
		token := s.newToken()
		s.Stop()
		s.want(t, http.MethodGet, pings, token, "ok")
		must(t, s.Restart())
		s.wantRevocationSeen(t)
	})
}
