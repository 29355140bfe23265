// Package policy reads rbac.yaml and holds the one formula that turns grants
// into the permissions of a token. It does no I/O beyond reading that file.
//
// A Policy is immutable and safe for concurrent use. The slices, maps and
// structs that its methods return are shared, so callers must not change them.
package policy

import (
	_ "embed"
	"path/filepath"
	"regexp"
	"slices"
	"sync/atomic"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

// Starter is the commented policy that a new installation begins with.
//
//go:embed starter.yaml
var Starter []byte

// Policy is a checked rbac.yaml with its includes and wildcards expanded.
type Policy struct {
	// Namespace is the prefix of the daemon's own permissions.
	Namespace string
	// AdminRole and OwnerRole may name no role when the file leaves them at their defaults.
	AdminRole, OwnerRole string
	// DefaultRole is empty when no role is marked as the default.
	DefaultRole string
	// MaxTenantRoles is how many roles of its own a tenant can have. It is 0 while the policy allows none.
	MaxTenantRoles int
	Version        int64
	// Source is the file as UTF-8 with LF line ends, however it was saved, or a bundle of such files.
	Source []byte
	// Digest is the SHA-256 of Source, in hex.
	Digest   string
	Warnings yamlfile.Problems

	file string
	// names[i] is the name of permissions[i], and i is its place in a bitset.
	names       []string
	permissions []*Permission
	roleNames   []string
	roles       []*Role

	permissionByName map[string]*Permission
	roleByName       map[string]*Role
	// needValues are the parameterised permissions.
	needValues bitset
	// composable are the permissions that tenants may make roles of.
	composable bitset
	// anyMFA says that some permission needs a second factor.
	anyMFA bool
	// listed counts the names that roles have charged to listBudget.
	listed atomic.Int64
	// tenantless is what a user holds outside any tenant.
	tenantless []string
	entries    []httprule.Entry
	rules      *httprule.Set
	tests      []test
}

// Permission is a declared permission, or one of the daemon's own.
type Permission struct {
	Name        string `json:"name"`
	Description string `json:"description"`
	// Audience is the one service to which the rules apply, or empty for all.
	Audience string `json:"audience"`
	// Params maps each parameter to the pattern of its values.
	Params  map[string]string `json:"params"`
	Rules   []httprule.Rule   `json:"rules"`
	Builtin bool              `json:"builtin"`
	// MFA keeps the permission out of a user's token unless they proved a second factor.
	MFA bool `json:"mfa"`
	// Composable says that tenants may put it into roles of their own.
	Composable bool `json:"composable"`

	index int
	// uncapped exempts it from the ceilings of tenants.
	uncapped bool
	patterns []paramPattern
}

// paramPattern is one of Params, compiled. A second map for each permission would cost a large policy megabytes.
type paramPattern struct {
	name   string
	values *regexp.Regexp
}

// Roles returns the roles of the file, sorted by name. For those that a tenant can give, see In.
func (p *Policy) Roles() []*Role { return p.roles }

// Role returns the role that the file defines under a name, or nil. For the role of a grant, see In.
func (p *Policy) Role(name string) *Role { return p.roleByName[name] }

// Permissions returns all permissions, the daemon's own too, sorted by name.
func (p *Policy) Permissions() []*Permission { return p.permissions }

// Permission returns the permission with this name, or nil.
func (p *Policy) Permission(name string) *Permission { return p.permissionByName[name] }

// Rules returns the matcher for requests.
func (p *Policy) Rules() *httprule.Set { return p.rules }

// RuleEntries returns the permissions that have rules, in the form that guards compile.
func (p *Policy) RuleEntries() []httprule.Entry { return p.entries }

// WarningsAt returns the warnings as if the policy had been read from a path.
func (p *Policy) WarningsAt(path string) yamlfile.Problems {
	warnings := slices.Clone(p.Warnings)
	for i := range warnings {
		within, _ := filepath.Rel(p.file, warnings[i].File) // Each is the policy's file, or one in its folder.
		warnings[i].File = filepath.Join(path, within)
	}
	return warnings
}
