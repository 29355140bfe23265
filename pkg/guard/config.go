package guard

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"
)

const (
	defaultCacheSize = 10_000
	// minFailClosed is longer than the feed's heartbeat, so that a healthy feed never counts as lost.
	minFailClosed = 3 * time.Second
)

// Config configures a Guard. Only Issuer is required.
type Config struct {
	// Issuer is the daemon's public_url. A token's iss must equal it.
	Issuer string
	// Audience must be in a token's aud. The default is Resource, and without
	// that Issuer, as for the daemon's built-in app.
	Audience string
	// Resource is the service's own URL, exactly as in the daemon's list of resources.
	// With it, challenges name the document that [Guard.Metadata] serves, as MCP requires.
	Resource string
	// Scopes are the permissions that a client of the Resource should ask for at first.
	// The metadata lists them, and so does the challenge to a request without a good token.
	Scopes []string
	// BaseURL is where the service reaches the daemon, if that is not at Issuer.
	BaseURL string

	// APIKey is a key of the system tenant that holds feed.read. With it the guard
	// follows the feed. Without it a revoked token is good until it expires, and
	// neither Rules nor tokens with permission_bits can be used.
	APIKey string
	// FailClosedAfter makes the guard answer 503 while it has not heard the feed
	// for this long, which is at least 3 seconds. With zero it fails open: it goes
	// on with the revocations that it knows.
	FailClosedAfter time.Duration

	// AllowNonExpiring accepts the tokens of an app whose access_ttl is 0. Only a
	// revocation ends one, so this needs an APIKey.
	AllowNonExpiring bool

	// CacheSize is how many verified tokens are remembered. The default is 10,000;
	// a negative size turns the cache off.
	CacheSize int
	// HTTPClient reaches the daemon. Its Timeout does not apply to the feed.
	HTTPClient *http.Client
	// Logger hears of trouble with the daemon. The default is slog.Default().
	Logger *slog.Logger
	// Now is the clock. The default is time.Now.
	Now func() time.Time
}

func (c Config) withDefaults() (Config, error) {
	c.Issuer = strings.TrimRight(c.Issuer, "/")
	c.BaseURL = cmp.Or(strings.TrimRight(c.BaseURL, "/"), c.Issuer)
	c.Audience = cmp.Or(c.Audience, c.Resource, c.Issuer)
	c.Scopes = slices.Clone(c.Scopes)
	c.CacheSize = cmp.Or(c.CacheSize, defaultCacheSize)
	c.HTTPClient = cmp.Or(c.HTTPClient, http.DefaultClient)
	c.Logger = cmp.Or(c.Logger, slog.Default())
	if c.Now == nil {
		c.Now = time.Now
	}
	switch {
	case !isHTTPURL(c.Issuer):
		return c, errors.New("the Issuer must be the daemon's public_url, such as https://auth.example.com")
	case !isHTTPURL(c.BaseURL):
		return c, errors.New("the BaseURL must be an http or https URL")
	case c.AllowNonExpiring && c.APIKey == "":
		return c, errors.New("AllowNonExpiring needs the feed, so it needs an APIKey")
	case c.FailClosedAfter == 0:
		return c, nil
	case c.APIKey == "":
		return c, errors.New("FailClosedAfter needs the feed, so it needs an APIKey")
	case c.FailClosedAfter < minFailClosed:
		return c, fmt.Errorf("FailClosedAfter is %v; it must be zero or at least %v", c.FailClosedAfter, minFailClosed)
	}
	return c, nil
}

func isHTTPURL(s string) bool {
	u, err := url.Parse(s)
	return err == nil && u.Host != "" && (u.Scheme == "https" || u.Scheme == "http")
}

// timing holds the intervals of the background work, so that tests need not wait for them.
type timing struct {
	// refresh is the time between two fetches of the JWKS.
	refresh time.Duration
	// patience bounds how long a request waits for something that is on its way from the daemon.
	patience time.Duration
	// silence ends a connection on which several heartbeats have gone missing.
	silence time.Duration
	// The pause after a failure starts at minPause and doubles up to maxPause.
	minPause, maxPause time.Duration
}

var defaultTiming = timing{
	refresh:  time.Minute,
	patience: 3 * time.Second,
	silence:  7 * time.Second,
	minPause: 100 * time.Millisecond,
	maxPause: 3 * time.Second,
}

// pause is the wait after some failures in a row. Its random half keeps a fleet
// of services from returning to the daemon in step.
func (t timing) pause(failures int) time.Duration {
	limit := min(t.minPause<<min(failures, 16), t.maxPause)
	return limit/2 + rand.N(limit/2+1) //nolint:gosec // Jitter is no secret.
}
