package invite

import (
	"context"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// pendingTo returns a tenant's pending invitations to some emails, by email.
func pendingTo(db *gorm.DB, tenantID string, emails []string) (map[string]Invitation, error) {
	byEmail := map[string]Invitation{}
	for chunk := range slices.Chunk(emails, store.BatchSize) {
		var found []Invitation
		if err := db.Where("tenant_id = ? AND state = 'pending' AND email IN ?", tenantID, chunk).Find(&found).Error; err != nil {
			return nil, err
		}
		for _, i := range found {
			byEmail[i.Email] = i
		}
	}
	return byEmail, nil
}

// endLink ends an invitation's link, and its mail if that is still queued.
func (s *Service) endLink(tx *journal.Tx, i *Invitation, why onetime.State) error {
	if err := onetime.Close(tx.DB, i.ID, why, onetime.Invitation); err != nil {
		return err
	}
	return s.Outbox.Cancel(tx.DB, i.MailID)
}

// revokeWhere revokes the pending invitations that meet a condition.
func (s *Service) revokeWhere(tx *journal.Tx, condition string, args ...any) error {
	var found []struct {
		Invitation
		Slug string
	}
	err := tx.DB.Raw("SELECT i.*, t.slug FROM invitations i JOIN tenants t ON t.id = i.tenant_id WHERE i.state = 'pending' AND "+condition, args...).
		Scan(&found).Error
	if err != nil {
		return err
	}
	for _, i := range found {
		if err := s.endLink(tx, &i.Invitation, onetime.Revoked); err != nil {
			return err
		}
		joins, err := group.OutlineOf(tx.DB, i.TenantID, i.GroupIDs, tx.Now)
		if err != nil {
			return err
		}
		tx.Record(i.event(journal.InvitationRevoked, journal.Tenant{ID: i.TenantID, Slug: i.Slug}, joins))
		if err := tx.DB.Exec("UPDATE invitations SET state = 'revoked' WHERE id = ?", i.ID).Error; err != nil {
			return err
		}
	}
	return nil
}

// Revoke ends an invitation. That takes its roles away, so it needs their delegation.
func (s *Service) Revoke(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) error {
	return s.changePending(ctx, c, t, id, func(tx *journal.Tx, i *Invitation) error {
		if err := c.May(tx.DB, i.gift().authority(t.ID)); err != nil {
			return err
		}
		return s.revokeWhere(tx, "i.id = ?", i.ID)
	})
}

// RevokeSentWith revokes the pending invitations that were sent with an API key. It checks nobody's access.
func (s *Service) RevokeSentWith(tx *journal.Tx, keyID string) error {
	return s.revokeWhere(tx, "i.inviter_key_id <> '' AND i.inviter_key_id = ?", keyID)
}
