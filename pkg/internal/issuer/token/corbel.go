package token

import (
	"bytes"
	"context"
	"encoding/hex"
	"encoding/json"
	"strings"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"
	jws "github.com/golang-jwt/jwt/v5"

	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
)

var toURLAlphabet = strings.NewReplacer("+", "-", "/", "_", "=", "")

// ReadCorbelAssertion is ReadAssertion for corbel's clients, which write
// either alphabet of base64, and sign with the text of a key that looks like hex.
func (s *Service) ReadCorbelAssertion(ctx context.Context, origin journal.Origin, raw, audience string) (*Assertion, error) {
	if err := s.Journal.Sync(ctx); err != nil {
		return nil, err
	}
	var said jwt.Claims
	signed, err := jose.ParseSignedCompact(toURLAlphabet.Replace(raw), assertionAlgorithms)
	if err != nil || json.Unmarshal(signed.UnsafePayloadWithoutVerification(), &said) != nil || !input.Storable(said.Subject) {
		return nil, ErrAssertionForm
	}
	sent := raw[:strings.LastIndexByte(raw, '.')]
	a, err := s.acceptAssertion(ctx, origin, signedAsSent(s.Apps.Known(said.Issuer), signed, sent), &said, []string{audience})
	if err != nil || said.ID == "" {
		return a, err
	}
	return a, s.useUp(ctx, a, said.ID)
}

func signedAsSent(signer *app.App, signed *jose.JSONWebSignature, sent string) *Assertion {
	if signer == nil {
		return nil
	}
	for _, key := range signer.LinkKeys() {
		if payload, err := signed.Verify(asSent{key: key, input: sent}); err == nil {
			return &Assertion{App: signer, Payload: payload, LinkKey: key.ID}
		}
	}
	return nil
}

// asSent checks a signature over the bytes that were sent. go-jose would check it over its own encoding of them.
type asSent struct {
	key   app.LinkKey
	input string
}

// VerifyPayload implements jose.OpaqueVerifier.
func (v asSent) VerifyPayload(_, signature []byte, algorithm jose.SignatureAlgorithm) error {
	if string(algorithm) != v.key.Algorithm {
		return ErrAssertion
	}
	spellings := []any{v.key.Key}
	if shared, ok := v.key.Key.([]byte); ok {
		text := hex.AppendEncode(nil, shared)
		spellings = append(spellings, text, bytes.ToUpper(text))
	}
	for _, key := range spellings {
		if jws.GetSigningMethod(v.key.Algorithm).Verify(v.input, signature, key) == nil {
			return nil
		}
	}
	return ErrAssertion
}
