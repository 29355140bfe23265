package sdk

import (
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

// saveExample writes the file that a guide tells its reader to save, with any free port in place of the guide's.
func (p project) saveExample(t *testing.T, guide, name string) {
	t.Helper()
	block := regexp.MustCompile("(?s)Save this as `" + regexp.QuoteMeta(name) + "`:\n\n```\\w+\n(.*?)```")
	found := block.FindStringSubmatch(checkout.Read(t, "docs/guides/"+guide))
	if found == nil {
		t.Fatalf("%s has no %s", guide, name)
	}
	must(t, os.WriteFile(filepath.Join(p.dir, name), []byte(strings.ReplaceAll(found[1], "8082", "0")), 0o600))
}

// testExample makes the calls that the guides show.
func testExample(t *testing.T, p project, args ...string) {
	t.Helper()
	s := newStage(t, testdb.SQLite(t), "list")
	s.host = host{p.serve(t, []string{"ISSUER=" + s.URL, "FEED_KEY=" + s.feeder.Key}, args...)}
	pat := s.admin.NewMember("acme", "pat@example.com", "owner")
	pat.Patch("/v1/me", obj{"name": "Pat"}).Want(http.StatusOK)
	owner := s.Login(pat.Email, "acme").Token

	if got := s.host.send(t, http.MethodGet, pings, nil, "Bearer "+owner); got.body != "Hello, Pat of acme.\n" {
		t.Errorf("the owner gets %+v", got)
	}
	if got := s.host.send(t, http.MethodGet, pings, nil); got.status != 401 || got.header.Get("WWW-Authenticate") == "" {
		t.Errorf("a request without a token gets %+v", got)
	}
	s.want(t, http.MethodPost, pings, owner, "ok")
	s.want(t, http.MethodPost, pings, s.newToken(), "insufficient_scope")
	s.want(t, http.MethodGet, "/tenants/globex/pings", owner, "wrong_tenant")
	s.wantRevocationSeen(t)
}
