package guard_test

import (
	"encoding/json"
	"errors"
	"net/http"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/guard"
)

func TestRefusalsAreAnsweredAsRFC6750Says(t *testing.T) {
	f := prepare(t).ready()
	revoked := f.token(read)
	f.await(f.daemon.Revoke(theAccount, 900))
	realm := `Bearer realm="` + f.daemon.URL + `"`
	for _, test := range []struct {
		headers         []string
		status          int
		code, challenge string
	}{
		{nil, 401, guard.CodeMissingToken, ""},
		{[]string{"Basic cGF0OnB3"}, 401, guard.CodeMissingToken, ""},
		{
			[]string{"Bearer nonsense"}, 401, guard.CodeInvalidToken,
			`, error="invalid_token", error_description="the token is not a signed JWT"`,
		},
		{
			[]string{"Bearer " + revoked}, 401, guard.CodeRevokedToken,
			`, error="invalid_token", error_description="the token has been revoked"`,
		},
		{
			[]string{"bearer " + f.token(create)}, 403, guard.CodeInsufficientScope,
			`, error="insufficient_scope", error_description="the token lacks the permission ` + read + `", scope="` + read + `"`,
		},
		{
			[]string{"Bearer " + f.token(read), "Bearer other"}, 400, guard.CodeInvalidRequest,
			`, error="invalid_request", error_description="the request has several Authorization headers"`,
		},
	} {
		r := request("GET", "/?access_token="+f.token(read), "")
		r.Header["Authorization"] = test.headers
		got := serve("/", f.Require(guard.TenantFromToken(), guard.All(read)), r)
		var problem struct {
			Status int    `json:"status"`
			Code   string `json:"code"`
		}
		if err := json.Unmarshal(got.Body.Bytes(), &problem); err != nil || problem.Code != test.code ||
			problem.Status != test.status || got.Code != test.status || got.Header().Get("Content-Type") != "application/problem+json" {
			t.Errorf("got %d %s, want %d %s", got.Code, got.Body, test.status, test.code)
		}
		if challenge := got.Header().Get("WWW-Authenticate"); challenge != realm+test.challenge {
			t.Errorf("the challenge is %s, want %s", challenge, realm+test.challenge)
		}
	}
}

func TestEveryRequirementMustBeMet(t *testing.T) {
	f := prepare(t).ready()
	token := f.token(read, borrow+";book=dune%20messiah", "shelve;book=dune;shelf=top")
	isUser := guard.Func(func(_ *http.Request, c *guard.Claims) bool { return c.Account == "user" })
	isPost := guard.Func(func(r *http.Request, _ *guard.Claims) bool { return r.Method == http.MethodPost })
	type needs = []guard.Requirement
	for name, test := range map[string]struct {
		needs  needs
		path   string
		status int
	}{
		"none":                  {nil, "/top/dune", 200},
		"all, held":             {needs{guard.All(read)}, "/top/dune", 200},
		"all, one missing":      {needs{guard.All(read, create)}, "/top/dune", 403},
		"any, one held":         {needs{guard.Any(create, read)}, "/top/dune", 200},
		"any, none held":        {needs{guard.Any(create, "net.example.ping.*")}, "/top/dune", 403},
		"two, both met":         {needs{guard.All(read), isUser}, "/top/dune", 200},
		"two, one met":          {needs{guard.All(read), isPost}, "/top/dune", 403},
		"the granted value":     {needs{guard.WithPathParams(borrow, "book")}, "/top/dune%20messiah", 200},
		"another value":         {needs{guard.WithPathParams(borrow, "book")}, "/top/dune", 403},
		"no value":              {needs{guard.All(borrow)}, "/top/dune", 403},
		"both values":           {needs{guard.WithPathParams("shelve", "shelf", "book")}, "/top/dune", 200},
		"a value posing as two": {needs{guard.WithPathParams("shelve", "book")}, "/top/dune;shelf=top", 403},
		"a misspelt wildcard":   {needs{guard.WithPathParams(borrow, "bok")}, "/top/dune%20messiah", 403},
	} {
		got := serve("/{shelf}/{book}", f.Require(guard.TenantFromToken(), test.needs...), request("GET", test.path, token))
		if got.Code != test.status || (got.Code == http.StatusOK) != (got.Body.String() == "test-account") {
			t.Errorf("%s: got %d %s, want %d", name, got.Code, got.Body, test.status)
		}
	}
}

func TestATokenReachesOnlyItsOwnTenant(t *testing.T) {
	f := prepare(t).ready()
	of := func(id, slug string) string {
		c := f.daemon.Claims(read)
		c.Tenant, c.TenantSlug = id, slug
		return f.daemon.Sign(c)
	}
	acme, inPath := of("id-1", "acme"), guard.TenantFromPath("tenant")
	lookUp := func(tenant string, err error) guard.TenantSource {
		return guard.TenantFromFunc(func(*http.Request) (string, error) { return tenant, err })
	}
	for name, test := range map[string]struct {
		source      guard.TenantSource
		path, token string
		status      int
	}{
		"by slug":                  {inPath, "/acme", acme, 200},
		"by id":                    {inPath, "/id-1", acme, 200},
		"another tenant":           {inPath, "/globex", acme, 403},
		"system is not special":    {inPath, "/acme", of("id-0", "system"), 403},
		"a misspelt wildcard":      {guard.TenantFromPath("tennant"), "/acme", acme, 403},
		"from the token":           {guard.TenantFromToken(), "/any", acme, 200},
		"a token without a tenant": {guard.TenantFromToken(), "/any", of("", ""), 403},
		"looked up":                {lookUp("id-1", nil), "/any", acme, 200},
		"not found":                {lookUp("", nil), "/any", of("", ""), 403},
		"the lookup fails":         {lookUp("id-1", errors.New("private trouble")), "/any", acme, 503},
		"no lookup for strangers":  {lookUp("id-1", errors.New("private trouble")), "/any", "", 401},
	} {
		got := serve("/{tenant}", f.Require(test.source, guard.All(read)), request("GET", test.path, test.token))
		if got.Code != test.status || strings.Contains(got.Body.String(), "private") {
			t.Errorf("%s: got %d %s, want %d", name, got.Code, got.Body, test.status)
		}
	}
}

func TestARouteMustSayHowItFindsItsTenant(t *testing.T) {
	f := prepare(t).ready()
	defer func() {
		if recover() == nil {
			t.Error("the zero TenantSource was accepted")
		}
	}()
	f.Require(guard.TenantSource{}, guard.All(read))
}
