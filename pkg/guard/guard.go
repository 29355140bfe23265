// Package guard lets a Go service accept Rolecall's access tokens and require permissions.
//
//	g, err := guard.New(guard.Config{Issuer: "https://auth.example.com", APIKey: key})
//	...
//	mux.Handle("GET /pings", g.Require(guard.TenantFromToken(), guard.All("net.example.ping.read"))(list))
//
// Tokens are verified in the service, against signing keys that the guard keeps
// up to date, so no request waits for the daemon and the service goes on while
// the daemon is down. Given an API key, the guard also follows the daemon's feed
// and refuses a token as soon as a change revokes it.
//
// Package echoguard has the middleware for echo. Package guardtest mints tokens
// for a service's own tests.
package guard

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Guard verifies the tokens of one issuer for one audience. It is safe for concurrent use.
type Guard struct {
	config   Config
	metadata metadata
	keys     *keySet
	// feed is nil without an API key.
	feed *follower
	seen *claims.Cache
	// complaints keeps a fault that fails every request from flooding the log.
	complaints rate.Sometimes

	stop    context.CancelFunc
	workers sync.WaitGroup
}

// New checks the configuration and starts to fetch keys and to follow the feed.
// It does not wait for the daemon; [Guard.Ready] does.
func New(config Config) (*Guard, error) {
	return start(config, defaultTiming)
}

func start(config Config, pace timing) (*Guard, error) {
	config, err := config.withDefaults()
	if err != nil {
		return nil, fmt.Errorf("guard: %w", err)
	}
	g := &Guard{
		config:     config,
		keys:       newKeySet(config, pace),
		seen:       claims.NewCache(config.CacheSize),
		complaints: rate.Sometimes{Interval: 10 * time.Second},
	}
	if g.metadata, err = newMetadata(config); err != nil {
		return nil, fmt.Errorf("guard: %w", err)
	}
	if config.APIKey != "" {
		if g.feed, err = newFollower(config, pace, g.keys); err != nil {
			return nil, fmt.Errorf("guard: %w", err)
		}
	}
	var ctx context.Context
	ctx, g.stop = context.WithCancel(context.Background())
	g.workers.Go(func() { g.keys.run(ctx) })
	if g.feed != nil {
		g.workers.Go(func() { g.feed.run(ctx) })
	}
	return g, nil
}

// Close stops the background work. Call it once the service has stopped serving:
// a closed guard goes on with what it last knew, as if the daemon were down.
func (g *Guard) Close() {
	g.stop()
	g.workers.Wait()
}

// Ready waits until the guard has the signing keys and, if it has an API key, is
// up to date with the feed. When ctx ends first, or the daemon refuses the API
// key, the error says what is wrong. Use it at start, or in a readiness probe.
func (g *Guard) Ready(ctx context.Context) error {
	if keys, ok := g.keys.state.await(ctx, func(k keyState) bool { return k.byID != nil }); !ok {
		return fmt.Errorf("guard: no signing keys: %w", errors.Join(keys.err, ctx.Err()))
	}
	if g.feed == nil {
		return nil
	}
	state, _ := g.feed.state.await(ctx, func(s feedState) bool { return s.live || errors.Is(s.err, errKeyRefused) })
	if !state.live {
		return fmt.Errorf("guard: not following the feed: %w", errors.Join(state.err, ctx.Err()))
	}
	return nil
}

// Verify returns the claims of an access token, after checking its signature,
// type, issuer, audience and expiry, and that it has not been revoked. It checks
// neither tenant nor permissions. The error is an [*Error].
func (g *Guard) Verify(ctx context.Context, token string) (*Claims, error) {
	verified, refusal := g.verify(ctx, token)
	if refusal != nil {
		return nil, g.complete(ctx, refusal)
	}
	return newClaims(verified), nil
}

func (g *Guard) verify(ctx context.Context, token string) (*claims.Claims, *Error) {
	if token == "" {
		return nil, refuse(fault.CodeMissingToken, "the request has no Bearer token")
	}
	c := g.seen.Get(token, g.config.Now())
	// A key that has left the JWKS takes its cached tokens with it.
	if c == nil || g.keys.known(c.SigningKey) == nil {
		var refusal *Error
		if c, refusal = g.admit(ctx, token); refusal != nil {
			return nil, refusal
		}
		g.seen.Put(token, c)
	}
	if g.feed != nil {
		if refusal := g.feed.judge(ctx, c); refusal != nil {
			return nil, refusal
		}
	}
	return c, nil
}

// admit does the work that is needed once for each token.
func (g *Guard) admit(ctx context.Context, token string) (*claims.Claims, *Error) {
	want := claims.Expected{Issuer: g.config.Issuer, Audience: g.config.Audience, Endless: g.config.AllowNonExpiring}
	c, err := claims.Verify(token, g.keys.finder(ctx), want, g.config.Now())
	if refusal, ok := errors.AsType[*Error](err); ok {
		return nil, refusal
	}
	switch {
	case err != nil:
		return nil, refuse(fault.CodeInvalidToken, err.Error())
	case c.PermissionBits == "":
		return c, nil
	case g.feed == nil:
		return nil, needsFeed("a token with permission_bits")
	}
	return c, g.feed.expand(ctx, c)
}
