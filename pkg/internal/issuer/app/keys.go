package app

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/issuer/signing"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/vault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

const maxLinkKeys = 8

// LinkKey checks what an app signs: assertions and linked requests. Several at once make a rotation overlap.
type LinkKey struct {
	ID        string     `json:"id"`
	AppID     string     `json:"-"`
	Algorithm string     `json:"algorithm"`
	Sealed    string     `json:"-"`
	CreatedAt store.Time `json:"created_at" gorm:"autoCreateTime:false"`
	// Secret, in hex, is set only when the daemon has just made it.
	Secret string `json:"secret,omitempty" gorm:"-"`
	// Key is a shared secret as []byte, an ed25519.PublicKey or an *rsa.PublicKey.
	Key any `json:"-" gorm:"-"`
}

// LinkKeys returns the keys of an app that Find or Known returned, oldest first.
func (a *App) LinkKeys() []LinkKey { return a.linkKeys }

func (k *LinkKey) open(v *vault.Vault) error {
	material, err := v.Open(k.ID, k.Sealed)
	k.Key = material
	if err == nil && !signing.IsShared(k.Algorithm) {
		k.Key, err = x509.ParsePKIXPublicKey(material)
	}
	return err
}

// NewLinkKey asks for a link key. With nothing in it, the daemon makes a secret for HS256.
type NewLinkKey struct {
	Algorithm string `json:"algorithm"`
	// Secret is one that the app has already, in hex or else as text.
	Secret string `json:"secret"`
	// PublicKey is PEM, or for EdDSA also hex.
	PublicKey string `json:"public_key"`
}

// material returns what is stored for the key.
func (in NewLinkKey) material() ([]byte, error) {
	if err := input.OneOf(in.Algorithm, "HS256", "HS512", "EdDSA", "RS256"); err != nil {
		return nil, fault.BadField("algorithm", "%v", err)
	}
	if !signing.IsShared(in.Algorithm) {
		der, err := publicKey(in.Algorithm, strings.TrimSpace(in.PublicKey))
		if err != nil || in.Secret != "" {
			return nil, fault.BadField("public_key", "must be the public half alone, in PEM: Ed25519 for EdDSA, or RSA of 2048 to 8192 bits for RS256")
		}
		return der, nil
	}
	shared, err := hex.DecodeString(strings.TrimSpace(in.Secret))
	if in.Secret == "" {
		shared = make([]byte, 64)
		_, err = rand.Read(shared)
	} else if err != nil {
		shared, err = []byte(strings.TrimSpace(in.Secret)), nil
	}
	if err != nil || len(shared) < minShared || len(shared) > 1024 || in.PublicKey != "" {
		return nil, fault.BadField("secret", "must be %d to 1024 bytes, in hex or as text, without a public_key", minShared)
	}
	return shared, nil
}

func publicKey(algorithm, typed string) ([]byte, error) {
	var key any
	if block, _ := pem.Decode([]byte(typed)); block != nil {
		key, _ = x509.ParsePKIXPublicKey(block.Bytes)
	} else if raw, err := hex.DecodeString(typed); err == nil && len(raw) == ed25519.PublicKeySize {
		key = ed25519.PublicKey(raw)
	}
	_, edwards := key.(ed25519.PublicKey)
	modular, _ := key.(*rsa.PublicKey)
	if algorithm == "EdDSA" && edwards || algorithm == "RS256" && modular != nil && modular.Size() >= 256 && modular.Size() <= 1024 {
		return x509.MarshalPKIXPublicKey(key)
	}
	return nil, errors.New("the key does not fit the algorithm")
}

