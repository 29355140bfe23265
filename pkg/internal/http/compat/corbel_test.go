package compat_test

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/hex"
	"encoding/pem"
	"net/url"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"

	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testprovider"
)

const music = `
permissions:
  "music:read": {audience: resources, rules: [{methods: [GET], path: "/songs(/.*)?", media_types: [application/json]}]}
  "music:stream": {audience: resources, rules: [{methods: [GET], path: /songs/.+, media_types: [audio/mpeg]}]}
  "music:edit": {audience: resources, rules: [{methods: [PUT], path: /songs/.+}]}
  "users:edit": {audience: resources, rules: [{methods: [PUT], path: /users/.+}]}
  "books:loan": {audience: resources, params: {book: "[a-z]+"}, rules: [{methods: [GET], path: "/books/{{book}}"}]}
  "films:watch": {audience: resources, rules: [{methods: [GET], path: /films/.+}]}
  "shop:buy": Buy
roles:
  admin: {permissions: ["*"]}
  owner: {permissions: [com.ecadlabs.tenants.write_owned]}
  listener: {permissions: ["music:read", "music:stream"]}
  customer: {includes: [listener], permissions: ["music:edit", "users:edit"]}
  borrower: {permissions: ["books:loan"]}
  subscriber: {permissions: ["films:watch", "shop:buy"]}
`

func TestCorbelPolicyWorksEndToEnd(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		five := list("music:read", "music:stream", "music:edit", "books:loan", "films:watch")
		admin.Post("/v1/tenants", obj{"slug": "store", "ceiling": append(five, "users:edit")}).Want(201)
		pat := admin.NewMember("store", "pat@example.com", "customer")
		player := admin.NewApp(obj{"tenant": "store", "ceiling": five, "audience": "resources"})
		login := func(scope string) *testd.Reply {
			return corbel(w.Anon(), player, obj{
				"basic_auth.username": pat.Email, "basic_auth.password": testd.Password, "scope": scope, "exp": w.Clock.Now().Add(10 * time.Minute).Unix(),
			})
		}
		ask := func(reply *testd.Reply, method, uri, accept string, want int) {
			t.Helper()
			w.Bearer(reply.Str("accessToken")).With("X-Forwarded-Method", method).With("X-Forwarded-Uri", uri).With("Accept", accept).
				Get("/v1/forward-auth?audience=resources").Want(want)
		}
		all := login("")
		player.Introspect(all.Str("accessToken")).Is("permissions", list("music:edit", "music:read", "music:stream"))
		ask(all, "GET", "/songs/1", "audio/mpeg", 200)
		ask(all, "GET", "/songs", "audio/mpeg", 403)
		ask(all, "PUT", "/songs/1", "", 200)
		ask(all, "DELETE", "/songs/1", "", 403)
		ask(all, "PUT", "/users/1", "", 403)
		login("users:edit").Fails(401, "unauthorized")
		player.Introspect(login("music:*").Str("accessToken")).Is("permissions", list("music:edit", "music:read", "music:stream"))
		composite := login("listener")
		ask(composite, "GET", "/songs", "application/json", 200)
		ask(composite, "PUT", "/songs/1", "", 403)

		w.Clock.Advance(2 * time.Second)
		grants := "/v1/tenants/store/members/" + pat.ID + "/grants"
		upgrade := func() *testd.Reply {
			bearer := w.Bearer(composite.Str("accessToken"))
			return bearer.Get(bearer.Get("/v1.0/asset/access").Redirect().String()).Want(200).Is("refreshToken", nil)
		}
		admin.Post(grants, obj{"role": "borrower", "params": obj{"book": "dune"}, "expires_at": w.Clock.In(14 * 24 * time.Hour)}).Want(201)
		ask(composite, "GET", "/books/dune", "", 403)
		lent := upgrade().Is("expiresAt", composite.Value("expiresAt"))
		ask(lent, "GET", "/books/dune", "", 200)
		ask(lent, "GET", "/books/emma", "", 403)
		ask(lent, "PUT", "/songs/1", "", 403)

		admin.Post(grants, obj{"role": "subscriber", "expires_at": w.Clock.In(2 * time.Minute)}).Want(201)
		rented := upgrade()
		player.Introspect(rented.Str("accessToken")).Is("permissions", list("books:loan;book=dune", "films:watch", "music:read", "music:stream"))
		ask(rented, "GET", "/films/1", "", 200)
		w.Clock.Advance(3 * time.Minute)
		ask(rented, "GET", "/films/1", "", 401)
		ask(upgrade(), "GET", "/films/1", "", 403)
		// The grant that stays is no newer for being named again.
		admin.Patch("/v1/tenants/store/members/"+pat.ID, obj{"roles": list("customer", "listener")}).Want(200)
		ask(upgrade(), "PUT", "/songs/1", "", 403)
		w.Anon().Get("/v1.0/asset/access").Fails(401, "unauthorized")
		admin.Get("/v1.0/oauth/token/upgrade").Fails(401, "unauthorized")
	}, allDialects, testd.WithPolicy(music))
}

