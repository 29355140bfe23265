package invite

import (
	"cmp"
	"context"
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/linkedaccount"
	"github.com/rolecall/rolecall/pkg/internal/directory/passwordreset"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/password"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

var (
	errVoid = fault.New(fault.CodeLinkVoid,
		"This invitation no longer holds, because its sender may no longer give these roles.").At("token")
	errOtherUser = fault.New(fault.CodeOtherAddress, "This invitation is for another address than yours.")
	errChanged   = fault.New(fault.CodeAccountChanged, "The account for this address has just changed. Try again.")
)

// Offered is what a link stands for.
type Offered struct {
	Invitation *Invitation
	Tenant     *tenant.Tenant
	// Joins has the groups that the invitation names.
	Joins group.Outline
	// Home is nil unless the invitation names an app to land in.
	Home *Home
	// User is nil if the address has no account yet.
	User   *user.User
	linked []linkedaccount.Identity
	// connected says that the user signs in through some tenant's connection.
	connected bool
}

// ChoosesPassword reports whether accepting sets a password instead of asking for one. It never
// does for a user who has a way in, or one tenant's link would open all their tenants.
func (o *Offered) ChoosesPassword() bool {
	return o.User == nil || !o.User.HasPassword && !o.User.HasFactor && len(o.linked) == 0 && !o.connected
}

// ProviderOnly reports whether the user has no password, and signs in at a provider.
func (o *Offered) ProviderOnly() bool { return !o.ChoosesPassword() && !o.User.HasPassword }

// Preview looks at a link without using it up.
func (s *Service) Preview(ctx context.Context, token string) (*Offered, error) {
	return s.offered(s.DB.Read(ctx), onetime.Find, token)
}

func (s *Service) offered(db *gorm.DB, open func(*gorm.DB, onetime.Purpose, string, time.Time) (*onetime.Ticket, error), token string) (*Offered, error) {
	link, err := open(db, onetime.Invitation, token, s.Journal.Now())
	if err != nil {
		return nil, err
	}
	i, err := store.One[Invitation](db.Where("id = ? AND state = 'pending'", link.Subject), onetime.ErrRevoked)
	if err != nil {
		return nil, err
	}
	return s.judge(db, i)
}

// judge checks that a pending invitation still holds.
func (s *Service) judge(db *gorm.DB, i *Invitation) (_ *Offered, err error) {
	o := Offered{Invitation: i}
	if o.Tenant, err = tenant.Find(db, o.Invitation.TenantID); err != nil {
		return nil, err
	}
	if o.User, err = user.ByEmail(db, o.Invitation.Email); err != nil {
		return nil, err
	}
	if o.User != nil {
		if o.linked, err = linkedaccount.Of(db, o.User.ID); err != nil {
			return nil, err
		}
		if o.connected, err = store.Exists(db.Table("connection_links").Where("account_id = ?", o.User.ID)); err != nil {
			return nil, err
		}
	}
	if o.Joins, err = group.OutlineOf(db, i.TenantID, i.GroupIDs, s.Journal.Now()); err != nil {
		return nil, err
	}
	o.Home = s.HomeOf(o.Invitation.AppID, o.Tenant.ID)
	stands, err := o.Invitation.stands(db, s.Policy(), s.Journal.Now())
	switch {
	case err != nil:
		return nil, err
	case o.Tenant.Status != access.Active:
		return nil, access.ErrTenantSuspended
	case !stands:
		return nil, errVoid
	case o.User != nil && o.User.Status != access.Active:
		return nil, access.ErrDisabled
	}
	return &o, nil
}

// Acceptance uses a link.
type Acceptance struct {
	Token    string `json:"token"`
	Password string `json:"password"`
	Name     string `json:"name"`
	// Outside stands in for the password, for someone who has just signed in at a provider.
	Outside *linkedaccount.Profile `json:"-"`
}

// Accept makes the invited address a member. Its user, if it has one, proves
// themselves by their password or as the bearer, which is otherwise nil.
func (s *Service) Accept(ctx context.Context, origin journal.Origin, bearer *access.Caller, in Acceptance) (o *Offered, err error) {
	before, err := s.Preview(ctx, in.Token)
	if err != nil {
		return nil, err
	}
	u, hash, err := s.identify(ctx, origin, bearer, before, in)
	if err != nil {
		return nil, err
	}
	actor := journal.Actor{Party: journal.Anonymous, Origin: origin}
	if bearer != nil {
		actor = bearer.Actor()
	}
	locks := append(before.Locks(), lock.Account(u.ID), in.Outside.Lock())
	err = s.Journal.ChangeIn(ctx, actor, locks, func(tx *journal.Tx) error {
		if o, err = s.offered(tx.DB, onetime.Redeem, in.Token); err != nil {
			return err
		}
		if err := settle(tx, o, u, hash); err != nil {
			return err
		}
		if in.Outside != nil {
			if err := s.LinkedAccounts.Link(tx, u.Party(), in.Outside); err != nil {
				return err
			}
		}
		if err := s.Admit(tx, o, u); err != nil {
			return err
		}
		return s.Limits.Trust(tx.DB, u.Email, origin.Address)
	})
	return o, err
}

// identify returns the user who accepts, stored or not, and the hash of a password that they chose.
func (s *Service) identify(ctx context.Context, origin journal.Origin, bearer *access.Caller, o *Offered, in Acceptance) (*user.User, string, error) {
	switch {
	case bearer != nil && bearer.Limited():
		return nil, "", access.ErrLimited
	case bearer != nil && (o.User == nil || o.User.ID != bearer.Subject):
		return nil, "", errOtherUser
	case bearer != nil:
		return o.User, "", nil
	case in.Outside != nil:
		u, err := s.identifyOutside(ctx, o, in.Outside)
		return u, "", err
	case o.ProviderOnly():
		return nil, "", fault.New(fault.CodeOtherIdentity, "The invited user has no password. Accept the way you usually sign in.")
	case !o.ChoosesPassword():
		u, err := s.Users.Authenticate(ctx, origin, o.User.Email, in.Password)
		return u, "", err
	}
	u := cmp.Or(o.User, &user.User{Email: o.Invitation.Email, Name: in.Name})
	var problems fault.List
	u.Tidy(&problems)
	problems.Check("password", password.Check(in.Password))
	if err := problems.Err(); err != nil {
		return nil, "", err
	}
	hash, err := s.Users.NewHash(ctx, in.Password)
	return u, hash, err
}

// identifyOutside returns the user who accepts with an outside account. Like a
// password, that account is never added to a user who already has a way in.
func (s *Service) identifyOutside(ctx context.Context, o *Offered, p *linkedaccount.Profile) (*user.User, error) {
	if o.User == nil {
		name, _ := input.Name(p.Name) // Without a usable one the user can add it later.
		u := &user.User{Email: o.Invitation.Email, Name: name}
		u.Tidy(new(fault.List))
		return u, nil
	}
	theirs := slices.ContainsFunc(o.linked, func(i linkedaccount.Identity) bool { return i.Provider == p.Provider && i.Subject == p.Subject })
	vouches, err := linkedaccount.Vouches(s.DB.Read(ctx), p, o.User)
	if theirs || vouches || o.ChoosesPassword() {
		return o.User, err
	}
	return nil, cmp.Or[error](err, fault.New(fault.CodeOtherIdentity,
		"The invited address has an account already, and that outside account is not linked to it. Accept the way you usually sign in."))
}

// settle stores the user who accepts, unless the address has changed hands or passwords since they were identified.
func settle(tx *journal.Tx, o *Offered, u *user.User, hash string) error {
	stored := cmp.Or(o.User, &user.User{})
	if stored.ID != u.ID || stored.PasswordHash != u.PasswordHash || hash != "" && !o.ChoosesPassword() {
		return errChanged
	}
	o.User = u
	if u.ID == "" {
		u.PasswordHash = hash
		return user.Insert(tx, u)
	}
	tx.Actor.Party = u.Party()
	if hash != "" {
		return passwordreset.Force(tx, u, hash)
	}
	return nil
}
