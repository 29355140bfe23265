package server

import (
	"context"
	"math"
	"net/http"
	"net/url"
	"time"

	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/rolecall/rolecall/pkg/internal/http/api"
	"github.com/rolecall/rolecall/pkg/internal/http/compat"
	"github.com/rolecall/rolecall/pkg/internal/http/console"
	"github.com/rolecall/rolecall/pkg/internal/http/hosted"
	"github.com/rolecall/rolecall/pkg/internal/http/oauth"
	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/http/scim"
)

// Router returns every route. Streams end when stopping is closed.
func (d *Daemon) Router(stopping <-chan struct{}) (*router.Router, error) {
	cfg := d.cfg
	public, err := url.Parse(cfg.PublicURL)
	if err != nil {
		return nil, err
	}
	routes := router.NewRouter(router.Options{
		Prefix: public.Path, TrustedProxies: cfg.TrustedProxies, CORSOrigins: cfg.CORS.Origins, AppOrigin: d.Apps.HasOrigin,
		Log: d.log, Observe: d.metrics.Request,
	})
	links, err := d.Apps.Receiver(public.Host)
	if err != nil {
		return nil, err
	}
	(&api.API{
		Journal: d.Journal, Tokens: d.Tokens, Apps: d.Apps, Webhooks: d.Webhooks, Links: links, Signing: d.Signing,
		Sessions: d.Sessions, Users: d.Users, LinkedAccounts: d.LinkedAccounts, Resets: d.Resets, Invitations: d.Invitations,
		ServiceAccounts: d.ServiceAccounts, Keys: d.Keys, Onboard: d.Onboard,
		Tenants: d.Tenants, Members: d.Members, Quotas: d.Quotas, Audit: d.Audit, Policies: d.Policies, Log: d.log, Stopping: stopping,
		Factors: d.Factors, Groups: d.Groups, TenantRoles: d.TenantRoles, Requests: d.Requests, Writable: d.DB.Writable,
		Domains: d.Domains, Connections: d.Connections, Directories: d.Directories,
	}).Register(routes)
	(&scim.Endpoints{Directories: d.Directories}).Register(routes)
	(&oauth.Endpoints{Tokens: d.Tokens, Apps: d.Apps, Signing: d.Signing, Issuer: cfg.PublicURL}).Register(routes)
	(&compat.APIs{
		Config: cfg.Compat, Tokens: d.Tokens, Apps: d.Apps, Signing: d.Signing, Providers: d.Providers,
		Sessions: d.Sessions, Resets: d.Resets, Policy: d.Policies.Policy, Now: d.now, PublicURL: cfg.PublicURL,
	}).Register(routes)
	err = (&hosted.Pages{
		SignIn: d.SignIn, Tokens: d.Tokens, Apps: d.Apps, Sessions: d.Sessions, Users: d.Users, Resets: d.Resets,
		Invitations: d.Invitations, Onboard: d.Onboard, Providers: d.Providers, Policy: d.Policies.Policy, Now: d.now,
		Factors: d.Factors, Connections: d.Connections, Vault: d.vault, Files: d.files, PublicURL: cfg.PublicURL, Branding: cfg.Branding,
	}).Register(routes)
	if err != nil {
		return nil, err
	}
	return routes, d.consoleRoutes(routes)
}

func (d *Daemon) consoleRoutes(routes *router.Router) error {
	files, err := console.Handler(console.Options{PublicURL: d.cfg.PublicURL})
	if err != nil {
		return err
	}
	routes.Add(http.MethodGet, "/admin/*", func(c *router.Context) error {
		c.Routine = true
		files.ServeHTTP(c.Response(), c.Request())
		return nil
	})
	for _, path := range []string{"/", "/admin"} {
		routes.Add(http.MethodGet, path, func(c *router.Context) error { return c.Redirect(http.StatusFound, d.cfg.PublicURL+"/admin/") })
	}
	return nil
}

func (d *Daemon) metricsRoutes(ctx context.Context) http.Handler {
	d.metrics.Gauge("journal_lag_seconds", "Time since this replica last heard from the database.", func() float64 {
		return d.Journal.Lag().Seconds()
	})
	d.metrics.Gauge("policy_file_rejected", "1 while the policy file on disk has been refused.", func() float64 {
		if d.Policies.Rejected() {
			return 1
		}
		return 0
	})
	d.metrics.Gauge("outbox_depth", "Mails that wait to be sent.", func() float64 {
		ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
		defer cancel()
		depth, err := d.outbox.Depth(ctx)
		if err != nil {
			return math.NaN()
		}
		return float64(depth)
	})
	mux := http.NewServeMux()
	mux.Handle("GET /metrics", promhttp.HandlerFor(d.metrics.Gatherer(), promhttp.HandlerOpts{}))
	return mux
}
