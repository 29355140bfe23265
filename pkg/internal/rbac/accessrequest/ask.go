package accessrequest

import (
	"context"
	"maps"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

const (
	// maxPending and maxKept bound one member's requests. The audit log has the older ones.
	maxPending = 10
	maxKept    = 100
	maxReason  = 1000
)

// New asks for a role.
type New struct {
	Role   string    `json:"role"`
	Params store.Map `json:"params"`
	// Duration is in seconds.
	Duration int64  `json:"duration"`
	Reason   string `json:"reason"`
}

// checkRole holds a role and a duration to the policy.
func checkRole(p *policy.Policy, name string, params store.Map, seconds int64, problems *fault.List) {
	role := p.Role(name)
	if role == nil || role.MaxRequest == 0 {
		problems.Add("role", "is not a role that can be asked for; the policy gives those a max_request")
		return
	}
	problems.Check("params", p.In(nil).CheckGrant(name, params))
	if longest := int64(role.MaxRequest / time.Second); seconds < 1 || seconds > longest {
		problems.Add("duration", "must be from 1 to %d seconds", longest)
	}
}

// text tidies a reason or a note.
func text(field, typed string, problems *fault.List) string {
	if utf8.RuneCountInString(typed) > maxReason || !input.Storable(typed) || strings.ContainsFunc(typed, isControl) {
		problems.Add(field, "must be text of at most %d characters", maxReason)
	}
	return strings.TrimSpace(input.OneLine(typed))
}

func isControl(r rune) bool { return unicode.IsControl(r) && !unicode.IsSpace(r) }

// Create stores the caller's request, and mails those who can approve it. It needs no permission: the policy says what can be asked for.
func (s *Service) Create(ctx context.Context, c *access.Caller, t *tenant.Tenant, in New) (*Request, error) {
	if c.LimitedHere() {
		return nil, access.ErrLimited
	}
	if c.Tenant != t.ID {
		return nil, fault.New(fault.CodeForbidden, "Sign in to that tenant to ask for a role in it.")
	}
	var problems fault.List
	r := &Request{
		ID: store.NewID(), TenantID: t.ID, AccountID: c.Subject, Email: c.Email, Name: c.Name, State: pending,
		Role: in.Role, Params: store.Map{}, Duration: in.Duration, Reason: text("reason", in.Reason, &problems),
	}
	maps.Copy(r.Params, in.Params)
	r.Search = input.Fold(r.Email, r.Name, r.Role, r.Reason)
	checkRole(c.Policy, r.Role, r.Params, r.Duration, &problems)
	if r.Reason == "" {
		problems.Check("reason", input.ErrRequired)
	}
	if err := problems.Err(); err != nil {
		return nil, err
	}
	return r, s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Tenant(t.ID)}, func(tx *journal.Tx) error {
		r.CreatedAt, r.ExpiresAt = store.At(tx.Now), store.At(tx.Now.Add(s.TTL))
		if err := makeRoom(tx, r); err != nil {
			return err
		}
		if err := s.Limits.AccessRequest(tx.DB, t.ID, c.Subject); err != nil {
			return err
		}
		tx.Record(r.event(journal.AccessRequested, t))
		if err := tx.DB.Create(r).Error; err != nil {
			return err
		}
		return s.mailApprovers(tx, c, t, r)
	})
}

func makeRoom(tx *journal.Tx, r *Request) error {
	var earlier []Request
	if err := tx.DB.Where("account_id = ? AND tenant_id = ?", r.AccountID, r.TenantID).Order("id").Find(&earlier).Error; err != nil {
		return err
	}
	var waiting int
	var over []string
	for _, e := range earlier {
		e.settle(tx.Now)
		switch {
		case e.State != pending:
			over = append(over, e.ID)
		case e.Role == r.Role && maps.Equal(e.Params, r.Params):
			return fault.New(fault.CodeAlreadyRequested, "You have asked for that role already, and nobody has answered yet.").At("role")
		default:
			waiting++
		}
	}
	if waiting >= maxPending {
		return fault.New(fault.CodeLimitReached, "You have %d requests without an answer. Withdraw one first.", waiting)
	}
	if len(earlier) < maxKept {
		return nil
	}
	return tx.DB.Exec("DELETE FROM access_requests WHERE id = ?", over[0]).Error
}
