package api

import (
	"net/http"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/apikey"
	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

// maxRolesHeader leaves room for the other headers in nginx's buffer of 4 KB.
const maxRolesHeader = 2048

func (a *API) decisionRoutes() {
	a.router.Add(http.MethodPost, "/v1/check", a.check)
	a.router.Failing(a.failGateway).AddGateway(forwardAuthPath, a.forwardAuth)
	a.get("/v1/feed", a.feed)
}

func (a *API) check(c *router.Context) error {
	c.Routine = true
	var q access.Question
	if err := c.Decode(&q); err != nil {
		return err
	}
	caller, err := a.Tokens.AuthenticateFor(c.Ctx(), c.Origin, c.Bearer(), q.Audience)
	if err != nil {
		return err
	}
	answer, err := access.Decide(caller, q)
	if err != nil {
		return err
	}
	return c.Send(http.StatusOK, answer)
}

// forwardAuth answers 200, 401 or 403, which is all that nginx understands. Anything else means that the daemon failed.
func (a *API) forwardAuth(c *router.Context) error {
	c.Routine = true
	q, flaw := readGatewayQuestion(c.Request())
	if q.preflight {
		return allow(c, make([]string, len(identityHeaders)))
	}
	caller, err := a.gatewayCaller(c, q.Audience)
	if err != nil {
		return err
	}
	if flaw != nil {
		return fault.New(fault.CodeMalformed, "The gateway is set up wrongly: %v.", flaw)
	}
	answer, err := access.Decide(caller, q.Question)
	if err != nil {
		return err
	}
	if answer.StepUp {
		return fault.New(fault.CodeStepUp, "Denied: %s.", answer.Reason)
	}
	if !answer.Allowed {
		return fault.New(fault.CodeDenied, "Denied: %s.", answer.Reason)
	}
	roles := strings.Join(caller.Roles, " ")
	if len(roles) > maxRolesHeader {
		// No role can be named "*".
		roles = roles[:strings.LastIndexByte(roles[:maxRolesHeader], ' ')+1] + "*"
	}
	return allow(c, []string{caller.Subject, caller.Account, caller.Tenant, caller.TenantSlug, roles})
}

// allow sends every identity header, even an empty one, so that each replaces the client's.
func allow(c *router.Context, values []string) error {
	header := c.Response().Header()
	for i, name := range identityHeaders {
		header[name] = values[i : i+1 : i+1]
	}
	return c.NoContent(http.StatusOK)
}

// failGateway turns a request that cannot be read, here or by the router, into a denial. nginx would make a 500 of a 400.
func (a *API) failGateway(c *router.Context, err *fault.Error) error {
	if err.Kind == fault.Malformed {
		a.Log.WarnContext(c.Ctx(), "forward-auth denies a request that it cannot read", "request_id", c.Origin.RequestID, "error", err.Message)
		err = fault.New(fault.CodeBadGatewayRequest, "%s", err.Message)
	}
	return router.WriteProblem(c, err)
}

var identityHeaders = []string{
	"X-Rolecall-Account", "X-Rolecall-Account-Type", "X-Rolecall-Tenant", "X-Rolecall-Tenant-Slug", "X-Rolecall-Roles",
}

func (a *API) gatewayCaller(c *router.Context, audience string) (*access.Caller, error) {
	credential := c.Bearer()
	if !apikey.IsKey(credential) {
		return a.Tokens.AuthenticateFor(c.Ctx(), c.Origin, credential, audience)
	}
	caller, err := a.Tokens.Resolve(c.Ctx(), c.Origin, credential)
	if fault.Is(err, fault.Throttled) {
		return nil, apikey.ErrUnknown
	}
	return caller, err
}
