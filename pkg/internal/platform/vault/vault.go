// Package vault encrypts what the database must not reveal by itself, under secret_key.
package vault

import (
	"context"
	"crypto/aes"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// ErrWrongKey means that a value was sealed under a key that this vault was not given.
var ErrWrongKey = errors.New("secret_key is not the one that this database was encrypted with; " +
	"restore that key, or name it in previous_secret_keys if you are replacing it")

// Vault seals under the current key and opens under any that it knows.
type Vault struct {
	current string
	ciphers map[string]cipher.AEAD
}

// New derives a vault from secret_key and the keys that it replaces.
func New(current string, previous ...string) (*Vault, error) {
	v := &Vault{ciphers: map[string]cipher.AEAD{}}
	for i, key := range append([]string{current}, previous...) {
		derived, err := hkdf.Key(sha256.New, []byte(key), nil, "rolecall vault", 32+6)
		if err != nil {
			return nil, err
		}
		block, err := aes.NewCipher(derived[:32])
		if err != nil {
			return nil, err
		}
		id := fmt.Sprintf("%x", derived[32:])
		if v.ciphers[id], err = cipher.NewGCMWithRandomNonce(block); err != nil {
			return nil, err
		}
		if i == 0 {
			v.current = id
		}
	}
	return v, nil
}

// Seal encrypts a value for the row with the given id. It opens in no other row.
func (v *Vault) Seal(rowID string, plain []byte) string {
	sealed := v.ciphers[v.current].Seal(nil, nil, plain, []byte(rowID)) //nolint:gosec // This AEAD draws its own nonce.
	return v.current + "." + base64.RawStdEncoding.EncodeToString(sealed)
}

// Open decrypts what Seal returned for the same row.
func (v *Vault) Open(rowID, sealed string) ([]byte, error) {
	id, encoded, _ := strings.Cut(sealed, ".")
	aead, known := v.ciphers[id]
	if !known {
		return nil, ErrWrongKey
	}
	data, err := base64.RawStdEncoding.DecodeString(encoded)
	if err == nil {
		data, err = aead.Open(nil, nil, data, []byte(rowID))
	}
	if err != nil {
		return nil, fmt.Errorf("the encrypted value of %s is damaged: %w", rowID, err)
	}
	return data, nil
}

type sealedRow struct{ ID, Sealed string }

// Key returns the installation's random key for one purpose, and makes it on
// first use. It stays the same when secret_key is replaced.
func (v *Vault) Key(ctx context.Context, db *store.DB, purpose string) ([]byte, error) {
	err := db.Write(ctx).Exec("INSERT INTO secrets (id, sealed) VALUES (?, ?) ON CONFLICT DO NOTHING",
		purpose, v.Seal(purpose, []byte(secret.New()))).Error
	if err != nil {
		return nil, err
	}
	row, err := store.One[sealedRow](db.Read(ctx).Table("secrets").Where("id = ?", purpose), store.ErrUnavailable)
	if err != nil {
		return nil, err
	}
	return v.Open(purpose, row.Sealed)
}

// sealedTables lists every table with an id and a sealed column.
var sealedTables = []string{"secrets", "signing_keys", "outbox", "link_keys", "webhooks", "factors", "connections"}

// Reseal moves everything to the current key and returns how many values it changed.
func (v *Vault) Reseal(ctx context.Context, db *store.DB) (changed int, err error) {
	for _, table := range sealedTables {
		var rows []sealedRow
		err := db.Read(ctx).Table(table).Where("sealed <> '' AND sealed NOT LIKE ?", v.current+".%").Find(&rows).Error
		if err != nil {
			return changed, err
		}
		for _, row := range rows {
			plain, err := v.Open(row.ID, row.Sealed)
			if err != nil {
				return changed, err
			}
			err = db.Write(ctx).Table(table).Where("id = ? AND sealed = ?", row.ID, row.Sealed).
				Update("sealed", v.Seal(row.ID, plain)).Error
			if err != nil {
				return changed, err
			}
			changed++
		}
	}
	return changed, nil
}
