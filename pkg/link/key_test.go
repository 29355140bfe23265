package link_test

import (
	"crypto/ed25519"
	"crypto/x509"
	"encoding/hex"
	"encoding/pem"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/link"
)

var edKey = ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))

func TestEveryFormOfKeyWorksInBothModes(t *testing.T) {
	private, public := must(x509.MarshalPKCS8PrivateKey(edKey)), must(x509.MarshalPKIXPublicKey(edKey.Public()))
	armour := func(kind string, der []byte) []byte { return pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}) }
	shared := must(hex.DecodeString(secret))
	for _, c := range []struct {
		algorithm          link.Algorithm
		sending, receiving []byte
	}{
		{link.HS256, shared, shared},
		{link.HS512, shared, shared},
		{link.EdDSA, edKey, edKey.Public().(ed25519.PublicKey)},
		{link.EdDSA, private, public},
		{link.EdDSA, armour("PRIVATE KEY", private), armour("PUBLIC KEY", public)},
	} {
		for _, mode := range modes {
			p := newPair(t)
			p.sending.Key = must(link.ParseKey(c.algorithm, hex.EncodeToString(c.sending)+"\n"))
			p.peer.Keys = []link.Key{{}, must(link.ParseKey(link.HS256, strings.Repeat("aa", 32)))}
			p.judges(p.send(p.sender(mode)), "invalid_signature")
			p.peer.Keys = append(p.peer.Keys, must(link.ParseKey(c.algorithm, hex.EncodeToString(c.receiving))))
			p.judges(p.send(p.sender(mode)), "")
		}
	}
}

func TestWeakOrMistakenKeysAreRefused(t *testing.T) {
	for algorithm, keys := range map[link.Algorithm][]string{
		link.HS256: {"", secret[:62], strings.Repeat("not hex!", 16)},
		link.HS512: {secret[:126]},
		link.EdDSA: {"", secret, secret[:80]},
		"RS256":    {secret},
	} {
		for _, key := range keys {
			if _, err := link.ParseKey(algorithm, key); err == nil {
				t.Errorf("%s took %q", algorithm, key)
			}
		}
	}
}

func TestOldKeyWorksOnlyDuringTheOverlap(t *testing.T) {
	for _, mode := range modes {
		p := newPair(t)
		old := p.sender(mode)
		p.sending.Key = must(link.ParseKey(link.HS512, strings.Repeat("aa", 64)))
		p.peer.Keys = []link.Key{p.sending.Key, p.peer.Keys[0].Until(p.now.Add(time.Hour))}
		p.judges(p.send(old), "")
		p.judges(p.send(p.sender(mode)), "")
		p.now = p.now.Add(time.Hour)
		p.judges(p.send(old), "invalid_signature")
		p.judges(p.send(p.sender(mode)), "")
	}
}

func TestPrintingAKeyRevealsNothing(t *testing.T) {
	p := newPair(t)
	printed := fmt.Sprintf("%+v %#v %+v", p.peer, p.peer, p.sender(link.Token))
	for _, trace := range []string{"15 15", "0xf, 0xf", "0f0f0f"} {
		if strings.Contains(printed, trace) {
			t.Errorf("got %s", printed)
		}
	}
}
