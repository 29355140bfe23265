package sso

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"github.com/coreos/go-oidc/v3/oidc"

	"github.com/rolecall/rolecall/pkg/internal/platform/safehttp"
)

const wellKnown = "/.well-known/openid-configuration"

// anyonesEntra matches the issuers that stand for many of Entra's customers, or for private accounts.
var anyonesEntra = regexp.MustCompile(`/(common|organizations|consumers|9188040d-6c67-4c5b-b112-36a304b66dad)(/v2\.0)?$`)

// Discover reads what an OpenID provider publishes. It forgives a final slash, and the URL of the document in place of the issuer.
func Discover(ctx context.Context, client *http.Client, typed string) (Peer, error) {
	base := strings.TrimSuffix(strings.TrimSuffix(typed, wellKnown), "/")
	if anyonesEntra.MatchString(base) {
		return Peer{}, failed("The issuer must name your own directory, as in https://login.microsoftonline.com/<directory id>/v2.0.")
	}
	body, err := get(ctx, client, "The discovery document", base+wellKnown, "")
	if err != nil {
		return Peer{}, err
	}
	var document struct {
		oidc.ProviderConfig
		Scopes []string `json:"scopes_supported"`
	}
	if json.Unmarshal(body, &document) != nil || document.IssuerURL == "" {
		return Peer{}, failed("What is at %s is no discovery document of OpenID Connect.", base+wellKnown)
	}
	if strings.TrimSuffix(document.IssuerURL, "/") != base {
		return Peer{}, failed("The provider calls itself %s, which is not the issuer that was given.", quote(document.IssuerURL))
	}
	p := Peer{
		Issuer: document.IssuerURL, SignInURL: document.AuthURL, TokenURL: document.TokenURL, KeysURL: document.JWKSURL,
		UserInfoURL: document.UserInfoURL, GroupsScope: slices.Contains(document.Scopes, "groups"),
	}
	for _, algorithm := range []string{oidc.RS256, oidc.RS384, oidc.RS512, oidc.PS256, oidc.PS384, oidc.PS512, oidc.ES256, oidc.ES384, oidc.ES512, oidc.EdDSA} {
		if slices.Contains(document.Algorithms, algorithm) {
			p.Algorithms = append(p.Algorithms, algorithm)
		}
	}
	for _, url := range []string{p.SignInURL, p.TokenURL, p.KeysURL, cmp.Or(p.UserInfoURL, p.TokenURL)} {
		if _, err := safehttp.Host(url); err != nil {
			return Peer{}, failed("The discovery document lacks a usable authorization_endpoint, token_endpoint or jwks_uri.")
		}
	}
	return p, nil
}
