package compat_test

import (
	"maps"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

type obj = testd.Obj

const pingRead = "net.example.ping.read"

func list(items ...string) []string { return append([]string{}, items...) }

var allDialects = testd.WithConfig(func(c *config.Config) {
	c.Compat.AAA.On, c.Compat.JWTAuthAPI.On, c.Compat.Corbel.On, c.Compat.Ecadlabs.On = true, true, true, true
	c.Throttle.FailuresPerAccountAndAddress = 3
})

func corbel(from *testd.Client, a *testd.App, claims obj) *testd.Reply {
	all := obj{"aud": "http://iam.bqws.io"}
	maps.Copy(all, claims)
	return from.Post("/v1.0/oauth/token", testd.Form("grant_type", token.JWTBearer, "assertion", a.Assertion(all)))
}

func TestDialectsAreOffByDefault(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		for _, path := range list("/auth/sign-in", "/api/auth/sign-in", "/api/v1/auth/login", "/v1.0/oauth/token", "/login", "/login/x", "/refresh", "/password_reset") {
			w.Anon().Post(path, nil).Want(404)
		}
	})
}

// dialect signs in with a password, and refreshes what that gave.
type dialect struct {
	tokenField string
	refused    int
	login      func(from *testd.Client, email, password string) *testd.Reply
	refresh    func(last *testd.Reply) *testd.Reply
}

func TestEveryDialectIsStoppedByWhatStopsTheNativeRoute(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner, legacy := admin.NewTenant("acme"), admin.NewApp(obj{"tenant": "acme", "ceiling": list(pingRead, "net.example.ping.create")})
		w.Config.Compat.AAA.App, w.Config.Compat.Ecadlabs.App = legacy.ID, legacy.ID
		if err := w.Restart(); err != nil {
			t.Fatal(err)
		}
		dialects := []dialect{
			{"access_token", 401, func(from *testd.Client, email, password string) *testd.Reply {
				return from.Post("/auth/sign-in", obj{"login": email, "password": password})
			}, func(last *testd.Reply) *testd.Reply {
				return w.Anon().Post("/auth/refresh-token", obj{"refresh_token": last.Str("refresh_token")})
			}},
			{"jwt", 400, func(from *testd.Client, email, password string) *testd.Reply {
				return from.With("Authorization", legacy.Secret).Post("/api/v1/auth/login", obj{"email": email, "password": password})
			}, func(last *testd.Reply) *testd.Reply {
				return w.Bearer(legacy.Secret).Post("/api/v1/auth/refresh", obj{"refresh_token": last.Str("refresh_token")})
			}},
			{"accessToken", 401, func(from *testd.Client, email, password string) *testd.Reply {
				return corbel(from, legacy, obj{"basic_auth.username": email, "basic_auth.password": password})
			}, func(last *testd.Reply) *testd.Reply {
				return corbel(w.Anon(), legacy, obj{"refresh_token": last.Str("refreshToken")})
			}},
			{"token", 401, ecadlabsLogin, func(last *testd.Reply) *testd.Reply { return w.Bearer(last.Str("token")).Get("/refresh") }},
		}
		admin.Patch("/v1/tenants/acme", obj{"ceiling": list(pingRead, "net.example.ping.delete")}).Want(200)
		for i, d := range dialects {
			legacy.Introspect(d.login(w.Anon(), owner.Email, testd.Password).Str(d.tokenField)).Is("permissions", list(pingRead))
			guesser := w.Anon().From("203.0.113." + strconv.Itoa(i))
			for range 3 {
				d.login(guesser, owner.Email, "wrong").Want(d.refused)
			}
			if d.login(guesser, owner.Email, testd.Password).Want(429).Header.Get("Retry-After") == "" {
				t.Error("Retry-After is missing")
			}
		}
		admin.Get("/v1/tenants/acme/audit?action=session.started").Is("items.2.new.app", legacy.ID)

		for path, change := range map[string][2]obj{
			"/v1/users/" + owner.ID: {{"status": "disabled"}, {"status": "active"}},
			"/v1/tenants/acme":      {{"status": "suspended"}, {"status": "active"}},
			legacy.Path:             {{"third_party": true}, {"third_party": false}},
		} {
			for _, d := range dialects {
				before := d.refresh(d.login(w.Anon(), owner.Email, testd.Password)).Want(200)
				admin.Patch(path, change[0]).Want(200)
				refused := d.refused
				if d.tokenField == "token" && path == "/v1/tenants/acme" {
					refused = 403 // As ecadlabs/auth answers for a membership that is not active.
				}
				d.login(w.Anon(), owner.Email, testd.Password).Want(refused)
				d.refresh(before).Want(d.refused)
				legacy.Introspect(before.Str(d.tokenField)).Is("active", false)
				admin.Patch(path, change[1]).Want(200)
			}
		}

		admin.Patch(legacy.Path, obj{"refresh_not_before": true}).Want(200)
		for _, d := range dialects {
			early := d.login(w.Anon(), owner.Email, testd.Password)
			d.refresh(early).Want(d.refused)
			legacy.Introspect(early.Str(d.tokenField)).Is("active", true)
		}
		admin.Patch(legacy.Path, obj{"refresh_not_before": false, "ceiling": list()}).Want(200)
		none := dialects[0].login(w.Anon(), owner.Email, testd.Password).Is("permissions", list()).Is("allowed_permissions", list())
		w.Bearer(none.Str("access_token")).Post("/auth/is-token-valid", nil).Is("result", "ok")
		admin.Post("/auth/is-token-valid", nil).Want(401).Is("message", "invalid token")

		// Allow lists belong to keys and service accounts, which aaa does not have.
		inside, outside, allowed := w.Anon().From("192.0.2.1"), w.Anon().From("198.51.100.1"), obj{"allowed_cidrs": list("192.0.2.0/24")}
		key := obj{"user_key": w.Login(owner.Email, "acme").Post("/v1/me/keys", allowed).Str("key")}
		session := obj{"refresh_token": inside.With("Authorization", legacy.Secret).Post("/api/v1/auth/login", key).Str("refresh_token")}
		outside.With("Authorization", legacy.Secret).Post("/api/v1/auth/login", key).Want(400)
		outside.With("Authorization", legacy.Secret).Post("/api/v1/auth/refresh", session).Want(400)
		outside.Post("/auth/refresh-token", session).Want(401)
		machine := admin.NewMachine("acme", "viewer")
		admin.Patch(machine.Path, allowed).Want(200)
		admin.Patch(legacy.Path, obj{"service_account": machine.ID}).Want(200)
		corbel(inside, legacy, nil).Want(200)
		corbel(outside, legacy, nil).Fails(401, "unauthorized")
	}, allDialects)
}

