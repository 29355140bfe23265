package guard

import (
	"net/http"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Require returns middleware that lets a request pass if it has a good Bearer
// token for the resource's tenant and meets every requirement. The handler finds
// the claims with [FromContext].
//
// A refusal is answered as RFC 6750 says, with a problem document as its body.
// To use a route's wildcards, wrap the route's handler and not the whole mux.
func (g *Guard) Require(tenant TenantSource, requirements ...Requirement) func(http.Handler) http.Handler {
	mustBeMade(tenant, requirements)
	requirements = slices.Clone(requirements)
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			c, refusal := g.authorize(r, tenant, requirements)
			if refusal != nil {
				g.complete(r.Context(), refusal).write(w)
				return
			}
			next.ServeHTTP(w, r.WithContext(NewContext(r.Context(), c)))
		})
	}
}

// Authorize makes the decision of [Guard.Require] and leaves the answer to the
// caller, for other frameworks and other error formats. The error is an [*Error].
func (g *Guard) Authorize(r *http.Request, tenant TenantSource, requirements ...Requirement) (*Claims, error) {
	mustBeMade(tenant, requirements)
	c, refusal := g.authorize(r, tenant, requirements)
	if refusal != nil {
		return nil, g.complete(r.Context(), refusal)
	}
	return c, nil
}

// mustBeMade stops a zero value, which must not pass for "no check".
func mustBeMade(tenant TenantSource, requirements []Requirement) {
	if tenant.find == nil || slices.ContainsFunc(requirements, func(r Requirement) bool { return r.check == nil }) {
		panic("guard: a zero TenantSource or Requirement; make them with functions such as TenantFromToken and All")
	}
}

func (g *Guard) authorize(r *http.Request, tenant TenantSource, requirements []Requirement) (*Claims, *Error) {
	// A proxy in front may have judged another header than the first.
	if len(r.Header.Values("Authorization")) > 1 {
		return nil, refuse(fault.CodeInvalidRequest, "the request has several Authorization headers")
	}
	verified, refusal := g.verify(r.Context(), claims.Bearer(r.Header.Get("Authorization")))
	if refusal != nil {
		return nil, refusal
	}
	c := newClaims(verified)
	if refusal := tenant.check(r, c); refusal != nil {
		return nil, refusal
	}
	if refusal := g.meet(r, c, requirements); refusal != nil {
		return nil, refusal
	}
	return c, nil
}
