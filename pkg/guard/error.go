package guard

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

// The values of [Error.Code], with the status of each.
const (
	CodeInvalidRequest    = "invalid_request"    // 400: several Authorization headers
	CodeMissingToken      = "missing_token"      // 401
	CodeInvalidToken      = "invalid_token"      // 401: malformed, forged, expired or meant for another service
	CodeRevokedToken      = "revoked_token"      // 401: a new token may work
	CodeWrongTenant       = "wrong_tenant"       // 403
	CodeInsufficientScope = "insufficient_scope" // 403: a requirement is not met
	CodeUnavailable       = "unavailable"        // 503: the guard cannot decide

	CodeInsufficientUserAuthentication = "insufficient_user_authentication" // 401: a second factor or a new sign-in would help
)

// bearerErrors gives each code's error in the words of RFC 6750, where it has one.
var bearerErrors = map[string]string{
	CodeInvalidRequest:    CodeInvalidRequest,
	CodeInvalidToken:      CodeInvalidToken,
	CodeRevokedToken:      CodeInvalidToken,
	CodeWrongTenant:       CodeInsufficientScope,
	CodeInsufficientScope: CodeInsufficientScope,

	CodeInsufficientUserAuthentication: CodeInsufficientUserAuthentication,
}

// Error is a refusal. Its fields are safe to show to the caller; its message may hold a private cause.
type Error struct {
	// Status is the HTTP status to answer with.
	Status int
	// Code is one of the Code constants.
	Code string
	// Detail gives the reason in words.
	Detail string
	// Challenge is the WWW-Authenticate header to answer with. It is empty for a 503.
	Challenge string

	// scope lists the permissions that were required.
	scope []string
	// acr and maxAge are what a new sign-in has to show.
	acr    string
	maxAge time.Duration
	cause  error
}

func (e *Error) Error() string {
	if e.cause != nil {
		return fmt.Sprintf("guard: %s: %v", e.Detail, e.cause)
	}
	return "guard: " + e.Detail
}

// Unwrap returns the cause, if there is one.
func (e *Error) Unwrap() error { return e.cause }

func refuse(code fault.Code, detail string) *Error {
	return &Error{Status: code.Kind.Status(), Code: code.Name, Detail: detail}
}

func unavailable(detail string, cause error) *Error {
	e := refuse(fault.CodeUnavailable, detail)
	e.cause = cause
	return e
}

func needsFeed(what string) *Error {
	return unavailable(what+" needs the catalogue from the feed, and the service's guard has no APIKey to follow it", nil)
}

// complete adds the challenge to a refusal, or logs it if it is no fault of the caller.
func (g *Guard) complete(ctx context.Context, e *Error) *Error {
	if e.Code == CodeUnavailable {
		g.complaints.Do(func() { g.config.Logger.ErrorContext(ctx, "guard: refusing requests with 503", "error", e) })
		return e
	}
	e.Challenge = "Bearer realm=" + quote(g.config.Audience)
	if code := bearerErrors[e.Code]; code != "" {
		e.Challenge += ", error=" + quote(code) + ", error_description=" + quote(e.Detail)
	}
	e.Challenge += e.stepUpParams()
	scope := e.scope
	if e.Code == CodeMissingToken || bearerErrors[e.Code] == CodeInvalidToken {
		scope = g.config.Scopes
	}
	if len(scope) > 0 {
		e.Challenge += ", scope=" + quote(strings.Join(scope, " "))
	}
	if g.metadata.url != "" && e.Code != CodeInvalidRequest {
		e.Challenge += ", resource_metadata=" + quote(g.metadata.url)
	}
	return e
}

// quote leaves out the characters that RFC 6750 does not allow in an attribute.
func quote(s string) string {
	return `"` + strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' || r == '"' || r == '\\' {
			return -1
		}
		return r
	}, s) + `"`
}

// write answers with an RFC 9457 problem document, as the daemon does.
func (e *Error) write(w http.ResponseWriter) {
	if e.Challenge != "" {
		w.Header().Set("WWW-Authenticate", e.Challenge)
	}
	w.Header().Set("Content-Type", "application/problem+json")
	w.Header().Set("Cache-Control", "no-store")
	w.WriteHeader(e.Status)
	// An error here means that the caller has gone.
	_ = json.NewEncoder(w).Encode(map[string]any{
		"title": http.StatusText(e.Status), "status": e.Status, "code": e.Code, "detail": e.Detail,
	})
}
