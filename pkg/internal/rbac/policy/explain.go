package policy

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

// The codes of reasons. The first two speak for a permission, the others against it.
const (
	CodeGranted           = "granted"
	CodeDefaultRole       = "default_role"
	CodeUnknownPermission = "unknown_permission"
	CodeNoGrant           = "no_grant"
	CodeNoTenant          = "no_tenant"
	CodeUnknownRole       = "unknown_role"
	CodeGrantExpired      = "grant_expired"
	CodeInvalidParams     = "invalid_params"
	CodeOtherParams       = "other_params"
	CodeTenantRoles       = "tenant_roles"
	CodeTenantCeiling     = "tenant_ceiling"
	CodeAppCeiling        = "app_ceiling"
	CodeResourceCeiling   = "resource_ceiling"
	CodeConsent           = "consent"
	CodeKeyLimit          = "key_limit"
	CodeScope             = "scope"
	CodeMFA               = "mfa"
	// CodeImplied says that the token lacks the string but holds one that the daemon accepts in its place.
	CodeImplied = "implied"
)

// Explanation says whether a token holds a permission, and why. It has at least one reason.
type Explanation struct {
	Permission string   `json:"permission"`
	Allowed    bool     `json:"allowed"`
	Reasons    []Reason `json:"reasons"`
}

// Reason is one fact that bears on a permission.
type Reason struct {
	Code    string `json:"code"`
	Message string `json:"message"`
	GrantID string `json:"grant_id,omitempty"`
	Role    string `json:"role,omitempty"`
	// GroupID and Group are set for a grant that comes from a group.
	GroupID string `json:"group_id,omitempty"`
	Group   string `json:"group,omitempty"`
	// Via is the chain of included roles, from the granted one to the one that lists the permission.
	Via       []string   `json:"via,omitempty"`
	ExpiresAt *time.Time `json:"expires_at,omitempty"`
}

// Explain says why the result holds or lacks exactly this permission. For one
// that it lacks, what stands in the way comes before the grants that would give it.
func (r Result) Explain(permission string) Explanation {
	e := Explanation{Permission: permission}
	wanted := canonical(permission)
	_, e.Allowed = slices.BinarySearch(r.Permissions, wanted)
	declared := r.policy.Permission(nameOf(wanted))
	if declared == nil {
		name := nameOf(wanted)
		e.Reasons = []Reason{because(CodeUnknownPermission, "The policy has no permission %.200q%s", name, r.policy.hint(name))}
		return e
	}
	given, failed := r.sources(declared, wanted)
	switch {
	case e.Allowed:
		e.Reasons = given
		return e
	case len(given) > 0:
		e.Reasons = append(r.cuts(wanted), given...)
	default:
		e.Reasons = failed
	}
	e.Reasons = append(e.Reasons, r.implications(declared)...)
	return e
}

func because(code, format string, args ...any) Reason {
	return Reason{Code: code, Message: fmt.Sprintf(format, args...)}
}

// hint ends a sentence about an unknown permission.
func (p *Policy) hint(name string) string {
	if suggestion := yamlfile.Suggest(name, p.names); suggestion != "" {
		return suggestion
	}
	return "."
}

// sources returns what gives a permission before any limit, and why other things do not.
func (r Result) sources(declared *Permission, wanted string) (given, failed []Reason) {
	p := r.policy
	if r.input.Tenantless {
		if _, found := slices.BinarySearch(p.tenantless, wanted); !found {
			return nil, []Reason{because(CodeNoTenant, "Without a tenant, a user holds only the daemon's own permissions of the default role.")}
		}
		reason := because(CodeDefaultRole, "A user without a tenant has it from the default role %s.", p.DefaultRole)
		reason.Role, reason.Via = p.DefaultRole, p.chain(p.Role(p.DefaultRole), declared)
		return []Reason{reason}, nil
	}
	var vanished []Reason
	for _, grant := range r.input.Grants {
		switch role := r.role(grant.Role); {
		case role == nil:
			vanished = append(vanished, about(grant, because(CodeUnknownRole, "The role %s is no longer in the policy, so it gives nothing.", grant.Role)))
		case role.held.has(declared.index):
			if reason := r.weigh(grant, declared, wanted); reason.Code == CodeGranted {
				given = append(given, reason)
			} else {
				failed = append(failed, reason)
			}
		case role.Custom != nil && slices.Contains(role.Custom.Permissions, declared.Name):
			failed = append(failed, about(grant, because(CodeTenantRoles, "The role %s lists it, but the policy no longer allows it in a tenant's roles.", grant.Role)))
		}
	}
	if len(failed) == 0 {
		failed = []Reason{because(CodeNoGrant, "No granted role holds %s.", declared.Name)}
	}
	return given, append(failed, vanished...)
}

// weigh judges a grant whose role holds the permission.
func (r Result) weigh(grant Grant, declared *Permission, wanted string) Reason {
	via := r.policy.chain(r.role(grant.Role), declared)
	subject := "The role " + strings.Join(via, ", which includes ")
	if len(via) > 1 {
		subject += ","
	}
	if grant.GroupID != "" {
		subject = "Through the group " + grant.Group + ", t" + subject[1:]
	}
	var reason Reason
	switch held, valid := declared.with(grant.Params); {
	case grant.expired(r.input.Now):
		reason = because(CodeGrantExpired, "%s gave it until %s.", subject, grant.ExpiresAt.UTC().Format(time.RFC3339))
	case !valid:
		reason = because(CodeInvalidParams, "%s holds it, but the grant's values do not fit the policy.", subject)
	case held != wanted:
		reason = because(CodeOtherParams, "%s gives it only as %s.", subject, held)
	default:
		reason = because(CodeGranted, "%s gives it.", subject)
	}
	reason.Via = via
	return about(grant, reason)
}

func about(grant Grant, reason Reason) Reason {
	reason.GrantID, reason.Role, reason.GroupID, reason.Group = grant.ID, grant.Role, grant.GroupID, grant.Group
	if !grant.ExpiresAt.IsZero() {
		reason.ExpiresAt = new(grant.ExpiresAt.UTC())
	}
	return reason
}

// chain follows includes from a role that holds a permission to one that lists it.
func (p *Policy) chain(role *Role, permission *Permission) []string {
	via := []string{role.Name}
	for !role.direct.has(permission.index) {
		next := slices.IndexFunc(role.Includes, func(name string) bool { return p.Role(name).held.has(permission.index) })
		role = p.Role(role.Includes[next])
		via = append(via, role.Name)
	}
	return via
}

// cuts returns every term that would keep the permission out by itself.
func (r Result) cuts(wanted string) []Reason {
	var reasons []Reason
	for _, t := range r.input.terms() {
		if kept, _ := r.policy.apply(t, []string{wanted}); t.limit != nil && len(kept) == 0 {
			reasons = append(reasons, because(t.code, "It is outside %s.", t.name))
		}
	}
	if r.withheld(wanted) {
		reasons = append(reasons, because(CodeMFA, "It has mfa: true, so it needs a sign-in with a second factor."))
	}
	return reasons
}

func (r Result) implications(declared *Permission) []Reason {
	wanted, own := r.policy.ownSuffix(declared.Name)
	if !own {
		return nil
	}
	var reasons []Reason
	for _, name := range r.Permissions {
		if held, own := r.policy.ownSuffix(name); own && held != wanted && Implies(held, wanted) {
			reasons = append(reasons, because(CodeImplied, "The daemon itself accepts %s in its place.", name))
		}
	}
	return reasons
}
