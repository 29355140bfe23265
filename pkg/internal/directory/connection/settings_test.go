package connection_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"path"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestOnlyAnOwnersUnrestrictedAuthorityChangesAConnection(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		rename := obj{"name": "Other"}
		s.admin.NewMember("acme", "half@acme.example", "half").Patch(s.conn.Path, rename).Fails(403, "not_delegable")
		lent := s.admin.NewMember("acme", "lent@acme.example")
		s.admin.Post(acme+"/members/"+lent.ID+"/grants", obj{"role": "owner", "expires_at": s.Clock.In(time.Hour)}).Want(201)
		lent.Refresh().Client().Patch(s.conn.Path, rename).Fails(403, "beyond_own_grant")
		machine := s.admin.NewMachine("acme", "owner")
		s.Anon().Exchange(machine.Key).Client().Patch(s.conn.Path, rename).Want(200)
		fenced := s.admin.Post(machine.Path+"/keys", obj{"allowed_cidrs": []string{"127.0.0.1"}}).Str("key")
		s.Anon().Exchange(fenced).Client().Patch(s.conn.Path, rename).Fails(403, "limited_token")

		s.admin.NewGroup("acme", "Admins", []string{"admin"})
		s.owner.Patch(s.conn.Path, obj{"groups": obj{"x": "Admins"}}).Fails(403, "not_delegable")
		s.admin.NewTenant("globex")
		s.owner.Patch(s.conn.Path, obj{"groups": obj{"x": path.Base(s.admin.NewGroup("globex", "Theirs", nil))}}).Invalid("groups")
		s.owner.Patch(s.conn.Path, obj{"issuer": "https://elsewhere.example"}).Invalid("client_secret")
		s.owner.Patch(s.conn.Path, obj{"type": "saml"}).Invalid("type")

		var sealed string
		s.Daemon.DB.Read(t.Context()).Raw("SELECT sealed FROM connections").Scan(&sealed)
		for _, text := range []string{sealed, s.owner.Get(s.conn.Path).Body, s.owner.Get(acme + "/audit").Body, s.Log()} {
			if text == "" || strings.Contains(text, "the-client-secret") {
				t.Errorf("the secret shows in %q", text)
			}
		}
		s.admin.Patch(acme, obj{"ceiling": []string{"net.example.*"}}).Want(200)
		s.Login(s.owner.Email, "acme").Patch(s.conn.Path, rename).Fails(403, "forbidden")
	}, testd.WithPolicy(testd.StarterWith("half: {permissions: [com.ecadlabs.tenants.write_sso, com.ecadlabs.tenants.write_owned]}")))
}

func TestTenantsURLsCannotReachPrivateAddresses(t *testing.T) {
	var calls atomic.Int32
	private := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { calls.Add(1) }))
	t.Cleanup(private.Close)
	testd.Each(t, func(t *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		for _, url := range []string{private.URL, strings.Replace(private.URL, "http://127.0.0.1", "https://localhost", 1)} {
			owner.Post(acme+"/connections", obj{"name": "N", "type": "saml", "metadata_url": url}).Invalid("metadata_url").Says("outbound.allowed_cidrs")
			owner.Post(acme+"/connections", obj{"name": "N", "type": "oidc", "issuer": url, "client_id": "a", "client_secret": "b"}).Invalid("issuer")
		}
		if calls.Load() > 0 {
			t.Error("the server was called")
		}
	})
}

func TestABadAnswerIsExplainedAndHoldsNobodyElseUp(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		arrived, release := make(chan struct{}, 100), make(chan struct{})
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			switch r.URL.Path {
			case "/huge":
				_, _ = w.Write(make([]byte, 2<<20))
			case "/loop":
				http.Redirect(w, r, "/loop", http.StatusFound)
			case "/away":
				// Only 127.0.0.1 is allowed here.
				http.Redirect(w, r, "http://"+strings.Replace(r.Host, "127.0.0.1", "127.0.0.2", 1), http.StatusFound)
			case "/slow":
				arrived <- struct{}{}
				<-release
			case "/page":
				_, _ = io.WriteString(w, "<html><body>Sign in</body></html>")
			default:
				http.NotFound(w, r)
			}
		}))
		defer server.Close()
		other := s.admin.NewTenant("globex")
		add := func(path string) *testd.Reply {
			return other.Post("/v1/tenants/globex/connections", obj{"name": "N", "type": "saml", "metadata_url": server.URL + path})
		}
		for path, says := range map[string]string{"/huge": "larger than", "/loop": "redirects", "/away": "not public", "/page": "not the XML", "/gone": "answered 404"} {
			add(path).Invalid("metadata_url").Says(says)
		}
		s.owner.Patch(s.conn.Path, obj{"issuer": s.conn.Provider.URL + "/common/v2.0", "client_secret": "x"}).Says("your own directory")

		var waiting sync.WaitGroup
		for range 32 {
			waiting.Go(func() { add("/slow") })
			<-arrived
		}
		add("/slow").Fails(503, "busy")
		s.conn.Login(person(pat))
		other.Patch("/v1/tenants/globex", obj{"name": "Still free"}).Want(200)
		close(release)
		waiting.Wait()
	}, testd.WithConfig(func(c *config.Config) { c.Outbound.AllowedCIDRs = cidr.List{netip.MustParsePrefix("127.0.0.1/32")} }))
}
