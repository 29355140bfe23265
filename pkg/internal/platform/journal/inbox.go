package journal

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

const (
	// inboxBatch keeps the answer under the counter small enough for a socket's buffer, so that a frozen replica counts as idle.
	inboxBatch = 100
	// inboxDelay lets sign-ins gather, so that one change moves many.
	inboxDelay = 250 * time.Millisecond
)

// SignIn is ChangeIn for a change that revokes nothing, and only relies on what it locks. It waits for no other
// sign-in, and for no change but one with those locks. Its entries are stored with it, and get their numbers a moment later.
func (j *Journal) SignIn(ctx context.Context, actor Actor, locks lock.Set, fn func(tx *Tx) error) error {
	waiting, cancel := context.WithTimeout(ctx, maxWait)
	defer cancel()
	tx := &Tx{Actor: actor, observers: j.observers}
	if err := j.stage(ctx, waiting, tx, locks, fn); err != nil {
		return err
	}
	select {
	case j.staged <- struct{}{}:
	default:
	}
	tx.finish()
	return nil
}

func (j *Journal) stage(ctx, waiting context.Context, tx *Tx, locks lock.Set, fn func(tx *Tx) error) error {
	var shared lock.Set
	for _, l := range locks {
		shared = append(shared, l.ForReading())
	}
	db, end, err := j.begin(ctx, waiting, j.signingIn, shared, patient, stillGood(tx.Actor.Token)...)
	if err != nil {
		return err
	}
	defer end()
	if err := j.apply(tx, db, fn); err != nil {
		return err
	}
	entries, err := tx.entries()
	if err != nil {
		return err
	}
	var rows [][]any
	for _, e := range entries {
		if len(e.revokes) > 0 {
			return fmt.Errorf("%s revokes tokens, so it needs a change", e.Action)
		}
		data, err := json.Marshal(e.Entry)
		if err != nil {
			return err
		}
		id := store.NewID()
		rows = append(rows, []any{id, string(data), secret.MAC(j.key, "inbox", id, string(data))})
	}
	return db.Commit(ctx, append(tx.last, store.Inserts("journal_inbox (id, entry, seal)", rows)...)...)
}

// takeInbox returns what removes the oldest entries from the inbox. It runs under the counter, so no two changes take the same.
func (j *Journal) takeInbox(ctx context.Context, into *[]pending) store.Statement {
	var ids []string
	return store.Statement{
		SQL: fmt.Sprintf("DELETE FROM journal_inbox WHERE id IN (SELECT id FROM journal_inbox ORDER BY id LIMIT %d) RETURNING id, entry, seal", inboxBatch),
		Row: func(scan func(...any) error) error {
			var id, data, seal string
			if err := scan(&id, &data, &seal); err != nil {
				return err
			}
			var e pending
			if !secret.Equal(seal, secret.MAC(j.key, "inbox", id, data)) || json.Unmarshal([]byte(data), &e.Entry) != nil {
				j.log.ErrorContext(ctx, "dropped a waiting audit entry that the daemon did not write")
				return nil
			}
			at, _ := slices.BinarySearch(ids, id) // Rows come back in no order.
			ids, *into = slices.Insert(ids, at, id), slices.Insert(*into, at, e)
			return nil
		},
	}
}

// Settle moves the entries of all sign-ins so far into the journal.
func (j *Journal) Settle(ctx context.Context) error {
	var waiting int
	if err := j.db.Read(ctx).Raw("SELECT count(*) FROM journal_inbox").Scan(&waiting).Error; err != nil {
		return err
	}
	for ; waiting > 0; waiting -= inboxBatch {
		err := j.ChangeIn(ctx, Actor{Party: Daemon}, nil, func(tx *Tx) error {
			tx.count = true // Any change that takes the counter takes a batch along.
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// settleSoon calls Settle a moment after sign-ins on this replica, until ctx ends.
func (j *Journal) settleSoon(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-j.staged:
		}
		select {
		case <-ctx.Done():
		case <-time.After(inboxDelay):
			_ = j.Settle(ctx) // The chores try again, and report a failure.
		}
	}
}

// stillGood returns what fails with ErrRevoked if a token that has just been made is revoked already. It asks
// the database, since catching up with the journal would have the sign-in wait for this replica's other work.
func stillGood(token *claims.Claims) []store.Statement {
	if token == nil {
		return nil
	}
	return []store.Statement{{
		SQL: "SELECT rev, session, key, account, tenant, app, role, signing_key, kind FROM revocations WHERE rev > ?", Args: []any{token.Rev},
		Row: func(scan func(...any) error) error {
			var r revocation.Record
			if err := scan(&r.Rev, &r.Session, &r.Key, &r.Account, &r.Tenant, &r.App, &r.Role, &r.SigningKey, &r.Kind); err != nil {
				return err
			}
			var one revocation.Set
			if one.Add(r); one.Revokes(token) {
				return ErrRevoked
			}
			return nil
		},
	}}
}
