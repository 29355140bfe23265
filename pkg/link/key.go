package link

import (
	"bytes"
	"crypto/ed25519"
	"crypto/hmac"
	"crypto/sha256"
	"crypto/sha512"
	"crypto/x509"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"fmt"
	"hash"
	"strings"
	"time"
)

// Algorithm says how a key signs.
type Algorithm string

// The algorithms.
const (
	HS256 Algorithm = "HS256" // HMAC with SHA-256, and a shared secret of at least 32 bytes
	HS512 Algorithm = "HS512" // HMAC with SHA-512, and a shared secret of at least 64 bytes
	EdDSA Algorithm = "EdDSA" // Ed25519: the receiver needs only the public half
)

var hashes = map[Algorithm]func() hash.Hash{HS256: sha256.New, HS512: sha512.New}

// Key is the key of one pair of servers. The zero Key signs nothing and accepts nothing.
type Key struct {
	algorithm Algorithm
	until     time.Time
	// material is a function so that no way of printing a Key reveals it.
	material func() material
}

// material has either a secret or a public key, and beside the latter perhaps its private half.
type material struct {
	secret  []byte
	public  ed25519.PublicKey
	private ed25519.PrivateKey
}

// ParseKey reads a key that is written in hex. For EdDSA the decoded bytes are a private
// key in PKCS #8 or a public key in PKIX, each as PEM or DER; or they are Go's raw
// forms: 64 bytes for a private key and 32 for a public one.
func ParseKey(algorithm Algorithm, hexadecimal string) (Key, error) {
	raw, err := hex.DecodeString(strings.TrimSpace(hexadecimal))
	if err != nil {
		return Key{}, errors.New("link: a key must be written in hex") // The cause would quote part of it.
	}
	m := material{secret: raw}
	switch newHash := hashes[algorithm]; {
	case algorithm == EdDSA:
		if m = parseEd25519(raw); m.public == nil {
			return Key{}, errors.New("link: the key is not an Ed25519 key")
		}
	case newHash == nil:
		return Key{}, errors.New("link: the algorithm must be HS256, HS512 or EdDSA")
	case len(raw) < newHash().Size():
		return Key{}, fmt.Errorf("link: a key for %s needs at least %d bytes, and this one has %d", algorithm, newHash().Size(), len(raw))
	}
	return Key{algorithm: algorithm, material: func() material { return m }}, nil
}

func parseEd25519(raw []byte) (m material) {
	if block, _ := pem.Decode(raw); block != nil {
		raw = block.Bytes
	}
	switch len(raw) {
	case ed25519.PublicKeySize:
		m.public = raw
	case ed25519.PrivateKeySize:
		// A shared secret has this length too, and gives itself away by its second half.
		if bytes.Equal(raw, ed25519.NewKeyFromSeed(raw[:ed25519.SeedSize])) {
			m.private = raw
		}
	default:
		// At most one of the two forms fits, and the other leaves nil.
		private, _ := x509.ParsePKCS8PrivateKey(raw)
		public, _ := x509.ParsePKIXPublicKey(raw)
		m.private, _ = private.(ed25519.PrivateKey)
		m.public, _ = public.(ed25519.PublicKey)
	}
	if m.private != nil {
		m.public = ed25519.PublicKey(m.private[ed25519.SeedSize:])
	}
	return m
}

// Until returns a copy of the key that a receiver stops accepting at the given time.
// To rotate, list it in [Peer.Keys] beside its successor. The zero time sets no end.
func (k Key) Until(end time.Time) Key {
	k.until = end
	return k
}

func (k Key) liveAt(now time.Time) bool {
	return k.material != nil && (k.until.IsZero() || now.Before(k.until))
}

func (k Key) canSign() bool {
	return k.material != nil && (k.algorithm != EdDSA || k.material().private != nil)
}

// forJOSE returns the key in the types that go-jose signs and verifies with.
func (k Key) forJOSE() (signing, verifying any) {
	m := k.material()
	if k.algorithm == EdDSA {
		return m.private, m.public
	}
	return m.secret, m.secret
}

func (k Key) sign(message []byte) []byte {
	if k.algorithm == EdDSA {
		return ed25519.Sign(k.material().private, message)
	}
	mac := hmac.New(hashes[k.algorithm], k.material().secret)
	mac.Write(message)
	return mac.Sum(nil)
}

func (k Key) verifies(message, signature []byte) bool {
	if k.algorithm == EdDSA {
		return ed25519.Verify(k.material().public, message, signature)
	}
	return hmac.Equal(k.sign(message), signature)
}
