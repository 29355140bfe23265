package invite

import (
	"errors"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
)

// Waiting returns the invitation of an address to a tenant, or nil if none holds. It is for someone who has proved that address in another way.
func (s *Service) Waiting(db *gorm.DB, tenantID, email string) (*Offered, error) {
	i, err := store.One[Invitation](db.Where("tenant_id = ? AND email = ? AND state = 'pending' AND expires_at > ?", tenantID, email, store.At(s.Journal.Now())), nil)
	if i == nil {
		return nil, err
	}
	o, err := s.judge(db, i)
	if errors.Is(err, errVoid) {
		return nil, nil
	}
	return o, err
}

// PreviewIn is Preview within a change.
func (s *Service) PreviewIn(db *gorm.DB, token string) (*Offered, error) {
	return s.offered(db, onetime.Find, token)
}

// Locks returns what Admit relies on, beside the user's account.
func (o *Offered) Locks() lock.Set {
	i := o.Invitation
	return lock.Set{lock.Tenant(i.TenantID), user.EmailLock(i.Email), lock.Tenant(i.InviterTenantID).ForReading()}
}

// Admit uses an invitation up, and makes its user a member with all that it gives.
func (s *Service) Admit(tx *journal.Tx, o *Offered, u *user.User) error {
	if err := s.Honour(tx, o, u); err != nil {
		return err
	}
	member.Touch(tx, o.Tenant.ID, u.ID)
	return nil
}

// Honour is Admit for a user who is not there, so the tenant does not become the one that they used last.
func (s *Service) Honour(tx *journal.Tx, o *Offered, u *user.User) error {
	tx.Record(o.Invitation.event(journal.InvitationAccepted, o.Tenant.Ref(), o.Joins))
	if err := tx.DB.Exec("UPDATE invitations SET state = 'accepted' WHERE id = ?", o.Invitation.ID).Error; err != nil {
		return err
	}
	if err := onetime.Close(tx.DB, o.Invitation.ID, onetime.Used, onetime.Invitation); err != nil {
		return err
	}
	if err := s.Quotas.Check(tx.DB, quota.Members, quota.Owner{TenantID: o.Tenant.ID}, 1, nil); err != nil {
		return err
	}
	if err := member.Add(tx, o.Tenant, u.Party(), o.Invitation.Roles); err != nil {
		return err
	}
	cause := journal.Values{"invitation_id": o.Invitation.ID, "invited_by": o.Invitation.InviterName}
	return s.Groups.Fill(tx, s.Policy(), o.Tenant, u.ID, group.Filling{Join: o.Invitation.GroupIDs, Cause: cause})
}
