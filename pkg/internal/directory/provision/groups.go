package provision

import (
	"cmp"
	"context"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/scimdoc"
	"github.com/rolecall/rolecall/pkg/internal/platform/job"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
)

// groupChange is a group after an edit. Its resource is that of before, and has no id if the group is new.
type groupChange struct {
	old, new       Resource
	name           string
	attributes     []string
	added, removed []string
	// formerID is the group of an earlier directory that a new one takes over, and inherited the accounts in it.
	formerID  string
	inherited []string
}

func (g *groupChange) users() []string { return slices.Concat(g.removed, g.added) }

func planGroup(db *gorm.DB, tenantID string, e Edit) (g *groupChange, err error) {
	old := &Resource{TenantID: tenantID}
	if e.ID != "" {
		if old, err = store.One[Resource](Groups.of(db, tenantID).Where("id = ?", e.ID), Groups.missing()); err != nil {
			return nil, err
		}
	}
	members, err := takeMembers(&e)
	if err != nil {
		return nil, err
	}
	g = &groupChange{old: *old, new: *old}
	before, after, err := Groups.apply(&g.new, e)
	if err != nil {
		return nil, err
	}
	if g.name, err = group.TidyName(scimdoc.Text(after, Groups.name)); err != nil {
		return nil, fault.BadField(Groups.name, "%v", err)
	}
	if e.ID == "" {
		if g.formerID, g.inherited, err = group.Former(db, tenantID, g.name); err != nil {
			return nil, err
		}
	}
	g.attributes = scimdoc.Changed(before, after)
	g.added, g.removed, err = members.resolve(db, tenantID, e.ID)
	return g, err
}

// writeGroup stores an edit in one change. If that moves many members, a job then gives and takes their roles.
func (s *Service) writeGroup(ctx context.Context, c *Client, e Edit) (id string, err error) {
	first, err := planGroup(s.DB.Read(ctx), c.tenant.ID, e)
	if err != nil {
		return "", err
	}
	locks, later := lock.Set{lock.Tenant(c.tenant.ID)}, map[string]bool{}
	if first.formerID != "" {
		locks = append(locks, lock.Tenant(c.directory.MakerTenantID).ForReading())
	}
	isLater := func(id string) bool { return later[id] }
	save := c.admitted(func(tx *journal.Tx) error {
		g, err := planGroup(tx.DB, c.tenant.ID, e)
		if err != nil {
			return err
		}
		if g.formerID != first.formerID {
			return store.ErrBusy
		}
		if err := s.saveGroup(tx, c, g); err != nil {
			return err
		}
		id = g.new.ID
		if err := evict(tx, c.tenant, id, slices.DeleteFunc(g.inherited, isLater)); err != nil {
			return err
		}
		return s.fill(tx, c.tenant, slices.DeleteFunc(g.users(), isLater), id)
	})
	if len(first.users())+len(first.inherited) <= store.BatchSize {
		err = s.Journal.ChangeIn(ctx, c.actor(), locks, save)
		return id, err
	}
	var chunks []Filling
	for accountIDs := range slices.Chunk(first.inherited, store.BatchSize) {
		chunks = append(chunks, Filling{TenantID: c.tenant.ID, GroupID: first.formerID, Inherited: accountIDs})
	}
	for userIDs := range slices.Chunk(first.users(), store.BatchSize) {
		chunks = append(chunks, Filling{TenantID: c.tenant.ID, UserIDs: userIDs})
	}
	for _, id := range slices.Concat(first.users(), first.inherited) {
		later[id] = true
	}
	err = job.Run(ctx, s.Jobs, job.Job{Kind: FillJob, Actor: c.actor(), Locks: locks, Accept: save}, chunks)
	return id, accepted(err)
}

func (s *Service) saveGroup(tx *journal.Tx, c *Client, g *groupChange) (err error) {
	t := c.tenant
	if g.old == g.new && len(g.users()) == 0 {
		return nil
	}
	var stored *group.Group
	action, write := journal.DirectoryGroupUpdated, tx.DB.Table(Groups.table).Save
	if g.new.UpdatedAt = store.At(tx.Now); g.old.ID == "" {
		action, write, g.new.CreatedAt = journal.DirectoryGroupAdded, tx.DB.Table(Groups.table).Create, g.new.UpdatedAt
		stored, err = s.Groups.Claim(tx, t, g.name, func(former *group.Group) error { return s.mayResume(tx, c, former) })
	} else if stored, err = group.Find(tx.DB, t.ID, g.old.ID, tx.Now); err == nil {
		err = s.Groups.Rename(tx, t, stored, g.name)
	}
	if err != nil {
		return err
	}
	g.new.ID = stored.ID
	// Its target is not the group, whose members' cached states would all be dropped.
	tx.Record(journal.Event{
		Action: action, Tenant: t.Ref(), Target: journal.Party{Type: "directory_group", Name: g.name},
		New: journal.Values{"group_id": stored.ID, "external_id": g.new.ExternalID, "attributes": g.attributes, "added": len(g.added), "removed": len(g.removed)},
	})
	if err := write(&g.new).Error; err != nil {
		return err
	}
	return s.storeMembers(tx, g)
}

func (s *Service) storeMembers(tx *journal.Tx, g *groupChange) error {
	for chunk := range slices.Chunk(g.removed, store.BatchSize) {
		if err := tx.DB.Exec("DELETE FROM directory_members WHERE group_id = ? AND user_id IN ?", g.new.ID, chunk).Error; err != nil {
			return err
		}
	}
	for chunk := range slices.Chunk(g.added, store.BatchSize) {
		var most int
		err := tx.DB.Raw("SELECT count(*) AS held FROM directory_members WHERE user_id IN ? GROUP BY user_id ORDER BY held DESC LIMIT 1", chunk).Scan(&most).Error
		if err := cmp.Or(err, s.Quotas.Within(tx.DB, quota.MemberGroups, g.new.TenantID, most+1)); err != nil {
			return err
		}
	}
	return store.InsertAll(tx.DB, "directory_members (group_id, user_id)", "(?, ?)", g.added, func(userID *string) []any { return []any{g.new.ID, *userID} })
}

func (s *Service) removeGroup(ctx context.Context, c *Client, id string) error {
	err := s.Journal.ChangeIn(ctx, c.actor(), lock.Set{lock.Tenant(c.tenant.ID)}, c.admitted(func(tx *journal.Tx) error {
		g, err := group.Find(tx.DB, c.tenant.ID, id, tx.Now)
		if err != nil || !g.Managed {
			return cmp.Or(err, Groups.missing())
		}
		return s.Groups.Drop(tx, c.tenant, g)
	}))
	if err != nil {
		return err
	}
	return s.Groups.Forget(ctx, id)
}
