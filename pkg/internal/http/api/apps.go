package api

import (
	"net/http"

	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

func (a *API) appRoutes() {
	const one = "/v1/apps/:id"
	s := a.Apps
	a.list("/v1/apps", func(r *call, q store.Query) (any, error) { return s.List(r.ctx, r.caller, q) })
	a.create("/v1/apps", with(func(r *call, in app.NewApp) (any, error) { return s.Create(r.ctx, r.caller, in) }))
	a.get(one, func(r *call) (any, error) { return s.Get(r.ctx, r.caller, r.Param("id")) })
	a.patch(one, with(func(r *call, in app.Patch) (any, error) { return s.Update(r.ctx, r.caller, r.Param("id"), in) }))
	a.remove(one, func(r *call) error { return s.Delete(r.ctx, r.caller, r.Param("id")) })
	a.route(http.MethodPost, one+"/secret", http.StatusOK, func(r *call) (any, error) { return s.ResetSecret(r.ctx, r.caller, r.Param("id")) })

	a.list(one+"/signing-keys", func(r *call, q store.Query) (any, error) { return s.SigningKeys(r.ctx, r.caller, r.Param("id"), q) })
	a.create(one+"/signing-keys", func(r *call) (any, error) { return s.RotateSigningKey(r.ctx, r.caller, r.Param("id")) })
	a.remove(one+"/signing-keys/:key", func(r *call) error { return s.WithdrawSigningKey(r.ctx, r.caller, r.Param("id"), r.Param("key")) })

	a.list(one+"/link-keys", func(r *call, q store.Query) (any, error) { return s.ListLinkKeys(r.ctx, r.caller, r.Param("id"), q) })
	a.create(one+"/link-keys", with(func(r *call, in app.NewLinkKey) (any, error) { return s.AddLinkKey(r.ctx, r.caller, r.Param("id"), in) }))
	a.remove(one+"/link-keys/:key", func(r *call) error { return s.DeleteLinkKey(r.ctx, r.caller, r.Param("id"), r.Param("key")) })

	a.list(one+"/users", func(r *call, q store.Query) (any, error) { return s.Assignments(r.ctx, r.caller, r.Param("id"), q) })
	a.create(one+"/users", with(func(r *call, in app.NewAssignment) (any, error) { return s.Assign(r.ctx, r.caller, r.Param("id"), in) }))
	a.patch(one+"/users/:account", with(func(r *call, in app.Values) (any, error) {
		return s.SetValues(r.ctx, r.caller, r.Param("id"), r.Param("account"), in)
	}))
	a.remove(one+"/users/:account", func(r *call) error { return s.Unassign(r.ctx, r.caller, r.Param("id"), r.Param("account")) })

	a.list("/v1/me/consents", func(r *call, q store.Query) (any, error) { return s.Consents(r.ctx, r.caller, q) })
	a.remove("/v1/me/consents/:id", func(r *call) error { return s.Withdraw(r.ctx, r.caller, r.Param("id")) })
}
