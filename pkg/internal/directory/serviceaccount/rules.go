package serviceaccount

import (
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/directory/account"
	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
)

// mayCreate checks the authority and the room for a new account, and returns the bounds that it inherits.
func (s *Service) mayCreate(tx *journal.Tx, c *access.Caller, a *Account) (bounds access.Bounds, err error) {
	if len(a.Roles) > 0 || a.AddressLogin {
		if bounds, err = c.Bequeath(tx.DB, access.ToGive(access.WriteServiceAccounts, a.TenantID, a.Roles...), 0); err != nil {
			return bounds, err
		}
	}
	if !a.AddressLogin {
		bounds = access.Bounds{} // Each key will have its own.
	}
	if err := s.Quotas.CheckGrants(tx.DB, c.Policy, a.TenantID, grant.ForRoles(a.TenantID, a.ID, a.Roles, tx.Now), tx.Now); err != nil {
		return bounds, err
	}
	return bounds, s.Quotas.Check(tx.DB, quota.ServiceAccounts, quota.Owner{TenantID: a.TenantID}, 1, nil)
}

// mayEdit checks the authority for all of a change but its roles.
func mayEdit(tx *journal.Tx, c *access.Caller, old, a *Account) error {
	if a.AddressLogin == old.AddressLogin && slices.Equal(a.AllowedCIDRs, old.AllowedCIDRs) && a.Name == old.Name && a.Status == old.Status {
		return nil
	}
	authority, err := access.Over(tx, access.WriteServiceAccounts, a.TenantID, a.ID)
	if err != nil {
		return err
	}
	// A change lets someone in if undoing it would shut someone out.
	if !shutsOut(a, old) {
		return c.May(tx.DB, authority)
	}
	bounds, err := c.Bequeath(tx.DB, authority, 0)
	if err != nil || !opensUp(old, a) {
		return err
	}
	return account.Inherit(tx.DB, a.ID, bounds)
}

// opensUp reports whether an IP address can sign in without a key that could not before.
func opensUp(old, a *Account) bool {
	return a.AddressLogin && (!old.AddressLogin || cidr.Narrows(a.AllowedCIDRs, old.AllowedCIDRs))
}

// shutsOut reports whether someone who could get a token before cannot now.
func shutsOut(old, a *Account) bool {
	return old.Status == access.Active && a.Status != access.Active || old.AddressLogin && !a.AddressLogin ||
		cidr.Narrows(old.AllowedCIDRs, a.AllowedCIDRs)
}
