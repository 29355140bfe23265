package group

import (
	"errors"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Filling is a change to one member's groups that no admin makes by hand.
type Filling struct {
	// Source is the id of the connection that asks for it, ByDirectory, or empty.
	Source      string
	Join, Leave []string
}

// Empty reports whether nothing would change.
func (f Filling) Empty() bool { return len(f.Join)+len(f.Leave) == 0 }

// Toward returns what brings a member into some groups, and out of the others into which the same source has put them.
func Toward(db *gorm.DB, tenantID, accountID, source string, groupIDs []string) (Filling, error) {
	var has []struct{ GroupID, Source string }
	err := db.Raw(`SELECT m.group_id, m.source FROM group_members m JOIN tenant_groups g ON g.id = m.group_id
		WHERE m.account_id = ? AND m.tenant_id = ? ORDER BY m.group_id`, accountID, tenantID).Scan(&has).Error
	f := Filling{Source: source, Join: slices.Compact(slices.Sorted(slices.Values(groupIDs)))}
	for _, in := range has {
		if i := slices.Index(f.Join, in.GroupID); i >= 0 {
			f.Join = slices.Delete(f.Join, i, i+1)
		} else if in.Source == source {
			f.Leave = append(f.Leave, in.GroupID)
		}
	}
	return f, err
}

// Fill applies a filling in a change that has locked the tenant. It passes over groups that are gone or have come
// under the directory, and checks nobody's access.
func (s *Service) Fill(tx *journal.Tx, p *policy.Policy, t *tenant.Tenant, accountID string, f Filling) error {
	each := func(ids []string, change func(*Group, *member.Member) error) error {
		if len(ids) == 0 {
			return nil
		}
		m, err := member.Find(tx.DB, t.ID, accountID, tx.Now)
		for i := 0; i < len(ids) && err == nil; i++ {
			var g *Group
			if g, err = Find(tx.DB, t.ID, ids[i], tx.Now); err == nil && g.Managed == (f.Source == ByDirectory) {
				err = change(g, m)
			} else if errors.Is(err, ErrMissing) {
				err = nil
			}
		}
		return err
	}
	if err := each(f.Leave, func(g *Group, m *member.Member) error { return Leave(tx, t, g, m) }); err != nil {
		return err
	}
	return each(f.Join, func(g *Group, m *member.Member) error { return s.Join(tx, p, t, g, f.Source, m) })
}

// Withdraw takes out of a tenant's groups all whom a source has put there, but for the rows of group_members for which the
// subquery stays finds something. They may be many, so each group gets one entry, as when it is deleted. It checks nobody's access.
func (s *Service) Withdraw(tx *journal.Tx, t *tenant.Tenant, source string, stays *gorm.DB) error {
	const going = "source = ? AND NOT EXISTS (?)"
	var ids []string
	err := tx.DB.Raw("SELECT id FROM tenant_groups WHERE tenant_id = ? AND EXISTS (SELECT 1 FROM group_members WHERE group_id = tenant_groups.id AND "+going+")",
		t.ID, source, stays).Scan(&ids).Error
	if err != nil {
		return err
	}
	for _, id := range ids {
		g, err := Find(tx.DB, t.ID, id, tx.Now)
		if err != nil {
			return err
		}
		if g.Managed {
			continue
		}
		deleted := tx.DB.Exec("DELETE FROM group_members WHERE group_id = ? AND "+going, id, source, stays)
		if deleted.Error != nil {
			return deleted.Error
		}
		event := g.event(journal.GroupUpdated, t)
		event.New = journal.Values{"connection": source, "members_removed": deleted.RowsAffected}
		event.Revokes = append(holders(t.ID, grant.Names(g.Grants)), s.named(t.ID)...)
		tx.Record(event)
	}
	return nil
}
