// Package domain keeps the mail domains that tenants claim. A verified domain belongs to one
// tenant, whose provider may then speak for its addresses. A subdomain is another domain.
package domain

import (
	"cmp"
	"context"
	"net"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/throttle"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

var errMissing = fault.Missing("domain")

// Service reads and changes domains for callers.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
	Quotas  *quota.Service
	Limits  *throttle.Limits
	DNS     *net.Resolver
}

// Domain is a tenant's claim to a mail domain.
type Domain struct {
	ID        string `json:"id"`
	TenantID  string `json:"-"`
	Name      string `json:"name"`
	Challenge string `json:"-"`
	// AutoJoin makes those who sign up with such an address members.
	AutoJoin   bool       `json:"auto_join"`
	Verified   bool       `json:"verified" gorm:"-"`
	VerifiedAt store.Time `json:"verified_at"`
	CreatedAt  store.Time `json:"created_at" gorm:"autoCreateTime:false"`
	Record     Record     `json:"record" gorm:"-"`
}

// AfterFind is gorm's hook for the fields that are not stored.
func (d *Domain) AfterFind(*gorm.DB) error {
	d.describe()
	return nil
}

func (d *Domain) describe() {
	d.Verified, d.Record = d.VerifiedAt != 0, Record{Type: "TXT", Name: recordLabel + d.Name, Value: valuePrefix + d.Challenge}
}

func (d *Domain) event(action journal.Action, t *tenant.Tenant) journal.Event {
	return journal.Event{
		Action: action, Tenant: t.Ref(), Target: journal.Party{Type: "domain", ID: d.ID, Name: d.Name},
		New: journal.Values{"auto_join": d.AutoJoin, "verified": d.Verified},
	}
}

// Held returns a domain if some tenant has verified it, or nil.
func Held(db *gorm.DB, name string) (*Domain, error) {
	return store.One[Domain](db.Where("name = ? AND verified_at <> 0", name), nil)
}

// HeldBy is Held for one tenant.
func HeldBy(db *gorm.DB, tenantID, name string) (*Domain, error) {
	return Held(db.Where("tenant_id = ?", tenantID), name)
}

func find(db *gorm.DB, t *tenant.Tenant, id string) (*Domain, error) {
	return store.One[Domain](db.Where("tenant_id = ? AND id = ?", t.ID, id), errMissing)
}

// Get returns one domain.
func (s *Service) Get(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) (*Domain, error) {
	if err := c.Need(access.WriteSSO, t.ID); err != nil {
		return nil, err
	}
	return find(s.DB.Read(ctx), t, id)
}

// List returns a tenant's domains.
func (s *Service) List(ctx context.Context, c *access.Caller, t *tenant.Tenant, q store.Query) (store.Page[Domain], error) {
	var all []Domain
	if err := cmp.Or(c.Need(access.WriteSSO, t.ID), s.DB.Read(ctx).Where("tenant_id = ?", t.ID).Find(&all).Error); err != nil {
		return store.Page[Domain]{}, err
	}
	return store.PageOf(all, "name", q, func(d *Domain) (string, string) { return d.Name, "" })
}
