package policy

import (
	"slices"
	"strings"
)

const (
	// tokenWarningSize leaves room for a second role and for cookies below the 8 KB that many servers allow a header.
	tokenWarningSize = 6000
	// tokenOverhead is about the encoded size of a token without permissions.
	tokenOverhead = 900
)

// warn looks for what is allowed but probably not meant. It runs only on a policy without errors.
func (p *parser) warn() {
	p.warnOfPermissions()
	p.warnOfMissingRoles()
	p.warnOfDisarmedDenials()
	delegations := p.delegations()
	for _, role := range p.roles {
		p.warnOfTokenSize(role)
		p.warnOfEscalation(role, delegations)
	}
}

func (p *parser) warnOfPermissions() {
	used := slices.Clone(p.composable)
	for _, role := range p.roles {
		used.addAll(role.held)
	}
	for _, permission := range p.permissions {
		at, declared := p.declaredAt[permission]
		if !declared {
			continue
		}
		if role, ok := p.delegated(permission.Name); ok && p.Role(role) == nil {
			p.warnOfDelegation(at, role)
		} else if !permission.Builtin && !used.has(permission.index) {
			at.Warnf("%s is unused: no role holds it", permission.Name)
		}
	}
}

func (p *parser) warnOfMissingRoles() {
	if p.Role(p.OwnerRole) == nil {
		p.root.Warnf("there is no role %q for the owners of tenants; add it or set owner_role", p.OwnerRole)
	}
	admin := p.Role(p.AdminRole)
	if admin == nil {
		p.root.Warnf("there is no role %q for the first account; add it or set admin_role", p.AdminRole)
	} else if needed := p.Permission(p.Own(TenantsWrite)); !p.effective(admin).has(needed.index) {
		p.drafts[admin].key.Warnf("is the admin role but lacks %s, so it cannot manage tenants", needed.Name)
	} else {
		p.warnOfUnheld(admin)
	}
}

// operating holds the permissions without which a part of the daemon cannot be managed at all.
var operating = []string{UsersRead, UsersWrite, UsersReadLogs, ServiceAccountsRead, ServiceAccountsWrite, AppsRead, AppsWrite, KeysWrite}

// warnOfUnheld finds those that no role holds, as in a policy that was written for another system.
func (p *parser) warnOfUnheld(admin *Role) {
	held := p.effective(admin)
	for _, role := range p.roles {
		held.addAll(p.effective(role))
	}
	var names []string
	var lines strings.Builder
	for _, name := range operating {
		if permission := p.Permission(p.Own(name)); !held.has(permission.index) {
			names = append(names, name)
			lines.WriteString("\n      - " + permission.Name)
		}
	}
	if len(names) > 0 {
		p.drafts[admin].key.Warnf("no role holds %s, so a part of the daemon cannot be managed; add to this role's permissions:%s",
			strings.Join(names, ", "), lines.String())
	}
}

func (p *parser) warnOfTokenSize(role *Role) {
	// Base64 spends four characters on three bytes.
	if size := tokenOverhead + role.Permissions().Size()*4/3; size > tokenWarningSize {
		p.drafts[role].key.Warnf("its %d permissions make a token of about %.1f KB, and many servers refuse a header over 8 KB; "+
			"split the role, or narrow tokens with a scope", role.Permissions().Len(), float64(size)/1000)
	}
}

// delegation is a role and the place of the permission to give it.
type delegation struct {
	role  *Role
	index int
}

func (p *parser) delegations() []delegation {
	all := make([]delegation, len(p.roles))
	for i, role := range p.roles {
		all[i] = delegation{role, p.Permission(p.Own(DelegatePrefix + role.Name)).index}
	}
	return all
}

// warnOfEscalation finds a role whose holders can gain permissions by giving a role to an account of their own.
func (p *parser) warnOfEscalation(role *Role, delegations []delegation) {
	const shown = 3
	effective := p.effective(role)
	// Such a role cannot hold them, so the warning could not be heeded.
	if p.givenWithoutValues(role) {
		effective.addAll(p.needValues)
	}
	var cases []string
	for _, d := range delegations {
		if !role.held.has(d.index) {
			continue
		}
		lacking := d.role.held.firstOutside(effective)
		if lacking < 0 {
			continue
		}
		if len(cases) == shown {
			cases = append(cases, "and more")
			break
		}
		cases = append(cases, d.role.Name+" ("+p.names[lacking]+")")
	}
	if len(cases) > 0 {
		p.drafts[role].key.Warnf("may delegate roles with permissions that it lacks: %s", strings.Join(cases, ", "))
	}
}

// effective returns a role's permissions together with those that they imply.
func (p *parser) effective(role *Role) bitset {
	effective := slices.Clone(role.held)
	for held := range builtins {
		if !role.held.has(p.Permission(p.Own(held)).index) {
			continue
		}
		for wanted := range builtins {
			if Implies(held, wanted) {
				effective.add(p.Permission(p.Own(wanted)).index)
			}
		}
	}
	return effective
}
