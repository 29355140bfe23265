package link_test

import (
	"crypto/ed25519"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"maps"
	"testing"

	"github.com/rolecall/rolecall/pkg/link"
)

type object = map[string]any

// foreignToken makes a request as a sender in another language would. A nil value removes a claim.
func (p *pair) foreignToken(algorithm, hexKey string, changes object) string {
	now := float64(p.now.Unix()) + 0.123456
	claims := object{"iss": p.peer.URL, "app": "shop", "aud": "billing", "sub": "", "iat": now - 1, "exp": now + 600, "typ": "JWT"}
	maps.Copy(claims, changes)
	maps.DeleteFunc(claims, func(_ string, value any) bool { return value == nil })
	encode := base64.RawURLEncoding.EncodeToString
	input := encode(must(json.Marshal(object{"alg": algorithm, "typ": "JWT"}))) + "." + encode(must(json.Marshal(claims)))
	mac := hmac.New(sha256.New, must(hex.DecodeString(hexKey)))
	mac.Write([]byte(input))
	return withAuthorization("Link App=shop,Token=" + input + "." + encode(mac.Sum(nil)))
}

func TestForeignTokenNamesItsUserInAnyUsualWay(t *testing.T) {
	p := newPair(t)
	for want, subjects := range map[string][]any{"": {"", nil, json.RawMessage("null")}, "42": {42, "42"}} {
		for _, sub := range subjects {
			if caller := p.judges(p.foreignToken("HS256", secret, object{"sub": sub}), ""); caller != nil && caller.User != want {
				t.Errorf("sub %v gave the user %q", sub, caller.User)
			}
		}
	}
}

func TestTokenWithWrongClaimsIsRefused(t *testing.T) {
	p := newPair(t)
	now := p.now.Unix()
	for want, cases := range map[string][]object{
		"invalid_link": {
			{"exp": nil}, {"iat": nil}, {"exp": "soon"}, {"exp": 1e300}, {"iat": now, "exp": now + 602}, {"typ": nil},
			{"aud": "payroll"}, {"aud": nil}, {"app": "shoq"}, {"app": nil}, {"iss": "https://example.net"}, {"sub": "a\nb"}, {"sub": true},
		},
		"stale_link": {{"iat": now - 60, "exp": now}, {"iat": now + 121, "exp": now + 200}, {"nbf": now + 121}, {"iat": 1e300, "exp": 1e300}},
		"":           {{"iat": now + 5}, {"aud": []string{"payroll", "billing"}}},
	} {
		for _, claims := range cases {
			t.Log(claims)
			p.judges(p.foreignToken("HS256", secret, claims), want)
		}
	}
}

func TestKeyDecidesTheAlgorithm(t *testing.T) {
	p := newPair(t)
	p.judges(p.foreignToken("none", secret, nil), "invalid_link")
	p.peer.Keys = []link.Key{must(link.ParseKey(link.HS512, secret))}
	p.judges(p.foreignToken("HS256", secret, nil), "invalid_signature")

	public := hex.EncodeToString(edKey.Public().(ed25519.PublicKey))
	p.peer.Keys = []link.Key{must(link.ParseKey(link.EdDSA, public))}
	p.judges(p.foreignToken("HS256", public, nil), "invalid_signature")
}

func TestOnlyATokenWithoutAnIDMayBeUsedAgain(t *testing.T) {
	p := newPair(t)
	plain, single := p.foreignToken("HS256", secret, nil), p.foreignToken("HS256", secret, object{"jti": "1"})
	p.judges(plain, "")
	p.judges(plain, "")
	p.judges(single, "")
	p.judges(single, "replayed_link")
}
