// Package client turns a Rolecall API key, or a platform's token that a service account trusts, into access tokens.
//
// A [TokenSource] exchanges the key when a token is first needed, and renews the
// token before it expires. Use it as an [oauth2.TokenSource], or let
// [TokenSource.Client] put the token on every request.
package client

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/oauth2"
	"golang.org/x/oauth2/clientcredentials"
)

const (
	exchangeTimeout = 15 * time.Second
	// renewalPause spaces out renewals that fail while the old token is still good.
	renewalPause = time.Second
	// assumedLife is for a response without expires_in.
	assumedLife = time.Minute
)

// Config says where and with which key tokens are obtained.
type Config struct {
	// Issuer is the daemon's URL, such as https://auth.example.com.
	Issuer string
	// APIKey is the secret that starts with rck_.
	APIKey string
	// ServiceAccount and Assertion take the place of APIKey: the id of a service account,
	// and the source of a token that it trusts, such as [FromFile] or [FromGitHub].
	ServiceAccount string
	Assertion      Assertion
	// Scopes limits the tokens to these permissions. Without any they hold all that the key allows.
	Scopes []string
	// HTTPClient makes the requests. The default is http.DefaultClient.
	HTTPClient *http.Client
}

// TokenSource hands out the current token of one API key. It is safe for concurrent use.
type TokenSource struct {
	grant clientcredentials.Config
	// assertion is nil for an API key.
	assertion Assertion
	base      http.Client
	now       func() time.Time

	mu      sync.Mutex
	token   *oauth2.Token
	renewAt time.Time
	running *exchange
}

// exchange is one request to the daemon, shared by all who wait for it.
type exchange struct {
	done  chan struct{}
	token *oauth2.Token
	err   error
}

// New checks the configuration. It does not contact the daemon.
func New(config Config) (*TokenSource, error) {
	issuer, err := url.Parse(config.Issuer)
	if err != nil || issuer.Host == "" || (issuer.Scheme != "https" && issuer.Scheme != "http") {
		return nil, errors.New("client: Config.Issuer must be the daemon's URL, such as https://auth.example.com")
	}
	// A key that was read from a file often ends in a line break.
	key := strings.TrimSpace(config.APIKey)
	switch {
	case config.Assertion == nil && key == "":
		return nil, errors.New("client: Config.APIKey is empty")
	case config.Assertion != nil && (key != "" || config.ServiceAccount == ""):
		return nil, errors.New("client: Config.Assertion needs Config.ServiceAccount, and no Config.APIKey")
	}
	s := &TokenSource{base: *http.DefaultClient, now: time.Now, assertion: config.Assertion, grant: clientcredentials.Config{
		ClientID:     config.ServiceAccount,
		TokenURL:     issuer.JoinPath("oauth/token").String(),
		ClientSecret: key,
		Scopes:       slices.Clone(config.Scopes),
		AuthStyle:    oauth2.AuthStyleInParams,
	}}
	if config.HTTPClient != nil {
		s.base = *config.HTTPClient
	}
	return s, nil
}

// Token implements [oauth2.TokenSource]. It is TokenContext without a context.
func (s *TokenSource) Token() (*oauth2.Token, error) {
	return s.TokenContext(context.Background())
}

// TokenContext returns a token, and waits for the daemon only when it has none
// that is still good. If the daemon refuses, the error wraps an [*oauth2.RetrieveError].
func (s *TokenSource) TokenContext(ctx context.Context) (*oauth2.Token, error) {
	token, pending := s.current(ctx)
	if token == nil {
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-pending.done:
		}
		if pending.err != nil {
			return nil, pending.err
		}
		token = pending.token
	}
	// A copy, because oauth2.ReuseTokenSource writes to the token that it is given.
	return new(*token), nil
}

// current returns the token if it is still good, and the exchange for the next one if that is due.
func (s *TokenSource) current(ctx context.Context) (*oauth2.Token, *exchange) {
	s.mu.Lock()
	defer s.mu.Unlock()
	now := s.now()
	if s.token != nil && !now.Before(s.token.Expiry) {
		s.token = nil
	}
	if s.running == nil && (s.token == nil || !now.Before(s.renewAt)) {
		s.running = &exchange{done: make(chan struct{})}
		// One caller who gives up must not fail the others.
		go s.run(context.WithoutCancel(ctx), s.running, now)
	}
	return s.token, s.running
}

func (s *TokenSource) run(ctx context.Context, e *exchange, began time.Time) {
	defer close(e.done)
	ctx, cancel := context.WithTimeout(ctx, exchangeTimeout)
	defer cancel()
	direct := s.base
	// Following a redirect could post the key to another host.
	direct.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	token, err := s.request(context.WithValue(ctx, oauth2.HTTPClient, &direct))

	s.mu.Lock()
	defer s.mu.Unlock()
	s.running = nil
	if err != nil {
		e.err = fmt.Errorf("client: get a token at %s: %w", s.grant.TokenURL, err)
		s.renewAt = s.now().Add(renewalPause)
		return
	}
	life := usableLife(token)
	token.Expiry = began.Add(life)
	e.token, s.token, s.renewAt = token, token, began.Add(life*3/4)
}

func (s *TokenSource) request(ctx context.Context) (*oauth2.Token, error) {
	grant := s.grant
	if s.assertion != nil {
		assertion, err := s.assertion(ctx)
		if err != nil {
			return nil, fmt.Errorf("read the platform's token: %w", err)
		}
		grant.EndpointParams = url.Values{"grant_type": {"urn:ietf:params:oauth:grant-type:jwt-bearer"}, "assertion": {assertion}}
	}
	return grant.Token(ctx)
}

// usableLife goes by expires_in alone, so the two clocks need not agree.
func usableLife(token *oauth2.Token) time.Duration {
	seconds, given := token.Extra("expires_in").(float64)
	if !given {
		return assumedLife
	}
	life := time.Duration(seconds * float64(time.Second))
	// A token's exp is in whole seconds, so it may come up to a second early.
	return max(life-time.Second, life/2)
}

// drop forgets a token that was refused, unless a newer one has replaced it.
func (s *TokenSource) drop(refused *oauth2.Token) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.token != nil && s.token.AccessToken == refused.AccessToken {
		s.token = nil
	}
}
