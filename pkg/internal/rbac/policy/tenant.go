package policy

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

// CustomPrefix starts the name of a tenant's own role.
const CustomPrefix = "custom:"

// Definition is a tenant's own role as it is stored.
type Definition struct {
	ID, Role, Description string
	Permissions           []string
}

// TenantRoles is the roles that can be held in one tenant. The role of a grant, an invitation
// or a token is always looked up here, since its name has a meaning only within its tenant.
type TenantRoles struct {
	policy *Policy
	custom map[string]*Role
}

// In returns the roles of a tenant that has some of its own. They hold only what the policy allows now.
func (p *Policy) In(custom []Definition) TenantRoles {
	t := TenantRoles{policy: p}
	if len(custom) == 0 || p.MaxTenantRoles == 0 {
		return t
	}
	t.custom = make(map[string]*Role, len(custom))
	for i := range custom {
		d, held := &custom[i], newBitset(len(p.names))
		for _, name := range d.Permissions {
			if permission := p.Permission(name); permission != nil && permission.Composable {
				held.add(permission.index)
			}
		}
		t.custom[d.Role] = &Role{
			Name: d.Role, Description: d.Description, Includes: []string{}, Custom: d, policy: p, direct: held, held: held, alone: []string{d.Role},
		}
	}
	return t
}

// IsCustom reports whether a name is that of a role which tenants define.
func (p *Policy) IsCustom(role string) bool {
	return p.MaxTenantRoles > 0 && strings.HasPrefix(role, CustomPrefix)
}

// Composable returns the permissions that tenants may make roles of.
func (p *Policy) Composable() Names { return Names{p.composable, p.names} }

// Custom returns the definitions of those of some roles that are the tenant's own, for an Input.
func (t TenantRoles) Custom(roles []string) (own []Definition) {
	for name, role := range t.custom {
		if slices.Contains(roles, name) {
			own = append(own, *role.Custom)
		}
	}
	return own
}

// All returns the roles, sorted by name.
func (t TenantRoles) All() []*Role {
	if t.custom == nil {
		return t.policy.roles
	}
	all := slices.AppendSeq(slices.Clone(t.policy.roles), maps.Values(t.custom))
	slices.SortFunc(all, func(a, b *Role) int { return strings.Compare(a.Name, b.Name) })
	return all
}

// Role returns the role with this name, or nil.
func (t TenantRoles) Role(name string) *Role {
	if role := t.policy.roleByName[name]; role != nil {
		return role
	}
	return t.custom[name]
}

// With returns the names of the roles that hold a permission, whatever
// its parameters. The result is sorted and never nil.
func (t TenantRoles) With(permission string) []string {
	names := []string{}
	if wanted := t.policy.Permission(nameOf(permission)); wanted != nil {
		for _, role := range t.All() {
			if role.held.has(wanted.index) {
				names = append(names, role.Name)
			}
		}
	}
	return names
}

// CheckGrant says why a role cannot be granted with these values. The message is fit to show to the granter.
func (t TenantRoles) CheckGrant(role string, params map[string]string) error {
	known := t.Role(role)
	if known == nil {
		suggestion := yamlfile.Suggest(role, slices.AppendSeq(slices.Clone(t.policy.roleNames), maps.Keys(t.custom)))
		if t.custom[CustomPrefix+role] != nil {
			suggestion = fmt.Sprintf("; did you mean %q?", CustomPrefix+role)
		}
		return fmt.Errorf("%w %.*q%s", ErrUnknownRole, maxName, role, suggestion)
	}
	if err := checkValues(known.Params(), known.parameterised(), params); err != nil {
		return fmt.Errorf("the role %s %w", role, err)
	}
	return nil
}
