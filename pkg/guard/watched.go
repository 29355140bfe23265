package guard

import (
	"context"
	"sync/atomic"
	"time"
)

// watched is a value that one goroutine replaces. Requests read it without a lock, and can wait for it to change.
type watched[T any] struct {
	current atomic.Pointer[version[T]]
}

type version[T any] struct {
	value    T
	replaced chan struct{}
}

func newWatched[T any]() *watched[T] {
	w := &watched[T]{}
	w.current.Store(&version[T]{replaced: make(chan struct{})})
	return w
}

func (w *watched[T]) get() T { return w.current.Load().value }

// update publishes a changed copy of the value. Only the owning goroutine may call it.
func (w *watched[T]) update(change func(*T)) {
	next := &version[T]{value: w.get(), replaced: make(chan struct{})}
	change(&next.value)
	close(w.current.Swap(next).replaced)
}

// await returns the first value that is wanted, or the latest and false when ctx ends.
func (w *watched[T]) await(ctx context.Context, wanted func(T) bool) (T, bool) {
	for {
		v := w.current.Load()
		if wanted(v.value) {
			return v.value, true
		}
		select {
		case <-v.replaced:
		case <-ctx.Done():
			return v.value, false
		}
	}
}

// awaitFor is await with a time limit. It sets no timer when the value is there already.
func (w *watched[T]) awaitFor(ctx context.Context, limit time.Duration, wanted func(T) bool) T {
	value := w.get()
	if !wanted(value) {
		ctx, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		value, _ = w.await(ctx, wanted)
	}
	return value
}
