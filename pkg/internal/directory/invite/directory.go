package invite

import (
	"cmp"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// fromDirectory reports whether the inviter is the tenant's directory, and that is still turned on.
func (i *Invitation) fromDirectory(db *gorm.DB) (bool, error) {
	if i.InviterTenantID != "" {
		return false, nil
	}
	return store.Exists(db.Table("directories").Where("tenant_id = ? AND id = ?", i.TenantID, i.InviterID))
}

// DirectorySender is who stands behind the mail of a tenant's directory.
func DirectorySender(t *tenant.Tenant, directoryID string) string {
	return cmp.Or(t.FounderID, directoryID)
}

// OfferForDirectory invites an address with the default role, unless an invitation of it holds already.
// The change has locked the tenant and the sender.
func (s *Service) OfferForDirectory(tx *journal.Tx, t *tenant.Tenant, directoryID, email string) error {
	earlier, err := pendingTo(tx.DB, t.ID, []string{email})
	if err != nil {
		return err
	}
	replaced, again := earlier[email]
	if again && !replaced.ExpiresAt.Passed(tx.Now) {
		if stands, err := replaced.stands(tx.DB, s.Policy(), tx.Now); err != nil || stands {
			return err
		}
	}
	d := &Dispatch{
		TenantID: t.ID, InviterID: directoryID, InviterName: "The directory of " + t.Name, Senders: []string{DirectorySender(t, directoryID)},
		Offers: []offer{{New: New{Email: email, Gift: Gift{Roles: member.DefaultRoles(s.Policy())}}, Replaces: replaced.gift().key()}},
	}
	if err := s.makeRoom(tx, d, 1-len(earlier)); err != nil {
		return err
	}
	_, err = s.send(tx, d, false)
	return err
}

// RevokeTo revokes a tenant's pending invitation of an address, if there is one. It checks nobody's access.
func (s *Service) RevokeTo(tx *journal.Tx, tenantID, email string) error {
	return s.revokeWhere(tx, "i.tenant_id = ? AND i.email = ?", tenantID, email)
}
