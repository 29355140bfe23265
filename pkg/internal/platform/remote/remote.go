// Package remote keeps documents of other servers, such as their public keys. Strangers can ask
// for them, so each is fetched at a bounded rate, and by one request at a time.
package remote

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/maypok86/otter/v2"
	"golang.org/x/time/rate"
)

const (
	maxDocuments = 5000
	fetchTime    = 10 * time.Second
	// A document is fetched once in a pause, and once more for what has just been added to it.
	pause, burst = 10 * time.Second, 2
)

// Cache holds documents by their URL.
type Cache[V any] struct {
	// load returns a document, and for how long it is fresh.
	load func(ctx context.Context, url string) (V, time.Duration, error)
	// grace is for how long after that it is still used, while a fresh one is on its way or cannot be had.
	grace   time.Duration
	now     func() time.Time
	entries *otter.Cache[string, *entry[V]]
}

type entry[V any] struct {
	mu      sync.Mutex
	value   V
	fresh   time.Time
	failure error
	limiter *rate.Limiter
	// fetching is closed when the running fetch has ended, and is nil without one.
	fetching chan struct{}
}

// NewCache returns an empty cache.
func NewCache[V any](load func(context.Context, string) (V, time.Duration, error), grace time.Duration, now func() time.Time) *Cache[V] {
	return &Cache[V]{load: load, grace: grace, now: now, entries: otter.Must(&otter.Options[string, *entry[V]]{MaximumSize: maxDocuments})}
}

// Knows reports whether a URL has been asked for before.
func (c *Cache[V]) Knows(url string) bool {
	_, found := c.entries.GetIfPresent(url)
	return found
}

// Get returns a document. It waits for the other server only if it has none, or if again asks for a newer one.
func (c *Cache[V]) Get(ctx context.Context, url string, again bool) (V, error) {
	e, found := c.entries.GetIfPresent(url)
	if !found {
		e, _ = c.entries.SetIfAbsent(url, &entry[V]{limiter: rate.NewLimiter(rate.Every(pause), burst), failure: errors.New("it is asked for too often")})
	}
	e.mu.Lock()
	now := c.now()
	usable := func() bool { return now.Before(e.fresh.Add(c.grace)) }
	if (again || !now.Before(e.fresh)) && e.fetching == nil && e.limiter.AllowN(now, 1) {
		e.fetching = make(chan struct{})
		// One caller who gives up must not fail the others.
		go c.fetch(context.WithoutCancel(ctx), url, e)
	}
	if fetching := e.fetching; fetching != nil && (again || !usable()) {
		e.mu.Unlock()
		<-fetching
		e.mu.Lock()
	}
	defer e.mu.Unlock()
	if !usable() {
		return *new(V), e.failure
	}
	return e.value, nil
}

func (c *Cache[V]) fetch(ctx context.Context, url string, e *entry[V]) {
	ctx, cancel := context.WithTimeout(ctx, fetchTime)
	defer cancel()
	value, life, err := c.load(ctx, url)
	e.mu.Lock()
	defer e.mu.Unlock()
	if err == nil {
		e.value, e.fresh = value, c.now().Add(max(life, pause))
	} else {
		e.failure = err
	}
	close(e.fetching)
	e.fetching = nil
}
