package router

import (
	"net/http"

	"github.com/labstack/echo/v4"
	"github.com/labstack/echo/v4/middleware"
)

var exposed = []string{echo.HeaderRetryAfter, echo.HeaderXRequestID, echo.HeaderContentDisposition, echo.HeaderWWWAuthenticate}

// ForApps returns a view of the router whose new routes the pages of registered apps may call too.
func (r *Router) ForApps() *Router {
	view := *r
	view.forApps = true
	return &view
}

// WithCredentials returns a view of the router whose new routes the pages of cors.origins may call
// with credentials, and with further headers. It is for clients that insist, on routes that read no cookie.
func (r *Router) WithCredentials(headers ...string) *Router {
	view := *r
	view.ownCORS = middleware.CORSWithConfig(middleware.CORSConfig{
		AllowOrigins: r.opts.CORSOrigins, MaxAge: 3600, AllowCredentials: true,
		AllowHeaders:  append([]string{echo.HeaderAuthorization, echo.HeaderContentType}, headers...),
		ExposeHeaders: append([]string{echo.HeaderLocation}, exposed...),
	})
	return &view
}

// cors lets pages of other origins call the daemon: those of cors.origins on every route, and
// those of apps on the routes that are for them. Neither may send cookies, but see WithCredentials.
func (r *Router) cors() echo.MiddlewareFunc {
	configured := middleware.CORSWithConfig(middleware.CORSConfig{
		AllowOrigins: r.opts.CORSOrigins, MaxAge: 3600, ExposeHeaders: exposed,
		AllowHeaders: []string{echo.HeaderAuthorization, echo.HeaderContentType},
	})
	// Libraries add headers of their own, so an app's page may send any.
	registered := middleware.CORSWithConfig(middleware.CORSConfig{
		AllowOriginFunc: func(string) (bool, error) { return true, nil }, MaxAge: 3600, ExposeHeaders: exposed,
	})
	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			req := c.Request()
			origin := req.Header.Get(echo.HeaderOrigin)
			switch {
			case req.Method == http.MethodOptions && (!r.paths[c.Path()] || r.gateway.takes(req)):
				// A gateway takes the 204 of a preflight for "allowed", also from a URL that it has mistyped.
				return next(c)
			case origin != "" && r.appPaths[c.Path()] && r.opts.AppOrigin(origin):
				return registered(next)(c)
			case len(r.opts.CORSOrigins) > 0 && r.credentialed[c.Path()] != nil:
				return r.credentialed[c.Path()](next)(c)
			case len(r.opts.CORSOrigins) > 0:
				return configured(next)(c)
			}
			return next(c)
		}
	}
}
