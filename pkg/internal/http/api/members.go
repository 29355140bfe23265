package api

import (
	"io"

	"github.com/labstack/echo/v4"

	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
)

func (a *API) memberRoutes() {
	const one = inTenant + "/members/:account"
	a.list(inTenant+"/members", func(r *call, q store.Query) (any, error) {
		return a.Members.List(r.ctx, r.caller, r.tenant, q, member.Filter{Role: r.QueryParam("role"), Status: r.QueryParam("status")})
	})
	a.get(one, func(r *call) (any, error) { return a.Members.Get(r.ctx, r.caller, r.tenant, r.Param("account")) })
	a.patch(one, with(func(r *call, in member.Patch) (_ any, err error) {
		if in.Force, err = r.flag("force"); err != nil {
			return nil, err
		}
		return a.Members.Update(r.ctx, r.caller, r.tenant, r.Param("account"), in)
	}))
	a.remove(one, func(r *call) error {
		force, err := r.flag("force")
		if err != nil {
			return err
		}
		return a.Members.Remove(r.ctx, r.caller, r.tenant, r.Param("account"), force)
	})
	a.list(one+"/grants", func(r *call, q store.Query) (any, error) {
		return a.Members.Grants(r.ctx, r.caller, r.tenant, r.Param("account"), q)
	})
	a.create(one+"/grants", with(func(r *call, in grant.New) (any, error) {
		return a.Members.Give(r.ctx, r.caller, r.tenant, r.Param("account"), in)
	}))
	a.remove(one+"/grants/:id", func(r *call) error {
		return a.Members.Take(r.ctx, r.caller, r.tenant, r.Param("account"), r.Param("id"))
	})
	a.get(one+"/explain", func(r *call) (any, error) {
		q := member.Question{Permission: r.QueryParam("permission"), Key: r.QueryParam("key"), Scope: token.ParseScope(r.caller.Policy, r.QueryParam("scope"))}
		mfa, err := r.flag("mfa")
		if err != nil {
			return nil, err
		}
		q.MFA = input.Field[bool]{Value: mfa, Set: r.QueryParams().Has("mfa")}
		return a.Members.Explain(r.ctx, r.caller, r.tenant, r.Param("account"), q)
	})
	a.list(one+"/permissions", func(r *call, q store.Query) (any, error) {
		return a.Members.Permissions(r.ctx, r.caller, r.tenant, r.Param("account"), q)
	})
	a.get(inTenant+"/access/export", func(r *call) (any, error) {
		// A long download is not bound by the timeout of other requests.
		return nil, a.Members.Export(r.Ctx(), r.caller, r.tenant, func() io.Writer {
			r.Response().Header().Set(echo.HeaderContentDisposition, `attachment; filename="access-`+r.tenant.Slug+`.csv"`)
			return beginStream(r.Context, "text/csv; charset=utf-8")
		})
	})
	a.list(inTenant+"/holders", func(r *call, q store.Query) (any, error) {
		return a.Members.Holders(r.ctx, r.caller, r.tenant, r.QueryParam("permission"), q)
	})
}
