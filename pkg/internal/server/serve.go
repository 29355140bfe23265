package server

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"os"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

const (
	// drainFor is how long requests may take to finish once the daemon is told to stop.
	drainFor       = 20 * time.Second
	policyInterval = time.Second
)

// Listeners are the daemon's sockets. Metrics may be nil.
type Listeners struct{ Main, Metrics net.Listener }

// Serve runs until ctx ends, and then lets the requests in flight finish. A value
// on reload makes it read the policy file again.
func (d *Daemon) Serve(ctx context.Context, on Listeners, reload <-chan os.Signal) error {
	group, ctx := errgroup.WithContext(ctx)
	router, err := d.Router(ctx.Done())
	if err != nil {
		return err
	}
	main := d.httpServer(router)
	if main.TLSConfig, err = d.tlsConfig(); err != nil {
		return err
	}
	link, err := d.Onboard.Start(ctx, d.cfg.Bootstrap)
	if err != nil {
		return fmt.Errorf("create the first admin: %w", err)
	}

	// The background work outlasts the requests, which depend on it.
	background, stopBackground := context.WithCancel(context.WithoutCancel(ctx))
	var workers sync.WaitGroup
	workers.Go(func() { d.Journal.Run(background) })
	workers.Go(func() { d.outbox.Run(background) })
	workers.Go(func() { d.Webhooks.Run(background) })
	workers.Go(func() { d.policyFile.Watch(background, policyInterval, reload) })
	workers.Go(func() { d.resumeJobs(background) })
	workers.Go(func() { d.maintainConnections(background) })
	workers.Go(func() { d.writeKeyUses(background) })
	workers.Go(func() { d.doChores(background) })

	group.Go(func() error { return run(ctx, main, on.Main) })
	if on.Metrics != nil {
		group.Go(func() error { return run(ctx, d.httpServer(d.metricsRoutes(ctx)), on.Metrics) })
		d.log.InfoContext(ctx, "serving metrics", "listen", on.Metrics.Addr().String())
	}
	d.log.InfoContext(ctx, "ready", "listen", on.Main.Addr().String(), "public_url", d.cfg.PublicURL)
	if link != "" {
		// At this level no setting hides it.
		d.log.Log(ctx, max(slog.LevelWarn, d.cfg.Log.Level), "there is no admin yet; create one at this link, which works once: "+link)
	}
	err = group.Wait()
	stopBackground()
	workers.Wait()

	last, cancel := context.WithTimeout(context.WithoutCancel(ctx), 5*time.Second)
	defer cancel()
	d.report(last, "write the last batches", d.Flush(last))
	d.log.InfoContext(last, "stopped")
	return err
}

func (d *Daemon) httpServer(handler http.Handler) *http.Server {
	return &http.Server{
		Handler: handler, ErrorLog: slog.NewLogLogger(d.log.Handler(), slog.LevelDebug), MaxHeaderBytes: 128 << 10,
		ReadHeaderTimeout: 10 * time.Second, ReadTimeout: 30 * time.Second, WriteTimeout: time.Minute, IdleTimeout: 2 * time.Minute,
	}
}

func run(ctx context.Context, server *http.Server, listener net.Listener) error {
	failed := make(chan error, 1)
	go func() {
		if server.TLSConfig != nil {
			failed <- server.ServeTLS(listener, "", "")
		} else {
			failed <- server.Serve(listener)
		}
	}()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	drain, cancel := context.WithTimeout(context.WithoutCancel(ctx), drainFor)
	defer cancel()
	if err := server.Shutdown(drain); err != nil {
		return errors.Join(fmt.Errorf("wait for the last requests: %w", err), server.Close())
	}
	return nil
}
