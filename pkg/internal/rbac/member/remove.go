package member

import (
	"cmp"
	"context"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Remove takes a user out of a tenant, with their grants and keys there. Users need no permission to leave.
// force overrules the tenant's directory.
func (s *Service) Remove(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, force bool) error {
	leaving, action := id == c.Subject, journal.MemberLeft
	err := c.NotOnItself(id)
	if !leaving {
		action, err = journal.MemberRemoved, c.Need(access.WriteTenant, t.ID)
	}
	if err != nil {
		return err
	}
	return s.change(ctx, c, t, id, func(tx *journal.Tx, m *Member) error {
		if m.Kind != claims.User {
			return errMissing
		}
		if !leaving {
			if err := cmp.Or(c.Controls(tx, access.WriteTenant, t.ID, id), m.byHand(force)); err != nil {
				return err
			}
		}
		return Delete(tx, t, m, action)
	})
}

// Delete ends a user's membership, as MemberLeft or MemberRemoved. It checks nobody's access.
func Delete(tx *journal.Tx, t *tenant.Tenant, m *Member, action journal.Action) error {
	tx.Record(journal.Event{Action: action, Tenant: t.Ref(), Target: m.Party(), Old: m.values(), Revokes: Tokens(t.ID, m.ID)})
	// Leaving is no way out of a suspension.
	if action == journal.MemberRemoved || m.Status != access.Active {
		if err := NoteRemoval(tx.DB, t.ID, m.ID, m.Email); err != nil {
			return err
		}
	}
	return tx.DB.Exec("DELETE FROM memberships WHERE tenant_id = ? AND account_id = ?", t.ID, m.ID).Error
}

// NoteRemoval keeps a user, and anyone with their address, from joining a tenant by themselves. Someone without an account has no id.
func NoteRemoval(tx *gorm.DB, tenantID, accountID, email string) error {
	return tx.Exec("INSERT INTO removals (tenant_id, email, account_id) VALUES (?, ?, ?) ON CONFLICT DO NOTHING", tenantID, email, accountID).Error
}

// WasRemoved reports whether a tenant has ever removed a user, or someone with their address.
func WasRemoved(db *gorm.DB, tenantID, accountID, email string) (bool, error) {
	return store.Exists(db.Table("removals").Where("tenant_id = ? AND email = ? OR tenant_id = ? AND account_id = ? AND account_id <> ''", tenantID, email, tenantID, accountID))
}

// Leave takes the caller out of any tenant of theirs, also one that they cannot sign in to.
func (s *Service) Leave(ctx context.Context, c *access.Caller, slugOrID string) error {
	if c.Limited() {
		return access.ErrLimited
	}
	t, err := tenant.Find(s.DB.Read(ctx), slugOrID)
	if err == nil {
		err = s.Remove(ctx, c, t, c.Subject, false)
	}
	if fault.Is(err, fault.NotFound) {
		return tenant.ErrMissing // Whether a tenant exists is for its members to know.
	}
	return err
}

// Purge removes some members of a deleted tenant, with their grants, keys and consents.
func Purge(tx *gorm.DB, tenantID string, accountIDs []string) error {
	return tx.Exec("DELETE FROM memberships WHERE tenant_id = ? AND account_id IN ?", tenantID, accountIDs).Error
}
