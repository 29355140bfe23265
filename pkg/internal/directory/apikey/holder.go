package apikey

import (
	"cmp"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Holder is an account whose keys a caller asks about, and so says which rules apply.
type Holder struct {
	id, kind string
	// tenantID is set for a service account.
	tenantID string
	// trusts says that its trusts are meant, and not its keys.
	trusts bool
}

// Trusts returns the holder for questions about its trusts.
func (h Holder) Trusts() Holder {
	h.trusts = true
	return h
}

func (h Holder) keys(db *gorm.DB) *gorm.DB {
	return keys(db).Where("k.account_id = ? AND (k.trust IS NOT NULL) = ?", h.id, h.trusts)
}

func (h Holder) missing() error {
	if h.trusts {
		return fault.Missing("trust")
	}
	return fault.Missing("key")
}

// OfServiceAccount is a service account of a tenant.
func OfServiceAccount(t *tenant.Tenant, id string) Holder {
	return Holder{id: id, kind: claims.Service, tenantID: t.ID}
}

// OfUser is a user: the caller, or for system anyone.
func OfUser(id string) Holder { return Holder{id: id, kind: claims.User} }

// name returns the holder's email or name, if it exists.
func (h Holder) name(db *gorm.DB) (string, error) {
	db = db.Where("id = ? AND kind = ?", h.id, h.kind)
	if h.kind == claims.Service {
		return nameOf(db.Where("tenant_id = ?", h.tenantID), fault.Missing("service account"))
	}
	return nameOf(db, fault.Missing("user"))
}

func nameOf(account *gorm.DB, missing error) (string, error) {
	found, err := store.One[journal.Party](account.Table("accounts").Select("CASE email WHEN '' THEN name ELSE email END AS name"), missing)
	return cmp.Or(found, &journal.Party{}).Name, err
}

// readable returns the holder's keys that the caller may see.
func (h Holder) readable(db *gorm.DB, c *access.Caller) (*gorm.DB, error) {
	scope, everywhere := h.keys(db), true
	var err error
	if h.kind == claims.Service {
		err = c.Need(access.ReadServiceAccounts, h.tenantID)
	} else {
		everywhere, err = c.ReadsAccount(h.id)
	}
	if err != nil {
		return nil, err
	}
	if !everywhere {
		scope = scope.Where("k.tenant_id = ?", c.Tenant)
	}
	_, err = h.name(db)
	return scope, err
}

// authority returns what it takes to change the holder's keys, before the roles that it holds are known.
func (h Holder) authority(c *access.Caller) access.Authority {
	switch {
	case h.kind == claims.Service:
		return access.Authority{Ability: access.WriteServiceAccounts, Tenant: h.tenantID}
	case h.id == c.Subject:
		return access.Authority{Ability: access.WriteSelf, Tenant: c.Tenant}
	}
	return access.Authority{Ability: access.WriteUsers}
}

// control returns the full authority over the holder, and its name.
func (h Holder) control(tx *journal.Tx, c *access.Caller) (authority access.Authority, name string, err error) {
	authority = h.authority(c)
	if name, err = h.name(tx.DB); err != nil || h.kind == claims.User && h.id == c.Subject {
		return authority, name, err
	}
	authority, err = access.Over(tx, authority.Ability, h.tenantID, h.id)
	return authority, name, err
}

// locks returns what a change to the holder's keys in a tenant locks.
func (h Holder) locks(tenantID string) lock.Set {
	return lock.Set{lock.Tenant(tenantID), lock.Account(h.id).ForReading()}
}
