package compat

import (
	"errors"
	"net/http"

	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

func ecadlabsFailure(words func(*fault.Error) (status int, code string)) func(*router.Context, *fault.Error) error {
	return func(c *router.Context, err *fault.Error) error {
		status, code := words(err)
		if !isRefusal(err) {
			status, code = c.Status(err), err.Code
		}
		return c.Send(status, object{"error": err.Message, "code": code})
	}
}

func ecadlabsLoginError(err *fault.Error) (int, string) {
	switch {
	case errors.Is(err, access.ErrNoMembership):
		return http.StatusNotFound, "membership_not_found"
	case errors.Is(err, access.ErrMemberSuspended), errors.Is(err, access.ErrTenantSuspended):
		return http.StatusForbidden, "membership_not_active"
	case err.Kind == fault.Malformed, err.Kind == fault.Invalid:
		return http.StatusBadRequest, "bad_request"
	}
	return http.StatusUnauthorized, "unauthorized"
}

// ecadlabsRefreshError is always 401, since the web client signs its user out on that, and keeps trying on any other.
func ecadlabsRefreshError(*fault.Error) (int, string) { return http.StatusUnauthorized, "unauthorized" }

func emptyField(name string) error {
	return fault.BadField(name, "%v", input.ErrRequired).Because(input.ErrRequired)
}

func ecadlabsResetError(err *fault.Error) (int, string) {
	switch {
	case errors.Is(err, input.ErrRequired) && len(err.Fields) == 1:
		return http.StatusBadRequest, "empty_" + err.Fields[0].Field
	case errors.Is(err, onetime.ErrUnknown):
		return http.StatusUnauthorized, "invalid_token"
	case len(err.Fields) == 1 && err.Fields[0].Field == "token":
		return http.StatusBadRequest, "token_expired"
	}
	return http.StatusBadRequest, "bad_request"
}
