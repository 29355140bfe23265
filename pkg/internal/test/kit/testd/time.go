package testd

import (
	"cmp"
	"sync/atomic"
	"testing"
	"time"
)

// Clock runs like the real one, and can be moved.
type Clock struct{ offset atomic.Int64 }

// Now returns the time.
func (c *Clock) Now() time.Time { return time.Now().Add(time.Duration(c.offset.Load())) }

// Advance moves the clock.
func (c *Clock) Advance(d time.Duration) { c.offset.Add(int64(d)) }

// Eventually waits for something that another goroutine or process brings about.
func Eventually(tb testing.TB, what string, holds func() bool) {
	tb.Helper()
	poll, limit := time.NewTicker(10*time.Millisecond), time.After(time.Minute)
	defer poll.Stop()
	for !holds() {
		select {
		case <-poll.C:
		case <-limit:
			tb.Fatalf("gave up waiting until %s", cmp.Or(what, "the condition held"))
		}
	}
}
