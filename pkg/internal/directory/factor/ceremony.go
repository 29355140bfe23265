package factor

import (
	"cmp"
	"context"
	"encoding/json"
	"net/url"
	"time"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/webauthn"
	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
)

// challengeTTL is how long a page can wait for its passkey.
const challengeTTL = 10 * time.Minute

var (
	// ErrNoPasskeys says that browsers allow no passkeys at this public_url.
	ErrNoPasskeys = fault.New(fault.CodePasskeyRefused, "Passkeys do not work here, since they need a public_url with https and a domain name.")
	errPasskey    = fault.New(fault.CodePasskeyRefused, "The passkey was not accepted. Try again, or sign in another way.")
	errChallenge  = fault.New(fault.CodePasskeyRefused, "The page was open for too long, or was sent twice. Try again.")
)

// NewSite returns the relying party of WebAuthn for a domain, or nil for none.
func NewSite(domain, name, publicURL string) (*webauthn.WebAuthn, error) {
	public, err := url.Parse(publicURL)
	if domain == "" || err != nil {
		return nil, err
	}
	return webauthn.New(&webauthn.Config{
		RPID: domain, RPDisplayName: name, RPOrigins: []string{public.Scheme + "://" + public.Host},
		AttestationPreference: protocol.PreferNoAttestation,
		// With these a passkey needs no username, and is two factors by itself.
		AuthenticatorSelection: protocol.AuthenticatorSelection{
			ResidentKey: protocol.ResidentKeyRequirementRequired, RequireResidentKey: new(true), UserVerification: protocol.VerificationRequired,
		},
	})
}

// Challenge is what a page needs to ask the browser for a passkey.
type Challenge struct {
	// Options is JSON for navigator.credentials, and Ticket has to come back with the answer.
	Options, Ticket string
}

// Answer is what a page posts back. Credential is the browser's JSON.
type Answer struct{ Ticket, Credential string }

// challenge ties a ceremony to a purpose, which names a browser or a session.
func challenge[Options any](s *Service, purpose string, options Options, state *webauthn.SessionData) (*Challenge, error) {
	encoded, err := json.Marshal(options)
	if err != nil {
		return nil, err
	}
	ticket, err := onetime.Seal(s.Vault, purpose, *state, s.Journal.Now().Add(challengeTTL))
	return &Challenge{Options: string(encoded), Ticket: ticket}, err
}

// answered has verify judge the answer to a challenge. The library leaves it to us that one is answered once, and in time.
func (s *Service) answered(ctx context.Context, purpose string, in Answer, verify func(state webauthn.SessionData) error) error {
	ticket := onetime.Unseal[webauthn.SessionData](s.Vault, purpose, in.Ticket, s.Journal.Now())
	if ticket == nil || s.Site == nil {
		return errChallenge
	}
	if err := verify(ticket.Value); err != nil {
		return err
	}
	if first, err := ticket.Use(s.DB.Write(ctx)); err != nil || !first {
		return cmp.Or[error](err, errChallenge)
	}
	return nil
}

// credential is what is stored of a passkey.
type credential struct {
	ID, PublicKey []byte
	Transports    []protocol.AuthenticatorTransport
}

func credentialHash(id []byte) string { return secret.Hash(string(id)) }

func (s *Service) credentialOf(f *Factor) (webauthn.Credential, error) {
	var stored credential
	plain, err := s.Vault.Open(f.ID, f.Sealed)
	if err == nil {
		err = json.Unmarshal(plain, &stored)
	}
	return webauthn.Credential{ID: stored.ID, PublicKey: stored.PublicKey, Transport: stored.Transports}, err
}

// descriptors names a user's passkeys to the browser.
func (s *Service) descriptors(db *gorm.DB, userID string) (all []protocol.CredentialDescriptor, err error) {
	passkeys, err := ofType(db, userID, Passkey)
	for i := 0; i < len(passkeys) && err == nil; i++ {
		var c webauthn.Credential
		c, err = s.credentialOf(&passkeys[i])
		all = append(all, c.Descriptor())
	}
	return all, err
}

// owner is a user as the library wants them.
type owner struct {
	*user.User
	credentials []webauthn.Credential
}

func (o owner) WebAuthnID() []byte                         { return []byte(o.ID) }
func (o owner) WebAuthnName() string                       { return o.Email }
func (o owner) WebAuthnDisplayName() string                { return cmp.Or(o.Name, o.Email) }
func (o owner) WebAuthnCredentials() []webauthn.Credential { return o.credentials }
