package compat

import (
	"cmp"
	"net/http"
	"strconv"
	"strings"

	"github.com/google/uuid"
	"github.com/labstack/echo/v4"

	"github.com/rolecall/rolecall/pkg/internal/directory/passwordreset"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
)

func (s *APIs) ecadlabsRoutes(routes *router.Router) {
	for _, method := range []string{http.MethodGet, http.MethodPost} {
		login := routes.Failing(ecadlabsFailure(ecadlabsLoginError))
		login.Add(method, "/login", s.ecadlabsLogin)
		login.Add(method, "/login/:tenant", s.ecadlabsLogin)
		routes.Failing(ecadlabsFailure(ecadlabsResetError)).Add(method, "/request_password_reset", s.ecadlabsRequestReset)
	}
	routes.Failing(ecadlabsFailure(ecadlabsResetError)).Add(http.MethodPost, "/password_reset", s.ecadlabsReset)
	routes.Failing(ecadlabsFailure(ecadlabsRefreshError)).Add(http.MethodGet, "/refresh", s.ecadlabsRefresh)
}

// ecadlabsFields reads a request's body. The old daemon took the names in any case.
func ecadlabsFields(c *router.Context) (map[string]string, error) {
	sent, err := c.Strings()
	fields := map[string]string{}
	for name, value := range sent {
		fields[strings.ToLower(name)] = value
	}
	return fields, err
}

func (s *APIs) ecadlabsLogin(c *router.Context) error {
	in, err := ecadlabsFields(c)
	if err != nil {
		return err
	}
	req, tenants := token.Request{}, s.Config.Ecadlabs.AddressTenants
	if named := c.Param("tenant"); named != "" {
		id, err := uuid.Parse(named)
		if err != nil {
			return fault.BadField("tenant", "must be the id of a tenant")
		}
		req.Tenant, tenants = id.String(), []string{id.String()}
	}
	way, err := ecadlabsWay(c, in, tenants)
	if err != nil {
		return err
	}
	// As in the old daemon, what is not a word for true counts as false.
	withPermissions, _ := strconv.ParseBool(cmp.Or(in["permissions"], c.QueryParam("permissions"), "true"))
	return s.ecadlabsIssue(c, req, way, withPermissions)
}

// ecadlabsWay lets only a request without any credential in by its address, so that no user is taken for a machine.
func ecadlabsWay(c *router.Context, in map[string]string, tenants []string) (token.Way, error) {
	name, hasName := in["name"]
	password, hasPassword := in["password"]
	scheme, _, _ := strings.Cut(c.Request().Header.Get(echo.HeaderAuthorization), " ")
	sentJSON := c.MediaType() == echo.MIMEApplicationJSON && c.Request().ContentLength != 0
	if strings.EqualFold(scheme, "Basic") {
		// Unlike a client's secret, these are not form-encoded.
		name, password, _ = c.Request().BasicAuth()
	} else if !hasName && !hasPassword && !sentJSON {
		return token.Located{Tenants: tenants}, nil
	}
	if name == "" || !input.Storable(name) || !input.Storable(password) {
		return nil, user.ErrCredentials
	}
	return token.Person(signin.Password{Login: name, Password: password}), nil
}

func (s *APIs) ecadlabsRefresh(c *router.Context) error {
	c.Routine = true
	old, err := s.Tokens.ReadRenewal(c.Ctx(), c.Origin, c.Bearer())
	if err != nil {
		return err
	}
	return s.ecadlabsIssue(c, token.Request{}, old, hasEcadlabsPermissions(old.Payload))
}

func (s *APIs) ecadlabsIssue(c *router.Context, req token.Request, way token.Way, withPermissions bool) (err error) {
	if req.App, err = s.configuredApp(c, "compat.ecadlabs.app", s.Config.Ecadlabs.App); err != nil {
		return err
	}
	shape := ecadlabsShape{prefix: cmp.Or(req.App.ClaimPrefix, ecadlabsPrefix), address: c.Origin.AddressText(), permissions: withPermissions}
	req.Origin, req.NeedsTenant, req.Renewable, req.Shape = c.Origin, true, true, shape.apply
	t, err := s.Tokens.Issue(c.Ctx(), req, way)
	if err != nil {
		return err
	}
	return c.Send(http.StatusOK, object{"token": t.AccessToken, "id": t.Claims.Subject, "refresh": s.PublicURL + "/refresh"})
}

func (s *APIs) ecadlabsRequestReset(c *router.Context) error {
	in, err := ecadlabsFields(c)
	if err != nil {
		return err
	}
	email := cmp.Or(in["email"], c.QueryParam("email"))
	if email == "" {
		return emptyField("email")
	}
	if err := s.Resets.Request(c.Ctx(), c.Origin, email); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}

func (s *APIs) ecadlabsReset(c *router.Context) error {
	in, err := ecadlabsFields(c)
	if err != nil {
		return err
	}
	// The body comes first, since a web client adds its access token to every request.
	reset := passwordreset.Confirmation{Token: cmp.Or(in["token"], c.Bearer()), Password: in["password"]}
	switch {
	case reset.Token == "":
		return emptyField("token")
	case reset.Password == "":
		return emptyField("password")
	}
	if err := s.Resets.Confirm(c.Ctx(), c.Origin, reset); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}
