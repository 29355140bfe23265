package api

import (
	"net/http"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/accessrequest"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenantrole"
)

func (a *API) groupRoutes() {
	const all, one = inTenant + "/groups", inTenant + "/groups/:id"
	a.list(all, func(r *call, q store.Query) (any, error) { return a.Groups.List(r.ctx, r.caller, r.tenant, q) })
	a.create(all, with(func(r *call, in group.Patch) (any, error) { return a.Groups.Create(r.ctx, r.caller, r.tenant, in) }))
	a.get(one, func(r *call) (any, error) { return a.Groups.Get(r.ctx, r.caller, r.tenant, r.Param("id")) })
	a.patch(one, with(func(r *call, in group.Patch) (any, error) {
		return a.Groups.Update(r.ctx, r.caller, r.tenant, r.Param("id"), in)
	}))
	a.remove(one, func(r *call) error { return a.Groups.Delete(r.ctx, r.caller, r.tenant, r.Param("id")) })

	a.list(one+"/members", func(r *call, q store.Query) (any, error) {
		return a.Groups.ListMembers(r.ctx, r.caller, r.tenant, r.Param("id"), q)
	})
	a.create(one+"/members", with(func(r *call, in group.NewMember) (any, error) {
		return a.Groups.Add(r.ctx, r.caller, r.tenant, r.Param("id"), in)
	}))
	a.remove(one+"/members/:account", func(r *call) error {
		return a.Groups.Remove(r.ctx, r.caller, r.tenant, r.Param("id"), r.Param("account"))
	})

	a.list(one+"/grants", func(r *call, q store.Query) (any, error) {
		return a.Groups.Grants(r.ctx, r.caller, r.tenant, r.Param("id"), q)
	})
	a.create(one+"/grants", with(func(r *call, in grant.New) (any, error) {
		return a.Groups.Give(r.ctx, r.caller, r.tenant, r.Param("id"), in)
	}))
	a.remove(one+"/grants/:grant", func(r *call) error { return a.Groups.Take(r.ctx, r.caller, r.tenant, r.Param("id"), r.Param("grant")) })
}

func (a *API) tenantRoleRoutes() {
	const all, one = inTenant + "/roles", inTenant + "/roles/:id"
	a.list(all, func(r *call, q store.Query) (any, error) { return a.TenantRoles.List(r.ctx, r.caller, r.tenant, q) })
	a.create(all, with(func(r *call, in tenantrole.New) (any, error) {
		return a.TenantRoles.Create(r.ctx, r.caller, r.tenant, in)
	}))
	a.get(one, func(r *call) (any, error) { return a.TenantRoles.Get(r.ctx, r.caller, r.tenant, r.Param("id")) })
	a.patch(one, with(func(r *call, in tenantrole.Patch) (any, error) {
		return a.TenantRoles.Update(r.ctx, r.caller, r.tenant, r.Param("id"), in)
	}))
	a.remove(one, func(r *call) error { return a.TenantRoles.Delete(r.ctx, r.caller, r.tenant, r.Param("id")) })
}

func (a *API) accessRequestRoutes() {
	const all, one = inTenant + "/access-requests", inTenant + "/access-requests/:id"
	a.list(all, func(r *call, q store.Query) (any, error) {
		return a.Requests.List(r.ctx, r.caller, r.tenant, q, accessrequest.Filter{State: r.QueryParam("state"), Account: r.QueryParam("account")})
	})
	a.create(all, with(func(r *call, in accessrequest.New) (any, error) {
		return a.Requests.Create(r.ctx, r.caller, r.tenant, in)
	}))
	a.get(one, func(r *call) (any, error) { return a.Requests.Get(r.ctx, r.caller, r.tenant, r.Param("id")) })
	a.remove(one, func(r *call) error { return a.Requests.Withdraw(r.ctx, r.caller, r.tenant, r.Param("id")) })
	a.route(http.MethodPost, one+"/approve", http.StatusOK, with(func(r *call, in accessrequest.Decision) (any, error) {
		return a.Requests.Approve(r.ctx, r.caller, r.tenant, r.Param("id"), in)
	}))
	a.route(http.MethodPost, one+"/deny", http.StatusOK, with(func(r *call, in accessrequest.Decision) (any, error) {
		return a.Requests.Deny(r.ctx, r.caller, r.tenant, r.Param("id"), in)
	}))
}
