package domain

import (
	"cmp"
	"context"
	"crypto/rand"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

// New claims a domain. Only system can say that it is verified.
type New struct {
	Name     string `json:"name"`
	AutoJoin bool   `json:"auto_join"`
	Verified bool   `json:"verified"`
}

// Patch changes a domain.
type Patch struct {
	AutoJoin input.Field[bool] `json:"auto_join"`
	Verified input.Field[bool] `json:"verified"`
}

// change runs fn under the locks of a tenant and of a domain's name.
func (s *Service) change(ctx context.Context, c *access.Caller, t *tenant.Tenant, name string, fn func(tx *journal.Tx) error) error {
	return s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Tenant(t.ID), lock.Named("domain", name)}, func(tx *journal.Tx) error {
		if _, err := tenant.Find(tx.DB, t.ID); err != nil {
			return err
		}
		if err := c.MaySetUpSSO(tx.DB, t.Ref()); err != nil {
			return err
		}
		return fn(tx)
	})
}

func (s *Service) changeOne(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, fn func(*journal.Tx, *Domain) error) (*Domain, error) {
	d, err := s.Get(ctx, c, t, id)
	if err != nil {
		return nil, err
	}
	err = s.change(ctx, c, t, d.Name, func(tx *journal.Tx) (err error) {
		if d, err = find(tx.DB, t, id); err != nil {
			return err
		}
		return fn(tx, d)
	})
	return d, err
}

// Create adds a domain, which counts for nothing until it is verified.
func (s *Service) Create(ctx context.Context, c *access.Caller, t *tenant.Tenant, in New) (*Domain, error) {
	name, invalid := input.Domain(in.Name)
	switch err := c.Need(access.WriteSSO, t.ID); {
	case err != nil:
		return nil, err
	case invalid != nil:
		return nil, fault.BadField("name", "%v", invalid)
	case isPublic(name):
		return nil, fault.BadField("name", "is a public mail service, where anyone can have an address")
	}
	d := &Domain{ID: store.NewID(), TenantID: t.ID, Name: name, Challenge: rand.Text(), AutoJoin: in.AutoJoin}
	d.describe()
	return d, s.change(ctx, c, t, name, func(tx *journal.Tx) error {
		if has, err := store.Exists(tx.DB.Model(&Domain{}).Where("tenant_id = ? AND name = ?", t.ID, name)); err != nil || has {
			return cmp.Or[error](err, fault.New(fault.CodeNameTaken, "The tenant has that domain already.").At("name"))
		}
		if err := s.Quotas.Check(tx.DB, quota.Domains, quota.Owner{TenantID: t.ID}, 1, nil); err != nil {
			return err
		}
		d.CreatedAt = store.At(tx.Now)
		tx.Record(d.event(journal.DomainAdded, t))
		if err := tx.DB.Create(d).Error; err != nil || !in.Verified {
			return err
		}
		return d.vouch(tx, c, t)
	})
}

// vouch verifies a domain on the operator's word.
func (d *Domain) vouch(tx *journal.Tx, c *access.Caller, t *tenant.Tenant) error {
	if err := c.MayUntil(tx.DB, access.Operate, 0); err != nil {
		return err
	}
	return d.take(tx, t)
}

// take makes a domain its tenant's, unless another holds it.
func (d *Domain) take(tx *journal.Tx, t *tenant.Tenant) error {
	switch held, err := Held(tx.DB, d.Name); {
	case err != nil || d.Verified:
		return err
	case held != nil:
		return fault.New(fault.CodeDomainTaken, "Another tenant has verified %s. Ask the operator to release it.", d.Name)
	}
	d.VerifiedAt, d.Verified = store.At(tx.Now), true
	tx.Record(d.event(journal.DomainVerified, t))
	return tx.DB.Model(d).Update("verified_at", d.VerifiedAt).Error
}

// Update changes auto_join, or lets system verify the domain.
func (s *Service) Update(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, in Patch) (*Domain, error) {
	return s.changeOne(ctx, c, t, id, func(tx *journal.Tx, d *Domain) error {
		old := d.event(journal.DomainUpdated, t).New
		d.AutoJoin = in.AutoJoin.Or(d.AutoJoin)
		event := d.event(journal.DomainUpdated, t)
		event.Old = old
		tx.Record(event)
		switch err := tx.DB.Model(d).Update("auto_join", d.AutoJoin).Error; {
		case err != nil || in.Verified.Or(d.Verified) == d.Verified:
			return err
		case d.Verified:
			return fault.BadField("verified", "cannot be taken back; delete the domain instead")
		}
		return d.vouch(tx, c, t)
	})
}

// Delete gives a domain up. The links that rest on it go too, with their sessions, keys and consents.
func (s *Service) Delete(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) error {
	_, err := s.changeOne(ctx, c, t, id, func(tx *journal.Tx, d *Domain) error {
		used, err := store.Exists(tx.DB.Table("connection_links").Where("connection_id IN (SELECT id FROM connections WHERE tenant_id = ?)", t.ID))
		if err != nil {
			return err
		}
		if err := tx.DB.Delete(d).Error; err != nil {
			return err
		}
		event := d.event(journal.DomainDeleted, t)
		event.Old, event.New = event.New, nil
		if d.Verified && used {
			event.Revokes = []revocation.Match{{Tenant: t.ID, Kind: claims.User}}
		}
		tx.Record(event)
		// The operator has to be able to take a domain from a tenant that no longer owns it.
		if !d.Verified || c.Tenant != t.ID {
			return nil
		}
		return tenant.KeepWayIn(tx.DB, t.ID, "verified domain", tx.DB.Model(&Domain{}).Where("tenant_id = ? AND verified_at <> 0", t.ID))
	})
	return err
}
