package policy

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

var paramName = regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_]*$`)

func (p *parser) addPermission(name string) *Permission {
	suffix, own := p.ownSuffix(name)
	permission := &Permission{Name: name, Params: map[string]string{}, Rules: []httprule.Rule{}, Builtin: own, uncapped: own && optional[suffix] == ""}
	p.permissionByName[name] = permission
	return permission
}

func (p *parser) readPermission(pair yamlfile.Pair) {
	checkName(pair.Key, pair.Name)
	permission := p.addPermission(pair.Name)
	p.declaredAt[permission] = pair.Key
	if !pair.Value.IsMapping() {
		permission.Description = readDescription(pair.Value)
		return
	}
	var rules yamlfile.Node
	pair.Value.Read(yamlfile.Fields{
		"description": func(n yamlfile.Node) { permission.Description = readDescription(n) },
		"audience":    func(n yamlfile.Node) { permission.Audience, _ = n.Word() },
		"mfa":         func(n yamlfile.Node) { permission.MFA, _ = n.Bool() },
		"params":      func(n yamlfile.Node) { p.readParams(permission, n) },
		"rules":       func(n yamlfile.Node) { rules = n },
	})
	for _, n := range rules.Items() {
		permission.Rules = append(permission.Rules, readRule(n, permission.Params))
	}
}

func (p *parser) readParams(permission *Permission, n yamlfile.Node) {
	pairs := n.Pairs()
	if permission.Builtin && len(pairs) > 0 {
		n.Errorf("%s is one of the daemon's own permissions, which take none", permission.Name)
		return
	}
	for _, pair := range pairs {
		if !paramName.MatchString(pair.Name) {
			pair.Key.Errorf("%q is not a parameter name: use letters, digits and _, and start with a letter", pair.Name)
		} else if httprule.Reserved(pair.Name) {
			pair.Key.Errorf("{{%s}} always comes from the token; choose another name", pair.Name)
		}
		source, ok := pair.Value.Word()
		permission.Params[pair.Name] = source
		if !ok {
			continue
		}
		if compiled := p.compileParam(pair.Value, source); compiled != nil {
			permission.patterns = append(permission.patterns, paramPattern{pair.Name, compiled})
		}
	}
}

func (p *parser) compileParam(n yamlfile.Node, source string) *regexp.Regexp {
	if compiled := p.compiled[source]; compiled != nil {
		return compiled
	}
	// Compiled bare first, so that "a)|(b" cannot break out of the anchors.
	compiled, err := regexp.Compile(source)
	if err == nil {
		compiled, err = regexp.Compile(`^(?:` + source + `)$`)
	}
	if err != nil {
		n.Errorf("is not an RE2 pattern: %s", strings.TrimPrefix(err.Error(), "error parsing regexp: "))
		return nil
	}
	p.compiled[source] = compiled
	return compiled
}

// mentions reports whether the policy declares a permission, or a role lists it without a wildcard.
func (p *parser) mentions(name string) bool {
	for _, d := range p.drafts {
		if slices.ContainsFunc(d.permissions, func(n yamlfile.Node) bool { return n.Is(name) }) {
			return true
		}
	}
	return p.Permission(name) != nil
}

// listPermissions adds the daemon's own permissions, and gives each permission its place.
func (p *parser) listPermissions() {
	describe := func(name, description string) {
		permission := p.Permission(name)
		if permission == nil {
			permission = p.addPermission(name)
		}
		if permission.Description == "" {
			permission.Description = description
		}
	}
	for suffix, description := range builtins {
		describe(p.Own(suffix), description)
	}
	for suffix, description := range optional {
		if p.mentions(p.Own(suffix)) {
			describe(p.Own(suffix), description)
		}
	}
	for _, role := range p.roleNames {
		describe(p.Own(DelegatePrefix+role), "Give and take away the role "+role)
	}
	p.names = slices.Sorted(maps.Keys(p.permissionByName))
	p.permissions = make([]*Permission, len(p.names))
	p.needValues = newBitset(len(p.names))
	for i, name := range p.names {
		permission := p.Permission(name)
		permission.index, p.permissions[i] = i, permission
		if len(permission.Params) > 0 {
			p.needValues.add(i)
		}
		if len(permission.Rules) > 0 {
			p.entries = append(p.entries, httprule.Entry{
				Name: name, Audience: permission.Audience, Params: permission.Params, Rules: permission.Rules,
			})
		}
	}
}
