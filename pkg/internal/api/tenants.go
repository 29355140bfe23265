package api

import (
	"net/http"
	"strconv"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/apikey"
	"github.com/rolecall/rolecall/pkg/internal/fault"
	"github.com/rolecall/rolecall/pkg/internal/invite"
	"github.com/rolecall/rolecall/pkg/internal/member"
	"github.com/rolecall/rolecall/pkg/internal/onboard"
	"github.com/rolecall/rolecall/pkg/internal/serviceaccount"
	"github.com/rolecall/rolecall/pkg/internal/store"
	"github.com/rolecall/rolecall/pkg/internal/tenant"
	"github.com/rolecall/rolecall/pkg/internal/token"
)

const inTenant = "/v1/tenants/:tenant"

func (a *API) tenantRoutes() {
	a.list("/v1/tenants", func(r *call, q store.Query) (any, error) {
		return a.Tenants.List(r.ctx, r.caller, q, r.QueryParam("status"))
	})
	a.create("/v1/tenants", with(func(r *call, in onboard.NewTenant) (any, error) { return a.Onboard.CreateTenant(r.ctx, r.caller, in) }))
	a.get(inTenant, func(r *call) (any, error) { return a.Tenants.Get(r.ctx, r.caller, r.tenant) })
	a.patch(inTenant, with(func(r *call, in tenant.Patch) (any, error) { return a.Tenants.Update(r.ctx, r.caller, r.tenant, in) }))
	a.remove(inTenant, func(r *call) error { return a.Tenants.Delete(r.ctx, r.caller, r.tenant) })

	const all, one = inTenant + "/invitations", inTenant + "/invitations/:id"
	a.list(all, func(r *call, q store.Query) (any, error) {
		return a.Invitations.List(r.ctx, r.caller, r.tenant, q, r.QueryParam("state"))
	})
	a.create(all, a.invite)
	a.get(one, func(r *call) (any, error) { return a.Invitations.Get(r.ctx, r.caller, r.tenant, r.Param("id")) })
	a.remove(one, func(r *call) error { return a.Invitations.Revoke(r.ctx, r.caller, r.tenant, r.Param("id")) })
	a.route(http.MethodPost, one+"/resend", http.StatusOK, func(r *call) (any, error) {
		return a.Invitations.Resend(r.ctx, r.caller, r.tenant, r.Param("id"))
	})
}

func (a *API) invite(r *call) (any, error) {
	// A bare ?dry_run counts as true, since taking it for false would send mail.
	dryRun := r.QueryParams().Has("dry_run")
	if typed := r.QueryParam("dry_run"); typed != "" {
		var err error
		if dryRun, err = strconv.ParseBool(typed); err != nil {
			return nil, fault.BadField("dry_run", "must be true or false")
		}
	}
	// Browsers on Windows give a CSV file the type of Excel.
	if mediaType := r.MediaType(); !strings.HasSuffix(mediaType, "/csv") && mediaType != "application/vnd.ms-excel" {
		if dryRun {
			return nil, fault.BadField("dry_run", "is for a body of the type text/csv")
		}
		return with(func(r *call, in invite.New) (any, error) { return a.Invitations.Create(r.ctx, r.caller, r.tenant, in) })(r)
	}
	file, err := r.Body(invite.MaxFileSize)
	if err != nil {
		return nil, err
	}
	batch, err := a.Invitations.CreateMany(r.ctx, r.caller, r.tenant, file, dryRun)
	if err == nil && dryRun {
		return nil, r.Send(http.StatusOK, batch)
	}
	return batch, err
}

func (a *API) memberRoutes() {
	const one = inTenant + "/members/:account"
	a.list(inTenant+"/members", func(r *call, q store.Query) (any, error) {
		return a.Members.List(r.ctx, r.caller, r.tenant, q, member.Filter{Role: r.QueryParam("role"), Status: r.QueryParam("status")})
	})
	a.get(one, func(r *call) (any, error) { return a.Members.Get(r.ctx, r.caller, r.tenant, r.Param("account")) })
	a.patch(one, with(func(r *call, in member.Patch) (any, error) {
		return a.Members.Update(r.ctx, r.caller, r.tenant, r.Param("account"), in)
	}))
	a.remove(one, func(r *call) error { return a.Members.Remove(r.ctx, r.caller, r.tenant, r.Param("account")) })
	a.list(one+"/grants", func(r *call, q store.Query) (any, error) {
		return a.Members.Grants(r.ctx, r.caller, r.tenant, r.Param("account"), q)
	})
	a.create(one+"/grants", with(func(r *call, in member.NewGrant) (any, error) {
		return a.Members.Give(r.ctx, r.caller, r.tenant, r.Param("account"), in)
	}))
	a.remove(one+"/grants/:id", func(r *call) error {
		return a.Members.Take(r.ctx, r.caller, r.tenant, r.Param("account"), r.Param("id"))
	})
	a.get(one+"/explain", func(r *call) (any, error) {
		q := member.Question{Permission: r.QueryParam("permission"), Key: r.QueryParam("key"), Scope: token.ParseScope(r.QueryParam("scope"))}
		return a.Members.Explain(r.ctx, r.caller, r.tenant, r.Param("account"), q)
	})
	a.list(inTenant+"/holders", func(r *call, q store.Query) (any, error) {
		return a.Members.Holders(r.ctx, r.caller, r.tenant, r.QueryParam("permission"), q)
	})
}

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
}
