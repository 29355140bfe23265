package api

import (
	"github.com/rolecall/rolecall/pkg/internal/directory/apikey"
	"github.com/rolecall/rolecall/pkg/internal/directory/serviceaccount"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

func (a *API) serviceAccountRoutes() {
	const all, one = inTenant + "/service-accounts", inTenant + "/service-accounts/:id"
	s := a.ServiceAccounts
	a.list(all, func(r *call, q store.Query) (any, error) { return s.List(r.ctx, r.caller, r.tenant, q) })
	a.create(all, with(func(r *call, in serviceaccount.New) (any, error) { return s.Create(r.ctx, r.caller, r.tenant, in) }))
	a.get(one, func(r *call) (any, error) { return s.Get(r.ctx, r.caller, r.tenant, r.Param("id")) })
	a.patch(one, with(func(r *call, in serviceaccount.Patch) (any, error) {
		return s.Update(r.ctx, r.caller, r.tenant, r.Param("id"), in)
	}))
	a.remove(one, func(r *call) error { return s.Delete(r.ctx, r.caller, r.tenant, r.Param("id")) })

	holder := func(r *call) apikey.Holder { return apikey.OfServiceAccount(r.tenant, r.Param("id")) }
	a.keyRoutes(one+"/keys", holder)
	a.get(one+"/keys/:key", func(r *call) (any, error) { return a.Keys.Get(r.ctx, r.caller, holder(r), r.Param("key")) })

	a.list(one+"/trusts", func(r *call, q store.Query) (any, error) { return a.Keys.Trusts(r.ctx, r.caller, holder(r), q) })
	a.create(one+"/trusts", with(func(r *call, in apikey.NewTrust) (any, error) {
		return a.Keys.CreateTrust(r.ctx, r.caller, holder(r), in)
	}))
	a.get(one+"/trusts/:key", func(r *call) (any, error) { return a.Keys.Trust(r.ctx, r.caller, holder(r), r.Param("key")) })
	a.remove(one+"/trusts/:key", func(r *call) error {
		invitations, err := r.flag("revoke_invitations")
		if err != nil {
			return err
		}
		return a.Keys.Revoke(r.ctx, r.caller, holder(r).Trusts(), r.Param("key"), invitations)
	})
}
