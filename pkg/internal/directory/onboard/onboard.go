// Package onboard covers the beginnings, which span several features: the first
// admin of an installation, and a new tenant with its owner.
package onboard

import (
	"cmp"
	"context"
	"errors"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/password"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/platform/job"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/throttle"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

const setUpTTL = 24 * time.Hour

// Service sets up installations and tenants.
type Service struct {
	DB          *store.DB
	Journal     *journal.Journal
	Users       *user.Service
	Invitations *invite.Service
	Jobs        *job.Runner
	Quotas      *quota.Service
	Members     *member.Service
	Signup      config.Signup
	// DefaultCeiling is for a tenant whose creator is in none. Nil is not set.
	DefaultCeiling policy.Limit
	Limits         *throttle.Limits
	Policy         func() *policy.Policy
	PublicURL      string
}

// EnsureSystem creates the operator's tenant if it is not there.
func EnsureSystem(tx *journal.Tx) error {
	_, err := tenant.Find(tx.DB, access.System)
	if errors.Is(err, tenant.ErrMissing) {
		_, err = tenant.Insert(tx, access.System, "System", nil, tenant.Founder{})
	}
	return err
}

// isSetUp reports whether system has a user. Once it has an admin, it never loses the last.
func isSetUp(db *gorm.DB) (bool, error) {
	return store.Exists(db.Table("memberships").Where("tenant_id = (SELECT id FROM tenants WHERE slug = ?) AND email <> ''", access.System))
}

// Start sees to it that there is a way to the first admin: it creates the one in
// the settings, or returns a one-time link. After that it does nothing.
func (s *Service) Start(ctx context.Context, bootstrap config.Bootstrap) (link string, err error) {
	if done, err := isSetUp(s.DB.Read(ctx)); err != nil || done {
		return "", err
	}
	if bootstrap.Email != "" {
		_, err := s.first(ctx, journal.Actor{Party: journal.Daemon}, SetUp{Email: bootstrap.Email, Password: bootstrap.Password}, nil)
		if errors.Is(err, onetime.ErrUsed) {
			return "", nil // Another replica was first.
		}
		return "", err
	}
	token, err := onetime.Issue(s.DB.Write(ctx), onetime.SetUp, access.System, "", s.Journal.Now().Add(setUpTTL))
	return onetime.Link(s.PublicURL, onetime.SetUp, token), err
}

// SetUp asks for the first admin.
type SetUp struct {
	Token    string `json:"token"`
	Email    string `json:"email"`
	Name     string `json:"name"`
	Password string `json:"password"`
}

// Preview looks at a set-up link without using it up.
func (s *Service) Preview(ctx context.Context, token string) error {
	_, err := onetime.Find(s.DB.Read(ctx), onetime.SetUp, token, s.Journal.Now())
	return err
}

// Finish uses a set-up link.
func (s *Service) Finish(ctx context.Context, origin journal.Origin, in SetUp) (*user.User, error) {
	if err := s.Preview(ctx, in.Token); err != nil {
		return nil, err
	}
	return s.first(ctx, journal.Actor{Party: journal.Anonymous, Origin: origin}, in, &in.Token)
}

func (s *Service) first(ctx context.Context, actor journal.Actor, in SetUp, token *string) (u *user.User, err error) {
	u = &user.User{Email: in.Email, Name: in.Name}
	var problems fault.List
	u.Tidy(&problems)
	problems.Check("password", password.Check(in.Password))
	if err := problems.Err(); err != nil {
		return nil, err
	}
	if u.PasswordHash, err = s.Users.NewHash(ctx, in.Password); err != nil {
		return nil, err
	}
	return u, s.Journal.Change(ctx, actor, func(tx *journal.Tx) error {
		if token != nil {
			if _, err := onetime.Redeem(tx.DB, onetime.SetUp, *token, tx.Now); err != nil {
				return err
			}
		}
		if done, err := isSetUp(tx.DB); err != nil || done {
			return cmp.Or[error](err, onetime.ErrUsed)
		}
		if err := user.Insert(tx, u); err != nil {
			return err
		}
		return s.makeAdmin(tx, u)
	})
}

// makeAdmin leaves a user an active member of system with the admin role, whatever they were before.
func (s *Service) makeAdmin(tx *journal.Tx, u *user.User) error {
	system, err := tenant.Find(tx.DB, access.System)
	if err != nil {
		return err
	}
	if err := onetime.Close(tx.DB, access.System, onetime.Used, onetime.SetUp); err != nil {
		return err
	}
	return member.Ensure(tx, system, u.Party(), []string{s.Policy().AdminRole})
}
