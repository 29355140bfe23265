package api

import (
	"net/http"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/onboard"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

const inTenant = "/v1/tenants/:tenant"

func (a *API) tenantRoutes() {
	a.list("/v1/tenants", func(r *call, q store.Query) (any, error) {
		return a.Tenants.List(r.ctx, r.caller, q, r.QueryParam("status"))
	})
	a.create("/v1/tenants", with(func(r *call, in onboard.NewTenant) (any, error) { return a.Onboard.CreateTenant(r.ctx, r.caller, in) }))
	a.get(inTenant, func(r *call) (any, error) { return a.Tenants.Get(r.ctx, r.caller, r.tenant) })
	a.patch(inTenant, with(func(r *call, in tenant.Patch) (any, error) { return a.Tenants.Update(r.ctx, r.caller, r.tenant, in) }))
	a.remove(inTenant, func(r *call) error { return a.Onboard.DeleteTenant(r.ctx, r.caller, r.tenant) })
	a.get(inTenant+"/enrolment", func(r *call) (any, error) { return a.Members.Enrolment(r.ctx, r.caller, r.tenant) })
	a.get(inTenant+"/limits", func(r *call) (any, error) { return a.Quotas.Get(r.ctx, r.caller, r.tenant) })
	a.patch(inTenant+"/limits", with(func(r *call, in quota.Patch) (any, error) { return a.Quotas.Raise(r.ctx, r.caller, r.tenant, in) }))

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
	dryRun, err := r.flag("dry_run")
	if err != nil {
		return nil, err
	}
	// Browsers on Windows give a CSV file the type of Excel.
	if mediaType := r.MediaType(); !strings.HasSuffix(mediaType, "/csv") && mediaType != "application/vnd.ms-excel" {
		if dryRun {
			return nil, fault.BadField("dry_run", "is for a body of the type text/csv")
		}
		if r.QueryParams().Has("roles") {
			return nil, fault.BadField("roles", "goes in the query only for a body of the type text/csv")
		}
		return with(func(r *call, in invite.New) (any, error) { return a.Invitations.Create(r.ctx, r.caller, r.tenant, in) })(r)
	}
	var file invite.File
	if file.Data, err = r.Body(invite.MaxFileSize); err != nil {
		return nil, err
	}
	if roles, given := r.QueryParams()["roles"]; given {
		file.Roles = input.To(strings.Join(roles, " "))
	}
	batch, err := a.Invitations.CreateMany(r.ctx, r.caller, r.tenant, file, dryRun)
	if err == nil && dryRun {
		return nil, r.Send(http.StatusOK, batch)
	}
	return batch, err
}
