package connection

import (
	"cmp"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/domain"
	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/sso"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Arrival is someone who has just signed in at a connection's provider.
type Arrival struct {
	// Connection is as it was when the answer was checked.
	Connection *Connection
	Answer     *sso.Answer
	// Invitation is the secret of the link that they came by, if any.
	Invitation string
	// Session is the id of their own sign-in in that browser, if they went from it to the provider by their own click.
	Session string
}

// Verdict is what comes of an arrival.
type Verdict struct {
	Tenant *tenant.Tenant
	// User has no id while there is no such account, and LinkID is empty until the subject is linked to it.
	User   *user.User
	LinkID string
	// Joins says that the user becomes a member, by Invitation if that is set.
	Joins      bool
	Invitation *invite.Offered
	MFA        bool
	Groups     group.Filling

	// domain is the tenant's verified domain that the address is in, if it is.
	domain *domain.Domain
	// displaces says that the directory knows the person by another account, which is no member any more.
	displaces bool
}

func refuse(format string, args ...any) error {
	return fault.New(fault.CodeNotAdmitted, format, args...)
}

// judge decides on an arrival, and changes nothing.
func (s *Service) judge(db *gorm.DB, a Arrival) (*Verdict, error) {
	conn, err := find(db, a.Connection.ID)
	if err != nil || conn.Issuer != a.Connection.Issuer {
		return nil, cmp.Or(err, refuse("The connection has just been changed. Please start again."))
	}
	v := &Verdict{MFA: conn.TrustMFA || a.Answer.MFA}
	if v.Tenant, err = tenant.Find(db, conn.TenantID); err != nil || v.Tenant.Status != access.Active {
		return nil, cmp.Or[error](err, access.ErrTenantSuspended)
	}
	if a.Invitation != "" {
		if v.Invitation, err = s.Invitations.PreviewIn(db, a.Invitation); err != nil || v.Invitation.Tenant.ID != conn.TenantID {
			return nil, cmp.Or(err, refuse("That invitation is to another tenant."))
		}
	}
	if err := v.checkOrganisation(db, a.Answer); err != nil {
		return nil, err
	}
	if err := v.identify(db, a); err != nil {
		return nil, err
	}
	if err := s.judgeMembership(db, v, conn); err != nil || a.Answer.GroupsLeftOut {
		return v, err
	}
	var wanted []string
	for _, name := range a.Answer.Groups {
		if id := conn.Groups[name]; id != "" {
			wanted = append(wanted, id)
		}
	}
	v.Groups, err = group.Toward(db, v.Tenant.ID, v.User.ID, conn.ID, wanted)
	return v, err
}

// checkOrganisation keeps out the other customers of a vendor that has one issuer for all.
func (v *Verdict) checkOrganisation(db *gorm.DB, said *sso.Answer) error {
	if !said.SharedIssuer {
		return nil
	}
	if held, err := domain.HeldBy(db, v.Tenant.ID, said.Organisation); err != nil || held != nil {
		return err
	}
	return refuse("That Google account is not managed by an organisation whose domain this tenant has verified.")
}

// identify finds the user by their subject, or at a first sign-in by their address.
func (v *Verdict) identify(db *gorm.DB, a Arrival) error {
	l, err := store.One[link](db.Where("connection_id = ? AND subject = ?", a.Connection.ID, a.Answer.Subject), nil)
	if err != nil {
		return err
	}
	if l == nil {
		err = v.identifyFirst(db, a)
	} else if v.User, err = user.Find(db, l.AccountID); err == nil {
		v.LinkID = l.ID
		v.domain, err = domain.HeldBy(db, v.Tenant.ID, input.DomainOf(v.User.Email))
	}
	switch {
	case err != nil:
		return err
	case v.Invitation != nil && v.Invitation.Invitation.Email != v.User.Email:
		return refuse("The invitation is for %s, but the provider has signed in someone else.", v.Invitation.Invitation.Email)
	case v.User.Status != access.Active:
		return access.ErrDisabled
	}
	return nil
}

func (s *Service) judgeMembership(db *gorm.DB, v *Verdict, conn *Connection) error {
	m, err := member.Find(db, v.Tenant.ID, v.User.ID, s.Journal.Now())
	switch {
	case err == nil && m.Status != access.Active:
		return access.ErrMemberSuspended
	case !fault.Is(err, fault.NotFound):
		return err
	}
	if v.Joins = true; v.Invitation == nil && v.domain != nil {
		if v.Invitation, err = s.Invitations.Waiting(db, v.Tenant.ID, v.User.Email); err != nil {
			return err
		}
	}
	if v.Invitation != nil {
		return nil
	}
	if removed, err := member.WasRemoved(db, v.Tenant.ID, v.User.ID, v.User.Email); err != nil || conn.Joins && v.domain != nil && !removed && !v.displaces {
		return err
	}
	return refuse("%s is not a member of %s, and needs an invitation.", v.User.Email, v.Tenant.Name)
}
