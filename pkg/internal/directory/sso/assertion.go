package sso

import (
	"cmp"
	"slices"
	"strings"

	"github.com/crewjam/saml"
)

const (
	soapClaims      = "http://schemas.xmlsoap.org/ws/2005/05/identity/claims/"
	microsoftClaims = "http://schemas.microsoft.com/"
	authnClasses    = "urn:oasis:names:tc:SAML:2.0:ac:classes:"
)

// withFactor holds the ways in which providers say that a second factor was used.
var withFactor = []string{
	microsoftClaims + "claims/multipleauthn", "https://refeds.org/profile/mfa", "mfa",
	authnClasses + "MobileTwoFactorContract", authnClasses + "MobileTwoFactorUnregistered", authnClasses + "SmartcardPKI", authnClasses + "TimeSyncToken",
}

func readAssertion(assertion *saml.Assertion) (*Answer, error) {
	said, folded := fields{}, fields{}
	for _, statement := range assertion.AttributeStatements {
		for _, attribute := range statement.Attributes {
			for _, value := range attribute.Values {
				said[attribute.Name] = append(said[attribute.Name], strings.TrimSpace(value.Value))
			}
		}
	}
	authn := assertion.AuthnStatements[0]
	if class := authn.AuthnContext.AuthnContextClassRef; class != nil {
		said["AuthnContextClassRef"] = []string{strings.TrimSpace(class.Value)}
	}
	if id := assertion.Subject.NameID; id != nil && id.Format != string(saml.TransientNameIDFormat) {
		said["NameID"] = []string{strings.TrimSpace(id.Value)}
	}
	// Admins type the names of attributes in any case.
	for name, values := range said {
		folded[strings.ToLower(name)] = values
	}
	a := &Answer{
		// Entra's NameID is a user's address, which can pass to someone else.
		Subject: folded.first(microsoftClaims+"identity/claims/objectidentifier", "nameid"),
		Email:   folded.email(soapClaims+"emailaddress", "email", "mail", "emailaddress", "urn:oid:0.9.2342.19200300.100.1.3", "nameid", soapClaims+"name"),
		Name: cmp.Or(folded.first(microsoftClaims+"identity/claims/displayname", "displayname", "name", "urn:oid:2.16.840.1.113730.3.1.241"),
			folded.first(soapClaims+"givenname", "firstname", "givenname")+" "+folded.first(soapClaims+"surname", "lastname", "surname")),
		Groups:        slices.Concat(folded[microsoftClaims+"ws/2008/06/identity/claims/groups"], folded["groups"], folded["memberof"]),
		GroupsLeftOut: folded[microsoftClaims+"claims/groups.link"] != nil,
		AuthTime:      authn.AuthnInstant,
	}
	a.MFA = slices.ContainsFunc(slices.Concat(folded["authncontextclassref"], folded[microsoftClaims+"claims/authnmethodsreferences"], folded["amr"]),
		func(way string) bool { return slices.Contains(withFactor, way) })
	if a.Subject == "" {
		return nil, failed("The SAML answer has no NameID, or a transient one, which changes at each sign-in. Have the provider send a persistent one.")
	}
	return a.finish(said)
}
