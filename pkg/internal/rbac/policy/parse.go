package policy

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

// The limits on a file, besides those of yamlfile. The daemon's own permissions count only when declared.
const (
	MaxPermissions = 20_000
	MaxRoles       = 2_000
	maxName        = 200
)

// parser builds a Policy, and remembers where each part was written until the last check has run.
type parser struct {
	*Policy
	root yamlfile.Node
	// settings holds admin_role and owner_role, where the file sets them.
	settings   map[string]yamlfile.Node
	declaredAt map[*Permission]yamlfile.Node
	drafts     map[*Role]*draft
	// compiled shares the patterns of parameters, which tend to repeat.
	compiled map[string]*regexp.Regexp
	// contested are the permissions with a parameter for which another permission has another pattern.
	contested bitset
	// silentOnMFA are the tests of users that do not say whether there was a second factor.
	silentOnMFA []denials
}

// Load reads and parses a file or a folder. When it is missing, the error is fs.ErrNotExist.
func Load(path string) (*Policy, error) {
	data, err := yamlfile.Read(path)
	if err != nil {
		return nil, fmt.Errorf("reading the policy: %w", err)
	}
	return Parse(path, data)
}

// Parse checks and expands a policy. The error is yamlfile.Problems, with all
// of them at once. It does not run the policy's tests; Verify does.
func Parse(name string, data []byte) (*Policy, error) {
	docs, err := yamlfile.ParseAll(name, data)
	if err != nil {
		return nil, err
	}
	digest := sha256.Sum256(docs.Text)
	p := &parser{
		Policy: &Policy{
			Namespace: "com.ecadlabs", AdminRole: "admin", OwnerRole: "owner",
			Source: docs.Text, Digest: hex.EncodeToString(digest[:]), file: name,
			permissionByName: map[string]*Permission{}, roleByName: map[string]*Role{}, entries: []httprule.Entry{},
		},
		root:       docs.All[0].Root(),
		settings:   map[string]yamlfile.Node{},
		declaredAt: map[*Permission]yamlfile.Node{},
		drafts:     map[*Role]*draft{},
		compiled:   map[string]*regexp.Regexp{},
	}
	p.read(docs.All)
	if problems := docs.Problems(); len(problems) > 0 {
		return nil, problems
	}
	if p.rules, err = httprule.Compile(p.entries); err != nil {
		return nil, yamlfile.Problems{{File: name, Message: err.Error()}}
	}
	p.warn()
	p.Warnings = docs.Warnings()
	return p.Policy, nil
}

// sections is what the files have under their top-level keys.
type sections struct {
	permissions, roles, tests []yamlfile.Node
	tenantRoles               yamlfile.Node
}

// readTop reads the settings, each of which one file may have, and gathers the rest.
func (p *parser) readTop(docs []*yamlfile.Document) (s sections) {
	first := map[string]yamlfile.Node{}
	fields := yamlfile.Fields{
		"permissions": func(n yamlfile.Node) { s.permissions = append(s.permissions, n) },
		"roles":       func(n yamlfile.Node) { s.roles = append(s.roles, n) },
		"tests":       func(n yamlfile.Node) { s.tests = append(s.tests, n.Items()...) },
	}
	for key, read := range (yamlfile.Fields{
		"namespace":    p.readNamespace,
		"admin_role":   func(n yamlfile.Node) { p.readRoleSetting("admin_role", &p.AdminRole, n) },
		"owner_role":   func(n yamlfile.Node) { p.readRoleSetting("owner_role", &p.OwnerRole, n) },
		"version":      p.readVersion,
		"tenant_roles": func(n yamlfile.Node) { s.tenantRoles = n },
	}) {
		fields[key] = func(n yamlfile.Node) {
			if earlier, repeated := first[key]; repeated {
				n.Named("").Repeats(key, earlier)
				return
			}
			first[key] = n
			read(n)
		}
	}
	for _, doc := range docs {
		doc.Root().Read(fields)
	}
	return s
}

// read takes the sections in the order in which they depend on each other, whatever their order in the files.
func (p *parser) read(docs []*yamlfile.Document) {
	s := p.readTop(docs)
	// This also catches the empty file that an editor leaves for a moment while it saves.
	if !slices.ContainsFunc(s.roles, func(n yamlfile.Node) bool { return !n.Empty() }) {
		p.root.Errorf("the policy has no roles; it needs at least one under \"roles\"")
	}
	permissionPairs, fewPermissions := yamlfile.Join(s.permissions, MaxPermissions)
	rolePairs, fewRoles := yamlfile.Join(s.roles, MaxRoles)
	if !fewPermissions || !fewRoles {
		return
	}
	for _, pair := range permissionPairs {
		p.readPermission(pair)
	}
	for _, pair := range rolePairs {
		p.readRole(pair)
	}
	p.listRoles()
	p.listPermissions()
	p.spreadMFA()
	p.expandRoles()
	p.readTenantRoles(s.tenantRoles)
	for _, n := range s.tests {
		p.readTest(n)
	}
}

func (p *parser) readNamespace(n yamlfile.Node) {
	name, ok := n.Word()
	if !ok || !checkName(n, name) {
		return
	}
	if strings.HasSuffix(name, ".") {
		n.Errorf("must not end in a dot")
	}
	p.Namespace = strings.TrimRight(name, ".")
}

func (p *parser) readRoleSetting(key string, field *string, n yamlfile.Node) {
	if name, ok := n.Word(); ok {
		*field, p.settings[key] = name, n
	}
}

func (p *parser) readVersion(n yamlfile.Node) {
	if p.Version, _ = n.Int(); p.Version < 0 {
		n.Errorf("must not be negative")
	}
}

// checkName keeps names safe in a scope, a header and a string with parameters.
func checkName(n yamlfile.Node, name string) bool {
	forbidden := func(r rune) bool { return r <= ' ' || r > '~' || strings.ContainsRune(`;*"'\`, r) }
	switch {
	case name == "":
		n.Errorf("a name is blank")
	case len(name) > maxName:
		n.Errorf("a name is longer than %d characters", maxName)
	case strings.ContainsFunc(name, forbidden):
		n.Errorf("%+q is not a name: use printable ASCII without space, ;, *, quotes or backslash", name)
	default:
		return true
	}
	return false
}

func readDescription(n yamlfile.Node) string {
	text, _ := n.Text()
	// An escape such as "\0" gets past the check of the file's characters, and PostgreSQL cannot store it.
	if strings.ContainsRune(text, 0) {
		n.Errorf("must not hold a NUL character")
	}
	return strings.TrimSpace(text)
}
