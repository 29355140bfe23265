package compat

import (
	"net/http"

	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
)

func (s *APIs) aaaRoutes(routes *router.Router) {
	for _, base := range []string{"/auth", "/api/auth"} {
		routes.Add(http.MethodPost, base+"/sign-in", s.aaaIssue("invalid credentials", func(in map[string]string) token.Way {
			return token.Person(signin.Password{Login: in["login"], Password: in["password"]})
		}))
		routes.Add(http.MethodPost, base+"/refresh-token", s.aaaIssue("invalid token", func(in map[string]string) token.Way {
			return token.Refresh{Token: in["refresh_token"]}
		}))
		routes.Add(http.MethodPost, base+"/is-token-valid", s.aaaValid)
	}
}

func (s *APIs) aaaApp(c *router.Context, refusal string) (*app.App, error) {
	refuseWith(c, always(http.StatusUnauthorized, object{"message": refusal}))
	return s.configuredApp(c, "compat.aaa.app", s.Config.AAA.App)
}

func (s *APIs) aaaIssue(refusal string, way func(in map[string]string) token.Way) router.Handler {
	return func(c *router.Context) error {
		issuedFor, err := s.aaaApp(c, refusal)
		if err != nil {
			return err
		}
		in, err := c.Strings()
		if err != nil {
			return err
		}
		t, err := s.Tokens.Issue(c.Ctx(), token.Request{Origin: c.Origin, App: issuedFor, NeedsTenant: true}, way(in))
		if err != nil {
			return err
		}
		return c.Send(http.StatusOK, object{
			"access_token": t.AccessToken, "refresh_token": t.RefreshToken, "permissions": t.Permissions, "allowed_permissions": t.Permissions,
		})
	}
}

func (s *APIs) aaaValid(c *router.Context) error {
	c.Routine = true
	issuedFor, err := s.aaaApp(c, "invalid token")
	if err != nil {
		return err
	}
	verified, err := s.Tokens.Verify(c.Ctx(), credential(c))
	if err != nil {
		return err
	}
	if verified.App != issuedFor.ID {
		return app.ErrClient
	}
	if verified.Tenant == "" {
		if err := s.Tokens.CheckNotSuspended(c.Ctx(), verified.Subject); err != nil {
			return err
		}
	}
	return c.Send(http.StatusOK, object{"result": "ok"})
}
