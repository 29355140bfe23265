package onboard

import (
	"cmp"
	"context"

	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// NewTenant asks for a tenant.
type NewTenant struct {
	Slug       string       `json:"slug"`
	Name       string       `json:"name"`
	Ceiling    policy.Limit `json:"ceiling"`
	OwnerEmail string       `json:"owner_email"`
}

func (in *NewTenant) tidy(p *policy.Policy) (err error) {
	var problems fault.List
	problems.Check("slug", tenant.CheckSlug(in.Slug))
	in.Name, err = input.Name(in.Name)
	problems.Check("name", err)
	problems.Check("ceiling", p.CheckLimit(in.Ceiling))
	if in.OwnerEmail != "" {
		in.OwnerEmail, err = input.Email(in.OwnerEmail)
		problems.Check("owner_email", err)
	}
	if _, err := member.CheckRoles(p.In(nil), []string{p.OwnerRole}); err != nil {
		return fault.New(fault.CodeNoOwnerRole, "The policy's owner_role cannot be given: %v.", err)
	}
	return problems.Err()
}

// CreateTenant adds a tenant. System may leave it to an invited owner. Anyone else
// who creates one owns it, and passes their own tenant's ceiling on to it.
func (s *Service) CreateTenant(ctx context.Context, c *access.Caller, in NewTenant) (t *tenant.Tenant, err error) {
	notOperator := c.NeedEverywhere(access.WriteTenant)
	if notOperator != nil {
		if err := c.NeedHere(access.CreateTenant); err != nil {
			return nil, err
		}
		if in.Ceiling != nil {
			return nil, notOperator
		}
	}
	if err := in.tidy(c.Policy); err != nil {
		return nil, err
	}
	// Nobody else sees the new tenant yet. A founder's tenants are counted, as are their mails.
	locks := lock.Set{lock.Named("slug", in.Slug)}
	if notOperator != nil {
		locks = append(locks, invite.SenderLock(c.Subject))
	}
	err = s.Journal.ChangeIn(ctx, c.Actor(), locks, func(tx *journal.Tx) error {
		var founder tenant.Founder
		if notOperator != nil {
			founder = tenant.Founder{UserID: c.Subject, TenantID: c.Tenant}
			if in.Ceiling, err = s.admitFounder(tx, c); err != nil {
				return err
			}
		}
		if t, err = tenant.Insert(tx, in.Slug, in.Name, in.Ceiling, founder); err != nil {
			return err
		}
		inviter := c
		if notOperator != nil || in.OwnerEmail == "" {
			if inviter, err = own(tx, c, t); err != nil || in.OwnerEmail == "" || in.OwnerEmail == c.Email {
				return err
			}
		}
		_, err := s.Invitations.Offer(tx, inviter, t, invite.New{Email: in.OwnerEmail, Gift: invite.Gift{Roles: []string{c.Policy.OwnerRole}}})
		return err
	})
	return t, err
}

// own makes the caller the owner of a new tenant, and returns them as that owner.
func own(tx *journal.Tx, c *access.Caller, t *tenant.Tenant) (*access.Caller, error) {
	roles := []string{c.Policy.OwnerRole}
	err := c.MayUntil(tx.DB, access.Authority{Ability: access.CreateTenant, Tenant: c.Tenant}, 0)
	if err != nil && c.NeedEverywhere(access.WriteTenant) == nil {
		err = c.MayUntil(tx.DB, access.ToGive(access.WriteTenant, t.ID, roles...), 0)
	}
	if err := cmp.Or(c.NotOnItself(c.Subject), err); err != nil {
		return nil, err
	}
	if err := member.Add(tx, t, tx.Actor.Party, roles); err != nil {
		return nil, err
	}
	owner, err := access.Absent(tx.DB, c.Policy, c.Subject, t.ID, tx.Now)
	if err == nil {
		owner.Account, owner.Email, owner.Name = c.Account, c.Email, c.Name
	}
	return owner, err
}
