package api

import (
	"cmp"
	"io"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/rolecall/rolecall/pkg/internal/audit"
	"github.com/rolecall/rolecall/pkg/internal/store"
	"github.com/rolecall/rolecall/pkg/internal/web"
)

func (a *API) auditRoutes() {
	filter := func(r *call) audit.Filter {
		return audit.Filter{
			Tenant: r.tenant, Actor: r.QueryParam("actor"), Target: r.QueryParam("target"), Action: r.QueryParam("action"),
			Since: r.QueryParam("since"), Until: r.QueryParam("until"),
		}
	}
	for _, path := range []string{"/v1/audit", inTenant + "/audit"} {
		a.list(path, func(r *call, q store.Query) (any, error) { return a.Audit.List(r.ctx, r.caller, filter(r), q) })
		a.get(path+"/export", func(r *call) (any, error) {
			format := cmp.Or(r.QueryParam("format"), "jsonl")
			// A long download is not bound by the patience for other requests.
			return nil, a.Audit.Export(r.Ctx(), r.caller, filter(r), r.QueryParam("q"), format, func() io.Writer {
				r.Response().Header().Set(echo.HeaderContentDisposition, `attachment; filename="audit.`+format+`"`)
				return beginStream(r.Context, map[string]string{"jsonl": "application/jsonl", "csv": "text/csv; charset=utf-8"}[format])
			})
		})
	}
}

func (a *API) operatorRoutes() {
	a.list("/v1/roles", func(r *call, q store.Query) (any, error) { return a.Policies.Roles(r.ctx, r.caller, q) })
	a.list("/v1/permissions", func(r *call, q store.Query) (any, error) { return a.Policies.Permissions(r.ctx, r.caller, q) })
	a.get("/v1/policy", func(r *call) (any, error) { return a.Policies.Status(r.ctx, r.caller) })

	a.list("/v1/signing-keys", func(r *call, q store.Query) (any, error) { return a.Signing.List(r.ctx, r.caller, q) })
	a.create("/v1/signing-keys", func(r *call) (any, error) { return a.Signing.RotateBuiltin(r.ctx, r.caller) })
	a.remove("/v1/signing-keys/:id", func(r *call) error { return a.Signing.WithdrawBuiltin(r.ctx, r.caller, r.Param("id")) })

	healthy := func(r *call) (any, error) {
		r.Routine = true
		return map[string]string{"status": "ok"}, nil
	}
	a.public(http.MethodGet, "/healthz", http.StatusOK, healthy)
	a.public(http.MethodGet, "/readyz", http.StatusOK, func(r *call) (any, error) {
		if _, err := a.Journal.Position(); err != nil {
			return nil, err
		}
		return healthy(r)
	})
	a.router.Add(http.MethodGet, "/openapi.yaml", func(c *web.Context) error {
		return c.Blob(http.StatusOK, "application/yaml", []byte(OpenAPI))
	})
}

// stream writes an answer of any length, and gives up on a client that stops reading.
type stream struct{ response *echo.Response }

func beginStream(c *web.Context, contentType string) stream {
	c.Response().Header().Set(echo.HeaderContentType, contentType)
	c.Response().WriteHeader(http.StatusOK)
	return stream{c.Response()}
}

func (s stream) Write(data []byte) (int, error) {
	if err := http.NewResponseController(s.response.Writer).SetWriteDeadline(time.Now().Add(20 * time.Second)); err != nil {
		return 0, err
	}
	return s.response.Write(data)
}

func (s stream) flush() error { return http.NewResponseController(s.response.Writer).Flush() }
