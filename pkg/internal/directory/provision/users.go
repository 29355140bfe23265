package provision

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/scimdoc"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
)

var errOvertaken = errors.New("the change needs other locks than it has taken")

// changeUser runs fn under the locks that a plan names. It plans twice: to learn them, and then under them.
func changeUser[Plan any](
	ctx context.Context, s *Service, c *Client, plan func(*gorm.DB) (Plan, lock.Set, error), fn func(*journal.Tx, Plan) error,
) error {
	for range 5 {
		_, locks, err := plan(s.DB.Read(ctx))
		if err != nil {
			return err
		}
		err = s.Journal.ChangeIn(ctx, c.actor(), append(lock.Set{lock.Tenant(c.tenant.ID)}, locks...), c.admitted(func(tx *journal.Tx) error {
			planned, needed, err := plan(tx.DB)
			if err != nil || !slices.Equal(needed, locks) {
				return cmp.Or(err, errOvertaken)
			}
			return fn(tx, planned)
		}))
		if !errors.Is(err, errOvertaken) {
			return err
		}
	}
	return store.ErrBusy
}

// userChange is a revision, and the account that has its email.
type userChange struct {
	*revision
	// holder is nil if there is none.
	holder *user.User
	// succeeds says that the holder is the account of another user, whom the directory has deleted.
	succeeds bool
	// more is the locks that an earlier attempt has found missing.
	more *lock.Set
}

func (s *Service) writeUser(ctx context.Context, c *Client, e Edit) (id string, err error) {
	var more lock.Set
	plan := func(db *gorm.DB) (change userChange, _ lock.Set, err error) {
		change.more = &more
		if change.revision, err = revise(db, c.tenant.ID, e); err != nil {
			return change, nil, err
		}
		change.holder, err = user.ByEmail(db, change.new.Email)
		holderID := cmp.Or(change.holder, &user.User{}).ID
		if holderID != "" && holderID != change.old.AccountID {
			change.succeeds, err = member.DeletedAsOther(db, c.tenant.ID, holderID, change.new.ExternalID)
		}
		// Only a change to the account itself may hold up its sign-ins.
		linked, holder := lock.Account(change.old.AccountID), lock.Account(holderID)
		linked.Shared, holder.Shared = !change.reachesAccount(), !change.succeeds
		sender := invite.SenderLock(invite.DirectorySender(c.tenant, c.directory.ID))
		return change, append(lock.Set{linked, holder, user.EmailLock(change.new.Email), sender}, more...), err
	}
	err = changeUser(ctx, s, c, plan, func(tx *journal.Tx, change userChange) error {
		err := s.saveUser(tx, c, change)
		id = change.new.ID
		return err
	})
	return id, err
}

func (s *Service) saveUser(tx *journal.Tx, c *Client, change userChange) error {
	if err := change.checkUnique(tx.DB); err != nil {
		return err
	}
	m, err := memberOf(tx, c.tenant.ID, change.old.AccountID)
	if err == nil && m == nil {
		m, err = s.adopt(tx, c.tenant, change)
	}
	if err != nil {
		return err
	}
	if change.new != change.old {
		if err := s.record(tx, c, change.revision); err != nil {
			return err
		}
	}
	if err := s.followNames(tx, c.tenant, change.revision); err != nil {
		return err
	}
	if !change.new.Active {
		if err := s.suspendDoubles(tx, c.tenant, append(change.old.addresses(), change.new.addresses()...), m); err != nil {
			return err
		}
	}
	if m == nil {
		return s.arrive(tx, c, change)
	}
	if change.new.AccountID != change.old.AccountID {
		if err := s.fill(tx, c.tenant, []string{change.new.ID}, ""); err != nil {
			return err
		}
	}
	if err := s.followStatus(tx, c.tenant, change.revision, m); err != nil {
		return err
	}
	return s.followProfile(tx, c.tenant, change, m)
}

// record stores a revision with its entry.
func (s *Service) record(tx *journal.Tx, c *Client, r *revision) error {
	if err := r.store(tx); err != nil {
		return err
	}
	event := r.new.event(journal.DirectoryUserAdded, c.tenant)
	event.New = r.new.values()
	if r.old.ID != "" {
		event.Action, event.Old = journal.DirectoryUserUpdated, r.old.values()
		event.New["attributes"] = scimdoc.Changed(r.before, r.after)
		tx.Record(event)
		return nil
	}
	tx.Record(event)
	// Those who are neither members nor invited count against no other limit.
	if err := s.Quotas.Within(tx.DB, quota.Members, c.tenant.ID, c.directory.Users+1); err != nil {
		return err
	}
	return countUsers(tx, c.tenant.ID, 1)
}

func countUsers(tx *journal.Tx, tenantID string, more int) error {
	return tx.DB.Exec(store.Often+"UPDATE directories SET users = users + ? WHERE tenant_id = ?", more, tenantID).Error
}

func (s *Service) removeUser(ctx context.Context, c *Client, id string) error {
	plan := func(db *gorm.DB) (*person, lock.Set, error) {
		p, err := findPerson(db, c.tenant.ID, id)
		return p, lock.Set{lock.Account(cmp.Or(p, &person{}).AccountID).ForReading()}, err
	}
	return changeUser(ctx, s, c, plan, func(tx *journal.Tx, p *person) error {
		event := p.event(journal.DirectoryUserRemoved, c.tenant)
		event.Old = p.values()
		tx.Record(event)
		if err := s.depart(tx, c.tenant, p); err != nil {
			return err
		}
		if err := tx.DB.Delete(p).Error; err != nil {
			return err
		}
		return countUsers(tx, c.tenant.ID, -1)
	})
}
