package invite

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// New asks for an invitation.
type New struct {
	Email string `json:"email"`
	Gift
	// App is the id of the app where the person lands after accepting.
	App string `json:"app,omitempty"`
}

// givable is what a tenant's invitations can give.
type givable struct {
	defaultRole string
	roles       policy.TenantRoles
	groups      group.Index
}

func givableIn(db *gorm.DB, p *policy.Policy, tenantID string, withGroups bool) (g givable, err error) {
	g.defaultRole = p.DefaultRole
	if g.roles, err = grant.Known(db, p, tenantID); err == nil && withGroups {
		g.groups, err = group.IndexOf(db, tenantID)
	}
	return g, err
}

// tidy returns the request in its stored form, with the default role if it names none.
func (in New) tidy(can givable) (New, error) {
	var problems fault.List
	email, err := input.Email(in.Email)
	problems.Check("email", err)
	if len(in.Roles) == 0 && can.defaultRole != "" {
		in.Roles = []string{can.defaultRole}
	}
	roles, err := member.CheckRoles(can.roles, in.Roles)
	if len(roles)+len(in.Groups) == 0 {
		err = errors.New("is required, as the policy has no default role")
	}
	problems.Check("roles", err)
	groups, err := can.groups.IDs(in.Groups)
	problems.Check("groups", err)
	return New{Email: email, Gift: Gift{Roles: roles, Groups: groups}, App: in.App}, problems.Err()
}

// refusal checks that the caller may give a gift. It names the field groups if they are what stands in the way.
func (g Gift) refusal(db *gorm.DB, c *access.Caller, tenantID string) error {
	err := c.MayUntil(db, g.authority(tenantID), 0)
	if len(g.Groups) == 0 || !fault.Is(err, fault.Forbidden) {
		return err
	}
	return cmp.Or[error](c.MayUntil(db, Gift{Roles: g.Roles}.authority(tenantID), 0), fault.From(err).At("groups"))
}

// Create invites an address. An earlier invitation of it is replaced.
func (s *Service) Create(ctx context.Context, c *access.Caller, t *tenant.Tenant, in New) (*Invitation, error) {
	if err := c.Need(access.WriteTenant, t.ID); err != nil {
		return nil, err
	}
	var id string
	err := s.Journal.ChangeIn(ctx, c.Actor(), locks(c, t), func(tx *journal.Tx) (err error) {
		id, err = s.Offer(tx, c, t, in)
		return err
	})
	if err != nil {
		return nil, err
	}
	return s.described(ctx, t.ID, id)
}

// Offer is Create within a change. It returns the invitation's id.
func (s *Service) Offer(tx *journal.Tx, c *access.Caller, t *tenant.Tenant, in New) (string, error) {
	can, err := givableIn(tx.DB, c.Policy, t.ID, len(in.Groups) > 0)
	if err == nil {
		in, err = in.tidy(can)
	}
	if err != nil {
		return "", err
	}
	if in.App != "" && s.HomeOf(in.App, t.ID) == nil {
		return "", fault.BadField("app", "is not the id of an app with a home URL that this tenant can use")
	}
	if err := c.MayUntil(tx.DB, in.authority(t.ID), 0); err != nil {
		return "", err
	}
	members, err := member.Emails(tx.DB, t.ID, []string{in.Email})
	if err != nil || members[in.Email] {
		return "", cmp.Or[error](err, member.ErrAlready.At("email"))
	}
	earlier, err := pendingTo(tx.DB, t.ID, []string{in.Email})
	if err != nil {
		return "", err
	}
	// Replacing an invitation takes its roles away.
	replaced := earlier[in.Email]
	if err := c.May(tx.DB, replaced.gift().authority(t.ID)); err != nil {
		return "", err
	}
	d := newDispatch(c, tx.Actor.Name, t, []offer{{New: in, Replaces: replaced.gift().key()}})
	if err := s.admit(tx, c, d, 1-len(earlier)); err != nil {
		return "", err
	}
	sent, err := s.send(tx, d, false)
	if err != nil {
		return "", err
	}
	return sent[0].ID, nil
}

// changePending runs fn on an invitation that is neither accepted nor revoked.
func (s *Service) changePending(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, fn func(*journal.Tx, *Invitation) error) error {
	if err := c.Need(access.WriteTenant, t.ID); err != nil {
		return err
	}
	return s.Journal.ChangeIn(ctx, c.Actor(), locks(c, t), func(tx *journal.Tx) error {
		i, err := find(tx.DB, t.ID, id)
		if err != nil {
			return err
		}
		if i.State != pending {
			return fault.New(fault.CodeNotPending, "The invitation has already been %s.", i.State)
		}
		return fn(tx, i)
	})
}

// Resend mails a new link, which rests on the caller's authority.
func (s *Service) Resend(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) (*Invitation, error) {
	err := s.changePending(ctx, c, t, id, func(tx *journal.Tx, i *Invitation) error {
		groups, err := group.IndexOf(tx.DB, t.ID)
		if err != nil {
			return err
		}
		again := New{Email: i.Email, Gift: i.gift()}
		again.Groups = slices.DeleteFunc(again.Groups, func(id string) bool { return !groups.Has(id) || groups[id].Managed })
		if s.HomeOf(i.AppID, t.ID) != nil {
			again.App = i.AppID
		}
		_, err = s.Offer(tx, c, t, again)
		return err
	})
	if err != nil {
		return nil, err
	}
	return s.described(ctx, t.ID, id)
}
