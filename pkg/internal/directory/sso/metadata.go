package sso

import (
	"bytes"
	"cmp"
	"context"
	"crypto/rsa"
	"crypto/x509"
	"encoding/base64"
	"encoding/xml"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/crewjam/saml"
	"github.com/crewjam/saml/samlsp"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/rolecall/rolecall/pkg/internal/platform/safehttp"
)

const (
	maxCertificates = 10
	maxRSABits      = 8192
)

// FetchMetadata reads a SAML provider's metadata from its URL.
func FetchMetadata(ctx context.Context, client *http.Client, url string) (Peer, error) {
	body, err := get(ctx, client, "The metadata", url, "")
	if err != nil {
		return Peer{}, err
	}
	return ReadMetadata(body)
}

var declaration = regexp.MustCompile(`^<\?xml[^>]*>`)

// ReadMetadata takes what is needed from a SAML provider's metadata, in UTF-8 or, after a byte order mark, UTF-16.
func ReadMetadata(saved []byte) (Peer, error) {
	text, _, _ := transform.Bytes(unicode.BOMOverride(transform.Nop), saved) // What is left fails below.
	// The declaration may name an encoding that the text no longer has.
	text = declaration.ReplaceAll(bytes.TrimSpace(text), nil)
	entity, err := samlsp.ParseMetadata(text)
	if err != nil {
		return Peer{}, failed("The metadata is not the XML of one SAML provider (%s).", quote(err.Error()))
	}
	if len(entity.IDPSSODescriptors) == 0 || entity.EntityID == "" || len(entity.EntityID) > 1024 {
		return Peer{}, failed("The metadata describes no identity provider. Use the provider's own, and not that of this connection.")
	}
	p, described := Peer{Issuer: entity.EntityID}, entity.IDPSSODescriptors[0]
	for _, service := range described.SingleSignOnServices {
		if service.Binding == saml.HTTPRedirectBinding {
			p.SignInURL = cmp.Or(p.SignInURL, service.Location)
		}
	}
	if _, err := safehttp.Host(p.SignInURL); err != nil {
		return Peer{}, failed("The metadata has no SingleSignOnService with the HTTP-Redirect binding.")
	}
	for _, key := range described.KeyDescriptors {
		for _, listed := range key.KeyInfo.X509Data.X509Certificates {
			if der := readCertificate(listed.Data); der != nil && key.Use != "encryption" {
				p.Certificates = append(p.Certificates, der)
			}
		}
	}
	if len(p.Certificates) == 0 || len(p.Certificates) > maxCertificates {
		return Peer{}, failed("The metadata needs from 1 to %d signing certificates that can be read.", maxCertificates)
	}
	return p, nil
}

func readCertificate(encoded string) []byte {
	der, _ := base64.StdEncoding.DecodeString(strings.Join(strings.Fields(encoded), "")) // A part of one does not parse.
	certificate, err := x509.ParseCertificate(der)
	if err != nil {
		return nil
	}
	if public, isRSA := certificate.PublicKey.(*rsa.PublicKey); isRSA && public.N.BitLen() > maxRSABits {
		return nil
	}
	return der
}

// Expiries returns when each certificate runs out, the earliest first.
func (p *Peer) Expiries() (ends []time.Time) {
	for _, der := range p.Certificates {
		if certificate, err := x509.ParseCertificate(der); err == nil {
			ends = append(ends, certificate.NotAfter)
		}
	}
	slices.SortFunc(ends, time.Time.Compare)
	return ends
}

// Metadata returns our own, for the provider.
func (c *Client) Metadata() ([]byte, error) {
	sp, err := c.serviceProvider()
	if err != nil {
		return nil, err
	}
	return xml.MarshalIndent(sp.Metadata(), "", "  ")
}
