package serviceaccount

import (
	"errors"
	"net/netip"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// AtAddress returns the ids of the active accounts that may log in from an IP address without a key.
// The tenants are slugs or ids, and one that does not exist has no accounts.
func AtAddress(db *gorm.DB, tenants []string, from netip.Addr) (ids []string, err error) {
	var tenantIDs []string
	for _, name := range tenants {
		t, err := tenant.Find(db, name)
		if err == nil {
			tenantIDs = append(tenantIDs, t.ID)
		} else if !errors.Is(err, tenant.ErrMissing) {
			return nil, err
		}
	}
	var accounts []Account
	err = db.Select("id, allowed_cidrs").Where("tenant_id IN ? AND address_login AND status = ?", tenantIDs, access.Active).Order("id").Find(&accounts).Error
	if err != nil {
		return nil, err
	}
	for _, a := range accounts {
		ranges, err := cidr.ParseList(a.AllowedCIDRs)
		if err != nil {
			return nil, err
		}
		if ranges.Contains(from) {
			ids = append(ids, a.ID)
		}
	}
	return ids, nil
}
