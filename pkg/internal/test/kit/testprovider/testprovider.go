// Package testprovider runs an outside identity provider on loopback. It speaks
// OpenID Connect, and plain OAuth 2 with a profile endpoint.
package testprovider

import (
	"crypto/rand"
	"crypto/rsa"
	"encoding/json"
	"maps"
	"net/http"
	"net/http/httptest"
	"net/url"
	"sync"
	"testing"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"
	"golang.org/x/oauth2"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
)

const clientID, clientSecret = "the-client", "the-client-secret"

var key = sync.OnceValues(func() (*rsa.PrivateKey, error) { return rsa.GenerateKey(rand.Reader, 2048) })

// Server is a provider that lives as long as its test.
type Server struct {
	*httptest.Server
	tb testing.TB

	mu     sync.Mutex
	visits map[string]visit
}

type visit struct {
	request url.Values
	profile map[string]any
}

// Start runs a provider.
func Start(tb testing.TB) *Server {
	private, err := key()
	if err != nil {
		tb.Fatal(err)
	}
	s, mux := &Server{tb: tb, visits: map[string]visit{}}, http.NewServeMux()
	mux.HandleFunc("GET /.well-known/openid-configuration", func(w http.ResponseWriter, _ *http.Request) {
		answer(w, map[string]string{
			"issuer": s.URL, "authorization_endpoint": s.URL + "/authorize", "token_endpoint": s.URL + "/token", "jwks_uri": s.URL + "/keys",
			"userinfo_endpoint": s.URL + "/profile",
		})
	})
	// Entra's issuers for many tenants, such as /common/v2.0, name another issuer than themselves.
	mux.HandleFunc("GET /{tenants}/v2.0/.well-known/openid-configuration", func(w http.ResponseWriter, _ *http.Request) {
		answer(w, map[string]string{"issuer": s.URL + "/{tenantid}/v2.0"})
	})
	mux.HandleFunc("GET /keys", func(w http.ResponseWriter, _ *http.Request) {
		answer(w, jose.JSONWebKeySet{Keys: []jose.JSONWebKey{{Key: private.Public()}}})
	})
	mux.HandleFunc("POST /token", func(w http.ResponseWriter, r *http.Request) { s.token(w, r, private) })
	mux.HandleFunc("GET /profile", func(w http.ResponseWriter, r *http.Request) {
		profile := s.move(r.Header.Get("Authorization"), "").profile
		if info, given := profile["userinfo"].(map[string]any); given {
			profile = info
		}
		answer(w, profile)
	})
	s.Server = httptest.NewServer(mux)
	tb.Cleanup(s.Close)
	return s
}

func answer(w http.ResponseWriter, body any) {
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(body) // The client reports what it could not read.
}

// move files a visit under another secret, so that each works once.
func (s *Server) move(from, to string) visit {
	s.mu.Lock()
	defer s.mu.Unlock()
	v := s.visits[from]
	delete(s.visits, from)
	s.visits[to] = v
	delete(s.visits, "")
	return v
}

func (s *Server) token(w http.ResponseWriter, r *http.Request, private *rsa.PrivateKey) {
	access := rand.Text()
	id, secret, _ := r.BasicAuth()
	v := s.move(r.FormValue("code"), "Bearer "+access)
	challenge := v.request.Get("code_challenge")
	if v.profile == nil || id != clientID || secret != clientSecret || r.FormValue("redirect_uri") != v.request.Get("redirect_uri") ||
		challenge != "" && challenge != oauth2.S256ChallengeFromVerifier(r.FormValue("code_verifier")) {
		http.Error(w, `{"error": "invalid_grant"}`, http.StatusBadRequest)
		return
	}
	claims := map[string]any{"iss": s.URL, "aud": clientID, "exp": time.Now().Add(24 * time.Hour).Unix(), "nonce": v.request.Get("nonce")}
	maps.Copy(claims, v.profile)
	signer, err := jose.NewSigner(jose.SigningKey{Algorithm: jose.RS256, Key: private}, nil)
	var idToken string
	if err == nil {
		idToken, err = jwt.Signed(signer).Claims(claims).Serialize()
	}
	if err != nil {
		s.tb.Error(err)
	}
	answer(w, map[string]string{"access_token": access, "token_type": "Bearer", "id_token": idToken})
}

// SignIn stands for a user who signs in at the URL that their browser was sent to.
// It returns where the provider sends them back. The profile can also replace the claims of the ID token,
// and with an object in "userinfo" the answer of that endpoint.
func (s *Server) SignIn(sentTo *url.URL, profile map[string]any) *url.URL {
	s.mu.Lock()
	defer s.mu.Unlock()
	code, request := rand.Text(), sentTo.Query()
	s.visits[code] = visit{request, profile}
	back, err := url.Parse(request.Get("redirect_uri") + "?" + url.Values{"code": {code}, "state": {request.Get("state")}}.Encode())
	if err != nil {
		s.tb.Fatal(err)
	}
	return back
}

// OpenID returns the settings for using the server as an OpenID Connect provider.
func (s *Server) OpenID(name string, linkDomains ...string) *config.Provider {
	return &config.Provider{Name: name, Label: name, ClientID: clientID, ClientSecret: clientSecret, Issuer: s.URL, LinkDomains: linkDomains}
}

// Plain returns the settings for using the server as a plain OAuth 2 provider.
func (s *Server) Plain(name string) *config.Provider {
	return &config.Provider{
		Name: name, Label: name, ClientID: clientID, ClientSecret: clientSecret,
		AuthorizeURL: s.URL + "/authorize", TokenURL: s.URL + "/token", ProfileURL: s.URL + "/profile",
	}
}

// Settings returns those of a tenant's connection to the server.
func (s *Server) Settings() map[string]any {
	return map[string]any{"name": "Company", "type": "oidc", "issuer": s.URL, "client_id": clientID, "client_secret": clientSecret}
}
