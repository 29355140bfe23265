// Package testplatform issues tokens to workloads on loopback, as GitHub Actions and Kubernetes do.
package testplatform

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"encoding/json"
	"maps"
	"net/http"
	"net/http/httptest"
	"sync/atomic"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"
)

// JobSecret is the value of ACTIONS_ID_TOKEN_REQUEST_TOKEN.
const JobSecret = "the-secret-of-the-job"

// Platform is an issuer.
type Platform struct {
	*httptest.Server
	// Fetches counts the requests for its keys.
	Fetches atomic.Int64
	// Job holds the claims of the tokens at JobURL.
	Job map[string]any

	tb  testing.TB
	key atomic.Pointer[jose.JSONWebKey]
}

// Start runs a platform until the test ends.
func Start(tb testing.TB) *Platform {
	p, mux := &Platform{tb: tb}, http.NewServeMux()
	p.Rotate()
	serve := func(path string, answer func(*http.Request) any) {
		mux.HandleFunc(path, func(w http.ResponseWriter, r *http.Request) { _ = json.NewEncoder(w).Encode(answer(r)) })
	}
	serve("/.well-known/openid-configuration", func(*http.Request) any { return map[string]string{"issuer": p.URL, "jwks_uri": p.URL + "/keys"} })
	serve("/keys", func(*http.Request) any {
		p.Fetches.Add(1)
		return p.Keys()
	})
	serve("/job", func(r *http.Request) any {
		if r.Header.Get("Authorization") != "Bearer "+JobSecret || !r.URL.Query().Has("api-version") {
			return nil
		}
		return map[string]string{"value": p.Token(r.URL.Query().Get("audience"), p.Job)}
	})
	p.Server = httptest.NewServer(mux)
	tb.Cleanup(p.Close)
	return p
}

// JobURL is the value of ACTIONS_ID_TOKEN_REQUEST_URL.
func (p *Platform) JobURL() string { return p.URL + "/job?api-version=2.0" }

// Rotate replaces the platform's key.
func (p *Platform) Rotate() {
	key, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	p.must(err)
	p.key.Store(&jose.JSONWebKey{Key: key, KeyID: rand.Text(), Algorithm: string(jose.ES256), Use: "sig"})
}

// Keys returns its public keys.
func (p *Platform) Keys() jose.JSONWebKeySet {
	return jose.JSONWebKeySet{Keys: []jose.JSONWebKey{p.key.Load().Public()}}
}

// Token returns one that is good for two hours, unless the claims say otherwise.
func (p *Platform) Token(audience string, claims map[string]any) string {
	signer, err := jose.NewSigner(jose.SigningKey{Algorithm: jose.ES256, Key: p.key.Load()}, nil)
	p.must(err)
	all := map[string]any{"iss": p.URL, "aud": audience, "exp": time.Now().Add(2 * time.Hour).Unix()}
	maps.Copy(all, claims)
	token, err := jwt.Signed(signer).Claims(all).Serialize()
	p.must(err)
	return token
}

func (p *Platform) must(err error) {
	if err != nil {
		p.tb.Error(err)
	}
}
