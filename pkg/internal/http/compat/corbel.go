package compat

import (
	"cmp"
	"errors"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/rolecall/rolecall/pkg/internal/directory/idp"
	"github.com/rolecall/rolecall/pkg/internal/directory/linkedaccount"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

const (
	upgradePath = "/v1.0/oauth/token/upgrade"
	// noRedirect is the header of a client that wants to read a location and go there itself.
	noRedirect = "No-Redirect"
)

func (s *APIs) corbelRoutes(routes *router.Router) {
	routes = routes.WithCredentials(noRedirect, "RequestCookie")
	routes.Add(http.MethodPost, "/v1.0/oauth/token", s.corbelToken)
	routes.Add(http.MethodGet, "/v1.0/asset/access", s.corbelAssets)
	routes.Add(http.MethodGet, upgradePath, s.corbelUpgrade)
	routes.Add(http.MethodPost, upgradePath, s.corbelUpgrade)
	for _, base := range []string{"/v1.0", "/v1.0/:domain"} {
		routes.Add(http.MethodGet, base+"/user/me", s.corbelMe)
		routes.Add(http.MethodPut, base+"/user/me/signout", s.corbelSignOut)
	}
}

func (s *APIs) corbelAssets(c *router.Context) error {
	refuseWith(c, corbelError)
	if _, err := s.Tokens.Verify(c.Ctx(), c.Bearer()); err != nil {
		return err
	}
	if stay, _ := strconv.ParseBool(c.Request().Header.Get(noRedirect)); !stay {
		return c.Redirect(http.StatusSeeOther, s.PublicURL+upgradePath)
	}
	// The client posts the body to the location.
	c.Response().Header().Set(echo.HeaderLocation, s.PublicURL+upgradePath)
	return c.Send(http.StatusOK, object{"grant_type": token.JWTBearer})
}

func corbelError(err *fault.Error) (int, object) {
	status, code := http.StatusUnauthorized, "unauthorized"
	switch {
	case err.Kind == fault.Malformed || err.Kind == fault.Invalid || errors.Is(err, token.ErrAssertionForm):
		status, code = http.StatusBadRequest, "invalid_grant"
	case errors.Is(err, errNoUser):
		status, code = http.StatusNotFound, "not_found"
	case errors.Is(err, token.ErrVersion):
		status, code = http.StatusForbidden, "unsupported_version"
	case errors.Is(err, token.ErrAssertionTime):
		code = "invalid_time"
	case errors.Is(err, user.ErrCredentials), errors.Is(err, linkedaccount.ErrUnlinked):
		code = "no_such_principal"
	}
	return status, object{"error": code, "errorDescription": err.Message}
}

func (s *APIs) corbelToken(c *router.Context) error {
	refuseWith(c, corbelError)
	form, err := c.Form()
	if err != nil {
		return err
	}
	if form.Get("grant_type") != token.JWTBearer {
		return fault.BadField("grant_type", "must be %s", token.JWTBearer)
	}
	a, err := s.Tokens.ReadCorbelAssertion(c.Ctx(), c.Origin, form.Get("assertion"), s.Config.Corbel.Audience)
	if err != nil {
		return err
	}
	fields, err := router.Flatten(a.Payload)
	if err != nil {
		return err
	}
	way, err := s.corbelWay(c, a, fields)
	if err != nil {
		return err
	}
	return s.corbelIssue(c, way, token.Request{
		App: a.App, LinkKey: a.LinkKey, NotAfter: a.Expiry, Scope: s.expand(fields["scope"]), Version: fields["version"], Device: fields["device_id"],
		Tenant: corbelSlug(fields["request_domain"]),
	})
}

func (s *APIs) corbelWay(c *router.Context, a *token.Assertion, fields map[string]string) (token.Way, error) {
	// A user's claim that is there but empty must fail as a user's, and not fall through to the app's own account.
	names := func(claims ...string) bool {
		return slices.ContainsFunc(claims, func(claim string) bool { _, there := fields[claim]; return there })
	}
	switch {
	case names("basic_auth", "basic_auth.username", "basic_auth.password"):
		return token.Person(signin.Password{Login: fields["basic_auth.username"], Password: fields["basic_auth.password"]}), nil
	case names("refresh_token"):
		return token.Refresh{Token: fields["refresh_token"]}, nil
	case names("oauth", "oauth.service", "oauth.code", "oauth.redirect_uri"):
		return s.providerWay(c, fields)
	}
	a.Subject = cmp.Or(fields["prn"], a.Subject)
	if !names("prn", "sub") {
		a.Subject = a.App.ID
	}
	return a.Way(), nil
}

func (s *APIs) providerWay(c *router.Context, fields map[string]string) (token.Way, error) {
	i := slices.IndexFunc(s.Providers, func(p *idp.Provider) bool { return p.Name == fields["oauth.service"] })
	if i < 0 {
		return nil, fault.BadField("oauth.service", "is not a provider of this server")
	}
	profile, err := s.Providers[i].RedeemFor(c.Ctx(), fields["oauth.code"], fields["oauth.redirect_uri"])
	if err != nil {
		return nil, err
	}
	return token.Person(signin.Provider{Profile: profile}), nil
}

// expand turns each composite scope, which is a role here, into its permissions.
func (s *APIs) expand(scope string) string {
	active, names := s.Policy(), strings.Fields(scope)
	// Each repeat of a role would otherwise repeat all its permissions.
	slices.Sort(names)
	names = slices.Compact(names)
	for i, name := range names {
		if role := active.Role(name); role != nil && role.Permissions().Len() > 0 && active.Permission(name) == nil {
			names[i] = strings.Join(role.Permissions().List(), " ")
		}
	}
	return strings.Join(names, " ")
}

func (s *APIs) corbelUpgrade(c *router.Context) error {
	refuseWith(c, corbelError)
	return s.corbelIssue(c, token.Upgrade{Token: c.Bearer()}, token.Request{})
}

func (s *APIs) corbelIssue(c *router.Context, way token.Way, req token.Request) error {
	req.Origin, req.Upgradable, req.Shape = c.Origin, true, corbelShape
	t, err := s.Tokens.Issue(c.Ctx(), req, way)
	if err != nil {
		return err
	}
	body := object{"accessToken": t.AccessToken, "expiresAt": t.Claims.Expiry * 1000}
	if t.RefreshToken != "" {
		body["refreshToken"] = t.RefreshToken
	}
	return c.Send(http.StatusOK, body)
}
