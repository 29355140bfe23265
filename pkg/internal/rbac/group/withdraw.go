package group

import (
	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Withdraw takes out of a tenant's groups all whom a source has put there, but for the rows of group_members for which
// the subquery stays finds something. The change has locked the tenant. It checks nobody's access.
func (s *Service) Withdraw(tx *journal.Tx, t *tenant.Tenant, source string, stays *gorm.DB) error {
	const going = "source = ? AND NOT EXISTS (?)"
	var leaving []struct {
		GroupID string
		Members int
	}
	err := tx.DB.Raw(`SELECT group_id, count(*) AS members FROM group_members WHERE group_id IN (
		SELECT id FROM tenant_groups g WHERE tenant_id = ? AND NOT EXISTS (SELECT 1 FROM directory_groups d WHERE d.id = g.id))
		AND `+going+" GROUP BY group_id ORDER BY group_id", t.ID, source, stays).Scan(&leaving).Error
	if err != nil {
		return err
	}
	entries := 0
	for _, from := range leaving {
		g, err := Find(tx.DB, t.ID, from.GroupID, tx.Now)
		if err != nil {
			return err
		}
		if entries+from.Members <= store.BatchSize {
			entries += from.Members
			err = leaveAll(tx, t, g, tx.DB.Table("group_members").Where("group_id = ? AND "+going, g.ID, source, stays))
		} else {
			// An entry for each would hold up everyone's changes, so the group gets one, as when it is deleted.
			event := g.event(journal.GroupUpdated, t)
			event.Old, event.New = g.values(), g.values()
			event.New["members_removed"], event.Revokes = from.Members, append(holders(t.ID, grant.Names(g.Grants)), s.named(t.ID)...)
			tx.Record(event)
			err = tx.DB.Exec("DELETE FROM group_members WHERE group_id = ? AND "+going, g.ID, source, stays).Error
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// leaveAll is Leave for some rows of group_members.
func leaveAll(tx *journal.Tx, t *tenant.Tenant, g *Group, rows *gorm.DB) error {
	var accountIDs []string
	if err := rows.Pluck("account_id", &accountIDs).Error; err != nil {
		return err
	}
	members, err := member.FindAll(tx.DB, t.ID, accountIDs, tx.Now)
	if err != nil {
		return err
	}
	return Leave(tx, t, g, members...)
}
