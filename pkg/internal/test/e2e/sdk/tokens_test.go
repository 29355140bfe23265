package sdk

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/hmac"
	"crypto/rand"
	"crypto/rsa"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"maps"
	"strings"
	"sync"

	"github.com/go-jose/go-jose/v4"
)

const (
	issuerURL = "https://auth.test"
	startTime = 1_800_000_000
)

// goodClaims are those of a case's token, before the case changes them.
var goodClaims = obj{
	"iss": issuerURL, "aud": issuerURL, "iat": startTime, "exp": startTime + 3600, "jti": "j", "rev": 10,
	"sub": "pat", "account": "user", "email": "pat@example.com", "name": "Pät", "app": "wiki", "client_id": "cli", "sid": "s",
	"tenant": "acme-id", "tenant_slug": "acme", "roles": []string{"viewer", "editor"}, "permissions": []string{"read"},
	"acr": "urn:rolecall:acr:password", "auth_time": startTime - 300,
}

// signingKeys has the keys by their kid. The issuer starts with all but "next" and "bulky" in its JWKS.
var signingKeys = sync.OnceValue(func() map[string]jose.JSONWebKey {
	p256 := func() *ecdsa.PrivateKey { return orPanic(ecdsa.GenerateKey(elliptic.P256(), rand.Reader)) }
	return map[string]jose.JSONWebKey{
		"es":         {Algorithm: "ES256", Key: p256()},
		"next":       {Algorithm: "ES256", Key: p256()},
		"ed":         {Algorithm: "EdDSA", Key: ed25519.NewKeyFromSeed([]byte(rand.Text() + rand.Text())[:ed25519.SeedSize])},
		"rsa":        {Algorithm: "RS256", Key: orPanic(rsa.GenerateKey(rand.Reader, 2048))},
		"encrypting": {Algorithm: "ES256", Key: p256(), Use: "enc"},
		"bulky":      {Algorithm: "ES256", Key: p256(), Use: strings.Repeat("A", 4<<20)},
		"private":    {Algorithm: "ES256", Key: p256()},
		"secret":     {Algorithm: "HS256", Key: []byte(rand.Text() + rand.Text())},
	}
})

// published returns a key as the JWKS has it. Two are there whole, which no daemon would do.
func published(id string) jose.JSONWebKey {
	key := signingKeys()[id]
	key.KeyID = id
	if id == "private" || id == "secret" {
		return key
	}
	return key.Public()
}

// mint signs a token with changes to its header and claims. It does so by hand, since a library refuses some headers.
func mint(keyID string, header, claims obj) string {
	key, encode := signingKeys()[keyID], base64.RawURLEncoding.EncodeToString
	signed := encode(jsonOf(changed(obj{"alg": key.Algorithm, "kid": keyID, "typ": "at+jwt"}, header))) +
		"." + encode(jsonOf(changed(goodClaims, claims)))
	return signed + "." + encode(signature(key.Key, []byte(signed)))
}

func signature(key any, message []byte) []byte {
	digest := sha256.Sum256(message)
	switch key := key.(type) {
	case *ecdsa.PrivateKey:
		r, s, err := ecdsa.Sign(rand.Reader, key, digest[:])
		return append(orPanic(r, err).FillBytes(make([]byte, 32)), s.FillBytes(make([]byte, 32))...)
	case ed25519.PrivateKey:
		return ed25519.Sign(key, message)
	case *rsa.PrivateKey:
		return orPanic(rsa.SignPKCS1v15(nil, key, crypto.SHA256, digest[:]))
	}
	mac := hmac.New(sha256.New, key.([]byte))
	mac.Write(message)
	return mac.Sum(nil)
}

// changed returns a copy of an object with some members replaced. A null removes one.
func changed(base, changes obj) obj {
	result := maps.Clone(base)
	maps.Copy(result, changes)
	maps.DeleteFunc(result, func(_ string, value any) bool { return value == nil })
	return result
}

func jsonOf(value any) []byte { return orPanic(json.Marshal(value)) }

func orPanic[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