func TestAAAClientSignsInRefreshesAndValidates(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		pat := admin.NewMember("system", "pat@example.com")
		admin.Patch("/v1/users/"+pat.ID, obj{"username": "Pat"}).Want(200)
		held := list("com.ecadlabs.users.read_self", "com.ecadlabs.users.write_self", pingRead)
		// The second is the route of a proxy that has stripped the path of public_url.
		for _, base := range list("/auth", strings.TrimSuffix(w.URL, "/auth")+"/auth", "/api/auth") {
			post := func(route, body string) *testd.Reply {
				return w.Anon().Post(base+route, testd.Raw{Type: "text/plain", Body: body})
			}
			valid := func(header string) *testd.Reply {
				return w.Anon().With("Authorization", header).Post(base+"/is-token-valid", nil)
			}
			post("/sign-in", `{"login": "pat", "password": "wrong"}`).Want(401).Is("message", "invalid credentials")
			post("/sign-in", `{`).Want(401)
			first := post("/sign-in", `{"login": "PAT", "password": "`+testd.Password+`", "remember": true}`).
				Is("permissions", held).Is("allowed_permissions", held)
			next := post("/refresh-token", `{"refresh_token": "`+first.Str("refresh_token")+`"}`).Is("allowed_permissions", held)
			post("/refresh-token", `{"refresh_token": "x"}`).Want(401).Is("message", "invalid token")

			valid(next.Str("access_token")).Is("result", "ok")
			valid("Bearer "+next.Str("access_token")).Is("result", "ok")
			w.Bearer(next.Str("access_token")).Post("/v1/logout", nil).Want(204)
			valid(next.Str("access_token")).Want(401).Is("message", "invalid token")
		}
	}, allDialects, testd.WithPrefix("/auth"))
}

func TestJWTAuthAPIClientUsesItsAppsSecretAndKey(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		const base = "/api/v1/auth"
		admin := w.Admin()
		legacy, other := admin.NewApp(obj{"algorithm": "RS256"}), w.Bearer(admin.NewApp(nil).Secret)
		client, key := w.Bearer(legacy.Secret), admin.Post("/v1/me/keys", obj{"permissions": list(pingRead)})
		w.Anon().Get(base + "/public_key").Want(401)
		w.Bearer("rcs_wrong").Post(base+"/login", obj{"user_key": key.Str("key")}).Want(401)
		client.Get(base+"/public_key").Is("public_key", admin.Get(legacy.Path+"/signing-keys").Str("items.0.public_key"))
		client.Post(base+"/login", obj{"user_key": admin.NewMachine("system").Key}).Want(400).Is("", obj{})

		first := client.Post(base+"/login", testd.Form("user_key", key.Str("key")))
		other.Post(base+"/refresh", obj{"refresh_token": first.Str("refresh_token")}).Want(400).Is("", obj{})
		next := client.Post(base+"/refresh", obj{"refresh_token": first.Str("refresh_token")})
		jwt := next.Str("jwt")
		legacy.Introspect(jwt).Is("permissions", list(pingRead)).Is("key", key.Str("id"))
		valid := func(c *testd.Client, jwt string) *testd.Reply { return c.Post(base+"/valid", obj{"jwt": jwt}) }
		valid(client, jwt).Want(200).Is("message", "Valid token")
		valid(other, jwt).Want(401).Is("error", "Verification Signature Fail")
		valid(client, jwt[:strings.LastIndex(jwt, ".")]+".AAAA").Want(401).Is("error", "Verification Signature Fail")
		valid(client, "nonsense").Want(401).Is("error", "Unknown error")

		admin.Delete("/v1/me/keys/" + key.Str("id")).Want(204)
		valid(client, jwt).Want(401).Is("error", "Unknown error")
		client.Post(base+"/refresh", obj{"refresh_token": next.Str("refresh_token")}).Want(400)
		w.Clock.Advance(time.Hour)
		valid(client, jwt).Want(401).Is("error", "Expired token")
	}, allDialects)
}
