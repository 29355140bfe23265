package token

import (
	"context"
	"crypto/ed25519"
	"crypto/rsa"
	"slices"

	"github.com/go-jose/go-jose/v4"

	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/issuer/signing"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
)

// ClientAssertion is the client_assertion_type of private_key_jwt.
const ClientAssertion = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer"

// ed25519Name is what RFC 9864 calls EdDSA on that curve, and what newer clients send.
const ed25519Name jose.SignatureAlgorithm = "Ed25519"

// ClientAlgorithms are those with which an app can sign a client assertion.
var ClientAlgorithms = []jose.SignatureAlgorithm{jose.RS256, jose.PS256, jose.EdDSA, ed25519Name}

// ReadClientAssertion returns the app that has proved itself with a private key, as in RFC 7523 section 2.2.
func (s *Service) ReadClientAssertion(ctx context.Context, origin journal.Origin, raw string, audiences ...string) (*Assertion, error) {
	a, said, err := s.verifyAssertion(ctx, origin, raw, ClientAlgorithms, audiences)
	switch {
	case err != nil:
		return nil, err
	case said.Subject != a.App.ID || said.ID == "":
		// One that speaks of a user is a grant, and may have passed through other hands.
		return nil, fault.New(fault.CodeInvalidAssertion, "A client assertion needs the app's id as its iss and its sub, and a jti.")
	case slices.ContainsFunc(said.Audience, func(aud string) bool { return !slices.Contains(audiences, aud) }):
		// Another server that it names could have passed it on.
		return nil, errAssertionAud
	}
	return a, s.useUp(ctx, a, said.ID)
}

// verifierOf returns what checks a signature of some algorithm with a link key, or nil if they do not fit.
func verifierOf(key app.LinkKey, algorithm jose.SignatureAlgorithm) any {
	switch material := key.Key.(type) {
	case *rsa.PublicKey:
		return material
	case ed25519.PublicKey:
		if algorithm == ed25519Name {
			return edVerifier(material)
		}
		return material
	case []byte:
		if key.Algorithm == string(algorithm) {
			return signing.HMACKey(material)
		}
	}
	return nil
}

// edVerifier lets go-jose take ed25519Name.
type edVerifier ed25519.PublicKey

func (key edVerifier) VerifyPayload(payload, signature []byte, _ jose.SignatureAlgorithm) error {
	if !ed25519.Verify(ed25519.PublicKey(key), payload, signature) {
		return jose.ErrCryptoFailure
	}
	return nil
}
