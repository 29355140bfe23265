// Package accessrequest lets a member ask for a role for some time. Someone who may give that role
// decides, with the authority that they have at that moment. Approval is an ordinary expiring grant.
package accessrequest

import (
	"context"
	"fmt"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/mail"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/throttle"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// TargetType is what the journal calls a request.
const TargetType = "access_request"

// The states. The last is never stored; it is a kind of pending.
const (
	pending   = "pending"
	approved  = "approved"
	denied    = "denied"
	withdrawn = "withdrawn"
	revoked   = "revoked"
	expired   = "expired"
)

var errMissing = fault.Missing("access request")

// Service takes and answers requests.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
	Members *member.Service
	Limits  *throttle.Limits
	Outbox  *mail.Outbox
	// TTL is how long a request waits for its answer.
	TTL       time.Duration
	PublicURL string
}

// Request is a member's wish for a role.
type Request struct {
	ID        string    `json:"id"`
	TenantID  string    `json:"-"`
	AccountID string    `json:"account"`
	Email     string    `json:"email" gorm:"->"`
	Name      string    `json:"name" gorm:"->"`
	Role      string    `json:"role"`
	Params    store.Map `json:"params"`
	// Duration is in seconds, and counts from the approval.
	Duration  int64      `json:"duration"`
	Reason    string     `json:"reason"`
	State     string     `json:"state"`
	DecidedBy string     `json:"decided_by"`
	DecidedAt store.Time `json:"decided_at"`
	Note      string     `json:"note"`
	GrantID   string     `json:"grant_id"`
	Search    string     `json:"-"`
	CreatedAt store.Time `json:"created_at" gorm:"autoCreateTime:false"`
	ExpiresAt store.Time `json:"expires_at"`
}

// TableName implements gorm's Tabler.
func (Request) TableName() string { return "access_requests" }

func (r *Request) event(action journal.Action, t *tenant.Tenant) journal.Event {
	return journal.Event{
		Action: action, Tenant: t.Ref(), Target: journal.Party{Type: TargetType, ID: r.ID, Name: r.Email}, Account: r.AccountID,
		New: journal.Values{"account": r.AccountID, "role": r.Role, "params": r.Params, "duration": r.Duration, "reason": r.Reason, "note": r.Note},
	}
}

func (r *Request) settle(now time.Time) {
	if r.State == pending && r.ExpiresAt.Passed(now) {
		r.State = expired
	}
}

// readable selects a tenant's requests for those who may see or change its members, and for anyone else their own.
func readable(db *gorm.DB, c *access.Caller, t *tenant.Tenant) *gorm.DB {
	db = db.Table("access_requests r").Joins("JOIN accounts a ON a.id = r.account_id").Select("r.*, a.email, a.name").Where("r.tenant_id = ?", t.ID)
	if c.Need(access.ReadMembers, t.ID) != nil && c.Need(access.WriteTenant, t.ID) != nil {
		return db.Where("r.account_id = ? AND r.tenant_id = ?", c.Subject, c.Tenant)
	}
	return db
}

func find(db *gorm.DB, c *access.Caller, t *tenant.Tenant, id string, now time.Time) (*Request, error) {
	r, err := store.One[Request](readable(db, c, t).Where("r.id = ?", id), errMissing)
	if err == nil {
		r.settle(now)
	}
	return r, err
}

// Get returns one request.
func (s *Service) Get(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) (*Request, error) {
	return find(s.DB.Read(ctx), c, t, id, s.Journal.Now())
}

var listing = store.Listing[Request]{
	Unique:      store.ByText("r.id", func(r *Request) string { return r.ID }),
	Sorts:       map[string]store.Order[Request]{"created_at": store.ByTime("r.created_at", func(r *Request) store.Time { return r.CreatedAt })},
	DefaultSort: "-created_at",
	Search:      "r.search",
}

// Filter narrows a list of requests.
type Filter struct{ State, Account string }

// List returns the requests that the caller may see.
func (s *Service) List(ctx context.Context, c *access.Caller, t *tenant.Tenant, q store.Query, f Filter) (page store.Page[Request], err error) {
	now := s.Journal.Now()
	state := fmt.Sprintf("CASE WHEN r.state = 'pending' AND r.expires_at <= %d THEN 'expired' ELSE r.state END", now.UnixMilli())
	scope, err := store.Filter(readable(s.DB.Read(ctx), c, t), "state", state, f.State, pending, approved, denied, withdrawn, revoked, expired)
	if err != nil {
		return page, err
	}
	if f.Account != "" {
		scope = scope.Where("r.account_id = ?", f.Account)
	}
	page, err = listing.List(scope, q)
	for i := range page.Items {
		page.Items[i].settle(now)
	}
	return page, err
}
