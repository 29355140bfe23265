package provision

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/domain"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// memberOf returns an account's membership, or nil.
func memberOf(tx *journal.Tx, tenantID, accountID string) (*member.Member, error) {
	if accountID == "" {
		return nil, nil
	}
	m, err := member.Find(tx.DB, tenantID, accountID, tx.Now)
	if fault.Is(err, fault.NotFound) {
		return nil, nil
	}
	return m, err
}

// adopt ties a person to the member who has their email, or else their userName, and returns that member if there is one.
func (s *Service) adopt(tx *journal.Tx, t *tenant.Tenant, change userChange) (*member.Member, error) {
	m, err := memberOf(tx, t.ID, cmp.Or(change.holder, &user.User{}).ID)
	if m != nil && m.Managed {
		return nil, fault.New(fault.CodeNameTaken, "The member %s belongs to another user of this directory.", m.Email)
	}
	if addresses := change.new.addresses(); m == nil && err == nil && len(addresses) > 1 {
		m, err = memberAt(tx, t.ID, addresses[1])
	}
	if m == nil || m.Managed {
		return nil, err
	}
	if err := s.release(tx, t, &change.old, m.ID); err != nil {
		return nil, err
	}
	change.new.AccountID = m.ID
	// A first sync must not undo an admin's suspension. The answer shows it, and the directory can then turn them on.
	return m, change.setActive(change.new.Active && m.Status == access.Active)
}

// arrive brings in a person who is no member: at once from a verified domain, and otherwise by an invitation.
func (s *Service) arrive(tx *journal.Tx, c *Client, change userChange) error {
	t, old, p := c.tenant, &change.old, &change.new
	moved := old.Email != p.Email
	if moved && old.ID != "" {
		if err := s.Invitations.RevokeTo(tx, t.ID, old.Email); err != nil {
			return err
		}
	}
	if change.succeeds {
		if err := s.handOver(tx, t, change); err != nil {
			return err
		}
	}
	verified, err := domain.HeldBy(tx.DB, t.ID, input.DomainOf(p.Email))
	turnedOn := p.Active && !old.Active
	switch {
	case err != nil:
		return err
	case !p.Active && (verified == nil || p.AccountID != ""):
		return s.Invitations.RevokeTo(tx, t.ID, p.Email)
	case p.AccountID != "" && !turnedOn:
		return nil
	case verified == nil && (turnedOn || moved):
		return s.Invitations.OfferForDirectory(tx, t, c.directory.ID, p.Email)
	case verified == nil:
		return nil
	}
	return s.enter(tx, t, change)
}

// enter makes a person a member, with what a pending invitation gives or else the default role.
func (s *Service) enter(tx *journal.Tx, t *tenant.Tenant, change userChange) error {
	invited, err := s.Invitations.Waiting(tx.DB, t.ID, change.new.Email)
	if err != nil && !errors.Is(err, access.ErrDisabled) {
		return err
	}
	if invited != nil && !slices.Equal(*change.more, invited.Locks()) {
		*change.more = invited.Locks()
		return errOvertaken
	}
	u := change.holder
	if u == nil {
		u = &user.User{Email: change.new.Email, Name: nameOf(change.after)}
		if err := user.InsertFor(tx, t.ID, u); err != nil {
			return err
		}
	}
	// Observe does the rest, as for any other way of joining.
	if invited != nil {
		return s.Invitations.Honour(tx, invited, u)
	}
	return s.Members.Enter(tx, s.Policy(), t, u.Party())
}

// depart removes the member or revokes the invitation of a person whom the directory has deleted.
func (s *Service) depart(tx *journal.Tx, t *tenant.Tenant, p *person) error {
	m, err := memberOf(tx, t.ID, p.AccountID)
	if err != nil {
		return err
	}
	if m != nil {
		err = member.KeepOwners(tx, s.Policy(), m.ID, t.Slug, func() error { return member.Delete(tx, t, m, journal.MemberRemoved) })
	}
	if err != nil {
		return err
	}
	// The account may have kept an older address than these.
	for _, address := range p.addresses() {
		if err := s.Invitations.RevokeTo(tx, t.ID, address); err != nil {
			return err
		}
		if err := member.NoteRemoval(tx.DB, t.ID, p.AccountID, address); err != nil {
			return err
		}
	}
	if err := s.suspendDoubles(tx, t, p.addresses(), m); err != nil || p.AccountID == "" {
		return err
	}
	if err := s.Connections.Forget(tx, t, p.party(), anySubject); err != nil {
		return err
	}
	return member.NoteDeleted(tx.DB, t.ID, p.AccountID, p.ExternalID)
}

func (s *Service) suspend(tx *journal.Tx, t *tenant.Tenant, m *member.Member) error {
	return member.KeepOwners(tx, s.Policy(), m.ID, t.Slug, func() error { return member.ChangeStatus(tx, t, m, access.Suspended) })
}

// followStatus suspends a member whenever the directory has them off. It resumes one only when the
// directory turns them on, so that an edit of their title does not undo a suspension by hand.
func (s *Service) followStatus(tx *journal.Tx, t *tenant.Tenant, r *revision, m *member.Member) error {
	switch active := m.Status == access.Active; {
	case active && !r.new.Active:
		return s.suspend(tx, t, m)
	case active || !r.new.Active || r.old.Active:
		return nil
	}
	if beyond, err := s.beyondOwners(tx, t, m); err != nil || beyond != nil {
		return cmp.Or[error](err, fault.New(fault.CodeNotDelegable,
			"%s holds %s, which the tenant's owner cannot give. Ask the operator to resume them.", m.Email, strings.Join(beyond, ", ")))
	}
	return member.ChangeStatus(tx, t, m, access.Active)
}

func (s *Service) beyondOwners(tx *journal.Tx, t *tenant.Tenant, m *member.Member) ([]string, error) {
	state, err := access.Load(tx.DB, m.ID, t.ID)
	if err != nil {
		return nil, err
	}
	return state.BeyondOwners(s.Policy(), tx.Now), nil
}

// followProfile passes a new name or email on to an account that is this tenant's alone. What may not change stays
// as it is without an error, which would tell the tenant of the user's other tenants.
func (s *Service) followProfile(tx *journal.Tx, t *tenant.Tenant, change userChange, m *member.Member) error {
	if !change.reachesAccount() || m.ID != change.old.AccountID {
		return nil
	}
	if home, err := member.IsHome(tx.DB, t.ID, m.ID); !home {
		return err
	}
	old, err := user.Find(tx.DB, m.ID)
	if err != nil {
		return err
	}
	u := *old
	if name := nameOf(change.after); name != "" && name != nameOf(change.before) {
		u.Name = name
	}
	if change.new.Email != change.old.Email && change.holder == nil {
		from, fromErr := domain.HeldBy(tx.DB, t.ID, input.DomainOf(old.Email))
		to, toErr := domain.HeldBy(tx.DB, t.ID, input.DomainOf(change.new.Email))
		// Whoever reads mail at the new address has the account, with all its roles.
		beyond, err := s.beyondOwners(tx, t, m)
		if err := cmp.Or(fromErr, toErr, err); err != nil {
			return err
		}
		if from != nil && to != nil && beyond == nil {
			u.Email = change.new.Email
		}
	}
	if u == *old {
		return nil
	}
	return s.Users.Save(tx, journal.UserUpdated, old, &u)
}
