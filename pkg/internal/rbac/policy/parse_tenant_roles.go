package policy

import (
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

// The number of its own roles that a tenant can have.
const (
	defaultTenantRoles = 50
	mostTenantRoles    = 500
)

// readTenantRoles reads what tenants may make roles of. A wildcard passes over what no such role can hold.
func (p *parser) readTenantRoles(section yamlfile.Node) {
	p.composable = newBitset(len(p.names))
	if section.Blank() {
		return
	}
	p.MaxTenantRoles = defaultTenantRoles
	var entries yamlfile.Node
	section.Read(yamlfile.Fields{
		"permissions": func(n yamlfile.Node) { entries = n },
		"max": func(n yamlfile.Node) {
			most, ok := n.Int()
			if ok && (most < 1 || most > mostTenantRoles) {
				n.Errorf("must be from 1 to %d", mostTenantRoles)
			}
			p.MaxTenantRoles = int(min(max(most, 1), mostTenantRoles))
		},
	})
	if entries.Empty() && section.IsMapping() {
		section.Errorf("needs the permissions that tenants may make roles of")
	}
	for _, n := range entries.Items() {
		p.addComposable(n)
	}
	for _, role := range p.roles {
		if strings.HasPrefix(role.Name, CustomPrefix) {
			p.drafts[role].key.Errorf("beside tenant_roles, a name that starts with %s belongs to the tenants; rename the role", CustomPrefix)
		}
	}
	if p.Permission(p.Own(TenantsWriteRoles)) == nil {
		section.Warnf("nobody can make such a role, since no role lists %s by name", p.Own(TenantsWriteRoles))
	}
}

func (p *parser) addComposable(n yamlfile.Node) {
	entry, ok := n.Word()
	from, to := span(p.names, entry)
	if ok && from == to {
		n.Errorf("%s", p.noMatch(entry, n.Suggest))
	}
	added := false
	for _, permission := range p.permissions[from:to] {
		if _, delegation := p.delegated(permission.Name); !delegation && len(permission.Params) == 0 {
			permission.Composable, added = true, true
			p.composable.add(permission.index)
		}
	}
	if from < to && !added {
		n.Errorf("%q is a delegation or has parameters, and a tenant's own role can hold neither", entry)
	}
}
