package app_test

import (
	"crypto/hmac"
	"crypto/sha256"
	"crypto/x509"
	"encoding/base64"
	"encoding/pem"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/go-jose/go-jose/v4"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

type obj = testd.Obj

const pingRead, pingCreate, pingDelete = "net.example.ping.read", "net.example.ping.create", "net.example.ping.delete"

func list(items ...string) []string { return append([]string{}, items...) }

func TestTokenIsShapedByItsAppAndLeavesOutTheDaemonsPermissions(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		wiki := admin.NewApp(obj{"access_ttl": "2m", "algorithm": "EdDSA"})

		reply := wiki.Login(owner.Email).Is("permissions", list(pingCreate, pingDelete, pingRead)).Is("expires_in", 120)
		user := reply.Client()
		if c := user.Claims(); c["aud"] != wiki.ID || c["app"] != wiki.ID || c["client_id"] != wiki.ID {
			t.Errorf("the claims are %v", c)
		}
		block, _ := pem.Decode([]byte(admin.Get(wiki.Path+"/signing-keys").Is("items.0.jwk.alg", "EdDSA").Str("items.0.public_key")))
		public, _ := x509.ParsePKIXPublicKey(block.Bytes)
		signed, _ := jose.ParseSignedCompact(user.Token, []jose.SignatureAlgorithm{jose.EdDSA})
		if _, err := signed.Verify(public); err != nil {
			t.Errorf("the PEM does not verify the token: %v", err)
		}

		user.Get("/v1/me").Fails(401, "invalid_token")
		user.Post("/v1/check", obj{"permission": pingRead}).Fails(401, "invalid_token")
		user.Post("/v1/check", obj{"permission": pingRead, "audience": wiki.ID}).Is("allowed", true)
		user.Refresh().Fails(400, "invalid_grant")
		user.Refresh("client_id", wiki.ID).Fails(401, "invalid_client")
		wiki.Introspect(user.Token).Is("active", true)
		wiki.Introspect(owner.Token).Is("active", false)

		admin.Patch(wiki.Path, obj{"ceiling": list("net.*", "com.ecadlabs.users.*")}).Want(200)
		wiki.Introspect(user.Token).Is("active", true)
		wider := wiki.Token("refresh_token", "refresh_token", user.RefreshToken).Client()
		wider.Get("/v1/me").Want(200)
		wider.Post("/v1/me/keys", nil).Fails(403, "limited_token")

		admin.Patch(wiki.Path, obj{"ceiling": list(pingRead)}).Want(200)
		wiki.Introspect(wider.Token).Is("active", false)
		last := wiki.Token("refresh_token", "refresh_token", wider.RefreshToken).Is("permissions", list(pingRead)).Client()
		last.Post("/v1/logout", nil).Want(204)
		wiki.Token("refresh_token", "refresh_token", last.RefreshToken).Fails(400, "invalid_grant")
	})
}

func TestOnlyAChangeThatNarrowsAnAppVoidsItsTokens(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		machine := admin.NewMachine("system", "operator")
		wide := obj{"service_account": machine.ID, "optional_permissions": list(pingCreate)}
		for _, narrower := range []obj{
			{"ceiling": list(pingRead)}, {"third_party": true}, {"assigned_only": true}, {"audience": "another"}, {"tenant": "system"},
			{"service_account": nil}, {"required_permissions": list(pingRead)}, {"optional_permissions": list()}, {"attributes": obj{"code": "string"}},
		} {
			wiki := admin.NewApp(wide)
			raw := wiki.Token("client_credentials").Str("access_token")
			admin.Patch(wiki.Path, obj{"name": "Another", "optional_permissions": list(pingCreate, pingDelete)}).Want(200)
			wiki.Introspect(raw).Is("active", true)
			admin.Patch(wiki.Path, narrower).Want(200)
			if wiki.Introspect(raw).Value("active") != false {
				t.Errorf("the token outlasts %v", narrower)
			}
		}
	})
}

func TestAppActsAsItsServiceAccountUntilItsSecretIsReset(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		machine := owner.NewMachine("acme", "viewer")
		wiki := admin.NewApp(obj{"tenant": "acme"})
		wiki.Token("client_credentials").Fails(400, "unauthorized_client")
		wiki.Login(testd.AdminEmail).Fails(403, "no_membership")
		wiki.Client().Post("/v1/login", obj{"email": testd.AdminEmail, "password": testd.Password, "tenant": "system"}).Fails(403, "app_tenant")
		wiki.Client().Post("/v1/login", obj{"api_key": machine.Key}).Is("permissions", list(pingRead))

		admin.Patch(wiki.Path, obj{"service_account": admin.NewMachine("system").ID}).Invalid("service_account")
		admin.Patch(wiki.Path, obj{"service_account": machine.ID}).Want(200)
		itself := wiki.Token("client_credentials").Client()
		if itself.ID != machine.ID {
			t.Errorf("the app acts as %s", itself.ID)
		}

		old := *wiki
		wiki.Secret = admin.Post(wiki.Path+"/secret", nil).Want(200).Str("secret")
		old.Token("client_credentials").Fails(401, "invalid_client")
		wiki.Introspect(itself.Token).Is("active", false)
		wiki.Token("client_credentials").Want(200)
		owner.Patch(machine.Path, obj{"allowed_cidrs": list("192.0.2.0/24")}).Want(200)
		wiki.Token("client_credentials").Fails(401, "invalid_client")

		seen := admin.Get(wiki.Path).Body + admin.Get(wiki.Path+"/link-keys").Body + admin.Get("/v1/audit/export").Body + w.Log()
		for _, secret := range list(old.Secret, wiki.Secret, wiki.LinkKey) {
			if strings.Contains(seen, secret) {
				t.Errorf("a credential was shown again")
			}
		}

		admin.Delete("/v1/tenants/acme").Want(204)
		wiki.Login(testd.AdminEmail).Fails(403, "no_membership")
	})
}

