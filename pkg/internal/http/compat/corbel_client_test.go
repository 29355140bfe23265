package compat_test

import (
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestCorbelAssertionIsVerifiedOverTheBytesAsSent(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		player := admin.NewApp(obj{"service_account": admin.NewMachine("system", "viewer").ID})
		key, _ := hex.DecodeString(player.LinkKey)
		payload, _ := json.Marshal(obj{
			"iss": player.ID, "sub": player.ID, "aud": list("http://iam.bqws.io", w.URL), "exp": w.Clock.Now().Unix() + 60, "device_id": "??????~~~~~~",
		})
		input := func(alphabet *base64.Encoding) string {
			return alphabet.EncodeToString([]byte(`{"alg": "HS256"}`)) + "." + alphabet.EncodeToString(payload)
		}
		send := func(path string, sent, signed *base64.Encoding) *testd.Reply {
			signature, err := jwt.SigningMethodHS256.Sign(input(signed), key)
			if err != nil {
				t.Fatal(err)
			}
			return w.Anon().Post(path, testd.Form("grant_type", token.JWTBearer, "assertion", input(sent)+"."+sent.EncodeToString(signature)))
		}
		for _, alphabet := range []*base64.Encoding{base64.RawURLEncoding, base64.URLEncoding, base64.RawStdEncoding, base64.StdEncoding} {
			send("/v1.0/oauth/token", alphabet, alphabet).Want(200)
		}
		send("/v1.0/oauth/token", base64.RawStdEncoding, base64.RawURLEncoding).Fails(401, "unauthorized")
		send("/v1.0/oauth/token", base64.RawURLEncoding, base64.RawStdEncoding).Fails(401, "unauthorized")
		send("/oauth/token", base64.RawURLEncoding, base64.RawURLEncoding).Want(200)
		send("/oauth/token", base64.RawStdEncoding, base64.RawStdEncoding).Want(400)
	}, allDialects)
}

func TestCorbelKeyIsPastedAsItIs(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		player := admin.NewApp(obj{"service_account": admin.NewMachine("system", "viewer").ID})
		for _, key := range list(strings.Repeat("0a1b", 16), strings.Repeat("C2D3", 8), "a key that is no hex at all") {
			claims := jwt.MapClaims{"iss": player.ID, "aud": "http://iam.bqws.io", "exp": w.Clock.Now().Unix() + 60}
			assertion, err := jwt.NewWithClaims(jwt.SigningMethodHS256, claims).SignedString([]byte(key))
			if err != nil {
				t.Fatal(err)
			}
			form := testd.Form("grant_type", token.JWTBearer, "assertion", assertion)
			w.Anon().Post("/v1.0/oauth/token", form).Fails(401, "unauthorized")
			admin.Post(player.Path+"/link-keys", obj{"secret": key + "\n"}).Want(201)
			w.Anon().Post("/v1.0/oauth/token", form).Want(200)
		}
		admin.Post(player.Path+"/link-keys", obj{"secret": "too short"}).Invalid("secret")
	}, allDialects)
}

func TestCorbelRequestDomainChoosesTheTenantOrIsRefused(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		pat := admin.NewTenant("shop-music")
		admin.NewTenant("books")
		admin.NewTenant("films")
		admin.NewMember("books", pat.Email)
		player := admin.NewApp(obj{"tenant": "shop-music", "service_account": admin.NewMachine("shop-music", "viewer").ID})
		portal := admin.NewApp(nil)
		login := func(a *testd.App, domain string) *testd.Reply {
			return corbel(w.Anon(), a, obj{"basic_auth.username": pat.Email, "basic_auth.password": testd.Password, "request_domain": domain})
		}
		own := login(player, "shop:music").Want(200)
		corbel(w.Anon(), player, obj{"request_domain": "shop:music"}).Want(200)
		for _, other := range list("books", "films", "nowhere") {
			login(player, other).Fails(401, "unauthorized")
			corbel(w.Anon(), player, obj{"request_domain": other}).Fails(401, "unauthorized")
			corbel(w.Anon(), player, obj{"request_domain": other, "refresh_token": own.Str("refreshToken")}).Fails(401, "unauthorized")
		}
		portal.Introspect(login(portal, "books").Str("accessToken")).Is("tenant_slug", "books")
		login(portal, "films").Fails(401, "unauthorized")
	}, allDialects)
}

