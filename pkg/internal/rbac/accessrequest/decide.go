package accessrequest

import (
	"cmp"
	"context"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

var errOwn = fault.New(fault.CodeOwnRequest, "You cannot decide on your own request.")

// Decision is what an approver adds to their answer.
type Decision struct {
	Note string `json:"note"`
}

// close has fn give a pending request its last state.
func (s *Service) close(
	ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, action journal.Action, fn func(*journal.Tx, *Request) error,
) (r *Request, err error) {
	err = s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Tenant(t.ID)}, func(tx *journal.Tx) error {
		if r, err = find(tx.DB, c, t, id, tx.Now); err != nil {
			return err
		}
		if r.State != pending {
			return fault.New(fault.CodeNotPending, "The request is %s already.", r.State)
		}
		r.DecidedBy, r.DecidedAt = c.DisplayName(tx.Actor.Name), store.At(tx.Now)
		if err := fn(tx, r); err != nil {
			return err
		}
		tx.Record(r.event(action, t))
		return tx.DB.Model(r).Select("state", "decided_by", "decided_at", "note", "grant_id").Updates(r).Error
	})
	return r, err
}

func (s *Service) decide(
	ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, in Decision, action journal.Action, fn func(*journal.Tx, *Request) error,
) (*Request, error) {
	var problems fault.List
	note := text("note", in.Note, &problems)
	if err := cmp.Or(c.Need(access.WriteTenant, t.ID), problems.Err()); err != nil {
		return nil, err
	}
	return s.close(ctx, c, t, id, action, func(tx *journal.Tx, r *Request) error {
		if r.AccountID == c.Subject {
			return errOwn
		}
		if err := c.May(tx.DB, access.ToGive(access.WriteTenant, t.ID, r.Role)); err != nil {
			return err
		}
		r.Note = note
		if err := fn(tx, r); err != nil {
			return err
		}
		return s.mailAsker(tx, t, r)
	})
}

// Approve gives the role from now on, for as long as was asked.
func (s *Service) Approve(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, in Decision) (*Request, error) {
	return s.decide(ctx, c, t, id, in, journal.AccessApproved, func(tx *journal.Tx, r *Request) error {
		// The policy may have changed since the request.
		var problems fault.List
		checkRole(c.Policy, r.Role, r.Params, r.Duration, &problems)
		m, err := member.Find(tx.DB, t.ID, r.AccountID, tx.Now)
		if err := cmp.Or(problems.Err(), err); err != nil {
			return err
		}
		if m.Status != access.Active || m.AccountStatus != access.Active {
			return fault.New(fault.CodeNotPending, "The member who asked has been suspended or disabled since.")
		}
		given := &grant.Grant{
			ID: store.NewID(), TenantID: t.ID, Role: r.Role, Params: r.Params, Label: input.Clip(r.Reason, 200), RequestID: r.ID,
			ExpiresAt: store.At(tx.Now.Add(time.Duration(r.Duration) * time.Second)), CreatedAt: store.At(tx.Now),
		}
		r.State, r.GrantID = approved, given.ID
		return s.Members.GiveIn(tx, c, t, m, given)
	})
}

// Deny refuses a request.
func (s *Service) Deny(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, in Decision) (*Request, error) {
	return s.decide(ctx, c, t, id, in, journal.AccessDenied, func(_ *journal.Tx, r *Request) error {
		r.State = denied
		return nil
	})
}

// Withdraw takes the caller's own request back.
func (s *Service) Withdraw(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) error {
	_, err := s.close(ctx, c, t, id, journal.AccessWithdrawn, func(_ *journal.Tx, r *Request) error {
		if r.AccountID != c.Subject {
			return fault.New(fault.CodeForbidden, "Only the member who asked can withdraw a request. Deny it instead.")
		}
		r.State = withdrawn
		return c.NotOnItselfHere(c.Subject)
	})
	return err
}
