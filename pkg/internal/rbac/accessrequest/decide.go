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
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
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

// end returns when the role would end if it were given now.
func (r *Request) end(now time.Time) store.Time {
	return store.At(now.Add(time.Duration(r.Duration) * time.Second))
}

// stillAllowed refuses a request that the policy has changed under. That is no fault in what the approver sent.
func (r *Request) stillAllowed(p *policy.Policy) error {
	var change string
	switch role := p.Role(r.Role); {
	case role == nil || role.MaxRequest == 0:
		change = "can no longer be asked for"
	case r.Duration > int64(role.MaxRequest/time.Second):
		change = "can now be asked for " + inWords(int64(role.MaxRequest/time.Second)) + " at most"
	case p.In(nil).CheckGrant(r.Role, r.Params) != nil:
		change = "now takes other parameters"
	default:
		return nil
	}
	return fault.New(fault.CodeNotPending, "The policy has changed since this request: %s %s. Deny it, so that the member can ask again.", r.Role, change)
}

// Approve gives the role from now on, for as long as was asked.
func (s *Service) Approve(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, in Decision) (*Request, error) {
	return s.decide(ctx, c, t, id, in, journal.AccessApproved, func(tx *journal.Tx, r *Request) error {
		m, err := member.Find(tx.DB, t.ID, r.AccountID, tx.Now)
		if err := cmp.Or(r.stillAllowed(c.Policy), err); err != nil {
			return err
		}
		if m.Status != access.Active || m.AccountStatus != access.Active {
			return fault.New(fault.CodeNotPending, "The member who asked has been suspended or disabled since.")
		}
		given := &grant.Grant{
			ID: store.NewID(), TenantID: t.ID, Role: r.Role, Params: r.Params, Label: input.Clip(r.Reason, 200), RequestID: r.ID,
			ExpiresAt: r.end(tx.Now), CreatedAt: store.At(tx.Now),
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

// Observe marks a request whose grant is taken away before its time. It is a journal.Observer.
func Observe(tx *journal.Tx, e journal.Event) error {
	id, requested := e.Old["request"]
	if e.Action != journal.GrantDeleted || !requested {
		return nil
	}
	return tx.DB.Exec("UPDATE access_requests SET state = ? WHERE tenant_id = ? AND id = ?", revoked, e.Tenant.ID, id).Error
}
