package sso

import (
	"bytes"
	"encoding/base64"
	"errors"
	"net/url"
	"strings"
	"time"

	"github.com/crewjam/saml"
	dsig "github.com/russellhaering/goxmldsig"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
)

// MaxResponse bounds a SAML answer in base64, as anyone can post one and checking it takes time.
const MaxResponse = 400 << 10

// relayPrefix tells our RelayState from one that a provider has made up.
const relayPrefix = "rc."

func (c *Client) serviceProvider() (*saml.ServiceProvider, error) {
	acs, err := url.Parse(c.Callback)
	if err != nil {
		return nil, err
	}
	var described saml.IDPSSODescriptor
	for _, der := range c.Certificates {
		key := saml.KeyDescriptor{Use: "signing"}
		key.KeyInfo.X509Data.X509Certificates = []saml.X509Certificate{{Data: base64.StdEncoding.EncodeToString(der)}}
		described.KeyDescriptors = append(described.KeyDescriptors, key)
	}
	return &saml.ServiceProvider{
		EntityID: c.ID, AcsURL: *acs, AssertionConsumerServiceBindings: []string{saml.HTTPPostBinding}, MetadataOmitValidUntil: true,
		IDPMetadata:       &saml.EntityDescriptor{EntityID: c.Issuer, IDPSSODescriptors: []saml.IDPSSODescriptor{described}},
		AuthnNameIDFormat: saml.UnspecifiedNameIDFormat, RejectSHA1Signatures: true, Clock: dsig.NewFakeClockAt(c.Now()),
	}, nil
}

// requestID ties an answer to a state without storing either. Entra refuses an id that starts with a digit.
func requestID(state string) string { return "id-" + secret.Hash(state) }

// SAMLRequest is OIDCRequest for SAML.
func (c *Client) SAMLRequest(state string, fresh bool) (string, error) {
	sp, err := c.serviceProvider()
	if err != nil {
		return "", err
	}
	// SAML has no way to name an age.
	if force := fresh || c.MaxAge > 0; force {
		sp.ForceAuthn = &force
	}
	request, err := sp.MakeAuthenticationRequest(c.SignInURL, saml.HTTPRedirectBinding, saml.HTTPPostBinding)
	if err != nil {
		return "", err
	}
	request.ID = requestID(state)
	target, err := request.Redirect(relayPrefix+state, sp)
	if err != nil {
		return "", err
	}
	return target.String(), nil
}

// Posted is the form in which a SAML answer arrives.
type Posted struct{ Response, RelayState string }

// State returns the state that the answer claims to be for.
func (p Posted) State() string { return input.Clip(strings.TrimPrefix(p.RelayState, relayPrefix), 100) }

func (p Posted) xml() []byte {
	decoded, _ := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(p.Response), "")) // A part of it does not parse.
	return decoded
}

// Unasked reports whether the provider has begun the sign-in itself. Nothing in such an answer is believed.
func (p Posted) Unasked() bool {
	return !strings.HasPrefix(p.RelayState, relayPrefix) && !bytes.Contains(p.xml(), []byte(`InResponseTo="id-`))
}

// Once reports whether an assertion's id is seen for the first time, and remembers it until a time.
type Once func(id string, until time.Time) (first bool, err error)

// Consume implements saml.AssertionReplayCache.
func (once Once) Consume(id string, until time.Time) error {
	if first, err := once(id, until); err != nil || first {
		return err
	}
	return saml.ErrAssertionReplayed
}

// Consume checks a SAML answer. It follows no artifact.
func (c *Client) Consume(p Posted, once Once) (*Answer, error) {
	sp, err := c.serviceProvider()
	if err != nil {
		return nil, err
	}
	if len(p.Response) > MaxResponse {
		return nil, failed("The SAML answer is larger than %d KiB. Send only the groups that are assigned to this application.", MaxResponse>>10)
	}
	sp.ReplayCache = once
	assertion, err := sp.ParseXMLResponse(p.xml(), []string{requestID(p.State())}, sp.AcsURL)
	if err != nil {
		return nil, explainSAML(p.xml(), err)
	}
	return readAssertion(assertion)
}

var samlFailures = []struct {
	cause error
	words string
}{
	{saml.ErrAssertionReplayed, "has been used before"},
	{saml.ErrCertificateNotValidNow, "is signed with a certificate that has expired. Renew it, and update the metadata here"},
	{saml.ErrUntrustedCertificate, "is signed with a certificate that is not in the metadata. Update the metadata here"},
	{saml.ErrInvalidSignature, "is signed with SHA-1, or has been changed. Have the provider sign it with SHA-256"},
	{saml.ErrAudienceMismatch, "is for another audience. The provider needs this connection's entity id"},
	{saml.ErrDestinationMismatch, "is for another address. The provider needs this connection's ACS URL"},
	{saml.ErrIssuerMismatch, "is from another provider than the one in the metadata"},
	{saml.ErrRequestIDMismatch, "belongs to another sign-in"},
	{saml.ErrExpired, "has expired. The clock here or at the provider may be wrong"},
	{saml.ErrNotYetValid, "is not valid yet. The clock here or at the provider may be wrong"},
}

func explainSAML(response []byte, err error) error {
	if invalid, ok := errors.AsType[*saml.InvalidResponseError](err); ok {
		err = invalid.PrivateErr
	}
	if status, ok := errors.AsType[saml.ErrBadStatus](err); ok {
		return Refused(status.Status, "")
	}
	if ours, ok := errors.AsType[*fault.Error](err); ok {
		return ours
	}
	if bytes.Contains(response, []byte("EncryptedAssertion")) {
		return failed("The SAML assertion is encrypted. Turn that off at the provider.")
	}
	// The library does not export this error, and it matches none of those that it does.
	if strings.Contains(err.Error(), "signature element not present") {
		return failed("The SAML answer is not signed. Have the provider sign it with SHA-256.")
	}
	for _, known := range samlFailures {
		if errors.Is(err, known.cause) {
			return failed("The SAML answer %s.", known.words)
		}
	}
	return failed("The SAML answer cannot be used (%s).", quote(err.Error()))
}
