package invite

import (
	"cmp"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// admit holds a dispatch to the inviter's authority and the tenant's limits.
func (s *Service) admit(tx *journal.Tx, c *access.Caller, d *Dispatch, adding int) error {
	if _, err := tenant.Find(tx.DB, d.TenantID); err != nil {
		return err
	}
	checked := map[string]bool{}
	for _, o := range d.Offers {
		if gift := o.key(); !checked[gift] {
			checked[gift] = true
			if err := c.MayUntil(tx.DB, o.authority(d.TenantID), 0); err != nil {
				return err
			}
			if err := s.Quotas.Check(tx.DB, quota.MemberGroups, quota.Owner{TenantID: d.TenantID}, len(o.Groups), nil); err != nil {
				return err
			}
			if err := s.Quotas.CheckGrants(tx.DB, c.Policy, d.TenantID, grant.ForRoles(d.TenantID, "", o.Roles, tx.Now), tx.Now); err != nil {
				return err
			}
		}
	}
	return s.makeRoom(tx, d, adding)
}

// makeRoom holds a dispatch to the tenant's limits. Invitations that can no longer be accepted give way, oldest first.
func (s *Service) makeRoom(tx *journal.Tx, d *Dispatch, adding int) error {
	owner := quota.Owner{TenantID: d.TenantID}
	if err := s.Quotas.Check(tx.DB, quota.Members, owner, adding, nil); err != nil {
		return err
	}
	err := s.Quotas.Check(tx.DB, quota.Invitations, owner, adding, func(wanted int) (int, error) {
		deleted := tx.DB.Exec(`DELETE FROM invitations WHERE id IN (SELECT id FROM invitations
			WHERE tenant_id = ? AND (state <> 'pending' OR expires_at <= ?) ORDER BY created_at LIMIT ?)`, d.TenantID, store.At(tx.Now), wanted)
		return int(deleted.RowsAffected), deleted.Error
	})
	if err != nil {
		return err
	}
	return s.Limits.Invitations(tx.DB, d.TenantID, len(d.Offers))
}

// SenderLock covers the counts of what one account sends or creates across tenants.
func SenderLock(accountID string) lock.Lock { return lock.Named("sender", accountID) }

// locks returns what a change to a tenant's invitations locks.
func locks(c *access.Caller, t *tenant.Tenant) lock.Set {
	set := lock.Set{lock.Tenant(t.ID)}
	for _, sender := range senders(c, t) {
		set = append(set, SenderLock(sender))
	}
	return set
}

// Purge removes up to some number of a deleted tenant's invitations, and returns how many.
func Purge(tx *gorm.DB, tenantID string, most int) (int, error) {
	deleted := tx.Exec("DELETE FROM invitations WHERE id IN (SELECT id FROM invitations WHERE tenant_id = ? LIMIT ?)", tenantID, most)
	return int(deleted.RowsAffected), deleted.Error
}

// senders returns who stands behind a tenant's mail, and could send more of it from other tenants.
func senders(c *access.Caller, t *tenant.Tenant) []string {
	if c.NeedEverywhere(access.WriteTenant) == nil {
		return nil // The operator may well give one person many tenants.
	}
	return []string{c.Subject, cmp.Or(t.FounderID, c.Subject)}
}
