package token

import (
	"context"
	"encoding/json"
	"errors"
	"strings"

	"github.com/go-jose/go-jose/v4"

	"github.com/rolecall/rolecall/pkg/internal/access"
	"github.com/rolecall/rolecall/pkg/internal/bits"
	"github.com/rolecall/rolecall/pkg/internal/claims"
	"github.com/rolecall/rolecall/pkg/internal/fault"
	"github.com/rolecall/rolecall/pkg/internal/journal"
)

// ErrNoToken refuses a request without a Bearer token.
var ErrNoToken = fault.New(fault.Unauthenticated, "token_missing", "Send an access token in the Authorization header, after the word Bearer.")

func refusal(why error) *fault.Error {
	code := "invalid_token"
	if errors.Is(why, claims.ErrExpired) {
		code = "token_expired"
	}
	message := why.Error()
	return fault.New(fault.Unauthenticated, code, "%s%s.", strings.ToUpper(message[:1]), message[1:]).Because(why)
}

// Authenticate returns the caller behind a token for the daemon itself or, if it is not empty, for another audience.
func (s *Service) Authenticate(ctx context.Context, origin journal.Origin, raw, otherAudience string) (*access.Caller, error) {
	c, err := s.Verify(ctx, raw)
	if err != nil {
		return nil, err
	}
	if !c.Audience.Contains(s.Apps.Builtin.Audience) && (otherAudience == "" || !c.Audience.Contains(otherAudience)) {
		return nil, refusal(claims.ErrAudience)
	}
	return &access.Caller{Claims: c, Policy: s.Policies.Policy(), Origin: origin}, nil
}

// Verify returns the claims of a good token of any app. They are shared, so nobody may change them.
func (s *Service) Verify(ctx context.Context, raw string) (*claims.Claims, error) {
	if raw == "" {
		return nil, ErrNoToken
	}
	c := s.verified.Get(raw, s.Journal.Now())
	if c == nil {
		var err error
		if c, err = s.parse(raw); errors.Is(err, claims.ErrUnknownKey) || errors.Is(err, bits.ErrUnknownPosition) {
			// Another replica may have issued it under a key or a policy that is new here.
			if err := s.Journal.Sync(ctx); err != nil {
				return nil, err
			}
			c, err = s.parse(raw)
		}
		if err != nil {
			return nil, refusal(err)
		}
		s.verified.Put(raw, c)
	}
	if err := s.Journal.Check(ctx, c); err != nil {
		return nil, err
	}
	if s.Keys.ByID(c.SigningKey) == nil {
		return nil, refusal(claims.ErrUnknownKey)
	}
	return c, nil
}

func (s *Service) verifier(id string) (*jose.JSONWebKey, error) {
	if key := s.Keys.ByID(id); key != nil {
		return key.Verifier(), nil
	}
	return nil, claims.ErrUnknownKey
}

func (s *Service) parse(raw string) (*claims.Claims, error) {
	c, err := claims.Verify(raw, s.verifier, claims.Expected{Issuer: s.Issuer, Audience: s.Apps.Builtin.Audience}, s.Journal.Now())
	if err != nil {
		return nil, err
	}
	return c, s.Policies.Active().Bits.Expand(c)
}

// Hint is what an ID token of this daemon says of a sign-in, however old it is.
type Hint struct {
	App     string `json:"aud"`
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
