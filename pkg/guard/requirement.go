package guard

import (
	"net/http"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

// Requirement is a condition that a request must meet. One that is not met answers 403,
// or 401 with the challenge of RFC 9470 if another sign-in would meet it.
type Requirement struct {
	check func(*Guard, *http.Request, *Claims) *Error
	// own marks the service's own code, which is only ever shown a request that has met all before it.
	own bool
}

// All requires every one of the permissions.
func All(permission string, more ...string) Requirement {
	permissions := append([]string{permission}, more...)
	return Requirement{check: func(_ *Guard, _ *http.Request, c *Claims) *Error {
		for _, p := range permissions {
			if !c.Has(p) {
				return lacking("the token lacks the permission "+p, permissions...)
			}
		}
		return nil
	}}
}

// Any requires at least one of the permissions.
func Any(permission string, more ...string) Requirement {
	permissions := append([]string{permission}, more...)
	return Requirement{check: func(_ *Guard, _ *http.Request, c *Claims) *Error {
		if slices.ContainsFunc(permissions, c.Has) {
			return nil
		}
		return lacking("the token holds none of the permissions "+strings.Join(permissions, ", "), permissions...)
	}}
}

// WithPathParams requires a parameterised permission, with each parameter equal
// to the route's wildcard of the same name. On the route /books/{book}, a request
// for /books/dune meets WithPathParams("borrow", "book") if it holds borrow;book=dune.
func WithPathParams(permission, param string, more ...string) Requirement {
	names := append([]string{param}, more...)
	return Requirement{check: func(_ *Guard, r *http.Request, c *Claims) *Error {
		params := make(map[string]string, len(names))
		for _, name := range names {
			params[name] = r.PathValue(name)
		}
		if c.HasWith(permission, params) {
			return nil
		}
		return lacking("the token lacks the permission "+permission+" for this resource", permission)
	}}
}

// Func requires that the service's own test passes.
func Func(allowed func(r *http.Request, c *Claims) bool) Requirement {
	return Requirement{own: true, check: func(_ *Guard, r *http.Request, c *Claims) *Error {
		if allowed(r, c) {
			return nil
		}
		return lacking("the token does not allow this request")
	}}
}

// Rules requires that a rule of a held permission, as written in rbac.yaml,
// matches the request. The audience is this service's name there: the rules of a
// permission with another audience do not count.
//
// Rules judge the path as the client sent it, before any prefix is stripped.
// They come from the feed, so the guard needs [Config.APIKey].
func Rules(audience string) Requirement {
	return Requirement{check: func(g *Guard, r *http.Request, c *Claims) *Error {
		if g.feed == nil {
			return needsFeed("enforcing rules")
		}
		rules, refusal := g.feed.rules()
		if refusal != nil {
			return refusal
		}
		decision := rules.Match(
			httprule.Caller{Account: c.Subject, Kind: c.Account, Tenant: c.Tenant, TenantSlug: c.TenantSlug, Permissions: c.permissions},
			httprule.Request{Method: r.Method, URI: target(r), MediaType: httprule.MediaType(r.Method, r.Header.Get), Audience: audience},
		)
		if !decision.Allowed {
			return lacking(decision.Reason)
		}
		return nil
	}}
}

// target returns the path and query as they were sent, also when the request line held a whole URL.
func target(r *http.Request) string {
	if r.RequestURI == "" {
		return r.URL.RequestURI()
	}
	if _, rest, whole := strings.Cut(r.RequestURI, "://"); whole && !strings.HasPrefix(r.RequestURI, "/") {
		if i := strings.IndexAny(rest, "/?"); i >= 0 && rest[i] == '/' {
			return rest[i:]
		}
		return "/"
	}
	return r.RequestURI
}

func lacking(detail string, permissions ...string) *Error {
	e := refuse(fault.CodeInsufficientScope, detail)
	e.scope = permissions
	return e
}
