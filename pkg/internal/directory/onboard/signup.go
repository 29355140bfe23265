package onboard

import (
	"cmp"
	"context"
	"crypto/rand"
	"regexp"
	"slices"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/account"
	"github.com/rolecall/rolecall/pkg/internal/directory/domain"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/mail"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

const (
	signUpTTL = 24 * time.Hour
	// answerAfter hides the time that it takes to queue a mail.
	answerAfter = 100 * time.Millisecond
)

// ErrNoSignUp refuses a sign-up where the operator has not turned it on.
var ErrNoSignUp = fault.New(fault.CodeNotFound, "Sign-up is not turned on here. Ask for an invitation.")

func (s *Service) maySignUp(email string) bool {
	return s.Signup.Enabled && (len(s.Signup.Domains) == 0 || slices.Contains(s.Signup.Domains, input.DomainOf(email)))
}

// RequestSignUp mails a link that makes an account, or a reminder if there is one. The answer is the same either way.
func (s *Service) RequestSignUp(ctx context.Context, origin journal.Origin, address string) error {
	email, err := input.Email(address)
	if !s.Signup.Enabled {
		return ErrNoSignUp
	}
	if err != nil {
		return fault.BadField("email", "%v", err)
	}
	if err := s.Limits.SignUp(ctx, origin.Address); err != nil || !s.maySignUp(email) {
		return err
	}
	answer := time.After(answerAfter)
	err = s.Journal.ChangeIn(ctx, journal.Actor{Party: journal.Anonymous, Origin: origin}, lock.Set{user.EmailLock(email)}, func(tx *journal.Tx) error {
		u, err := user.ByEmail(tx.DB, email)
		if err := cmp.Or(err, s.Limits.Mail(tx.DB, "signups", input.Mailbox(email))); err != nil {
			return err
		}
		if u != nil {
			return s.Users.Mail(tx, mail.Message{Kind: mail.SignUpKnown, To: email, Link: s.PublicURL + "/admin/"})
		}
		return s.Users.MailLink(tx, onetime.SignUp, "", mail.Message{Kind: mail.SignUp, To: email, ExpiresAt: tx.Now.Add(signUpTTL)})
	})
	<-answer
	if fault.Is(err, fault.Throttled) {
		return nil
	}
	return err
}

// Newcomer is what a sign-up's link stands for.
type Newcomer struct {
	Email string
	// Joins is the tenant that takes them in by their domain, if one does. Founds says that they get one of their own instead.
	Joins  *tenant.Tenant
	Founds bool
}

// PreviewSignUp looks at a link without using it up.
func (s *Service) PreviewSignUp(ctx context.Context, token string) (*Newcomer, error) {
	return s.newcomer(s.DB.Read(ctx), token)
}

func (s *Service) newcomer(db *gorm.DB, token string) (*Newcomer, error) {
	link, err := onetime.Find(db, onetime.SignUp, token, s.Journal.Now())
	if err != nil || !s.maySignUp(link.Payload) {
		return nil, cmp.Or[error](err, onetime.ErrRevoked)
	}
	n := &Newcomer{Email: link.Payload, Founds: s.DefaultCeiling != nil}
	if u, err := user.ByEmail(db, n.Email); err != nil || u != nil {
		return nil, cmp.Or[error](err, onetime.ErrUsed)
	}
	held, err := domain.Held(db, input.DomainOf(n.Email))
	if held == nil || !held.AutoJoin {
		return n, err
	}
	t, err := store.One[tenant.Tenant](db.Where("id = ? AND status = 'active' AND NOT deleted", held.TenantID), nil)
	if t == nil {
		return n, err
	}
	removed, err := member.WasRemoved(db, t.ID, "", n.Email)
	if !removed {
		n.Joins, n.Founds = t, false
	}
	return n, err
}

// SignUp uses a link.
type SignUp struct {
	Token    string `json:"token"`
	Name     string `json:"name"`
	Password string `json:"password"`
	// TenantName names the tenant, if one is founded.
	TenantName string `json:"tenant_name"`
}

// FinishSignUp makes the account, and returns it with the tenant that it has joined or founded, if any.
func (s *Service) FinishSignUp(ctx context.Context, origin journal.Origin, in SignUp) (u *user.User, t *tenant.Tenant, err error) {
	before, err := s.PreviewSignUp(ctx, in.Token)
	if err != nil {
		return nil, nil, err
	}
	var problems fault.List
	u = &user.User{Email: before.Email, Name: in.Name}
	u.Tidy(&problems)
	in.TenantName, err = input.Name(in.TenantName)
	problems.Check("tenant_name", err)
	if err := problems.Err(); err != nil {
		return nil, nil, err
	}
	if u.PasswordHash, err = s.Users.NewHash(ctx, in.Password); err != nil {
		return nil, nil, err
	}
	joins := cmp.Or(before.Joins, &tenant.Tenant{}).ID
	err = s.Journal.ChangeIn(ctx, journal.Actor{Party: journal.Anonymous, Origin: origin}, lock.Set{user.EmailLock(u.Email), lock.Tenant(joins)}, func(tx *journal.Tx) error {
		n, err := s.newcomer(tx.DB, in.Token)
		if err != nil || cmp.Or(n.Joins, &tenant.Tenant{}).ID != joins {
			return cmp.Or[error](err, fault.New(fault.CodeAccountChanged, "The tenant of this domain has just changed. Try again."))
		}
		_, err = onetime.Redeem(tx.DB, onetime.SignUp, in.Token, tx.Now)
		if err := cmp.Or(err, user.Insert(tx, u)); err != nil {
			return err
		}
		// Nobody has vouched for this user, so they never found a tenant without a ceiling.
		if err := cmp.Or(account.MarkRestricted(tx.DB, u.ID), s.Limits.Trust(tx.DB, u.Email, origin.Address)); err != nil {
			return err
		}
		t, err = s.settle(tx, n, u, in.TenantName)
		return err
	})
	return u, t, err
}

func (s *Service) settle(tx *journal.Tx, n *Newcomer, u *user.User, name string) (*tenant.Tenant, error) {
	p := s.Policy()
	if n.Joins != nil {
		return n.Joins, s.Members.Enter(tx, p, n.Joins, u.Party())
	}
	if !n.Founds {
		return nil, nil
	}
	if _, err := member.CheckRoles(p.In(nil), []string{p.OwnerRole}); err != nil {
		return nil, fault.New(fault.CodeNoOwnerRole, "The policy's owner_role cannot be given: %v.", err)
	}
	name = cmp.Or(name, u.Name, "My organisation")
	t, err := tenant.Insert(tx, slugFor(name), name, s.DefaultCeiling, tenant.Founder{UserID: u.ID})
	if err != nil {
		return nil, err
	}
	return t, member.Add(tx, t, u.Party(), []string{p.OwnerRole})
}

var notInSlug = regexp.MustCompile(`[^a-z0-9]+`)

// slugFor adds random letters to a name, so that a stranger can neither take a good slug nor learn which exist.
func slugFor(name string) string {
	stem := notInSlug.ReplaceAllString(strings.ToLower(name), "-")
	return cmp.Or(strings.Trim(stem[:min(len(stem), 30)], "-"), "tenant") + "-" + strings.ToLower(rand.Text()[:8])
}
