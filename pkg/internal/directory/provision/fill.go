package provision

import (
	"database/sql"
	"errors"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/job"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// FillJob brings members' groups in step after a large change to one. Its chunks are fillings.
const FillJob job.Kind = "directory group"

// Filling is some of a directory's users whose groups have changed.
type Filling struct {
	TenantID string   `json:"tenant"`
	UserIDs  []string `json:"users"`
	// Inherited holds some of the accounts that were in the group GroupID when the directory took it over.
	GroupID   string   `json:"group,omitempty"`
	Inherited []string `json:"inherited,omitempty"`
}

// FillChunk is the handler of FillJob.
func (s *Service) FillChunk(tx *journal.Tx, f Filling) (again bool, err error) {
	t, err := tenant.Find(tx.DB, f.TenantID)
	if err == nil {
		if err := evict(tx, t, f.GroupID, f.Inherited); err != nil {
			return false, err
		}
		return false, s.fill(tx, t, f.UserIDs, "")
	}
	if errors.Is(err, tenant.ErrMissing) {
		err = nil
	}
	return false, err
}

// misplaced selects the members who are missing from one of the directory's groups, and those who no longer belong in one.
const misplaced = `
SELECT w.group_id, d.account_id, TRUE AS wanted FROM directory_users d JOIN directory_members w ON w.user_id = d.id
WHERE d.id IN @users AND ` + isMember + `
	AND NOT EXISTS (SELECT 1 FROM group_members g WHERE g.group_id = w.group_id AND g.account_id = d.account_id)
UNION ALL
SELECT g.group_id, d.account_id, FALSE FROM directory_users d JOIN group_members g ON g.account_id = d.account_id AND g.tenant_id = d.tenant_id
WHERE d.id IN @users AND EXISTS (SELECT 1 FROM directory_groups managed WHERE managed.id = g.group_id)
	AND NOT EXISTS (SELECT 1 FROM directory_members w WHERE w.group_id = g.group_id AND w.user_id = d.id)`

// fill puts the members among some of the directory's users into its groups, and takes them out, as it has said.
// A group that would take a member past a limit is refused if it is the one being edited. Otherwise the request
// was answered earlier, and the member stays out of it.
func (s *Service) fill(tx *journal.Tx, t *tenant.Tenant, userIDs []string, edited string) error {
	type move struct {
		GroupID string
		Wanted  bool
	}
	for chunk := range slices.Chunk(userIDs, store.BatchSize) {
		var order []move
		accounts := map[move][]string{}
		err := store.EachRow(tx.DB.Raw(misplaced+" ORDER BY 3, 1", map[string]any{"users": chunk}), func(row *sql.Rows) error {
			var m move
			var accountID string
			err := row.Scan(&m.GroupID, &accountID, &m.Wanted)
			if accounts[m] == nil {
				order = append(order, m)
			}
			accounts[m] = append(accounts[m], accountID)
			return err
		})
		for i := 0; i < len(order) && err == nil; i++ {
			m := order[i]
			err = s.move(tx, t, m.GroupID, accounts[m], m.Wanted, m.GroupID == edited)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (s *Service) move(tx *journal.Tx, t *tenant.Tenant, groupID string, accountIDs []string, in, strict bool) error {
	g, err := group.Find(tx.DB, t.ID, groupID, tx.Now)
	if err != nil {
		return err
	}
	members, err := member.FindAll(tx.DB, t.ID, accountIDs, tx.Now)
	if err != nil {
		return err
	}
	if !in {
		return group.Leave(tx, t, g, members...)
	}
	if !strict {
		// Join checks again, and reports any other failure.
		members = slices.DeleteFunc(members, func(m *member.Member) bool { return fault.Is(s.Groups.CheckRoom(tx, s.Policy(), g, m), fault.Conflict) })
	}
	return s.Groups.Join(tx, s.Policy(), t, g, group.ByDirectory, members...)
}
