package link

import (
	"context"
	"errors"
	"maps"
	"sync"
	"time"
)

// sweepEvery bounds how often the whole memory is searched for ids that have expired.
const sweepEvery = 10 * time.Second

var errFull = errors.New("the memory of recent requests is full; raise MaxRemembered")

// memory is the default record of the requests that have been seen.
type memory struct {
	limit int
	now   func() time.Time

	mu    sync.Mutex
	until map[string]int64
	swept time.Time
}

func newMemory(limit int, now func() time.Time) *memory {
	return &memory{limit: limit, now: now, until: map[string]int64{}}
}

func (m *memory) once(_ context.Context, id string, until time.Time) (bool, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if now := m.now(); now.Sub(m.swept).Abs() >= sweepEvery {
		maps.DeleteFunc(m.until, func(_ string, until int64) bool { return until < now.Unix() })
		m.swept = now
	}
	if _, seen := m.until[id]; seen {
		return false, nil
	}
	if len(m.until) >= m.limit {
		return false, errFull
	}
	m.until[id] = until.Unix()
	return true, nil
}
