package provision

import (
	"errors"
	"maps"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Observe ties someone who joins a tenant in any way to what its directory says of them. It is a journal.Observer.
func (s *Service) Observe(tx *journal.Tx, e journal.Event) error {
	var joined map[string]string
	switch e.Action {
	case journal.MemberAdded:
		joined = map[string]string{e.Target.ID: e.Target.Name}
	case journal.MemberImported:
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
		if err := s.welcome(tx, t, id, joined[id]); err != nil {
			return err
		}
	}
	return nil
}

// joinedAs returns the person whom a new member is, or nil.
func joinedAs(db *gorm.DB, tenantID, accountID, email string) (p *person, err error) {
	for _, by := range [][2]string{{"account_id", accountID}, {"email", email}, {"name", input.Fold(email)}} {
		if p, err = store.One[person](db.Where(by[0]+" = ? AND tenant_id = ?", by[1], tenantID), nil); p != nil || err != nil {
			break
		}
	}
	return p, err
}

func (s *Service) welcome(tx *journal.Tx, t *tenant.Tenant, accountID, email string) error {
	p, err := joinedAs(tx.DB, t.ID, accountID, email)
	if p == nil {
		return err
	}
	var other *member.Member
	if p.AccountID != accountID {
		other, err = memberOf(tx, t.ID, p.AccountID)
	}
	if err == nil && other == nil {
		err = s.tie(tx, t, p, accountID)
	}
	if err != nil || p.Active {
		return err
	}
	m, err := member.Find(tx.DB, t.ID, accountID, tx.Now)
	if err != nil {
		return err
	}
	return member.ChangeStatus(tx, t, m, access.Suspended)
}

// tie makes a new member the account of a person, with their groups.
func (s *Service) tie(tx *journal.Tx, t *tenant.Tenant, p *person, accountID string) error {
	if err := s.release(tx, t, p, accountID); err != nil {
		return err
	}
	if err := tx.DB.Exec(store.Often+"UPDATE directory_users SET account_id = ? WHERE id = ?", accountID, p.ID).Error; err != nil {
		return err
	}
	if err := s.fill(tx, t, []string{p.ID}, ""); err != nil || tx.Recorded(journal.DirectoryUserAdded, p.ID) || !tx.Recorded(journal.UserCreated, accountID) {
		return err
	}
	// A guest who has just made their account, and has given no name, gets the directory's.
	doc, err := p.parsed()
	if err != nil || nameOf(doc) == "" {
		return err
	}
	old, err := user.Find(tx.DB, accountID)
	if err != nil || old.Name != "" {
		return err
	}
	u := *old
	u.Name = nameOf(doc)
	return s.Users.Save(tx, journal.UserUpdated, old, &u)
}
