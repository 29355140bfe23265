// Package testsaml writes a SAML provider's metadata and answers, and lets a test spoil each part of them.
package testsaml

import (
	"bytes"
	"compress/flate"
	"crypto"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"io"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/beevik/etree"

	dsig "github.com/russellhaering/goxmldsig"
)

// Issuer is the provider's entity id.
const Issuer = "urn:example:provider"

// Key signs answers.
type Key struct {
	private     *rsa.PrivateKey
	certificate []byte
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// NewKey returns one whose certificate is good for some time.
func NewKey(tb testing.TB, life time.Duration) *Key {
	private, err := rsa.GenerateKey(rand.Reader, 2048)
	check(tb, err)
	wanted := &x509.Certificate{NotBefore: time.Now().Add(-time.Hour), NotAfter: time.Now().Add(life)}
	der, err := x509.CreateCertificate(rand.Reader, wanted, wanted, private.Public(), private)
	check(tb, err)
	return &Key{private, der}
}

// Metadata describes a provider with some keys.
func Metadata(keys ...*Key) string {
	var described strings.Builder
	for _, key := range keys {
		fmt.Fprintf(&described, `<KeyDescriptor use="signing"><KeyInfo xmlns="http://www.w3.org/2000/09/xmldsig#"><X509Data><X509Certificate>
			%s</X509Certificate></X509Data></KeyInfo></KeyDescriptor>`, base64.StdEncoding.EncodeToString(key.certificate))
	}
	return `<?xml version="1.0" encoding="utf-16"?><EntityDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata" entityID="` + Issuer + `">
		<IDPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">` + described.String() + `
		<SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect" Location="https://provider.example/sso?id=1"/>
		</IDPSSODescriptor></EntityDescriptor>`
}

// Answer is a provider's answer before it is signed.
type Answer struct {
	// Request is the XML that it answers.
	Request                       string
	ID, InResponseTo, RelayState  string
	ACS, Audience, NameID, Format string
	Attributes                    map[string]string
	At                            time.Time
	// Key is nil to leave it unsigned.
	Key  *Key
	Hash crypto.Hash
	// Tamper changes the XML after it has been signed.
	Tamper func(xml string) string
}

// AnswerTo returns a good answer to the request in a URL.
func AnswerTo(tb testing.TB, sentTo *url.URL, nameID string, key *Key) *Answer {
	packed, err := base64.StdEncoding.DecodeString(sentTo.Query().Get("SAMLRequest"))
	check(tb, err)
	request, err := io.ReadAll(flate.NewReader(bytes.NewReader(packed)))
	check(tb, err)
	var asked struct {
		ID     string `xml:",attr"`
		ACS    string `xml:"AssertionConsumerServiceURL,attr"`
		Issuer string
	}
	check(tb, xml.Unmarshal(request, &asked))
	return &Answer{
		Request: string(request), ID: "_" + rand.Text(), InResponseTo: asked.ID, RelayState: sentTo.Query().Get("RelayState"), ACS: asked.ACS, Audience: asked.Issuer,
		NameID: nameID, Format: "urn:oasis:names:tc:SAML:1.1:nameid-format:emailAddress", At: time.Now(), Key: key, Hash: crypto.SHA256,
	}
}

func (a *Answer) assertion(at string) string {
	until, attributes := a.At.Add(5*time.Minute).UTC().Format(time.RFC3339), ""
	for name, value := range a.Attributes {
		attributes += `<saml:Attribute Name="` + name + `"><saml:AttributeValue>` + value + `</saml:AttributeValue></saml:Attribute>`
	}
	return `<saml:Assertion xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion" ID="` + a.ID + `" Version="2.0" IssueInstant="` + at + `">
		<saml:Issuer>` + Issuer + `</saml:Issuer><saml:Subject><saml:NameID Format="` + a.Format + `">` + a.NameID + `</saml:NameID>
		<saml:SubjectConfirmation Method="urn:oasis:names:tc:SAML:2.0:cm:bearer">
		<saml:SubjectConfirmationData InResponseTo="` + a.InResponseTo + `" NotOnOrAfter="` + until + `" Recipient="` + a.ACS + `"/>
		</saml:SubjectConfirmation></saml:Subject><saml:Conditions NotBefore="` + at + `" NotOnOrAfter="` + until + `">
		<saml:AudienceRestriction><saml:Audience>` + a.Audience + `</saml:Audience></saml:AudienceRestriction></saml:Conditions>
		<saml:AuthnStatement AuthnInstant="` + at + `"><saml:AuthnContext/></saml:AuthnStatement>
		<saml:AttributeStatement>` + attributes + `</saml:AttributeStatement></saml:Assertion>`
}

func (a *Answer) sign(tb testing.TB, assertion string) string {
	if a.Key == nil {
		return assertion
	}
	document := etree.NewDocument()
	check(tb, document.ReadFromString(assertion))
	signer, err := dsig.NewSigningContext(a.Key.private, [][]byte{a.Key.certificate})
	check(tb, err)
	signer.Hash, signer.Canonicalizer = a.Hash, dsig.MakeC14N10ExclusiveCanonicalizerWithPrefixList("")
	signed, err := signer.SignEnveloped(document.Root())
	check(tb, err)
	document.SetRoot(signed)
	assertion, err = document.WriteToString()
	check(tb, err)
	return assertion
}

// Form returns what the browser posts.
func (a *Answer) Form(tb testing.TB) url.Values {
	at := a.At.UTC().Format(time.RFC3339)
	response := `<samlp:Response xmlns:samlp="urn:oasis:names:tc:SAML:2.0:protocol" ID="_r` + a.ID + `" Version="2.0" IssueInstant="` + at +
		`" Destination="` + a.ACS + `" InResponseTo="` + a.InResponseTo + `">
		<samlp:Status><samlp:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/></samlp:Status>` + a.sign(tb, a.assertion(at)) + `</samlp:Response>`
	if a.Tamper != nil {
		response = a.Tamper(response)
	}
	return url.Values{"SAMLResponse": {base64.StdEncoding.EncodeToString([]byte(response))}, "RelayState": {a.RelayState}}
}
