// Package compat speaks the protocols of other systems. Each API translates a
// request into a way into the token pipeline, and owns no table and no rule.
package compat

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/rolecall/rolecall/pkg/internal/directory/idp"
	"github.com/rolecall/rolecall/pkg/internal/directory/passwordreset"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/issuer/signing"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// APIs holds the features behind the routes.
type APIs struct {
	Config    config.Compat
	Tokens    *token.Service
	Apps      *app.Service
	Signing   *signing.Service
	Sessions  *session.Service
	Resets    *passwordreset.Service
	Policy    func() *policy.Policy
	Now       func() time.Time
	Providers []*idp.Provider
	PublicURL string
}

// Register adds the routes of the APIs that the settings name.
func (s *APIs) Register(routes *router.Router) {
	if s.Config.AAA.On {
		s.aaaRoutes(routes)
	}
	if s.Config.JWTAuthAPI.On {
		s.jwtAuthRoutes(routes)
	}
	if s.Config.Corbel.On {
		s.corbelRoutes(routes)
	}
	if s.Config.Ecadlabs.On {
		s.ecadlabsRoutes(routes)
	}
}

// configuredApp returns the app that a setting names.
func (s *APIs) configuredApp(c *router.Context, setting, id string) (*app.App, error) {
	found, err := s.Apps.Find(c.Ctx(), id)
	if fault.Is(err, fault.Unauthenticated) {
		// This is the operator's mistake, and belongs in the log as one.
		return nil, fmt.Errorf("%s names %q, which is not the id of an app", setting, id)
	}
	return found, err
}

type object = map[string]any

// isRefusal is false for throttling and the daemon's own failures. Those keep
// their statuses, so that no client takes them for a wrong password.
func isRefusal(err *fault.Error) bool {
	return err.Kind != fault.Throttled && err.Kind != fault.Unavailable && err.Kind != fault.Internal && err.Kind != fault.TooLarge
}

// refuseWith has a request's refusals answered in another system's words.
func refuseWith(c *router.Context, words func(*fault.Error) (status int, body object)) {
	c.Fail = func(c *router.Context, err *fault.Error) error {
		if isRefusal(err) {
			return c.Send(words(err))
		}
		return c.Send(c.Status(err), object{"error": err.Code, "errorDescription": err.Message, "message": err.Message})
	}
}

func always(status int, body object) func(*fault.Error) (int, object) {
	return func(*fault.Error) (int, object) { return status, body }
}

// credential returns the Authorization header, bare or after Bearer.
func credential(c *router.Context) string {
	return cmp.Or(c.Bearer(), strings.TrimSpace(c.Request().Header.Get(echo.HeaderAuthorization)))
}
