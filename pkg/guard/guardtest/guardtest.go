// Package guardtest mints tokens for the tests of a service that uses package
// guard, so that they need no daemon. The guard under test is the real one.
//
//	issuer := guardtest.NewIssuer()
//	defer issuer.Close()
//	g, err := guard.New(issuer.Config())
//	...
//	token := issuer.Mint(guardtest.Token{Permissions: []string{"net.example.ping.read"}})
package guardtest

import (
	"cmp"
	"slices"
	"time"

	"github.com/rolecall/rolecall/pkg/guard"
	"github.com/rolecall/rolecall/pkg/guard/internal/fakedaemon"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
	"github.com/rolecall/rolecall/pkg/internal/wire/feed"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

// Issuer stands in for the daemon on loopback, with a signing key of its own.
type Issuer struct {
	daemon *fakedaemon.Daemon
}

// Rule is one of a permission's rules in rbac.yaml, for a service that uses [guard.Rules].
type Rule struct {
	Permission string
	// Audience and Params belong to the permission. They are taken from its first rule.
	Audience string
	Params   map[string]string

	Methods    []string
	Path       string
	Except     string
	MediaTypes []string
	Account    string
}

// Token describes a token to mint. The zero value is a good token of a user that holds no permission.
type Token struct {
	// Subject is "test-account" by default.
	Subject string
	// Service makes it the token of a service account.
	Service bool
	// Tenant is the tenant's id. The default is TenantSlug followed by "-id".
	Tenant string
	// TenantSlug is "test-tenant" by default.
	TenantSlug string
	Roles      []string
	// Permissions are written as in a token, so one with a parameter is "borrow;book=dune".
	Permissions []string
	// StepUp are the permissions with mfa: true that the user lacks for want of a second factor.
	StepUp []string
	// MFA says that the user has signed in with a second factor, and AuthTime when. That is now by default.
	MFA      bool
	AuthTime time.Time
	Email    string
	Name     string
	// Audience is the issuer by default.
	Audience string
	// ExpiresAt is in an hour by default.
	ExpiresAt time.Time
}

// NewIssuer starts an issuer whose policy has the given rules. It panics if a rule is invalid.
func NewIssuer(rules ...Rule) *Issuer {
	var entries []httprule.Entry
	for _, r := range rules {
		i := slices.IndexFunc(entries, func(e httprule.Entry) bool { return e.Name == r.Permission })
		if i < 0 {
			i, entries = len(entries), append(entries, httprule.Entry{Name: r.Permission, Audience: r.Audience, Params: r.Params})
		}
		entries[i].Rules = append(entries[i].Rules,
			httprule.Rule{Methods: r.Methods, Path: r.Path, Except: r.Except, MediaTypes: r.MediaTypes, Account: r.Account})
	}
	if _, err := httprule.Compile(entries); err != nil {
		panic("guardtest: " + err.Error())
	}
	daemon := fakedaemon.Start()
	daemon.Publish(feed.Catalogue{Permissions: entries})
	return &Issuer{daemon: daemon}
}

// Close stops the issuer.
func (i *Issuer) Close() { i.daemon.Close() }

// Config returns the configuration of a guard that trusts this issuer and follows its feed.
func (i *Issuer) Config() guard.Config {
	return guard.Config{Issuer: i.daemon.URL, APIKey: fakedaemon.APIKey}
}

// Mint returns a signed access token.
func (i *Issuer) Mint(t Token) string {
	c := i.daemon.Claims(t.Permissions...)
	c.Subject, c.Roles, c.Email, c.Name = cmp.Or(t.Subject, c.Subject), t.Roles, t.Email, t.Name
	c.TenantSlug = cmp.Or(t.TenantSlug, c.TenantSlug)
	c.Tenant = cmp.Or(t.Tenant, c.TenantSlug+"-id")
	c.Audience[0] = cmp.Or(t.Audience, c.Issuer)
	if t.Service {
		c.Account = claims.Service
	} else {
		c.StepUp = t.StepUp
		c.SetProof(t.proof())
	}
	if !t.ExpiresAt.IsZero() {
		c.Expiry = t.ExpiresAt.Unix()
	}
	return i.daemon.Sign(c)
}

func (t Token) proof() claims.Proof {
	proof := claims.Proof{Methods: claims.ByPassword, At: cmp.Or(t.AuthTime, time.Now()).Unix()}
	if t.MFA {
		proof.Methods |= claims.ByCode
	}
	return proof
}
