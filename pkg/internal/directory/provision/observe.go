package provision

import (
	"errors"
	"maps"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Observe ties someone who joins a tenant in any way to what its directory says of them. It is a journal.Observer.
func (s *Service) Observe(tx *journal.Tx, e journal.Event) error {
	var joined map[string]string
	switch {
	case e.Action == journal.MemberAdded:
		joined = map[string]string{e.Target.ID: e.Target.Name}
	case e.Action == journal.MemberImported:
		joined, _ = e.New["users"].(map[string]string)
	default:
		return nil
	}
	d, err := find(tx.DB, e.Tenant.ID)
	if err != nil {
		if errors.Is(err, errOff) {
			return nil
		}
		return err
	}
	joiner, t := tx.Actor, &tenant.Tenant{ID: e.Tenant.ID, Slug: e.Tenant.Slug}
	tx.Actor = journal.Actor{Party: d.party(), Origin: joiner.Origin}
	defer func() { tx.Actor = joiner }()
	for _, id := range slices.Sorted(maps.Keys(joined)) {
		// The operator's commands overrule the directory, or it could lock the last admin out.
		if err := s.welcome(tx, t, id, joined[id], joiner.Party == journal.Operator); err != nil {
			return err
		}
	}
	return nil
}

func (s *Service) welcome(tx *journal.Tx, t *tenant.Tenant, accountID, email string, overruled bool) error {
	p, err := store.One[person](tx.DB.Where("account_id = ? AND tenant_id = ?", accountID, t.ID), nil)
	if p == nil && err == nil {
		p, err = store.One[person](tx.DB.Table("directory_users d").Where("email = ? AND tenant_id = ? AND NOT "+isMember, email, t.ID), nil)
	}
	if p == nil {
		return err
	}
	if err := tx.DB.Exec(store.Often+"UPDATE directory_users SET account_id = ? WHERE id = ?", accountID, p.ID).Error; err != nil {
		return err
	}
	if err := s.fill(tx, t, []string{p.ID}, ""); err != nil || p.Active || overruled {
		return err
	}
	m, err := member.Find(tx.DB, t.ID, accountID, tx.Now)
	if err != nil {
		return err
	}
	return member.ChangeStatus(tx, t, m, access.Suspended)
}
