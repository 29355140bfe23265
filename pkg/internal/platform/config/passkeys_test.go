package config

import "testing"

func TestPasskeysAreForADomainThatBrowsersAccept(t *testing.T) {
	for source, want := range map[string]string{
		"":                                     "localhost",
		"public_url: https://Auth.example.com": "auth.example.com",
		"public_url: http://auth.example.com":  "",
		"public_url: https://192.0.2.7":        "",
		"public_url: https://auth.example.com\npasskeys: {rp_id: Example.com}": "example.com",
	} {
		expectEqual(t, mustLoad(t, source).Passkeys.RPID, want)
	}
	for _, id := range []string{"com", "ample.com", "other.example.com", "https://example.com"} {
		expectRefusal(t, "must be the host of public_url", "public_url: https://auth.example.com\npasskeys: {rp_id: '"+id+"'}")
	}
	expectRefusal(t, "passkeys need a public_url with https", "public_url: http://192.0.2.7\npasskeys: {rp_id: example.com}")
}
