// Package echoguard is package guard's middleware for the echo framework.
package echoguard

import (
	"errors"
	"net/http"
	"net/url"

	"github.com/labstack/echo/v4"

	"github.com/rolecall/rolecall/pkg/guard"
)

// Require is [guard.Guard.Require] for echo. A route's parameters, such as
// :tenant, serve as its wildcards.
//
// A refusal sets WWW-Authenticate and goes to echo's error handler, as an
// [*echo.HTTPError] that wraps the [*guard.Error].
func Require(g *guard.Guard, tenant guard.TenantSource, requirements ...guard.Requirement) echo.MiddlewareFunc {
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			r := withPathValues(c)
			claims, err := g.Authorize(r, tenant, requirements...)
			if err != nil {
				return refuse(c, err)
			}
			c.SetRequest(r.WithContext(guard.NewContext(r.Context(), claims)))
			return next(c)
		}
	}
}

// Claims returns the claims of a request that has passed [Require], and nil for any other.
func Claims(c echo.Context) *guard.Claims {
	return guard.FromContext(c.Request().Context())
}

// withPathValues puts echo's parameters where the guard looks for them.
func withPathValues(c echo.Context) *http.Request {
	r := c.Request()
	for _, name := range c.ParamNames() {
		value := c.Param(name)
		// Echo routes by the raw path when there is one, and then leaves the values encoded.
		if decoded, err := url.PathUnescape(value); err == nil && r.URL.RawPath != "" {
			value = decoded
		}
		r.SetPathValue(name, value)
	}
	return r
}

func refuse(c echo.Context, err error) error {
	refusal, ok := errors.AsType[*guard.Error](err)
	if !ok {
		return err
	}
	if refusal.Challenge != "" {
		c.Response().Header().Set(echo.HeaderWWWAuthenticate, refusal.Challenge)
	}
	return echo.NewHTTPError(refusal.Status, refusal.Detail).SetInternal(refusal)
}
