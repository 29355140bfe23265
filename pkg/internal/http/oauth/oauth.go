// Package oauth serves the endpoints of OAuth 2 and OpenID Connect that programs
// call. Those that people see are in package hosted.
package oauth

import (
	"errors"
	"net/http"
	"net/url"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/issuer/signing"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

// Endpoints holds the features behind the routes.
type Endpoints struct {
	Tokens  *token.Service
	Apps    *app.Service
	Signing *signing.Service
	Issuer  string
}

// Register adds the routes.
func (e *Endpoints) Register(routes *router.Router) {
	routes.Failing(failClient).Add(http.MethodPost, "/oauth/introspect", e.withForm(e.introspect))
	routes = routes.ForApps()
	routes.Add(http.MethodGet, "/.well-known/jwks.json", e.jwks)
	routes.Add(http.MethodGet, "/.well-known/openid-configuration", e.discovery)
	routes.Add(http.MethodGet, metadataPath, e.discovery)
	if issuer, err := url.Parse(e.Issuer); err == nil && issuer.Path != "" {
		// RFC 8414 puts the issuer's path last.
		routes.Add(http.MethodGet, metadataPath+issuer.Path, e.discovery)
	}
	routes = routes.Failing(failClient)
	routes.Add(http.MethodPost, "/oauth/token", e.withForm(e.token))
	routes.Add(http.MethodPost, "/oauth/device_authorization", e.withForm(e.startDevice))
	routes.Add(http.MethodPost, "/oauth/revoke", e.withForm(e.revoke))
	routes.Add(http.MethodGet, "/oauth/userinfo", e.userInfo)
	routes.Add(http.MethodPost, "/oauth/userinfo", e.userInfo)
}

func invalidRequest(message string) error {
	return fault.New(fault.CodeInvalidRequest, "%s", message)
}

func (r *request) need(fields ...string) error {
	for _, field := range fields {
		if r.form.Get(field) == "" {
			return invalidRequest("The field " + field + " " + input.ErrRequired.Error() + ".")
		}
	}
	return nil
}

var errGrantType = fault.New(fault.CodeUnsupportedGrantType, "That grant_type is not supported.")

// ownErrors are the codes that OAuth has too.
var ownErrors = []fault.Code{
	fault.CodeInvalidScope, fault.CodeUnsupportedGrantType, fault.CodeUnsupportedTokenType, fault.CodeInvalidTarget,
	fault.CodeUnauthorizedClient, fault.CodePending, fault.CodeSlowDown, fault.CodeDeviceExpired, fault.CodeDeviceDenied,
}

// The writers of errors differ in what they call a refused credential.
func failClient(c *router.Context, err *fault.Error) error { return fail(c, err, "invalid_client") }
func failGrant(c *router.Context, err *fault.Error) error  { return fail(c, err, "invalid_grant") }
func failToken(c *router.Context, err *fault.Error) error  { return fail(c, err, "invalid_token") }

// fail writes an error of RFC 6749.
func fail(c *router.Context, err *fault.Error, refused string) error {
	status, code := c.Status(err), "invalid_request"
	switch {
	case slices.Contains(ownErrors, fault.Code{Name: err.Code, Kind: err.Kind}):
		status, code = http.StatusBadRequest, err.Code
	case errors.Is(err, token.ErrNoServiceAccount):
		status, code = http.StatusBadRequest, "unauthorized_client"
	case err.Kind == fault.Unauthenticated || err.Kind == fault.Forbidden:
		status, code = http.StatusUnauthorized, refused
	case err.Kind == fault.Throttled || err.Kind == fault.Unavailable:
		code = "temporarily_unavailable"
	case err.Kind == fault.Internal:
		code = "server_error"
	case err.Kind != fault.TooLarge:
		status = http.StatusBadRequest
	}
	switch code {
	case "invalid_grant":
		status = http.StatusBadRequest
	case "invalid_client":
		c.Response().Header().Set(echo.HeaderWWWAuthenticate, `Basic realm="rolecall"`)
	case "invalid_token":
		c.Challenge()
	}
	body := map[string]string{"error": code, "error_description": router.Description(err)}
	if access.IsRule(err) {
		// OAuth has no error that says what a new sign-in would have to show.
		body["code"] = err.Code
	}
	return c.Send(status, body)
}
