package journal

import (
	"context"
	"slices"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

const (
	// clockSlack keeps a revocation for verifiers and replicas whose clocks are off.
	clockSlack = 5 * time.Minute
	// A replica has at most counterSlots changes at the counter, and each may idle there for counterIdle.
	// So one that freezes holds the others up for under two seconds.
	counterSlots = 2
	counterIdle  = 900 * time.Millisecond
)

// pending is an entry that has no number yet, and whose tokens it revokes.
type pending struct {
	Entry
	revokes []revocation.Match
}

func (tx *Tx) entries() (entries []pending, err error) {
	for _, event := range tx.events {
		entry, changed, err := event.entry(tx.Now)
		if err != nil {
			return nil, err
		}
		if changed {
			entries = append(entries, pending{entry, event.Revokes})
		}
	}
	return entries, nil
}

// append numbers and chains a change's entries, behind those of earlier sign-ins, and commits.
// It holds the counter from its first round trip to its second. It returns the last number, or 0.
func (j *Journal) append(ctx context.Context, db *store.Tx, tx *Tx) (int64, error) {
	entries, err := tx.entries()
	if err != nil {
		return 0, err
	}
	if len(entries) == 0 && !tx.count {
		return 0, db.Commit(ctx, tx.last...)
	}
	release, err := acquire(ctx, j.counting)
	if err != nil {
		return 0, err
	}
	defer release()
	var last head
	var signIns []pending
	take := store.Statement{SQL: store.Often + "SELECT last_rev, link, token_life FROM journal_head", Row: func(scan func(...any) error) error {
		return scan(&last.LastRev, &last.Link, &last.TokenLife)
	}}
	if j.db.Postgres() {
		take.SQL += " FOR UPDATE"
	}
	if err := db.Run(ctx, append(db.Limits(maxIdle/2, counterIdle), take, j.takeInbox(ctx, &signIns))...); err != nil {
		return 0, err
	}
	last.LastRev = max(last.LastRev, tx.floor)
	written, statements := j.number(&last, append(signIns, entries...), tx.Now)
	if err := db.Commit(ctx, slices.Concat(statements, tx.last, db.Notify())...); err != nil {
		return 0, err
	}
	if written.rev != 0 {
		j.witness(written)
	}
	return written.rev, nil
}

const (
	entryColumns = "journal (rev, at, tenant_id, tenant_slug, action, actor_type, actor_id, actor_name, actor_key, actor_app, " +
		"target_type, target_id, target_name, account_id, address, request_id, old_values, new_values, search, hash)"
	revocationColumns = "revocations (rev, session, key, account, tenant, app, role, signing_key, kind, expires_at)"
)

// number moves the head past some entries, and returns the statements that store them.
func (j *Journal) number(last *head, entries []pending, now time.Time) (written commit, _ []store.Statement) {
	if len(entries) == 0 {
		return commit{}, nil
	}
	var rows, revocations [][]any
	until := store.At(now.Add(clockSlack)) + store.Time(last.TokenLife)
	for _, e := range entries {
		// Following the clock means that a restored backup reuses no number.
		last.LastRev = max(last.LastRev+1, now.UnixMilli(), int64(e.At))
		e.Rev = last.LastRev
		e.Hash, last.Link = j.chain(last.Link, &e.Entry)
		rows = append(rows, []any{
			e.Rev, int64(e.At), e.TenantID, e.TenantSlug, e.Action, e.ActorType, e.ActorID, e.ActorName, e.ActorKey, e.ActorApp,
			e.TargetType, e.TargetID, e.TargetName, e.AccountID, e.Address, e.RequestID, e.OldValues, e.NewValues, e.Search, e.Hash,
		})
		for _, m := range e.revokes {
			revocations = append(revocations, []any{e.Rev, m.Session, m.Key, m.Account, m.Tenant, m.App, m.Role, m.SigningKey, m.Kind, int64(until)})
			written.records = append(written.records, revocation.Record{Match: m, Rev: e.Rev, Until: until.Time()})
		}
	}
	written.mark = mark{last.LastRev, last.Link}
	return written, slices.Concat(store.Inserts(entryColumns, rows), store.Inserts(revocationColumns, revocations),
		[]store.Statement{{SQL: store.Often + "UPDATE journal_head SET last_rev = ?, link = ?", Args: []any{last.LastRev, last.Link}}})
}
