package token

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"time"

	"github.com/go-jose/go-jose/v4"
	"github.com/go-jose/go-jose/v4/jwt"

	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
)

const (
	maxAssertionLife = time.Hour
	// skew allows for an app whose clock is ahead.
	skew = time.Minute
)

// JWTBearer is the grant_type of an assertion.
const JWTBearer = "urn:ietf:params:oauth:grant-type:jwt-bearer" //nolint:gosec // This is a name.

// The reasons for which an assertion is refused.
var (
	ErrAssertionForm = fault.New(fault.CodeMalformedAssertion, "The assertion is not a JWT, or its algorithm is not taken here.")
	ErrAssertion     = fault.New(fault.CodeInvalidAssertion,
		"No link key of the app in the assertion's iss has signed it.")
	ErrAssertionTime = fault.New(fault.CodeAssertionTime, "The assertion needs an exp within the next hour, and no nbf in the future.")
	errAssertionAud  = fault.New(fault.CodeAssertionAudience, "The assertion's aud must name this server, and no other.")
	errAssertionUsed = fault.New(fault.CodeAssertionUsed, "The assertion's jti has been used before.")
)

// Assertion is a JWT of RFC 7523 that an app has signed.
type Assertion struct {
	App     *app.App
	Subject string
	Expiry  time.Time
	// Payload holds all its claims.
	Payload []byte
	// LinkKey is the id of the key that signed it.
	LinkKey string
}

var assertionAlgorithms = []jose.SignatureAlgorithm{jose.HS256, jose.HS512, jose.RS256, jose.EdDSA}

// ReadAssertion verifies an assertion for one of some audiences, and uses up its jti if it has one.
func (s *Service) ReadAssertion(ctx context.Context, origin journal.Origin, raw string, audiences ...string) (*Assertion, error) {
	a, said, err := s.verifyAssertion(ctx, origin, raw, assertionAlgorithms, audiences)
	if err != nil || said.ID == "" {
		return a, err
	}
	return a, s.useUp(ctx, a, said.ID)
}

func (s *Service) verifyAssertion(
	ctx context.Context, origin journal.Origin, raw string, algorithms []jose.SignatureAlgorithm, audiences []string,
) (_ *Assertion, said jwt.Claims, _ error) {
	// This is also what lets a link key that another replica has just added work here.
	if err := s.Journal.Sync(ctx); err != nil {
		return nil, said, err
	}
	signed, err := jose.ParseSignedCompact(raw, algorithms)
	if err != nil || json.Unmarshal(signed.UnsafePayloadWithoutVerification(), &said) != nil || !input.Storable(said.Subject) {
		return nil, said, ErrAssertionForm
	}
	a, err := s.acceptAssertion(ctx, origin, signedBy(s.Apps.Known(said.Issuer), signed), &said, audiences)
	return a, said, err
}

// acceptAssertion checks the claims of an assertion, which is nil if its signature is wrong.
func (s *Service) acceptAssertion(ctx context.Context, origin journal.Origin, a *Assertion, said *jwt.Claims, audiences []string) (*Assertion, error) {
	if a == nil {
		return nil, cmp.Or[error](s.Limits.UnknownSecret(ctx, origin.Address), ErrAssertion)
	}
	now := s.Journal.Now()
	a.Subject, a.Expiry = said.Subject, said.Expiry.Time()
	switch {
	case !a.Expiry.After(now) || a.Expiry.After(now.Add(maxAssertionLife+skew)) || said.NotBefore.Time().After(now.Add(skew)):
		return nil, ErrAssertionTime
	case !slices.ContainsFunc(audiences, said.Audience.Contains):
		return nil, errAssertionAud
	}
	return a, nil
}

func (s *Service) useUp(ctx context.Context, a *Assertion, jti string) error {
	if first, err := onetime.Once(s.DB.Write(ctx), "assertion "+a.App.ID+" "+jti, a.Expiry); err != nil || !first {
		return cmp.Or[error](err, errAssertionUsed)
	}
	return nil
}

func signedBy(signer *app.App, signed *jose.JSONWebSignature) *Assertion {
	if signer == nil {
		return nil
	}
	for _, key := range signer.LinkKeys() {
		verifier := verifierOf(key, jose.SignatureAlgorithm(signed.Signatures[0].Protected.Algorithm))
		if verifier == nil {
			continue
		}
		if payload, err := signed.Verify(verifier); err == nil {
			return &Assertion{App: signer, Payload: payload, LinkKey: key.ID}
		}
	}
	return nil
}

// Way returns the way in for the assertion's subject: the app itself, or a user who has agreed to it.
func (a *Assertion) Way() Way {
	if a.Subject == a.App.ID || a.Subject != "" && a.Subject == a.App.ServiceAccountID {
		return Itself{}
	}
	return onBehalf{user: a.Subject}
}

// onBehalf is a user for whom an app acts in their absence. It starts no session.
type onBehalf struct{ user string }

func (onBehalf) name() string { return "assertion" }

func (w onBehalf) prove(ctx context.Context, f *flow) (*proof, error) {
	if err := f.catchUp(ctx); err != nil {
		return nil, err
	}
	// Asked first, so that without a consent an app learns neither that a user exists nor where they are a member.
	aimed, err := f.Apps.For(f.App, f.Resource)
	if err != nil {
		return nil, err
	}
	agreed, err := aimed.LastConsent(f.DB.Read(ctx), w.user, f.Tenant)
	if err != nil {
		return nil, err
	}
	return &proof{account: w.user, tenant: agreed.TenantID, unattended: true, proved: agreed.Proof}, nil
}

// ErrNoServiceAccount refuses an app that wants to act without a user, and has no account to act as.
var ErrNoServiceAccount = fault.New(fault.CodeNoServiceAccount, "The app has no service account to act as.")

// Itself is an app that has proved itself, acting as its service account.
type Itself struct{}

func (Itself) name() string { return "app" }

func (Itself) prove(ctx context.Context, f *flow) (*proof, error) {
	id := f.App.ServiceAccountID
	if id == "" {
		return nil, ErrNoServiceAccount
	}
	m, err := f.machineOfAccount(ctx, id)
	if err != nil {
		return nil, err
	}
	return m.admit(f)
}
