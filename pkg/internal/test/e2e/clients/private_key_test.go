package clients

import (
	"crypto"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/go-jose/go-jose/v4"

	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testnode"
)

// addKey gives an app the public half of a key.
func (s *stage) addKey(t *testing.T, app *testd.App, algorithm string, public crypto.PublicKey) string {
	t.Helper()
	der, err := x509.MarshalPKIXPublicKey(public)
	must(t, err)
	body := obj{"algorithm": algorithm, "public_key": string(pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: der}))}
	return app.Path + "/link-keys/" + s.admin.Post(app.Path+"/link-keys", body).Want(201).Str("id")
}

func TestOpenIDClientProvesItselfWithAPrivateKey(t *testing.T) {
	long, err := rsa.GenerateKey(rand.Reader, 2048)
	must(t, err)
	short := ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := newStage(w)
		app := s.admin.NewApp(obj{"service_account": s.admin.NewMachine("acme", "viewer").ID})
		s.addKey(t, app, "RS256", long.Public())
		s.addKey(t, app, "EdDSA", short.Public())
		for algorithm, key := range map[string]crypto.Signer{"RS256": long, "PS256": long, "Ed25519": short} {
			der, err := x509.MarshalPKCS8PrivateKey(key)
			file := filepath.Join(t.TempDir(), "app.key")
			must(t, errors.Join(err, os.WriteFile(file, pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: der}), 0o600)))
			got := testnode.Run(t, checkout.Snippet(t, "docs/guides/private-key-jwt.md", "js"),
				"ISSUER="+w.URL, "CLIENT_ID="+app.ID, "KEY_FILE="+file, "ALGORITHM="+algorithm, "NO_COLOR=1")
			if got != "true\nfalse" {
				t.Errorf("%s: the program printed %s", algorithm, got)
			}
		}
	})
}

func TestAClientAssertionIsTheAppsOwnAndWorksOnce(t *testing.T) {
	key := ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := newStage(w)
		app := s.admin.NewApp(obj{"service_account": s.admin.NewMachine("acme", "viewer").ID})
		path := s.addKey(t, app, "EdDSA", key.Public())
		signed := func(more obj) string {
			claims := obj{"sub": app.ID, "jti": rand.Text()}
			maps.Copy(claims, more)
			return app.AssertionBy(jose.SigningKey{Algorithm: jose.EdDSA, Key: key}, claims)
		}
		send := func(assertion string, more ...string) *testd.Reply {
			return w.Anon().Post("/oauth/token", testd.Form(append([]string{
				"grant_type", "client_credentials", "client_assertion_type", token.ClientAssertion, "client_assertion", assertion}, more...)...))
		}
		once := signed(obj{"aud": w.URL + "/oauth/token"})
		send(once).Want(200)
		send(signed(nil), "grant_type", "refresh_token", "refresh_token", app.Login(patEmail).Str("refresh_token")).Want(200)
		for _, refused := range []string{
			once, signed(obj{"sub": s.pat.ID}), signed(obj{"jti": ""}), signed(obj{"aud": "https://other.example"}),
			signed(obj{"aud": []string{w.URL, "https://other.example"}}), signed(obj{"exp": 1}), app.Assertion(obj{"sub": app.ID, "jti": "by a shared secret"}),
		} {
			send(refused).Fails(401, "invalid_client")
		}
		send(signed(nil), "client_id", s.admin.NewApp(nil).ID).Fails(401, "invalid_client")
		send(signed(nil), "client_secret", app.Secret).Fails(400, "invalid_request")
		s.admin.Delete(path).Want(204)
		send(signed(nil)).Fails(401, "invalid_client")
	})
}
