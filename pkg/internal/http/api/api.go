// Package api serves /v1. A handler decodes, calls one feature and renders; the
// features decide who may do what.
package api

import (
	"cmp"
	"context"
	_ "embed"
	"log/slog"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/apikey"
	"github.com/rolecall/rolecall/pkg/internal/directory/connection"
	"github.com/rolecall/rolecall/pkg/internal/directory/domain"
	"github.com/rolecall/rolecall/pkg/internal/directory/factor"
	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/linkedaccount"
	"github.com/rolecall/rolecall/pkg/internal/directory/onboard"
	"github.com/rolecall/rolecall/pkg/internal/directory/passwordreset"
	"github.com/rolecall/rolecall/pkg/internal/directory/provision"
	"github.com/rolecall/rolecall/pkg/internal/directory/serviceaccount"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/issuer/signing"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/issuer/webhook"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/accessrequest"
	"github.com/rolecall/rolecall/pkg/internal/rbac/activepolicy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/audit"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenantrole"
	"github.com/rolecall/rolecall/pkg/link"
)

// OpenAPI describes every route.
//
//go:embed openapi.yaml
var OpenAPI string

// requestTimeout bounds a request that waits for the database.
const requestTimeout = 50 * time.Second

// API holds the features behind the routes.
type API struct {
	Journal         *journal.Journal
	Tokens          *token.Service
	Apps            *app.Service
	Webhooks        *webhook.Service
	Links           *link.Receiver
	Sessions        *session.Service
	Users           *user.Service
	Factors         *factor.Service
	LinkedAccounts  *linkedaccount.Service
	Resets          *passwordreset.Service
	Tenants         *tenant.Service
	Members         *member.Service
	Groups          *group.Service
	TenantRoles     *tenantrole.Service
	Requests        *accessrequest.Service
	Domains         *domain.Service
	Connections     *connection.Service
	Directories     *provision.Service
	Invitations     *invite.Service
	ServiceAccounts *serviceaccount.Service
	Keys            *apikey.Service
	Quotas          *quota.Service
	Audit           *audit.Service
	Policies        *activepolicy.Service
	Signing         *signing.Service
	Onboard         *onboard.Service
	Log             *slog.Logger
	// Writable fails while the database takes no writes.
	Writable func() error
	// Stopping is closed when the daemon shuts down, which ends the feeds.
	Stopping <-chan struct{}

	router *router.Router
}

// Register adds the routes.
func (a *API) Register(routes *router.Router) {
	a.router = routes
	a.signInRoutes()
	a.meRoutes()
	a.factorRoutes()
	a.tenantRoutes()
	a.memberRoutes()
	a.groupRoutes()
	a.tenantRoleRoutes()
	a.accessRequestRoutes()
	a.domainRoutes()
	a.connectionRoutes()
	a.directoryRoutes()
	a.serviceAccountRoutes()
	a.userRoutes()
	a.appRoutes()
	a.webhookRoutes()
	a.linkedRoutes()
	a.auditRoutes()
	a.operatorRoutes()
	a.decisionRoutes()
}

// call is a request with what the route has established.
type call struct {
	*router.Context
	ctx context.Context //nolint:containedctx // It lives as long as the request.
	// caller is nil on a public route.
	caller *access.Caller
	// tenant is set on a route with :tenant, and is within the caller's reach.
	tenant *tenant.Tenant
}

// handler returns the body of the answer, or nil for none.
type handler func(r *call) (any, error)

// public adds a route that needs no token.
func (a *API) public(method, path string, status int, h handler) {
	a.router.Add(method, path, func(c *router.Context) error {
		ctx, cancel := context.WithTimeout(c.Ctx(), requestTimeout)
		defer cancel()
		body, err := h(&call{Context: c, ctx: ctx})
		switch {
		case err != nil || c.Response().Committed:
			return err
		case body == nil:
			return c.NoContent(status)
		}
		return c.Send(status, body)
	})
}

// route adds a route that needs a token. If it names a tenant, no handler sees one that is out of reach.
func (a *API) route(method, path string, status int, h handler) {
	named := strings.HasPrefix(path, inTenant)
	a.public(method, path, status, func(r *call) (body any, err error) {
		if r.caller, err = a.Tokens.Authenticate(r.ctx, r.Origin, r.Bearer()); err != nil {
			return nil, err
		}
		if named {
			if r.tenant, err = a.Tenants.Reach(r.ctx, r.caller, r.Param("tenant")); err != nil {
				return nil, err
			}
		}
		return h(r)
	})
}

func (a *API) get(path string, h handler)    { a.route(http.MethodGet, path, http.StatusOK, h) }
func (a *API) create(path string, h handler) { a.route(http.MethodPost, path, http.StatusCreated, h) }
func (a *API) patch(path string, h handler)  { a.route(http.MethodPatch, path, http.StatusOK, h) }

func (a *API) remove(path string, h func(r *call) error) {
	a.route(http.MethodDelete, path, http.StatusNoContent, func(r *call) (any, error) { return nil, h(r) })
}

func (a *API) list(path string, h func(r *call, q store.Query) (any, error)) {
	a.get(path, paged(h))
}

// paged reads the parameters of a list for a handler.
func paged(h func(r *call, q store.Query) (any, error)) handler {
	return func(r *call) (any, error) {
		search, err := r.search()
		if err != nil {
			return nil, err
		}
		q := store.Query{Cursor: r.QueryParam("cursor"), Search: search, Sort: r.QueryParam("sort")}
		if typed := r.QueryParam("limit"); typed != "" {
			if q.Limit, err = strconv.Atoi(typed); err != nil || q.Limit < 1 || q.Limit > store.MaxLimit {
				return nil, fault.BadField("limit", "must be a number from 1 to %d", store.MaxLimit)
			}
		}
		return h(r, q)
	}
}

// search reads the text to search for.
func (r *call) search() (string, error) {
	// SQLite fails on a pattern of 50,000 bytes, and folding and escaping make a text longer.
	const longest = 2000
	if len(r.QueryParam("q")) > longest {
		return "", fault.BadField("q", "must have at most %d bytes", longest)
	}
	return r.QueryParam("q"), nil
}

// with decodes the body for a handler.
func with[In any](h func(r *call, in In) (any, error)) handler {
	return func(r *call) (any, error) {
		var in In
		if err := r.Decode(&in); err != nil {
			return nil, err
		}
		if err := input.Clean(&in); err != nil {
			return nil, err
		}
		return h(r, in)
	}
}

// flag reads a parameter that is true or false. Its bare name counts as true.
func (r *call) flag(name string) (bool, error) {
	set, err := strconv.ParseBool(cmp.Or(r.QueryParam(name), strconv.FormatBool(r.QueryParams().Has(name))))
	if err != nil {
		return false, fault.BadField(name, "must be true or false")
	}
	return set, nil
}
