package access

import (
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

// Question asks about one permission, or about a request under the policy's rules.
type Question struct {
	Permission string `json:"permission"`
	Method     string `json:"method"`
	Path       string `json:"path"`
	Audience   string `json:"audience"`
	MediaType  string `json:"media_type"`
	// Tenant, a slug or an id, must be the token's. A token of system is no exception.
	Tenant string `json:"tenant"`
}

// Answer is a decision and its reason, which never quotes the question.
type Answer struct {
	Allowed bool   `json:"allowed"`
	Reason  string `json:"reason"`
	// StepUp says that a sign-in with a second factor would be allowed.
	StepUp bool `json:"step_up,omitempty"`
}

// Decide answers a question about the caller's token.
func Decide(c *Caller, q Question) (Answer, error) {
	answer, err := decide(c, q)
	if err != nil || answer.Allowed || len(c.StepUp) == 0 {
		return answer, err
	}
	if stepped, err := decide(c.SteppedUp(), q); err == nil && stepped.Allowed {
		return Answer{Reason: "the permission needs a sign-in with a second factor", StepUp: true}, nil
	}
	return answer, nil
}

func decide(c *Caller, q Question) (Answer, error) {
	byRule := q.Method != "" || q.Path != ""
	switch {
	case byRule == (q.Permission != ""):
		return Answer{}, fault.BadField("permission", "give either a permission, or a method and a path")
	case byRule && (q.Method == "" || q.Path == ""):
		return Answer{}, fault.BadField("path", "give both a method and a path")
	case q.Tenant != "" && q.Tenant != c.Tenant && q.Tenant != c.TenantSlug:
		return Answer{Reason: "the token is for another tenant"}, nil
	case byRule:
		d := c.Policy.Rules().Match(
			httprule.Caller{Account: c.Subject, Kind: c.Account, Tenant: c.Tenant, TenantSlug: c.TenantSlug, Permissions: c.Permissions},
			httprule.Request{Method: q.Method, URI: q.Path, MediaType: q.MediaType, Audience: q.Audience})
		return Answer{Allowed: d.Allowed, Reason: d.Reason}, nil
	case c.Has(q.Permission):
		return Answer{Allowed: true, Reason: "the token holds the permission"}, nil
	}
	return Answer{Reason: "the token lacks the permission"}, nil
}
