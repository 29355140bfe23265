package policy

import (
	"slices"
	"sync/atomic"
	"time"
)

// A role's list of permissions is kept once it has been asked for. Long lists share a budget
// of names for each policy, and beyond that are built for each token.
const (
	shortList  = 256
	listBudget = 500_000
)

// Role is a named set of permissions.
type Role struct {
	Name        string
	Description string
	Default     bool
	// Includes are the roles that it names itself, sorted.
	Includes []string
	// MaxRequest is for how long a member can ask for it, or 0.
	MaxRequest time.Duration
	// Custom is the definition of a tenant's own role, or nil.
	Custom *Definition

	policy *Policy
	// direct leaves out what only comes from included roles.
	direct, held bitset
	// needsValues says that some of its permissions are parameterised.
	needsValues bool
	kept        atomic.Pointer[[]string]
	// alone is the list of roles in a token that has only this one.
	alone []string
}

// Permissions returns its own permissions and those of included roles.
func (r *Role) Permissions() Names { return Names{r.held, r.policy.names} }

// Holds reports whether the permission with this name is among them.
func (r *Role) Holds(name string) bool {
	permission := r.policy.Permission(name)
	return permission != nil && r.held.has(permission.index)
}

// Params maps each parameter that a grant of the role needs to the pattern of its values. It is never nil.
func (r *Role) Params() map[string]string {
	params := map[string]string{}
	for _, permission := range r.parameterised() {
		for name, pattern := range permission.Params {
			if _, known := params[name]; !known {
				params[name] = pattern
			}
		}
	}
	return params
}

// MarshalJSON writes the role with its permissions and parameters spelled out.
func (r *Role) MarshalJSON() ([]byte, error) {
	return marshal(struct {
		Name        string            `json:"name"`
		Description string            `json:"description"`
		Default     bool              `json:"default"`
		Includes    []string          `json:"includes"`
		Permissions []string          `json:"permissions"`
		Params      map[string]string `json:"params"`
		MaxRequest  int64             `json:"max_request,omitempty"`
	}{r.Name, r.Description, r.Default, r.Includes, r.Permissions().List(), r.Params(), int64(r.MaxRequest / time.Second)})
}

// parameterised returns the permissions that need values, sorted by name.
func (r *Role) parameterised() (permissions []*Permission) {
	if !r.needsValues {
		return nil
	}
	for i := range r.held.common(r.policy.needValues) {
		permissions = append(permissions, r.policy.permissions[i])
	}
	return permissions
}

// plain returns the sorted names of the permissions that need no values. Callers must not change them.
func (r *Role) plain() []string {
	if kept := r.kept.Load(); kept != nil {
		return *kept
	}
	set := slices.Clone(r.held)
	set.removeAll(r.policy.needValues)
	list := set.pick(r.policy.names)
	if len(list) <= shortList || r.Custom != nil || r.policy.listed.Add(int64(len(list))) <= listBudget {
		r.kept.Store(&list)
	}
	return list
}
