package connection

import (
	"context"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

// maxNamed bounds the users whose tokens one change revokes by name.
const maxNamed = 100

// tokens matches the tokens that may rest on a connection's links. Users whose sign-in goes on get another at their next refresh.
func (conn *Connection) tokens(db *gorm.DB) (matches []revocation.Match, err error) {
	var accountIDs []string
	err = db.Model(&link{}).Where("connection_id = ?", conn.ID).Limit(maxNamed+1).Pluck("account_id", &accountIDs).Error
	if len(accountIDs) > maxNamed {
		return []revocation.Match{{Tenant: conn.TenantID, Kind: claims.User}}, err
	}
	for _, id := range accountIDs {
		matches = append(matches, member.Tokens(conn.TenantID, id)...)
	}
	return matches, err
}

// withdraw takes back the places in groups that a connection has given, where it no longer knows the member or fills the group.
func (s *Service) withdraw(tx *journal.Tx, t *tenant.Tenant, id string) error {
	return s.Groups.Withdraw(tx, t, id, tx.DB.Raw(`SELECT 1 FROM connection_links l JOIN connection_groups c ON c.connection_id = l.connection_id
		WHERE l.connection_id = ? AND l.account_id = group_members.account_id AND c.group_id = group_members.group_id`, id))
}

// Observe withdraws what has rested on the links of a deleted domain. It is a journal.Observer.
func (s *Service) Observe(tx *journal.Tx, e journal.Event) error {
	if e.Action != journal.DomainDeleted {
		return nil
	}
	all, err := of(tx.DB, e.Tenant.ID)
	for i := 0; i < len(all) && err == nil; i++ {
		err = s.withdraw(tx, &tenant.Tenant{ID: e.Tenant.ID, Slug: e.Tenant.Slug}, all[i].ID)
	}
	return err
}

// Unlink has a connection forget a user, and ends what they have begun through it. Their next sign-in there is a first one.
func (s *Service) Unlink(ctx context.Context, c *access.Caller, t *tenant.Tenant, id, accountID string) error {
	return s.change(ctx, c, t, id, func(tx *journal.Tx, conn *Connection) error {
		l, err := store.One[link](tx.DB.Where("connection_id = ? AND account_id = ?", conn.ID, accountID), fault.Missing("link"))
		if err != nil {
			return err
		}
		m, err := member.Find(tx.DB, t.ID, accountID, tx.Now)
		if err != nil {
			return err
		}
		return s.unlink(tx, t, conn, l, m.Party())
	})
}

// Forget is Unlink for those of a user's links to a tenant's connections whose subject is stale.
// The change has locked the tenant. It checks nobody's access.
func (s *Service) Forget(tx *journal.Tx, t *tenant.Tenant, u journal.Party, stale func(subject string) bool) error {
	var links []link
	if err := tx.DB.Where("account_id = ? AND tenant_id = ?", u.ID, t.ID).Order("id").Find(&links).Error; err != nil {
		return err
	}
	for _, l := range links {
		if !stale(l.Subject) {
			continue
		}
		conn, err := find(tx.DB, l.ConnectionID)
		if err != nil {
			return err
		}
		if err := s.unlink(tx, t, conn, &l, u); err != nil {
			return err
		}
	}
	return nil
}

func (s *Service) unlink(tx *journal.Tx, t *tenant.Tenant, conn *Connection, l *link, u journal.Party) error {
	if err := tx.DB.Delete(l).Error; err != nil {
		return err
	}
	event := conn.linkEvent(journal.ConnectionUnlinked, t, u, l.Subject)
	event.Revokes = member.Tokens(t.ID, u.ID)
	tx.Record(event)
	given, err := group.Toward(tx.DB, t.ID, u.ID, conn.ID, nil)
	if err != nil {
		return err
	}
	return s.Groups.Fill(tx, s.Policy(), t, u.ID, given)
}
