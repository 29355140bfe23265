package provision

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"sync"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// kept is how many requests of each outcome a directory keeps.
const kept = 100

const succeeded, failed = "ok", "failed"

// Request is one that a directory has sent, for its admin to read.
type Request struct {
	ID       string     `json:"id"`
	TenantID string     `json:"-"`
	Outcome  string     `json:"-"`
	At       store.Time `json:"at"`
	Method   string     `json:"method"`
	Path     string     `json:"path"`
	Status   int        `json:"status"`
	Problem  string     `json:"problem"`
	Address  string     `json:"address"`
	Search   string     `json:"-"`
}

// TableName implements gorm's Tabler.
func (Request) TableName() string { return "directory_requests" }

// requestLog holds the requests that wait to be written, so that a read writes nothing.
type requestLog struct {
	mu      sync.Mutex
	waiting map[requestKind][]Request
}

type requestKind struct{ tenantID, outcome string }

// Note keeps a request's method, path, status and problem.
func (s *Service) Note(c *Client, r Request) {
	r.ID, r.TenantID, r.At, r.Address = store.NewID(), c.tenant.ID, store.At(s.Journal.Now()), c.origin.AddressText()
	r.Path, r.Problem, r.Outcome = input.Clip(r.Path, 300), input.Clip(r.Problem, 1000), succeeded
	if r.Problem != "" {
		r.Outcome = failed
	}
	kind := requestKind{r.TenantID, r.Outcome}
	s.requests.mu.Lock()
	defer s.requests.mu.Unlock()
	if s.requests.waiting == nil {
		s.requests.waiting = map[requestKind][]Request{}
	}
	waiting := append(s.requests.waiting[kind], r)
	s.requests.waiting[kind] = waiting[max(0, len(waiting)-kept):]
}

// Flush writes the requests that have been noted, and deletes the older ones.
func (s *Service) Flush(ctx context.Context) (err error) {
	s.requests.mu.Lock()
	waiting := s.requests.waiting
	s.requests.waiting = nil
	s.requests.mu.Unlock()
	for kind, requests := range waiting {
		for i, r := range requests {
			requests[i].Search = input.Fold(r.Method, r.Path, strconv.Itoa(r.Status), r.Problem, r.Address)
		}
		if failure := s.DB.Transaction(ctx, func(tx *gorm.DB) error { return kind.write(tx, requests) }); !errors.Is(failure, errOff) {
			err = errors.Join(err, failure)
		}
	}
	return err
}

func (k requestKind) write(tx *gorm.DB, requests []Request) error {
	if _, err := find(tx, k.tenantID); err != nil {
		return err
	}
	if err := tx.Create(requests).Error; err != nil {
		return err
	}
	return tx.Exec(`DELETE FROM directory_requests WHERE id IN (
		SELECT id FROM directory_requests WHERE tenant_id = ? AND outcome = ? ORDER BY at DESC, id DESC LIMIT 10000 OFFSET ?)`, k.tenantID, k.outcome, kept).Error
}

var requestListing = store.Listing[Request]{
	Unique:      store.ByText("id", func(r *Request) string { return r.ID }),
	Sorts:       map[string]store.Order[Request]{"at": store.ByTime("at", func(r *Request) store.Time { return r.At })},
	DefaultSort: "-at",
	Search:      "search",
}

// Requests returns a directory's last requests.
func (s *Service) Requests(ctx context.Context, c *access.Caller, t *tenant.Tenant, q store.Query, outcome string) (store.Page[Request], error) {
	scope, err := store.Filter(s.DB.Read(ctx).Where("tenant_id = ?", t.ID), "outcome", "outcome", outcome, succeeded, failed)
	if err := cmp.Or(c.Need(access.WriteSSO, t.ID), err); err != nil {
		return store.Page[Request]{}, err
	}
	return requestListing.List(scope, q)
}
