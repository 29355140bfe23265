package api

import (
	"net/http"

	"github.com/rolecall/rolecall/pkg/internal/directory/factor"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

func (a *API) factorRoutes() {
	const all, one = "/v1/me/factors", "/v1/me/factors/:id"
	a.list(all, func(r *call, q store.Query) (any, error) { return a.Factors.List(r.ctx, r.caller, q) })
	a.create(all, with(func(r *call, in factor.New) (any, error) { return a.Factors.Begin(r.ctx, r.caller, in) }))
	a.route(http.MethodPost, one+"/confirm", http.StatusOK, with(func(r *call, in factor.Confirmation) (any, error) {
		return a.Factors.Confirm(r.ctx, factor.ByToken(r.caller), r.Param("id"), in)
	}))
	a.patch(one, with(func(r *call, in factor.Patch) (any, error) {
		return a.Factors.Rename(r.ctx, factor.ByToken(r.caller), r.Param("id"), in)
	}))
	a.remove(one, func(r *call) error { return a.Factors.Remove(r.ctx, factor.ByToken(r.caller), r.Param("id")) })
	a.route(http.MethodPost, "/v1/me/recovery-codes", http.StatusOK, func(r *call) (any, error) {
		return a.Factors.ReplaceCodes(r.ctx, factor.ByToken(r.caller))
	})
	a.remove("/v1/users/:id/factors", func(r *call) error { return a.Factors.Reset(r.ctx, r.caller, r.Param("id")) })
}
