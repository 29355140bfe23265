package server

import (
	"context"
	"errors"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/platform/throttle"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
)

const flushEvery = 3 * time.Second

// doChores runs the work that no request waits for. Every replica does all of it, so none is special.
func (d *Daemon) doChores(ctx context.Context) {
	flush, rotate, sweep := time.NewTicker(flushEvery), time.NewTicker(30*time.Second), time.NewTimer(time.Minute)
	defer flush.Stop()
	defer rotate.Stop()
	defer sweep.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-flush.C:
			// A batch is not put back, so stopping must not cut its write short.
			write, cancel := context.WithTimeout(context.WithoutCancel(ctx), 10*time.Second)
			d.report(ctx, "write the batches", d.writeBatches(write))
			cancel()
		case <-rotate.C:
			d.report(ctx, "maintain the signing keys", d.Signing.Maintain(ctx))
		case <-sweep.C:
			d.report(ctx, "sweep", d.Sweep(ctx))
			sweep.Reset(time.Hour)
		}
	}
}

// writeKeyUses takes a twentieth of the time at most. With very many keys in use, their last uses are written later instead.
func (d *Daemon) writeKeyUses(ctx context.Context) {
	for pause := flushEvery; ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
		began := time.Now()
		d.report(ctx, "write the last uses of keys", d.usage.Flush(ctx))
		pause = min(max(flushEvery, 20*time.Since(began)), 2*time.Minute)
	}
}

// resumeJobs finishes the bulk work of a process that has died. It is apart from the chores, since it can take minutes.
func (d *Daemon) resumeJobs(ctx context.Context) {
	look := time.NewTicker(3 * time.Second)
	defer look.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case <-look.C:
		}
		if _, err := d.Journal.Position(); err == nil {
			d.report(ctx, "finish the bulk work", d.Jobs.Resume(ctx))
		}
	}
}

// maintainConnections is apart from the chores, since it waits for tenants' servers.
func (d *Daemon) maintainConnections(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Minute):
			d.report(ctx, "maintain the connections", d.Connections.Maintain(ctx))
		}
	}
}

func (d *Daemon) report(ctx context.Context, chore string, err error) {
	if err != nil && ctx.Err() == nil {
		d.log.ErrorContext(ctx, "could not "+chore, "error", err)
	}
}

func (d *Daemon) writeBatches(ctx context.Context) error {
	return errors.Join(d.refusals.Flush(ctx), d.Journal.Settle(ctx), d.Directories.Flush(ctx), d.Connections.Flush(ctx))
}

// Flush writes what has only been noted: the last use of keys, refusals, the entries of sign-ins, directories' requests and connections' problems.
func (d *Daemon) Flush(ctx context.Context) error {
	return errors.Join(d.writeBatches(ctx), d.usage.Flush(ctx))
}

// Sweep deletes what has expired, and trims the audit log to its retention.
func (d *Daemon) Sweep(ctx context.Context) error {
	now := d.now()
	err := errors.Join(
		d.Journal.Sweep(ctx), d.Sessions.Sweep(ctx), grant.Sweep(ctx, d.DB, now), d.outbox.Sweep(ctx), d.Webhooks.Sweep(ctx),
		onetime.Sweep(ctx, d.DB, now), throttle.Sweep(ctx, d.DB, now), d.Tokens.SweepDevices(ctx),
	)
	if retention := d.cfg.Audit.Retention; retention > 0 {
		err = errors.Join(err, d.Journal.Trim(ctx, now.Add(-retention)))
	}
	return err
}
