package sso

import "testing"

func TestGoogleIsKnownByItsIssuer(t *testing.T) {
	for issuer, shared := range map[string]bool{"https://accounts.google.com": true, "https://acme.okta.com": false} {
		if a := (&Client{Peer: Peer{Issuer: issuer}}).read(fields{"hd": {"Acme.example"}}); a.SharedIssuer != shared || a.Organisation != "acme.example" {
			t.Errorf("%s gives %+v", issuer, a)
		}
	}
}
