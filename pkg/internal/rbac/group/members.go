package group

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// ListMembers returns a group's users and service accounts.
func (s *Service) ListMembers(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, q store.Query) (page store.Page[member.Member], err error) {
	if err := c.Need(access.ReadMembers, t.ID); err != nil {
		return page, err
	}
	if _, err := Find(s.DB.Read(ctx), t.ID, id, s.Journal.Now()); err != nil {
		return page, err
	}
	return s.Members.InGroup(ctx, c, t, id, q)
}

// NewMember names a member of the tenant by id.
type NewMember struct {
	Account string `json:"account"`
}

func (g *Group) has(m *member.Member) bool {
	return slices.ContainsFunc(m.Groups, func(in member.GroupName) bool { return in.ID == g.ID })
}

// authority returns what it takes to give or take a member the group's roles.
func (g *Group) authority(m *member.Member) access.Authority {
	_, write := m.Abilities()
	return access.ToGive(write, g.TenantID).With(g.ID)
}

// Add puts a member of the tenant into a group. That lasts, so it needs lasting authority over all the group's roles.
func (s *Service) Add(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, in NewMember) (m *member.Member, err error) {
	err = s.changeOne(ctx, c, t, id, func(tx *journal.Tx, g *Group) error {
		if m, err = member.Find(tx.DB, t.ID, in.Account, tx.Now); fault.Is(err, fault.NotFound) {
			return fault.BadField("account", "is not the id of a user or a service account in this tenant")
		}
		if err != nil {
			return err
		}
		if err := cmp.Or(c.NotOnItselfHere(m.ID), c.MayUntil(tx.DB, g.authority(m).To(m.ID), 0), g.byHand()); err != nil {
			return err
		}
		if g.has(m) {
			return fault.New(fault.CodeAlreadyMember, "That account is in the group already.").At("account")
		}
		if err := s.Join(tx, c.Policy, t, g, "", m); err != nil {
			return err
		}
		m, err = member.Find(tx.DB, t.ID, m.ID, tx.Now)
		return err
	})
	return m, err
}

func (g *Group) memberEvent(action journal.Action, t *tenant.Tenant, m *member.Member) journal.Event {
	return journal.Event{Action: action, Tenant: t.Ref(), Target: m.Party(), New: journal.Values{"group_id": g.ID, "group": g.Name, "roles": g.Roles}}
}

// CheckRoom refuses one more group that would take a member past a limit.
func (s *Service) CheckRoom(tx *journal.Tx, p *policy.Policy, g *Group, m *member.Member) error {
	if err := s.Quotas.Within(tx.DB, quota.MemberGroups, g.TenantID, len(m.Groups)+1); err != nil || len(g.Grants) == 0 {
		return err
	}
	return s.Quotas.CheckGrants(tx.DB, p, g.TenantID, append(m.All(), g.Grants...), tx.Now)
}

// Join is Add for up to store.BatchSize members, in a change that has locked the tenant. It passes over those who
// are in the group, and checks nobody's access.
func (s *Service) Join(tx *journal.Tx, p *policy.Policy, t *tenant.Tenant, g *Group, source string, members ...*member.Member) error {
	return s.join(tx, p, t, g, Filling{Source: source}, members...)
}

func (s *Service) join(tx *journal.Tx, p *policy.Policy, t *tenant.Tenant, g *Group, f Filling, members ...*member.Member) error {
	members = slices.DeleteFunc(slices.Clone(members), g.has)
	for _, m := range members {
		if err := s.CheckRoom(tx, p, g, m); err != nil {
			return err
		}
		m.Groups, m.GroupGrants = append(m.Groups, member.GroupName{ID: g.ID, Name: g.Name}), append(m.GroupGrants, g.Grants...)
		event := g.memberEvent(journal.GroupMemberAdded, t, m)
		maps.Copy(event.New, f.Cause)
		tx.Record(event)
	}
	return store.InsertAll(tx.DB, "group_members (group_id, tenant_id, account_id, created_at, source)", "(?, ?, ?, ?, ?)", members,
		func(m **member.Member) []any { return []any{g.ID, t.ID, (*m).ID, store.At(tx.Now), f.Source} })
}

// Remove takes a member out of a group.
func (s *Service) Remove(ctx context.Context, c *access.Caller, t *tenant.Tenant, id, accountID string) error {
	return s.changeOne(ctx, c, t, id, func(tx *journal.Tx, g *Group) error {
		m, err := member.Find(tx.DB, t.ID, accountID, tx.Now)
		if err != nil || !g.has(m) {
			return cmp.Or[error](err, fault.Missing("member"))
		}
		if err := cmp.Or(c.NotOnItselfHere(m.ID), c.May(tx.DB, g.authority(m)), g.byHand()); err != nil {
			return err
		}
		return Leave(tx, t, g, m)
	})
}

// Leave is Remove for up to store.BatchSize members, in a change that has locked the tenant. It checks nobody's access.
func Leave(tx *journal.Tx, t *tenant.Tenant, g *Group, members ...*member.Member) error {
	var ids []string
	for _, m := range members {
		event := g.memberEvent(journal.GroupMemberRemoved, t, m)
		event.Revokes = member.Tokens(t.ID, m.ID)
		tx.Record(event)
		ids = append(ids, m.ID)
	}
	return tx.DB.Exec("DELETE FROM group_members WHERE group_id = ? AND account_id IN ?", g.ID, ids).Error
}
