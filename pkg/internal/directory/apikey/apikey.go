// Package apikey keeps the secrets that machines exchange for tokens. A key
// belongs to one membership, of a service account or of a user.
package apikey

import (
	"cmp"
	"database/sql"
	"strings"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/workload"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

const (
	prefix = "rck_"
	// shown is how many characters of a key stay visible, to tell keys apart.
	shown = len(prefix) + 8
)

// IsKey reports whether a credential has the form of an API key.
func IsKey(credential string) bool { return strings.HasPrefix(credential, prefix) }

// ErrUnknown refuses a key that never existed or has been revoked.
var ErrUnknown = fault.New(fault.CodeInvalidKey, "The API key is not valid.")

// Key is an API key without its secret.
type Key struct {
	ID         string `json:"id"`
	TenantID   string `json:"-"`
	TenantSlug string `json:"tenant" gorm:"->"`
	AccountID  string `json:"-"`
	Name       string `json:"name"`
	Prefix     string `json:"prefix"`
	Hash       string `json:"-"`
	// Permissions is nil when the key has all that its membership has.
	Permissions  store.Strings `json:"permissions"`
	AllowedCIDRs store.Strings `json:"allowed_cidrs" gorm:"column:allowed_cidrs"`
	Search       string        `json:"-"`
	ExpiresAt    store.Time    `json:"expires_at"`
	CreatedAt    store.Time    `json:"created_at" gorm:"autoCreateTime:false"`
	LastUsedAt   store.Time    `json:"last_used_at"`
	LastAddress  string        `json:"last_address"`
	// AuthorityUntil and Makers are the access.Bounds that the key has inherited.
	AuthorityUntil store.Time    `json:"authority_until"`
	Makers         store.Strings `json:"-"`
	// Proof is that of the session that made a user's key.
	Proof claims.Proof `json:"-" gorm:"embedded;embeddedPrefix:proof_"`
	// Trust is set if a platform's token stands in for the secret. Refusals are then its last ones.
	Trust    *workload.Terms `json:"-" gorm:"serializer:json"`
	Refusals []Refusal       `json:"-" gorm:"serializer:json"`
}

// TableName implements gorm's Tabler.
func (Key) TableName() string { return "api_keys" }

func keys(db *gorm.DB) *gorm.DB {
	return db.Table("api_keys k").Joins("JOIN tenants t ON t.id = k.tenant_id AND NOT t.deleted").Select("k.*, t.slug AS tenant_slug")
}

// ByHash returns what an exchange needs of the key whose secret has a hash.
func ByHash(db *gorm.DB, hash string) (*Key, error) {
	const query = store.Often + `SELECT k.id, k.tenant_id, t.slug, k.account_id, k.name, k.prefix, k.permissions, k.allowed_cidrs, k.expires_at,
		k.proof_methods, k.proof_at, coalesce(k.proof_link, '')
		FROM api_keys k JOIN tenants t ON t.id = k.tenant_id AND NOT t.deleted WHERE k.hash = ?`
	k := &Key{Hash: hash}
	err := store.EachRow(db.Raw(query, hash), func(row *sql.Rows) error {
		return row.Scan(&k.ID, &k.TenantID, &k.TenantSlug, &k.AccountID, &k.Name, &k.Prefix, &k.Permissions, &k.AllowedCIDRs, &k.ExpiresAt,
			&k.Proof.Methods, &k.Proof.At, &k.Proof.Link)
	})
	if err != nil || k.ID == "" {
		return nil, cmp.Or[error](err, ErrUnknown)
	}
	return k, nil
}

// Event returns an entry about the key.
func (k *Key) Event(action journal.Action) journal.Event {
	target := journal.Party{Type: "key", ID: k.ID, Name: strings.TrimSpace(k.Name + " (" + k.Prefix + "…)")}
	if k.Trust != nil {
		action, target.Type, target.Name = cmp.Or(trustActions[action], action), "trust", cmp.Or(k.Name, k.Trust.Issuer)
	}
	return journal.Event{Action: action, Tenant: journal.Tenant{ID: k.TenantID, Slug: k.TenantSlug}, Account: k.AccountID, Target: target}
}

var trustActions = map[journal.Action]journal.Action{journal.KeyCreated: journal.TrustCreated, journal.KeyRevoked: journal.TrustDeleted}

func (k *Key) values(owner string) journal.Values {
	values := journal.Values{"owner": owner, "permissions": k.Permissions, "allowed_cidrs": k.AllowedCIDRs, "expires_at": k.ExpiresAt}
	if t := k.Trust; t != nil {
		values["issuer"], values["audience"], values["subject"], values["claims"], values["own_keys"] = t.Issuer, t.Audience, t.Subject, t.Claims, t.JWKS != nil
	} else {
		values["prefix"] = k.Prefix
	}
	return values
}

func (k *Key) revoke(tx *journal.Tx, owner string) error {
	event := k.Event(journal.KeyRevoked)
	event.Old, event.Revokes = k.values(owner), []revocation.Match{{Key: k.ID}}
	tx.Record(event)
	if err := session.DropOfKey(tx.DB, k.AccountID, k.ID); err != nil {
		return err
	}
	return tx.DB.Exec("DELETE FROM api_keys WHERE id = ?", k.ID).Error
}

// RevokeAll revokes every key of a user.
func RevokeAll(tx *journal.Tx, user journal.Party) error {
	var all []Key
	if err := keys(tx.DB).Where("k.account_id = ?", user.ID).Find(&all).Error; err != nil {
		return err
	}
	for i := range all {
		if err := all[i].revoke(tx, user.Name); err != nil {
			return err
		}
	}
	return nil
}

// DropFactors takes the second factor out of the proofs of a user's keys. The caller revokes their tokens.
func DropFactors(tx *gorm.DB, userID string) error {
	return tx.Exec("UPDATE api_keys SET proof_methods = proof_methods & ? WHERE account_id = ?", ^claims.ByFactor, userID).Error
}

// Revocations returns one for each key of an account that is being deleted, so that DeleteAgain knows of them.
func Revocations(db *gorm.DB, accountID string) (all []revocation.Match, err error) {
	var ids []string
	err = db.Table("api_keys").Where("account_id = ?", accountID).Order("id").Pluck("id", &ids).Error
	for _, id := range ids {
		all = append(all, revocation.Match{Key: id})
	}
	return all, err
}

// Count returns how many keys an account has.
func Count(db *gorm.DB, accountID string) (count int64, err error) {
	err = db.Table("api_keys").Where("account_id = ?", accountID).Count(&count).Error
	return count, err
}

// DeleteAgain deletes the keys that some revocations had deleted before the database lost them.
func DeleteAgain(tx *journal.Tx, lost []revocation.Record) error {
	for _, r := range lost {
		if r.Match != (revocation.Match{Key: r.Key}) || r.Key == "" {
			continue
		}
		key, err := store.One[Key](keys(tx.DB).Where("k.id = ?", r.Key), nil)
		if key != nil {
			var owner string
			if owner, err = nameOf(tx.DB.Where("id = ?", key.AccountID), nil); err == nil {
				err = key.revoke(tx, owner)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}