func TestCorbelClientKeepsItsOwnKey(t *testing.T) {
	private, err := rsa.GenerateKey(rand.Reader, 2048)
	if err != nil {
		t.Fatal(err)
	}
	public, _ := x509.MarshalPKIXPublicKey(private.Public())
	shared := []byte("the old client's secret of 32 bytes or more")
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		player := admin.NewApp(obj{"service_account": admin.NewMachine("system", "viewer").ID})
		for _, c := range []struct {
			key        jose.SigningKey
			registered obj
		}{
			{jose.SigningKey{Algorithm: jose.HS256, Key: shared}, obj{"secret": hex.EncodeToString(shared)}},
			{
				jose.SigningKey{Algorithm: jose.RS256, Key: private},
				obj{"algorithm": "RS256", "public_key": string(pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: public}))},
			},
		} {
			form := testd.Form("grant_type", token.JWTBearer, "assertion", player.AssertionBy(c.key, obj{"aud": "http://iam.bqws.io"}))
			w.Anon().Post("/v1.0/oauth/token", form).Fails(401, "unauthorized")
			admin.Post(player.Path+"/link-keys", c.registered).Want(201)
			player.Introspect(w.Anon().Post("/v1.0/oauth/token", form).Str("accessToken")).Is("permissions", list(pingRead))
			w.Anon().Post("/oauth/token", form).Fails(400, "invalid_grant")
		}
	}, allDialects)
}

func TestCorbelAssertionsGetTheirAnswersAndErrors(t *testing.T) {
	outside := testprovider.Start(t)
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin, anon := w.Admin(), w.Anon()
		pat := admin.NewTenant("store").NewMember("store", "pat@example.com")
		machine := admin.NewMachine("store", "viewer")
		player := admin.NewApp(obj{"tenant": "store", "service_account": machine.ID, "versions": "^2"})
		subject := func(reply *testd.Reply, want string) {
			t.Helper()
			player.Introspect(reply.Str("accessToken")).Is("sub", want)
		}
		exp := w.Clock.Now().Add(90 * time.Second).Unix()
		subject(corbel(anon, player, obj{"exp": exp}).Is("expiresAt", float64(exp*1000)).Is("refreshToken", nil), machine.ID)

		signedIn := corbel(anon, player, obj{"basic_auth": obj{"username": pat.Email, "password": testd.Password}, "device_id": "tablet", "version": "2.1.0"})
		pat.Get("/v1/me/sessions").Is("items.0.device", "tablet")
		subject(corbel(anon, player, obj{"refresh_token": signedIn.Str("refreshToken")}), pat.ID)

		byCode := func(redirect string, profile obj) *testd.Reply {
			back := outside.SignIn(&url.URL{RawQuery: "redirect_uri=" + redirect}, profile)
			return corbel(anon, player, obj{"oauth.service": "google", "oauth.code": back.Query().Get("code"), "oauth.redirect_uri": redirect})
		}
		byCode("app:/cb", obj{"sub": "1"}).Fails(401, "no_such_principal")
		subject(byCode("app:/cb", obj{"sub": "1", "email": pat.Email, "email_verified": true, "hd": "example.com"}), pat.ID)
		byCode(w.URL+"/oauth/providers/google/callback", obj{"sub": "1"}).Fails(401, "unauthorized")

		for _, c := range []struct {
			claims obj
			status int
			code   string
		}{
			{obj{"exp": w.Clock.Now().Add(2 * time.Hour).Unix()}, 401, "invalid_time"},
			{obj{"exp": 1}, 401, "invalid_time"},
			{obj{"aud": w.URL}, 401, "unauthorized"},
			{obj{"iss": "nobody"}, 401, "unauthorized"},
			{obj{"refresh_token": ""}, 401, "unauthorized"},
			{obj{"prn": pat.ID}, 401, "unauthorized"},
			{obj{"prn": ""}, 401, "unauthorized"},
			{obj{"sub": nil}, 401, "unauthorized"},
			{obj{"basic_auth": "pat:secret"}, 401, "no_such_principal"},
			{obj{"oauth.redirect_uri": "app:/cb"}, 400, "invalid_grant"},
			{obj{"basic_auth.username": ""}, 401, "no_such_principal"},
			{obj{"basic_auth.username": pat.Email, "basic_auth.password": "wrong"}, 401, "no_such_principal"},
			{obj{"oauth.service": "nowhere"}, 400, "invalid_grant"},
			{obj{"version": "1.9"}, 403, "unsupported_version"},
		} {
			corbel(anon, player, c.claims).Fails(c.status, c.code).Str("errorDescription")
		}
		w.Browser().Get(player.SignInPath("prompt", "consent")).Submit("login", pat.Email, "password", testd.Password).Submit("decision", "allow").Redirect()
		subject(corbel(anon, player, obj{"prn": pat.ID}), pat.ID)
		corbel(anon, player, obj{"jti": "once"}).Want(200)
		corbel(anon, player, obj{"jti": "once"}).Fails(401, "unauthorized")
		anon.Post("/v1.0/oauth/token", testd.Form("grant_type", "password")).Fails(400, "invalid_grant")
		anon.Post("/v1.0/oauth/token", testd.Form("grant_type", token.JWTBearer, "assertion", "x")).Fails(400, "invalid_grant")
	}, allDialects, testd.WithConfig(func(c *config.Config) { c.Providers = []*config.Provider{outside.OpenID("google", "example.com")} }))
}
