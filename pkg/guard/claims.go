package guard

import (
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

// Claims is what a verified token says about its bearer.
type Claims struct {
	// Subject is the id of the account.
	Subject string
	// Account is the kind of account: "user" or "service".
	Account string
	// Tenant is the id of the one tenant that the token covers. Store this, not the slug.
	Tenant     string
	TenantSlug string
	Roles      []string
	// Email and Name are set for users.
	Email string
	Name  string
	// App is the app that the token was issued for.
	App      string
	ClientID string
	// SessionID and APIKeyID name what the token came from. Either may be empty.
	SessionID string
	APIKeyID  string
	TokenID   string
	// ExpiresAt is zero for a token that never expires.
	ExpiresAt time.Time
	// ACR says how strong a user's sign-in was, such as "urn:rolecall:acr:mfa", and AuthTime when it was.
	ACR      string
	AuthTime time.Time
	// Attributes is the JSON object of values that the app requires of its users, or nil.
	Attributes json.RawMessage

	// permissions is sorted, and shared with the cache.
	permissions []string
	// stepUp is what a second factor would add to them.
	stepUp []string
}

func newClaims(c *claims.Claims) *Claims {
	var expires, signedIn time.Time
	if c.AuthTime != 0 {
		signedIn = time.Unix(c.AuthTime, 0)
	}
	if !c.Endless {
		expires = time.Unix(c.Expiry, 0)
	}
	return &Claims{
		Subject: c.Subject, Account: c.Account, Tenant: c.Tenant, TenantSlug: c.TenantSlug, Roles: slices.Clone(c.Roles),
		Email: c.Email, Name: c.Name, App: c.App, ClientID: c.ClientID, SessionID: c.Session, APIKeyID: c.Key,
		TokenID: c.ID, ExpiresAt: expires, Attributes: slices.Clone(c.Attributes), permissions: c.Permissions,
		ACR: c.ACR, AuthTime: signedIn, stepUp: c.StepUp,
	}
}

// Permissions returns the permissions that the token holds, sorted, whichever format it carries them in.
func (c *Claims) Permissions() []string { return slices.Clone(c.permissions) }

// Has reports whether the token holds exactly this permission. It does not allocate.
func (c *Claims) Has(permission string) bool {
	_, found := slices.BinarySearch(c.permissions, permission)
	return found
}

// HasWith reports whether the token holds a parameterised permission with exactly these values.
func (c *Claims) HasWith(permission string, params map[string]string) bool {
	return c.Has(httprule.Format(permission, params))
}

// InTenant reports whether the token is for the tenant with this id or slug.
// A token of the system tenant is for that tenant only, like any other.
func (c *Claims) InTenant(idOrSlug string) bool {
	return idOrSlug != "" && (idOrSlug == c.Tenant || idOrSlug == c.TenantSlug)
}

type contextKey struct{}

// NewContext returns a context that carries the claims.
func NewContext(ctx context.Context, c *Claims) context.Context {
	return context.WithValue(ctx, contextKey{}, c)
}

// FromContext returns the claims of a request that has passed the middleware, and nil for any other.
func FromContext(ctx context.Context) *Claims {
	c, _ := ctx.Value(contextKey{}).(*Claims)
	return c
}
