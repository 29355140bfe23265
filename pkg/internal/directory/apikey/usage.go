package apikey

import (
	"context"
	"maps"
	"net/netip"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// Usage notes the last use of each key and writes them in batches, so that an exchange writes nothing.
type Usage struct {
	DB *store.DB

	mu       sync.Mutex
	uses     map[string]use
	refusals map[string][]Refusal
}

type use struct {
	at   store.Time
	from netip.Addr
}

// Note records one use.
func (u *Usage) Note(keyID string, at store.Time, from journal.Origin) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.uses == nil {
		u.uses = map[string]use{}
	}
	u.uses[keyID] = use{at, from.Address}
}

// Flush writes what has been noted. What it could not write is kept for the next time.
func (u *Usage) Flush(ctx context.Context) error {
	u.mu.Lock()
	uses := u.uses
	u.uses = nil
	u.mu.Unlock()
	for ids := range slices.Chunk(slices.Sorted(maps.Keys(uses)), store.BatchSize) {
		if err := u.write(ctx, ids, uses); err != nil {
			u.mu.Lock()
			defer u.mu.Unlock()
			maps.Copy(uses, u.uses)
			u.uses = uses
			return err
		}
	}
	return u.flushRefusals(ctx)
}

// write passes over a key that another transaction holds, so it waits for nobody.
func (u *Usage) write(ctx context.Context, ids []string, uses map[string]use) error {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	var args []any
	for _, id := range ids {
		args = append(args, id, uses[id].at, journal.Origin{Address: uses[id].from}.AddressText())
	}
	rows := strings.TrimSuffix(strings.Repeat("(?, CAST(? AS BIGINT), ?), ", len(ids)), ", ")
	db := u.DB.Write(ctx)
	return db.Exec(`WITH used (id, at, address) AS (VALUES `+rows+`)
		UPDATE api_keys SET last_used_at = used.at, last_address = used.address
		FROM used WHERE api_keys.id = used.id AND last_used_at <= used.at
		AND api_keys.id IN (SELECT k.id FROM api_keys k WHERE k.id IN (SELECT id FROM used)`+store.SkipLocked(db)+")", args...).Error
}
