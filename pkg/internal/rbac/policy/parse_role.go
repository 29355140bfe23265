package policy

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

// draft is a role as it was written.
type draft struct {
	key                   yamlfile.Node
	includes, permissions []yamlfile.Node
	finished              bool
}

func (p *parser) readRole(pair yamlfile.Pair) {
	checkName(pair.Key, pair.Name)
	role := &Role{Name: pair.Name, Includes: []string{}, policy: p.Policy, alone: []string{pair.Name}}
	d := &draft{key: pair.Key.Named("role " + pair.Name)}
	p.roleByName[role.Name], p.drafts[role] = role, d
	pair.Value.Named("role " + pair.Name).Read(yamlfile.Fields{
		"description": func(n yamlfile.Node) { role.Description = readDescription(n) },
		"default":     func(n yamlfile.Node) { p.readDefault(role, n) },
		"max_request": func(n yamlfile.Node) { role.MaxRequest = readMaxRequest(n) },
		"includes":    func(n yamlfile.Node) { d.includes = n.Items() },
		"permissions": func(n yamlfile.Node) { d.permissions = n.Items() },
	})
}

func readMaxRequest(n yamlfile.Node) time.Duration {
	const longest = 366 * 24 * time.Hour
	length, ok := n.Duration()
	if ok && (length < time.Second || length > longest) {
		n.Errorf("must be between a second and a year; leave it out for a role that cannot be asked for")
	}
	return length.Truncate(time.Second)
}

func (p *parser) readDefault(role *Role, n yamlfile.Node) {
	if role.Default, _ = n.Bool(); !role.Default {
		return
	}
	if p.DefaultRole != "" {
		n.Errorf("%s is the default role already; there can be only one", p.DefaultRole)
		return
	}
	p.DefaultRole = role.Name
}

func (p *parser) listRoles() {
	p.roleNames = slices.Sorted(maps.Keys(p.roleByName))
	for _, name := range p.roleNames {
		p.roles = append(p.roles, p.Role(name))
	}
	for _, n := range p.settings {
		p.findRole(n)
	}
}

// findRole returns the role that n names, or reports that there is none.
func (p *parser) findRole(n yamlfile.Node) *Role {
	name, ok := n.Word()
	role := p.Role(name)
	if ok && role == nil {
		n.Errorf("unknown role %q%s", name, n.Suggest(name, p.roleNames))
	}
	return role
}

// addEntry adds what one item of a role's permissions stands for.
func (p *parser) addEntry(role *Role, n yamlfile.Node) {
	entry, ok := n.Word()
	if !ok {
		return
	}
	if permission := p.Permission(entry); permission != nil {
		role.direct.add(permission.index)
		if p.givenWithoutValues(role) && len(permission.Params) > 0 {
			n.Warnf("%s is left out: it needs values, and %s is given without any", entry, role.Name)
		}
		return
	}
	if from, to := span(p.names, entry); from < to {
		role.direct.addRange(from, to)
		return
	}
	if delegated, ok := p.delegated(entry); ok && !strings.ContainsAny(entry, "*;") {
		p.warnOfDelegation(n, delegated)
		return
	}
	if strings.Contains(entry, ";") {
		n.Errorf("%q has values; those are given with a grant, so name the permission alone", entry)
		return
	}
	n.Errorf("%s", p.noMatch(entry, n.Suggest))
}

func (p *parser) warnOfDelegation(n yamlfile.Node, role string) {
	n.Warnf("delegates the role %q, which does not exist%s", role, n.Suggest(role, p.roleNames))
}

// givenWithoutValues reports whether the daemon hands the role out by itself,
// with nobody there to give values. Such a role holds no parameterised
// permission, so that adding one under an admin's "*" locks nobody out.
func (p *parser) givenWithoutValues(role *Role) bool {
	return role.Default || role.Name == p.AdminRole || role.Name == p.OwnerRole
}
