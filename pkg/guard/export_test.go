package guard

import (
	"cmp"
	"context"
	"time"
)

// Pace overrides intervals. Those left at zero are too long to matter in a test.
type Pace struct{ Refresh, Patience, Silence time.Duration }

// NewWithPace is New with short pauses after failures.
func NewWithPace(config Config, p Pace) (*Guard, error) {
	return start(config, timing{
		refresh: cmp.Or(p.Refresh, time.Hour), patience: cmp.Or(p.Patience, time.Minute), silence: cmp.Or(p.Silence, time.Hour),
		minPause: time.Millisecond, maxPause: 20 * time.Millisecond,
	})
}

// AwaitRev waits until the feed has been applied up to a position.
func (g *Guard) AwaitRev(ctx context.Context, rev int64) bool {
	_, ok := g.feed.state.await(ctx, func(s feedState) bool { return s.live && s.rev >= rev })
	return ok
}

// AwaitFeedLost waits until a connection to the feed has ended.
func (g *Guard) AwaitFeedLost(ctx context.Context) bool {
	_, ok := g.feed.state.await(ctx, func(s feedState) bool { return s.err != nil })
	return ok
}

// AwaitKey waits until a key is known, or is not.
func (g *Guard) AwaitKey(ctx context.Context, id string, known bool) bool {
	_, ok := g.keys.state.await(ctx, func(s keyState) bool { return (s.byID[id] != nil) == known })
	return ok
}