func (s *Service) addLinkKey(tx *journal.Tx, a *App, in NewLinkKey) (*LinkKey, error) {
	in.Algorithm = cmp.Or(in.Algorithm, "HS256")
	material, err := in.material()
	if err != nil {
		return nil, err
	}
	key := &LinkKey{ID: store.NewID(), AppID: a.ID, Algorithm: in.Algorithm, CreatedAt: store.At(tx.Now)}
	key.Sealed = s.Vault.Seal(key.ID, material)
	if in.Secret+in.PublicKey == "" {
		key.Secret = hex.EncodeToString(material)
	}
	tx.Record(journal.Event{Action: journal.AppLinkKeyAdded, Target: a.Party(), New: journal.Values{"link_key": key.ID, "algorithm": key.Algorithm}})
	return key, tx.DB.Create(key).Error
}

// ListLinkKeys returns an app's link keys, without their secrets.
func (s *Service) ListLinkKeys(ctx context.Context, c *access.Caller, id string, q store.Query) (page store.Page[LinkKey], err error) {
	if _, err := s.Get(ctx, c, id); err != nil {
		return page, err
	}
	var keys []LinkKey
	if err := s.DB.Read(ctx).Where("app_id = ?", id).Order("id").Find(&keys).Error; err != nil {
		return page, err
	}
	return store.PageOf(keys, "created_at", q, func(k *LinkKey) (string, string) { return k.ID, k.Algorithm })
}

// AddLinkKey adds a link key beside the others.
func (s *Service) AddLinkKey(ctx context.Context, c *access.Caller, id string, in NewLinkKey) (key *LinkKey, err error) {
	err = s.Change(ctx, c, id, func(tx *journal.Tx, a *App) error {
		if len(s.Known(id).linkKeys) >= maxLinkKeys {
			return fault.New(fault.CodeTooManyKeys, "An app can have at most %d link keys.", maxLinkKeys)
		}
		key, err = s.addLinkKey(tx, a, in)
		return err
	})
	return key, err
}

// DeleteLinkKey removes a link key, and revokes the tokens that it may have got.
func (s *Service) DeleteLinkKey(ctx context.Context, c *access.Caller, id, keyID string) error {
	return s.narrow(ctx, c, id, func(tx *journal.Tx, a *App) error {
		tx.Record(journal.Event{Action: journal.AppLinkKeyDeleted, Target: a.Party(), Old: journal.Values{"link_key": keyID}, Revokes: a.tokens()})
		return store.Affected(tx.DB.Exec("DELETE FROM link_keys WHERE app_id = ? AND id = ?", id, keyID), fault.Missing("link key"))
	})
}

// SigningKeys returns an app's signing keys with their public halves.
func (s *Service) SigningKeys(ctx context.Context, c *access.Caller, id string, q store.Query) (store.Page[signing.Described], error) {
	if _, err := s.Get(ctx, c, id); err != nil {
		return store.Page[signing.Described]{}, err
	}
	if err := s.Journal.Sync(ctx); err != nil {
		return store.Page[signing.Described]{}, err
	}
	keys := append(s.Signing.Describe(id), s.Signing.Describe(signing.ForIdentity(id))...)
	return store.PageOf(keys, "created_at", q, func(k *signing.Described) (string, string) { return k.ID, k.Algorithm })
}

// RotateSigningKey publishes an app's next signing key.
func (s *Service) RotateSigningKey(ctx context.Context, c *access.Caller, id string) (*signing.Described, error) {
	var key *signing.Key
	err := s.Change(ctx, c, id, func(tx *journal.Tx, a *App) (err error) {
		key, err = s.Signing.Rotate(tx, id)
		if err == nil && a.IDTokenAlgorithm != "" {
			_, err = s.Signing.Rotate(tx, signing.ForIdentity(id))
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return s.Signing.Fresh(key)
}

// WithdrawSigningKey withdraws a compromised signing key of an app.
func (s *Service) WithdrawSigningKey(ctx context.Context, c *access.Caller, id, keyID string) error {
	return s.narrow(ctx, c, id, func(tx *journal.Tx, _ *App) error {
		if key := s.Signing.ByID(keyID); key != nil && key.App == signing.ForIdentity(id) {
			return s.Signing.Withdraw(tx, key.App, keyID)
		}
		return s.Signing.Withdraw(tx, id, keyID)
	})
}
