package group

import (
	"errors"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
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
