package oauth

import (
	"net/http"
	"strconv"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

const metadataPath = "/.well-known/oauth-authorization-server"

func (e *Endpoints) jwks(c *router.Context) error {
	c.Routine = true
	// A cache that obeys this has seen each key well before it signs.
	maxAge := min(e.Signing.PublishAhead/3, 5*time.Minute)
	c.Response().Header().Set(echo.HeaderCacheControl, "public, max-age="+strconv.Itoa(int(maxAge.Seconds())))
	c.Response().Header().Set(echo.HeaderVary, echo.HeaderOrigin)
	return c.JSONBlob(http.StatusOK, e.Signing.JWKS())
}

func (e *Endpoints) discovery(c *router.Context) error {
	c.Routine = true
	return c.Send(http.StatusOK, map[string]any{
		"issuer":                   e.Issuer,
		"jwks_uri":                 e.Issuer + "/.well-known/jwks.json",
		"authorization_endpoint":   e.Issuer + "/oauth/authorize",
		"token_endpoint":           e.Issuer + "/oauth/token",
		"userinfo_endpoint":        e.Issuer + "/oauth/userinfo",
		"introspection_endpoint":   e.Issuer + "/oauth/introspect",
		"revocation_endpoint":      e.Issuer + "/oauth/revoke",
		"end_session_endpoint":     e.Issuer + "/oauth/logout",
		"scopes_supported":         token.OpenIDScopes,
		"response_types_supported": []string{"code"},
		"response_modes_supported": []string{"query", "form_post"},
		"subject_types_supported":  []string{"public"},
		"grant_types_supported":    []string{"authorization_code", "refresh_token", "client_credentials", token.JWTBearer, token.DeviceCode},
		"prompt_values_supported":  []string{"none", "login", "consent", "select_account"},
		"acr_values_supported":     claims.ACRValues,
		"claims_supported": []string{
			"sub", "email", "email_verified", "name", "preferred_username", "tenant", "tenant_slug", "roles", "auth_time", "amr", "acr", "sid",
		},

		"code_challenge_methods_supported":               []string{"S256"},
		"id_token_signing_alg_values_supported":          claims.Algorithms,
		"token_endpoint_auth_methods_supported":          []string{"client_secret_basic", "client_secret_post", "none", "private_key_jwt"},
		"revocation_endpoint_auth_methods_supported":     []string{"client_secret_basic", "client_secret_post", "none", "private_key_jwt"},
		"introspection_endpoint_auth_methods_supported":  []string{"client_secret_basic", "client_secret_post", "private_key_jwt"},
		"device_authorization_endpoint":                  e.Issuer + "/oauth/device_authorization",
		"client_id_metadata_document_supported":          e.Apps.TakesMetadata(),
		"backchannel_logout_supported":                   true,
		"backchannel_logout_session_supported":           true,
		"authorization_response_iss_parameter_supported": true,
		"request_uri_parameter_supported":                false,

		"token_endpoint_auth_signing_alg_values_supported":         token.ClientAlgorithms,
		"revocation_endpoint_auth_signing_alg_values_supported":    token.ClientAlgorithms,
		"introspection_endpoint_auth_signing_alg_values_supported": token.ClientAlgorithms,
	})
}