func TestNobodyGainsThroughAnApp(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		keeper, powerful := admin.AsMachine("system", "keeper"), admin.NewMachine("system", "admin")
		keeper.Post("/v1/apps", obj{"name": "x", "ceiling": list("*")}).Fails(403, "forbidden")
		keeper.Post("/v1/apps", obj{"name": "x", "service_account": powerful.ID}).Fails(403, "not_delegable")
		keeper.NewApp(nil)

		trusted := admin.NewApp(obj{"service_account": powerful.ID})
		keeper.Post(trusted.Path+"/secret", nil).Fails(403, "not_delegable")
		keeper.Post(trusted.Path+"/link-keys", nil).Fails(403, "not_delegable")
		keeper.Patch(trusted.Path, obj{"service_account": nil}).Fails(403, "not_delegable")

		admin.Post("/v1/tenants", obj{"slug": "acme"}).Want(201)
		admin.AsMachine("acme", "admin").Get("/v1/apps").Fails(403, "forbidden")
	}, testd.WithPolicy(testd.StarterWith("keeper: {permissions: [com.ecadlabs.apps.write]}")))
}

func TestBadSettingsAreNamedAndChangeNothing(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		for field, values := range map[string][]any{
			"name":                 {" ", 7},
			"home_url":             {"javascript:alert(1)", "example.com"},
			"redirect_urls":        {list("http://example.com/"), list("https://*.example.com/"), list("https://a.example/#x"), list("javascript:x"), list("https://a;b/"), nil},
			"ceiling":              {list("nothing.*")},
			"required_permissions": {list("net.*")},
			"attributes":           {obj{"a": "float"}, obj{"a": list()}, obj{"a b": "string"}},
			"tenant":               {"nowhere"},
			"access_ttl":           {0, -1, "0.5s", "soon", 1.5},
			"algorithm":            {"none"},
			"signing_secret":       {"only for a shared algorithm"},
			"versions":             {"newest"},
		} {
			for _, value := range values {
				body := obj{"name": "x"}
				body[field] = value
				admin.Post("/v1/apps", body).Invalid(field)
			}
		}
		admin.Get("/v1/apps").Is("items", list())
		admin.NewApp(obj{"redirect_urls": list("http://127.0.0.1:8000/cb", "com.example.app:/cb")})
	})
}

func TestTokenUnderASharedSecretIsGoodOnlyToItsApp(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		const theirs = "the service's old secret"
		admin := w.Admin()
		legacy := admin.NewApp(obj{
			"algorithm": "HS256", "signing_secret": theirs, "claim_prefix": "com.ecadlabs.auth.", "audience": w.URL, "ceiling": list("*"),
		})
		user := legacy.Login(testd.AdminEmail).Client()
		mac := hmac.New(sha256.New, []byte(theirs))
		cut := strings.LastIndex(user.Token, ".")
		mac.Write([]byte(user.Token[:cut]))
		if base64.RawURLEncoding.EncodeToString(mac.Sum(nil)) != user.Token[cut+1:] {
			t.Error("the service's own secret does not verify the token")
		}
		c := user.Claims()
		for _, claim := range list("permissions", "roles", "tenant") {
			if copied := c["com.ecadlabs.auth."+claim]; copied == nil || fmt.Sprint(copied) != fmt.Sprint(c[claim]) {
				t.Errorf("the copy of %s is %v", claim, copied)
			}
		}

		// The app's own question puts the token in the cache, which must not make it good for others.
		legacy.Introspect(user.Token).Is("active", true)
		user.Get("/v1/me").Want(401)
		user.Post("/v1/check", obj{"permission": pingRead}).Want(401)
		admin.NewApp(nil).Introspect(user.Token).Is("active", false)
		w.Bearer(admin.NewMachine("system").Key).Post("/oauth/introspect", testd.Form("token", user.Token)).Is("active", false)
		if jwks := w.Anon().Get("/.well-known/jwks.json"); slices.Contains(jwks.Each("keys", "kty"), "oct") {
			t.Error("the shared secret is in the JWKS")
		}
		legacy.Client().Post("/oauth/revoke", testd.Form("token", user.Token)).Want(200)
		legacy.Introspect(user.Token).Is("active", false)

		active := admin.Get(legacy.Path + "/signing-keys").Str("items.0.id")
		admin.Delete(legacy.Path+"/signing-keys/"+active).Fails(409, "no_successor")
		admin.Post(legacy.Path+"/signing-keys", nil).Want(201).Is("state", "next").Str("secret")
		admin.Delete(legacy.Path + "/signing-keys/" + active).Want(204)
		admin.Get(legacy.Path+"/signing-keys").Is("items.0.state", "active").Is("items.0.secret", nil)
	})
}
