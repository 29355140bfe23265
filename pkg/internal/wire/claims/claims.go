// Package claims defines the access token and verifies it. The daemon and the
// guard share it, so that they cannot disagree on what a good token is.
package claims

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"
)

// TokenType is the typ header of an access token (RFC 9068).
const TokenType = "at+jwt"

// BuiltinApp is the app claim of a token for which no app was named.
const BuiltinApp = "rolecall"

// The values of the account claim.
const (
	User    = "user"
	Service = "service"
)

// Algorithms are the signature algorithms that a token may use.
var Algorithms = []jose.SignatureAlgorithm{jose.ES256, jose.EdDSA, jose.RS256}

// SharedAlgorithms sign with a secret that the app knows too, and so could sign with itself.
var SharedAlgorithms = []jose.SignatureAlgorithm{jose.HS256, jose.HS512}

// The reasons for which Verify refuses a token. They are safe to show to its bearer.
var (
	ErrMalformed  = errors.New("the token is not a signed JWT")
	ErrUnknownKey = errors.New("the token was signed with an unknown key")
	ErrSignature  = errors.New("the token's signature is wrong")
	ErrType       = errors.New("the token is not an access token")
	ErrIssuer     = errors.New("the token is from another issuer")
	ErrAudience   = errors.New("the token is for another audience")
	ErrExpired    = errors.New("the token has expired")
)

// Claims is the payload of an access token.
type Claims struct {
	Issuer   string       `json:"iss"`
	Subject  string       `json:"sub"`
	Audience jwt.Audience `json:"aud"`
	Expiry   int64        `json:"exp,omitempty"`
	IssuedAt int64        `json:"iat"`
	ID       string       `json:"jti"`
	ClientID string       `json:"client_id"`
	App      string       `json:"app"`
	// Rev is the journal position from before the credential was checked.
	Rev        int64    `json:"rev"`
	Account    string   `json:"account"`
	Tenant     string   `json:"tenant,omitempty"`
	TenantSlug string   `json:"tenant_slug,omitempty"`
	Roles      []string `json:"roles"`
	// Permissions is sorted.
	Permissions []string `json:"permissions"`
	// PermissionBits holds further permissions as a bitset, which a BitTable reads.
	PermissionBits string `json:"permission_bits,omitempty"`
	// StepUp names the permissions that a sign-in with a second factor would add. It is sorted, and allows nothing.
	StepUp []string `json:"step_up,omitempty"`
	// Scope is set only when the client asked for one.
	Scope   string `json:"scope,omitempty"`
	Session string `json:"sid,omitempty"`
	Key     string `json:"key,omitempty"`
	Email   string `json:"email,omitempty"`
	Name    string `json:"name,omitempty"`
	// Username is set for a user who has one.
	Username string `json:"preferred_username,omitempty"`
	// Groups is set, even if empty, for an app with groups_claim. Another app may have a copy of the roles under that name.
	Groups []string `json:"groups,omitzero"`
	// AMR, AuthTime and ACR say how and when a user signed in. See Proof.
	AMR      []string `json:"amr,omitempty"`
	AuthTime int64    `json:"auth_time,omitempty"`
	ACR      string   `json:"acr,omitempty"`
	// Connection is the id of the tenant's own identity provider, if the user came through one. Only then is EmailVerified set.
	Connection    string `json:"connection,omitempty"`
	EmailVerified *bool  `json:"email_verified,omitempty"`

	// Upgradable marks a token of the corbel API, which that API swaps for one with the grants made since.
	Upgradable bool `json:"upgradable,omitempty"`
	// Attributes holds the values that the app requires of its users.
	Attributes json.RawMessage `json:"attributes,omitempty"`

	// Endless is set for a token without exp that its verifier was told to accept.
	Endless bool `json:"-"`
	// SigningKey is the kid header of the token that these claims came from.
	SigningKey string `json:"-"`
}

// Has reports whether the token holds exactly this permission.
func (c *Claims) Has(permission string) bool {
	_, found := slices.BinarySearch(c.Permissions, permission)
	return found
}

// KeyFinder returns the public key with an id, or an error such as ErrUnknownKey.
type KeyFinder func(id string) (*jose.JSONWebKey, error)

// Expected is what a verifier insists on.
type Expected struct {
	Issuer string
	// Audience is not checked if AnyAudience is set.
	Audience    string
	AnyAudience bool
	// Endless accepts a token without exp.
	Endless bool
	// Shared accepts the algorithms of shared secrets too.
	Shared bool
}

// Verify checks a compact token's signature, type, issuer, audience and expiry.
// It ignores iat, so a verifier whose clock is behind accepts fresh tokens.
func Verify(raw string, find KeyFinder, want Expected, now time.Time) (*Claims, error) {
	algorithms := Algorithms
	if want.Shared {
		algorithms = slices.Concat(Algorithms, SharedAlgorithms)
	}
	signed, err := jose.ParseSignedCompact(raw, algorithms)
	if err != nil {
		return nil, ErrMalformed
	}
	header := signed.Signatures[0].Protected
	typ, _ := header.ExtraHeaders[jose.HeaderType].(string)
	if strings.TrimPrefix(strings.ToLower(typ), "application/") != TokenType {
		return nil, ErrType
	}
	key, err := find(header.KeyID)
	if err != nil {
		return nil, err
	}
	payload, err := signed.Verify(key)
	if err != nil || key.Algorithm != header.Algorithm {
		return nil, ErrSignature
	}
	c := &Claims{SigningKey: header.KeyID}
	err = json.Unmarshal(payload, c)
	c.Endless = want.Endless && c.Expiry == 0
	switch {
	case err != nil || c.Subject == "":
		return nil, ErrMalformed
	case c.Issuer != want.Issuer:
		return nil, ErrIssuer
	case !want.AnyAudience && !c.Audience.Contains(want.Audience):
		return nil, ErrAudience
	case c.Expired(now):
		return nil, ErrExpired
	}
	slices.Sort(c.Permissions)
	return c, nil
}

// Expired reports whether the token's time is up. That is so for one without exp, unless it is Endless.
func (c *Claims) Expired(now time.Time) bool {
	return now.Unix() >= c.Expiry && !c.Endless
}

// Bearer returns the token in an Authorization header, or "" when it holds none.
func Bearer(authorization string) string {
	scheme, token, _ := strings.Cut(authorization, " ")
	if !strings.EqualFold(scheme, "Bearer") {
		return ""
	}
	return strings.TrimSpace(token)
}
