package connection

import (
	"context"
	"maps"
	"sync"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// problem is why a sign-in has failed.
type problem struct {
	text string
	at   store.Time
}

// problems holds each connection's last problem until it is written. Strangers can cause them, so none costs a write of its own.
type problems struct {
	mu      sync.Mutex
	waiting map[string]problem
}

// Note keeps why a sign-in has failed, for the tenant's admins.
func (s *Service) Note(conn *Connection, why error) {
	failure := fault.From(why)
	if failure.Kind != fault.Forbidden && failure.Kind != fault.Conflict {
		return
	}
	s.problems.mu.Lock()
	defer s.problems.mu.Unlock()
	if s.problems.waiting == nil {
		s.problems.waiting = map[string]problem{}
	}
	s.problems.waiting[conn.ID] = problem{failure.Message, store.At(s.Journal.Now())}
}

// show gives a connection the problem that waits to be written, if that is its latest.
func (p *problems) show(conn *Connection) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if last, waits := p.waiting[conn.ID]; waits && last.at >= conn.ProblemAt {
		conn.Problem, conn.ProblemAt = last.text, last.at
	}
}

// drop forgets the problems of a connection for which done holds.
func (p *problems) drop(id string, done func(problem) bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if done(p.waiting[id]) {
		delete(p.waiting, id)
	}
}

// Flush writes the problems that have been noted.
func (s *Service) Flush(ctx context.Context) error {
	s.problems.mu.Lock()
	waiting := maps.Clone(s.problems.waiting)
	s.problems.mu.Unlock()
	for id, last := range waiting {
		// Another replica may have written a later one.
		err := s.DB.Write(ctx).Exec("UPDATE connections SET problem = ?, problem_at = ? WHERE id = ? AND problem_at <= ?", last.text, last.at, id, last.at).Error
		if err != nil {
			return err
		}
		s.problems.drop(id, func(now problem) bool { return now == last })
	}
	return nil
}
