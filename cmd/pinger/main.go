// Pinger is an example of a service behind Rolecall. It keeps each tenant's
// pings in memory, and leaves every question of access to package guard.
//
// With an API key in PINGER_API_KEY it follows the daemon's feed, and refuses
// revoked tokens at once.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/rolecall/rolecall/pkg/guard"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Args[1:], os.Getenv("PINGER_API_KEY"), os.Stderr)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "pinger:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, apiKey string, stderr io.Writer) error {
	flags := flag.NewFlagSet("pinger", flag.ContinueOnError)
	flags.SetOutput(stderr)
	listen := flags.String("listen", "127.0.0.1:8081", "address to listen on")
	issuer := flags.String("issuer", "http://localhost:8080", "the daemon's public_url")
	audience := flags.String("audience", "", "audience that tokens must have (default: the issuer)")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if flags.NArg() > 0 {
		return fmt.Errorf("unexpected argument %q", flags.Arg(0))
	}
	log := slog.New(slog.NewTextHandler(stderr, nil))
	g, err := guard.New(guard.Config{Issuer: *issuer, Audience: *audience, APIKey: apiKey, Logger: log})
	if err != nil {
		return err
	}
	defer g.Close()

	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", *listen)
	if err != nil {
		return err
	}
	log.InfoContext(ctx, "listening", "address", listener.Addr().String())
	if apiKey == "" {
		log.InfoContext(ctx, "PINGER_API_KEY is not set, so a revoked token works here until it expires")
	}
	return serve(ctx, listener, routes(g, newPings()))
}

// routes is all that the service has to say about access.
func routes(g *guard.Guard, p *pings) http.Handler {
	tenant := guard.TenantFromToken()
	mux := http.NewServeMux()
	mux.Handle("GET /v1/pings", g.Require(tenant, guard.All("net.example.ping.read"))(http.HandlerFunc(p.list)))
	mux.Handle("POST /v1/pings", g.Require(tenant, guard.All("net.example.ping.create"))(http.HandlerFunc(p.create)))
	mux.Handle("DELETE /v1/pings", g.Require(tenant, guard.All("net.example.ping.delete"))(http.HandlerFunc(p.clear)))
	return mux
}

// serve answers requests until ctx ends, and then lets those under way finish.
func serve(ctx context.Context, listener net.Listener, handler http.Handler) error {
	const patience = 10 * time.Second
	server := &http.Server{Handler: handler, ReadTimeout: patience, WriteTimeout: patience}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), patience)
	defer cancel()
	return server.Shutdown(ctx)
}
