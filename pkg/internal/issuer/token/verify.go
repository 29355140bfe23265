package token

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/go-jose/go-jose/v4"

	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// ErrNoToken refuses a request without a Bearer token.
var ErrNoToken = fault.New(fault.CodeTokenMissing, "Send an access token in the Authorization header, after the word Bearer.")

func refusal(why error) *fault.Error {
	code := fault.CodeInvalidToken
	if errors.Is(why, claims.ErrExpired) {
		code = fault.CodeTokenExpired
	}
	return fault.New(code, "%s", sentence(why)).Because(why)
}

func sentence(why error) string {
	message := strings.TrimSuffix(why.Error(), ".")
	return strings.ToUpper(message[:1]) + message[1:] + "."
}

// Authenticate returns the caller behind a token that is good at the daemon itself: one for the
// built-in audience, or one of an app whose ceiling has let a permission of the daemon through.
func (s *Service) Authenticate(ctx context.Context, origin journal.Origin, raw string) (*access.Caller, error) {
	c, err := s.Caller(ctx, origin, raw)
	if err == nil && !c.Audience.Contains(s.Apps.Builtin.Audience) && (c.App == claims.BuiltinApp || !slices.ContainsFunc(c.Permissions, c.Policy.IsOwn)) {
		return nil, refusal(claims.ErrAudience)
	}
	return c, err
}

// AuthenticateFor returns the caller behind a token for the built-in audience or for a named one.
func (s *Service) AuthenticateFor(ctx context.Context, origin journal.Origin, raw, audience string) (*access.Caller, error) {
	c, err := s.Caller(ctx, origin, raw)
	if err == nil && !c.Audience.Contains(s.Apps.Builtin.Audience) && (audience == "" || !c.Audience.Contains(audience)) {
		return nil, refusal(claims.ErrAudience)
	}
	return c, err
}

// Caller returns the caller behind a token for any audience.
func (s *Service) Caller(ctx context.Context, origin journal.Origin, raw string) (*access.Caller, error) {
	c, err := s.Verify(ctx, raw)
	if err != nil {
		return nil, err
	}
	return &access.Caller{Claims: c, Policy: s.Policies.Policy(), Origin: origin}, nil
}

// Verify returns the claims of a good token that only the daemon can have signed.
// They are shared, so nobody may change them.
func (s *Service) Verify(ctx context.Context, raw string) (*claims.Claims, error) {
	return s.verify(ctx, raw, "")
}

// VerifyFor returns the claims of a good token of one app, to that app. Only here is a
// token good that was signed with a shared secret, since the app could have written it.
func (s *Service) VerifyFor(ctx context.Context, raw string, asker *app.App) (*claims.Claims, error) {
	c, err := s.verify(ctx, raw, asker.ID)
	if err == nil && c.App != asker.ID {
		return nil, refusal(claims.ErrAudience)
	}
	return c, err
}

func (s *Service) verify(ctx context.Context, raw, asker string) (*claims.Claims, error) {
	if raw == "" {
		return nil, ErrNoToken
	}
	c := s.verified.Get(raw, s.Journal.Now())
	if c == nil {
		var err error
		if c, err = s.parse(raw, asker != ""); errors.Is(err, claims.ErrUnknownKey) || errors.Is(err, claims.ErrUnknownPosition) {
			// Another replica may have issued it under a key or a policy that is new here.
			if err := s.Journal.Sync(ctx); err != nil {
				return nil, err
			}
			c, err = s.parse(raw, asker != "")
		}
		if err != nil {
			return nil, refusal(err)
		}
		s.verified.Put(raw, c)
	}
	if err := s.Journal.Check(ctx, c); err != nil {
		return nil, err
	}
	if key := s.Keys.ByID(c.SigningKey); key == nil || key.App != app.Signer(c.App) || key.Shared() && key.App != asker {
		return nil, refusal(claims.ErrUnknownKey)
	}
	if issuedFor := s.Apps.Known(c.App); c.Endless && (issuedFor == nil || !issuedFor.Endless()) {
		return nil, refusal(claims.ErrExpired)
	}
	return c, nil
}

func (s *Service) verifier(id string) (*jose.JSONWebKey, error) {
	if key := s.Keys.ByID(id); key != nil {
		return key.Verifier(), nil
	}
	return nil, claims.ErrUnknownKey
}

func (s *Service) parse(raw string, shared bool) (*claims.Claims, error) {
	want := claims.Expected{Issuer: s.Issuer, AnyAudience: true, Endless: s.Apps.AllowEndless, Shared: shared}
	c, err := claims.Verify(raw, s.verifier, want, s.Journal.Now())
	if err != nil {
		return nil, err
	}
	return c, s.Policies.Active().Bits.Expand(c)
}

// Hint is what an ID token of this daemon says of a sign-in, however old it is.
type Hint struct {
	App     string `json:"aud"`
	Subject string `json:"sub"`
	Session string `json:"sid"`
}

// ReadHint returns the hint in an ID token, or nothing if the token is not genuine.
func (s *Service) ReadHint(idToken string) (hint Hint) {
	signed, err := jose.ParseSignedCompact(idToken, claims.Algorithms)
	if err != nil || signed.Signatures[0].Protected.ExtraHeaders[jose.HeaderType] != "JWT" {
		return Hint{}
	}
	key, err := s.verifier(signed.Signatures[0].Protected.KeyID)
	if err != nil {
		return Hint{}
	}
	if payload, err := signed.Verify(key); err != nil || json.Unmarshal(payload, &hint) != nil {
		return Hint{}
	}
	return hint
}

// CheckNotSuspended refuses a user who has tenants and is suspended in all of them, or with them.
func (s *Service) CheckNotSuspended(ctx context.Context, userID string) error {
	usable, err := member.Usable(s.DB.Read(ctx), userID, 1)
	if err != nil || len(usable) > 0 {
		return err
	}
	all, err := member.TenantsOf(s.DB.Read(ctx), userID)
	if err == nil && len(all) > 0 {
		return access.ErrTenantSuspended
	}
	return err
}
