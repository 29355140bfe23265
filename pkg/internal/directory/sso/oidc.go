package sso

import (
	"context"
	"crypto/rsa"
	"encoding/json"
	"errors"
	"math"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
	"github.com/go-jose/go-jose/v4"
	"golang.org/x/oauth2"

	"github.com/rolecall/rolecall/pkg/internal/directory/idp"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
)

const googleIssuer = "https://accounts.google.com"

func (c *Client) oauth() *oauth2.Config {
	scopes := []string{oidc.ScopeOpenID, "email", "profile"}
	if c.WantsGroups && c.GroupsScope {
		scopes = append(scopes, "groups")
	}
	return &oauth2.Config{
		ClientID: c.ID, ClientSecret: c.Secret, RedirectURL: c.Callback, Scopes: scopes,
		Endpoint: oauth2.Endpoint{AuthURL: c.SignInURL, TokenURL: c.TokenURL},
	}
}

// OIDCRequest returns where the browser goes to sign in. With fresh, the provider is asked not to rely on an earlier sign-in.
func (c *Client) OIDCRequest(a idp.Attempt, fresh bool, hint string) string {
	options := []oauth2.AuthCodeOption{oauth2.S256ChallengeOption(a.Verifier), oidc.Nonce(a.Nonce)}
	if fresh {
		options = append(options, oauth2.SetAuthURLParam("max_age", "0"))
	} else if c.MaxAge > 0 {
		options = append(options, oauth2.SetAuthURLParam("max_age", strconv.Itoa(int(c.MaxAge.Seconds()))))
	}
	if hint != "" {
		options = append(options, oauth2.SetAuthURLParam("login_hint", hint))
	}
	return c.oauth().AuthCodeURL(a.State, options...)
}

// Redeem turns the code that came to the callback into an answer.
func (c *Client) Redeem(ctx context.Context, code string, a idp.Attempt) (*Answer, error) {
	granted, err := c.oauth().Exchange(oidc.ClientContext(ctx, c.HTTP), code, oauth2.VerifierOption(a.Verifier))
	if err != nil {
		return nil, explainExchange(err)
	}
	raw, _ := granted.Extra("id_token").(string)
	said, err := c.verify(ctx, raw, a.Nonce)
	if err != nil {
		return nil, err
	}
	answer := c.read(said)
	if c.UserInfoURL != "" && (answer.Email == "" || c.WantsGroups && said["groups"] == nil && !answer.GroupsLeftOut) {
		if err := c.addUserInfo(ctx, granted.AccessToken, said); err != nil {
			return nil, err
		}
		answer = c.read(said)
	}
	return answer.finish(said)
}

func explainExchange(err error) error {
	refused, answered := errors.AsType[*oauth2.RetrieveError](err)
	_, unsent := errors.AsType[*url.Error](err)
	switch {
	case unsent:
		return unreachable("The token", err)
	case !answered:
		return failed("The provider's token endpoint did not answer with tokens.")
	case refused.ErrorCode == "invalid_client" || refused.Response.StatusCode == http.StatusUnauthorized:
		return failed("The provider refuses the client id or the client secret. A secret may have expired.")
	}
	return failed("The provider's token endpoint answered %d %s.", refused.Response.StatusCode, quote(refused.ErrorCode))
}

// verify fetches the provider's keys each time, so nothing is kept per tenant and a new key works at once.
func (c *Client) verify(ctx context.Context, raw, nonce string) (fields, error) {
	body, err := get(ctx, c.HTTP, "The provider's key set", c.KeysURL, "")
	if err != nil {
		return nil, err
	}
	verifier := oidc.NewVerifier(c.Issuer, keysIn(body), &oidc.Config{ClientID: c.ID, Now: c.Now, SupportedSigningAlgs: c.Algorithms})
	token, err := verifier.Verify(ctx, raw)
	if err != nil {
		return nil, failed("The ID token is missing or not valid (%s).", quote(strings.TrimPrefix(err.Error(), "oidc: ")))
	}
	if !secret.Equal(token.Nonce, nonce) {
		return nil, failed("The ID token belongs to another sign-in.")
	}
	var claims map[string]json.RawMessage
	if err := token.Claims(&claims); err != nil {
		return nil, failed("The ID token cannot be read.")
	}
	return flatten(claims), nil
}

// keysIn returns the public keys of a key set, and passes over those that cannot be read.
func keysIn(body []byte) *oidc.StaticKeySet {
	const maxKeys = 30
	var set struct{ Keys []json.RawMessage }
	_ = json.Unmarshal(body, &set) // Without keys no token verifies.
	keys := &oidc.StaticKeySet{}
	for _, raw := range set.Keys[:min(len(set.Keys), maxKeys)] {
		var key jose.JSONWebKey
		if key.UnmarshalJSON(raw) != nil || !key.IsPublic() || key.Use == "enc" {
			continue
		}
		// A larger key would only serve to use up our processor.
		if public, isRSA := key.Key.(*rsa.PublicKey); !isRSA || public.N.BitLen() <= maxRSABits {
			keys.PublicKeys = append(keys.PublicKeys, key.Key)
		}
	}
	return keys
}

func flatten(claims map[string]json.RawMessage) fields {
	f := fields{}
	for name, raw := range claims {
		var list []json.RawMessage
		if json.Unmarshal(raw, &list) != nil {
			list = []json.RawMessage{raw}
		}
		f[name] = []string{}
		for _, item := range list {
			text := string(item)
			_ = json.Unmarshal(item, &text) // What is no string stays as it was written.
			f[name] = append(f[name], text)
		}
	}
	return f
}

// addUserInfo fills in what the ID token lacks of the profile.
func (c *Client) addUserInfo(ctx context.Context, accessToken string, said fields) error {
	body, err := get(ctx, c.HTTP, "The userinfo", c.UserInfoURL, accessToken)
	if err != nil {
		return err
	}
	var claims map[string]json.RawMessage
	if json.Unmarshal(body, &claims) != nil || flatten(claims).first("sub") != said.first("sub") {
		return failed("The userinfo is not JSON, or is of another user than the ID token.")
	}
	for name, values := range flatten(claims) {
		if said[name] == nil && slices.Contains([]string{"email", "email_verified", "name", "groups", "_claim_names"}, name) {
			said[name] = values
		}
	}
	return nil
}

func (c *Client) read(said fields) *Answer {
	a := &Answer{
		// Entra has email only for someone with a mailbox.
		Subject: said.first("sub"), Email: said.email("email", "upn", "preferred_username"), Name: said.first("name"),
		Unverified: said.first("email_verified") == "false", MFA: slices.Contains(said["amr"], "mfa"), Groups: said["groups"],
		SharedIssuer: c.Issuer == googleIssuer, Organisation: strings.ToLower(quote(said.first("hd"))),
		GroupsLeftOut: strings.Contains(said.first("_claim_names"), `"groups"`) || said.first("hasgroups") == "true",
	}
	if seconds, err := strconv.ParseFloat(said.first("auth_time"), 64); err == nil && seconds < math.MaxUint32 {
		a.AuthTime = time.Unix(int64(max(seconds, 1)), 0)
	}
	return a
}
