package api

import (
	"net/http"

	"github.com/rolecall/rolecall/pkg/internal/directory/connection"
	"github.com/rolecall/rolecall/pkg/internal/directory/domain"
	"github.com/rolecall/rolecall/pkg/internal/directory/provision"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

func (a *API) domainRoutes() {
	const all, one = inTenant + "/domains", inTenant + "/domains/:id"
	a.list(all, func(r *call, q store.Query) (any, error) { return a.Domains.List(r.ctx, r.caller, r.tenant, q) })
	a.create(all, with(func(r *call, in domain.New) (any, error) { return a.Domains.Create(r.ctx, r.caller, r.tenant, in) }))
	a.get(one, func(r *call) (any, error) { return a.Domains.Get(r.ctx, r.caller, r.tenant, r.Param("id")) })
	a.patch(one, with(func(r *call, in domain.Patch) (any, error) {
		return a.Domains.Update(r.ctx, r.caller, r.tenant, r.Param("id"), in)
	}))
	a.remove(one, func(r *call) error { return a.Domains.Delete(r.ctx, r.caller, r.tenant, r.Param("id")) })
	a.route(http.MethodPost, one+"/verify", http.StatusOK, func(r *call) (any, error) {
		return a.Domains.Verify(r.ctx, r.caller, r.tenant, r.Param("id"))
	})
}

func (a *API) connectionRoutes() {
	const all, one = inTenant + "/connections", inTenant + "/connections/:id"
	a.list(all, func(r *call, q store.Query) (any, error) { return a.Connections.List(r.ctx, r.caller, r.tenant, q) })
	a.create(all, with(func(r *call, in connection.Settings) (any, error) {
		return a.Connections.Create(r.ctx, r.caller, r.tenant, in)
	}))
	a.get(one, func(r *call) (any, error) { return a.Connections.Get(r.ctx, r.caller, r.tenant, r.Param("id")) })
	a.patch(one, with(func(r *call, in connection.Settings) (any, error) {
		return a.Connections.Update(r.ctx, r.caller, r.tenant, r.Param("id"), in)
	}))
	a.remove(one, func(r *call) error { return a.Connections.Delete(r.ctx, r.caller, r.tenant, r.Param("id")) })
	a.route(http.MethodPost, one+"/test", http.StatusOK, func(r *call) (any, error) {
		return a.Connections.StartTrial(r.ctx, r.caller, r.tenant, r.Param("id"))
	})
	a.list(one+"/links", func(r *call, q store.Query) (any, error) {
		return a.Connections.Links(r.ctx, r.caller, r.tenant, r.Param("id"), q)
	})
	a.remove(one+"/links/:account", func(r *call) error {
		return a.Connections.Unlink(r.ctx, r.caller, r.tenant, r.Param("id"), r.Param("account"))
	})
}

func (a *API) directoryRoutes() {
	const one = inTenant + "/directory"
	a.get(one, func(r *call) (any, error) { return a.Directories.Get(r.ctx, r.caller, r.tenant) })
	a.create(one, with(func(r *call, in provision.Settings) (any, error) {
		return a.Directories.Create(r.ctx, r.caller, r.tenant, in)
	}))
	a.patch(one, with(func(r *call, in provision.Settings) (any, error) {
		return a.Directories.Update(r.ctx, r.caller, r.tenant, in)
	}))
	a.remove(one, func(r *call) error { return a.Directories.Delete(r.ctx, r.caller, r.tenant) })
	a.route(http.MethodPost, one+"/token", http.StatusOK, with(func(r *call, in provision.Replacement) (any, error) {
		return a.Directories.ReplaceToken(r.ctx, r.caller, r.tenant, in)
	}))
	a.list(one+"/requests", func(r *call, q store.Query) (any, error) {
		return a.Directories.Requests(r.ctx, r.caller, r.tenant, q, r.QueryParam("outcome"))
	})
}
