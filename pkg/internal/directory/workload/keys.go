package workload

import (
	"context"
	"crypto/rsa"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strings"
	"time"

	"github.com/go-jose/go-jose/v4"

	"github.com/rolecall/rolecall/pkg/internal/platform/remote"
)

const (
	maxKeys = 50
	// maxStored bounds the keys of one trust or issuer, and maxFetched a document with certificates and all.
	maxStored, maxFetched = 32 << 10, 256 << 10
	// keysGrace is for how long an issuer's keys outlast its outage.
	keysGrace = time.Hour
)

// KeySet is public keys for signatures.
type KeySet struct {
	Keys []jose.JSONWebKey `json:"keys"`

	// private says that it came with a secret, which has been dropped.
	private bool
}

// UnmarshalJSON passes over the keys that cannot be used, as RFC 7517 says.
func (s *KeySet) UnmarshalJSON(data []byte) error {
	var set struct{ Keys []json.RawMessage }
	if json.Unmarshal(data, &set) != nil {
		return &json.UnmarshalTypeError{Value: "that", Type: reflect.TypeFor[KeySet]()}
	}
	for _, raw := range set.Keys[:min(len(set.Keys), maxKeys)] {
		var key jose.JSONWebKey
		if key.UnmarshalJSON(raw) != nil {
			continue
		}
		long, isRSA := key.Key.(*rsa.PublicKey)
		if s.private = s.private || !key.IsPublic(); key.IsPublic() && key.Use != "enc" && (!isRSA || long.N.BitLen() >= 2048 && long.N.BitLen() <= 8192) {
			s.Keys = append(s.Keys, jose.JSONWebKey{Key: key.Key, KeyID: key.KeyID, Algorithm: key.Algorithm})
		}
	}
	return nil
}

func (s *KeySet) check() error {
	stored, err := json.Marshal(s)
	switch {
	case s.private:
		return errors.New("holds a private key or a secret; give the public keys alone")
	case len(s.Keys) == 0:
		return errors.New(`must be a key set such as {"keys": [...]}, with an RSA key of 2048 bits or more, an EC key or an Ed25519 key`)
	case err != nil || len(stored) > maxStored:
		return fmt.Errorf("is larger than %d KiB", maxStored>>10)
	}
	return nil
}

// verify reports whether one of the keys has made a signature, and whether any has its kid.
func (s *KeySet) verify(signed *jose.JSONWebSignature) (genuine, known bool) {
	header := signed.Signatures[0].Protected
	for _, key := range s.Keys {
		if header.KeyID != "" && key.KeyID != "" && key.KeyID != header.KeyID {
			continue
		}
		known = known || header.KeyID != "" && key.KeyID != ""
		if key.Algorithm != "" && key.Algorithm != header.Algorithm {
			continue
		}
		if _, err := signed.Verify(key.Key); err == nil {
			return true, true
		}
	}
	return false, known
}

// Issuers holds the keys that issuers publish.
type Issuers struct{ keys *remote.Cache[*KeySet] }

// NewIssuers returns Issuers that has fetched nothing yet.
func NewIssuers(fetcher remote.Fetcher, now func() time.Time) *Issuers {
	load := func(ctx context.Context, issuer string) (*KeySet, time.Duration, error) {
		var described struct {
			Issuer  string `json:"issuer"`
			KeysURL string `json:"jwks_uri"`
		}
		if _, err := fetcher.JSON(ctx, strings.TrimRight(issuer, "/")+"/.well-known/openid-configuration", maxFetched, &described); err != nil {
			return nil, 0, fmt.Errorf("its discovery document cannot be read: %w", err)
		}
		if described.Issuer != issuer {
			return nil, 0, errors.New("its discovery document names another issuer")
		}
		keys := new(KeySet)
		life, err := fetcher.JSON(ctx, described.KeysURL, maxFetched, keys)
		if err != nil {
			return nil, 0, fmt.Errorf("its jwks_uri cannot be read: %w", err)
		}
		if err := keys.check(); err != nil {
			return nil, 0, fmt.Errorf("its jwks_uri %w", err)
		}
		return keys, min(max(life, time.Minute), 10*time.Minute), nil
	}
	return &Issuers{remote.NewCache(load, keysGrace, now)}
}

var errSignature = errors.New("none of the issuer's keys has signed the token")

// checkSignature uses a trust's own keys if it has any, since many clusters have the same issuer.
func (i *Issuers) checkSignature(ctx context.Context, t *Terms, signed *jose.JSONWebSignature) error {
	if t.JWKS != nil {
		if genuine, _ := t.JWKS.verify(signed); !genuine {
			return errors.New("none of the trust's keys has signed the token")
		}
		return nil
	}
	for _, again := range []bool{false, true} {
		keys, err := i.keys.Get(ctx, t.Issuer, again)
		if err != nil {
			return fmt.Errorf("the issuer's keys cannot be fetched: %w", err)
		}
		if genuine, known := keys.verify(signed); genuine {
			return nil
		} else if known {
			break
		}
	}
	return errSignature
}
