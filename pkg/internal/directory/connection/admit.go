package connection

import (
	"cmp"
	"context"

	"github.com/rolecall/rolecall/pkg/internal/directory/domain"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
)

// ErrGroupsLeftOut is noted for the admins. The sign-in goes on.
var ErrGroupsLeftOut = fault.New(fault.CodeProviderFailed,
	"The provider left the groups out because there are too many, so none was given or taken. Have it send only those that are assigned to this application.")

// Admit returns the user of an arrival, once they are linked, a member, and in their groups.
func (s *Service) Admit(ctx context.Context, origin journal.Origin, a Arrival) (*Verdict, error) {
	v, err := s.judge(s.DB.Read(ctx), a)
	if err != nil {
		return nil, err
	}
	if a.Answer.GroupsLeftOut && len(a.Connection.Groups) > 0 {
		s.Note(a.Connection, ErrGroupsLeftOut)
	}
	if v.LinkID != "" && !v.Joins && v.Groups.Empty() {
		return v, nil
	}
	locks, before := lock.Set{lock.Tenant(v.Tenant.ID), user.EmailLock(v.User.Email), lock.Account(v.User.ID)}, v.User
	if v.Invitation != nil {
		locks = append(locks, v.Invitation.Locks()...)
	}
	err = s.Journal.ChangeIn(ctx, journal.Actor{Party: journal.Anonymous, Origin: origin}, locks, func(tx *journal.Tx) (err error) {
		if v, err = s.judge(tx.DB, a); err != nil || v.User.Email != before.Email {
			return cmp.Or(err, refuse("The account has just been changed. Please start again."))
		}
		return s.carryOut(tx, a, v)
	})
	return v, err
}

func (s *Service) carryOut(tx *journal.Tx, a Arrival, v *Verdict) (err error) {
	u := v.User
	if u.ID == "" {
		if err := user.InsertFor(tx, v.Tenant.ID, u); err != nil {
			return err
		}
	}
	tx.Actor.Party = u.Party()
	if v.LinkID == "" {
		l := &link{ID: store.NewID(), ConnectionID: a.Connection.ID, TenantID: v.Tenant.ID, AccountID: u.ID, Subject: a.Answer.Subject, CreatedAt: store.At(tx.Now)}
		v.LinkID, l.DomainID = l.ID, cmp.Or(v.domain, &domain.Domain{}).ID
		tx.Record(a.Connection.linkEvent(journal.ConnectionLinked, v.Tenant, u.Party(), l.Subject))
		if err := tx.DB.Create(l).Error; err != nil {
			return err
		}
	}
	// What the connection gives is its doing in the audit log.
	provider := a.Connection.event("", v.Tenant).Target
	switch {
	case v.Invitation != nil:
		if err = s.Invitations.Admit(tx, v.Invitation, u); err == nil {
			v.Groups, err = group.Toward(tx.DB, v.Tenant.ID, u.ID, a.Connection.ID, v.Groups.Join)
		}
	case v.Joins:
		tx.Actor.Party = provider
		err = s.Members.Enter(tx, s.Policy(), v.Tenant, u.Party())
	default:
		tx.Actor.Party = provider
	}
	if err != nil {
		return err
	}
	return s.Groups.Fill(tx, s.Policy(), v.Tenant, u.ID, v.Groups)
}
