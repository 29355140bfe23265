// Package job applies bulk work in chunks, so that sign-ins and other changes get their turns in between.
//
// The caller checks everything first, and stores it as one job. Once that is accepted, all of
// it happens: if the process dies, another picks it up.
package job

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

const (
	// stalledAfter is how long an accepted job may make no progress before any replica helps.
	stalledAfter = 5 * time.Second
	// abandonedAfter is when a job that was never accepted is deleted.
	abandonedAfter = time.Hour
)

// Kind names a sort of job, and with it the handler of its chunks.
type Kind string

// Handler applies one chunk in a change. Things may have changed since the job was checked. With again, it gets the same chunk once more.
type Handler func(tx *journal.Tx, payload []byte) (again bool, err error)

// Runner stores jobs and applies them.
type Runner struct {
	DB      *store.DB
	Journal *journal.Journal
	Log     *slog.Logger

	handlers map[Kind]Handler
}

// Handle names the handler of a kind, which takes chunks of type T. Call it while wiring.
func Handle[T any](r *Runner, kind Kind, apply func(tx *journal.Tx, chunk T) (again bool, err error)) {
	if r.handlers == nil {
		r.handlers = map[Kind]Handler{}
	}
	r.handlers[kind] = func(tx *journal.Tx, payload []byte) (bool, error) {
		var chunk T
		if err := json.Unmarshal(payload, &chunk); err != nil {
			return false, err
		}
		return apply(tx, chunk)
	}
}

// Job is bulk work that has been checked.
type Job struct {
	Kind  Kind
	Actor journal.Actor
	// Locks are taken for accepting it and for each chunk. One has to be exclusive.
	Locks lock.Set
	// Accept checks what may have changed since, in the change from which on the job counts.
	Accept func(tx *journal.Tx) error
	// Progress, if set, is told how many chunks are done.
	Progress func(done int)
}

// header is what a chunk needs of its job. The actor's token stays out: its authority was checked when the job was accepted.
type header struct {
	Actor journal.Actor `json:"actor"`
	Locks lock.Set      `json:"locks"`
}

// ErrUnfinished says that a job has been accepted, and that a daemon will apply the rest of it.
var ErrUnfinished = errors.New("the work has been accepted but is not finished; a running daemon will finish it")

// Run stores a job, accepts it and applies it. After any error but ErrUnfinished, nothing has changed.
func Run[T any](ctx context.Context, r *Runner, j Job, chunks []T) error {
	return Stream(ctx, r, j, func(add func(T) error) (err error) {
		for i := 0; i < len(chunks) && err == nil; i++ {
			err = add(chunks[i])
		}
		return err
	})
}

// Stream is Run for chunks that are made one by one.
func Stream[T any](ctx context.Context, r *Runner, j Job, produce func(add func(T) error) error) error {
	id, seq := store.NewID(), -1
	err := r.create(ctx, id, j)
	if err == nil {
		err = produce(func(chunk T) error {
			seq++
			return r.add(ctx, id, seq, chunk)
		})
	}
	if err == nil {
		err = r.accept(ctx, id, j)
	}
	if err != nil {
		r.discard(context.WithoutCancel(ctx), "id = ?", id)
		return err
	}
	if err := r.finish(ctx, id, j.Progress); err != nil {
		r.Log.WarnContext(ctx, "bulk work was interrupted, and will be taken up again", "kind", j.Kind, "error", err)
		return ErrUnfinished
	}
	return nil
}

func (r *Runner) now() store.Time { return store.At(r.Journal.Now()) }

func (r *Runner) create(ctx context.Context, id string, j Job) error {
	data, err := encodeHeader(j.Actor, j.Locks)
	if err != nil {
		return err
	}
	return r.DB.Write(ctx).Exec("INSERT INTO jobs (id, kind, header, accepted, touched_at) VALUES (?, ?, ?, FALSE, ?)", id, string(j.Kind), data, r.now()).Error
}

func encodeHeader(actor journal.Actor, locks lock.Set) (string, error) {
	actor.Token = nil
	data, err := json.Marshal(header{actor, locks})
	return string(data), err
}

func (r *Runner) add(ctx context.Context, id string, seq int, chunk any) error {
	payload, err := json.Marshal(chunk)
	if err != nil {
		return err
	}
	if seq%10 == 9 {
		r.DB.Rest(ctx)
	}
	return r.DB.Write(ctx).Exec("INSERT INTO job_chunks (job_id, seq, payload) VALUES (?, ?, ?)", id, seq, string(payload)).Error
}

func (r *Runner) accept(ctx context.Context, id string, j Job) error {
	return r.Journal.ChangeIn(ctx, j.Actor, j.Locks, func(tx *journal.Tx) error {
		if err := j.Accept(tx); err != nil {
			return err
		}
		// By now the actor has a name, also if it is a service account.
		data, err := encodeHeader(tx.Actor, j.Locks)
		if err != nil {
			return err
		}
		return store.Affected(tx.DB.Exec("UPDATE jobs SET accepted = TRUE, header = ?, touched_at = ? WHERE id = ?", data, r.now(), id), store.ErrBusy)
	})
}

// discard deletes jobs that were not accepted. What it leaves, a later Resume finds.
func (r *Runner) discard(ctx context.Context, condition string, args ...any) {
	if err := r.DB.Write(ctx).Exec("DELETE FROM jobs WHERE NOT accepted AND "+condition, args...).Error; err != nil {
		r.Log.WarnContext(ctx, "could not delete bulk work that was never begun", "error", err)
	}
}