func TestCorbelUpgradeAddsAssetsFromBeforeTheSignIn(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		pat, player := admin.NewMember("system", "pat@example.com", "customer"), admin.NewApp(nil)
		grants := "/v1/tenants/system/members/" + pat.ID + "/grants"
		admin.Post(grants, obj{"role": "borrower", "params": obj{"book": "dune"}}).Want(201)
		admin.Post(grants, obj{"role": "subscriber", "expires_at": w.Clock.In(time.Hour)}).Want(201)
		w.Clock.Advance(time.Minute)
		old := corbel(w.Anon(), player, obj{"basic_auth.username": pat.Email, "basic_auth.password": testd.Password, "scope": "music:read"})
		bearer := w.Bearer(old.Str("accessToken"))
		location := bearer.With("No-Redirect", "true").Get("/v1.0/asset/access").Want(200).Header.Get("Location")
		player.Introspect(bearer.Post(location, nil).Str("accessToken")).
			Is("permissions", list("books:loan;book=dune", "films:watch", "music:read", "shop:buy"))
	}, allDialects, testd.WithPolicy(music))
}

func TestCorbelUserReadsOnlyThemselvesAndSignsOut(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		pat, player := admin.NewTenant("store"), admin.NewApp(obj{"service_account": admin.NewMachine("system").ID})
		signedIn := corbel(w.Anon(), player, obj{"basic_auth.username": pat.Email, "basic_auth.password": testd.Password})
		me := w.Bearer(signedIn.Str("accessToken"))
		for _, base := range list("/v1.0", "/v1.0/store", "/v1.0/unauthenticated") {
			me.Get(base+"/user/me").Is("id", pat.ID).Is("domain", "store").Is("username", pat.Email)
		}
		me.Get("/v1.0/system/user/me").Fails(401, "unauthorized")
		w.Anon().Get("/v1.0/user/me").Fails(401, "unauthorized")
		w.Bearer(corbel(w.Anon(), player, nil).Str("accessToken")).Get("/v1.0/user/me").Fails(404, "not_found")

		me.Do("PUT", "/v1.0/store/user/me/signout", nil).Want(204)
		me.Get("/v1.0/user/me").Fails(401, "unauthorized")
		corbel(w.Anon(), player, obj{"refresh_token": signedIn.Str("refreshToken")}).Fails(401, "unauthorized")
		pat.Get("/v1/me").Want(200)

		w.Browser().Get(player.SignInPath("prompt", "consent")).Submit("login", pat.Email, "password", testd.Password).Submit("decision", "allow").Redirect()
		sessionless := w.Bearer(corbel(w.Anon(), player, obj{"prn": pat.ID}).Str("accessToken"))
		sessionless.Do("PUT", "/v1.0/user/me/signout", nil).Want(204)
		sessionless.Get("/v1.0/user/me").Fails(401, "unauthorized")
	}, allDialects)
}

func TestOnlyCorbelRoutesTakeCredentialsFromOtherOrigins(t *testing.T) {
	const site, stranger = "https://player.example.com", "https://stranger.example.com"
	testd.Each(t, func(t *testing.T, w *testd.World) {
		for _, c := range []struct{ origin, path, want string }{
			{site, "/v1.0/oauth/token", "true"}, {site, "/v1.0/store/user/me/signout", "true"},
			{stranger, "/v1.0/oauth/token", ""}, {site, "/v1/me", ""}, {site, "/oauth/authorize", ""}, {site, "/login", ""},
		} {
			answer := w.Anon().With("Origin", c.origin).With("Access-Control-Request-Method", "POST").Do("OPTIONS", c.path, nil)
			if got := answer.Header.Get("Access-Control-Allow-Credentials"); got != c.want {
				t.Errorf("%s at %s: credentials are %q", c.origin, c.path, got)
			}
		}
	}, allDialects, testd.WithConfig(func(c *config.Config) { c.CORS.Origins = list(site) }))
}
