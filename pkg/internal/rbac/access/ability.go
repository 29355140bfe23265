package access

import (
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// Ability is something to do at the daemon, and the permissions of which any one allows it.
type Ability struct {
	// here counts in the token's own tenant.
	name string
	here []string
	// everywhere counts in all tenants, for a token of system.
	systemName string
	everywhere []string
}

var abilities []Ability

func define(name string, here []string, systemName string, everywhere ...string) Ability {
	a := Ability{name, here, systemName, everywhere}
	abilities = append(abilities, a)
	return a
}

// The abilities.
var (
	ReadSelf     = define("self.read", []string{policy.UsersReadSelf}, "")
	WriteSelf    = define("self.write", []string{policy.UsersWriteSelf}, "")
	CreateTenant = define("tenants.create", []string{policy.TenantsCreate}, "")
	ReadPolicy   = define("policy.read", []string{
		policy.UsersReadSelf, policy.TenantsReadOwned, policy.TenantsWriteOwned, policy.UsersRead, policy.UsersWrite,
		policy.ServiceAccountsRead, policy.ServiceAccountsWrite,
	}, "", policy.AppsRead, policy.AppsWrite, policy.FeedRead)

	ReadTenant  = define("tenant.read", []string{policy.TenantsReadOwned}, "system.tenants.read", policy.TenantsRead)
	WriteTenant = define("tenant.write", []string{policy.TenantsWriteOwned}, "system.tenants.write", policy.TenantsWrite)
	ReadMembers = define("members.read", []string{policy.TenantsReadOwned, policy.UsersRead, policy.UsersWrite},
		"system.members.read", policy.TenantsRead, policy.UsersRead, policy.UsersWrite)
	ReadServiceAccounts = define("service_accounts.read", []string{policy.ServiceAccountsRead},
		"system.service_accounts.read", policy.ServiceAccountsRead)
	WriteServiceAccounts = define("service_accounts.write", []string{policy.ServiceAccountsWrite},
		"system.service_accounts.write", policy.ServiceAccountsWrite)
	WriteRoles = define("roles.write", []string{policy.TenantsWriteRoles}, "system.roles.write", policy.TenantsWriteRoles)
	WriteSSO   = define("sso.write", []string{policy.TenantsWriteSSO}, "system.sso.write", policy.TenantsWriteSSO)
	ReadAudit  = define("audit.read", []string{policy.UsersReadLogs}, "system.audit.read", policy.UsersReadLogs)

	ReadUsers        = define("", nil, "system.users.read", policy.UsersRead, policy.UsersWrite)
	WriteUsers       = define("", nil, "system.users.write", policy.UsersWrite)
	WriteSigningKeys = define("", nil, "system.signing_keys.write", policy.KeysWrite)
	ReadApps         = define("", nil, "system.apps.read", policy.AppsRead, policy.AppsWrite)
	WriteApps        = define("", nil, "system.apps.write", policy.AppsWrite)
	ReadFeed         = define("", nil, "system.feed.read", policy.FeedRead)
)

// Abilities names all that the caller may do, for a user interface to show or hide its parts.
func (c *Caller) Abilities() []string {
	names := []string{}
	for _, a := range abilities {
		if a.name != "" && c.NeedHere(a) == nil {
			names = append(names, a.name)
		}
		if a.systemName != "" && c.NeedEverywhere(a) == nil {
			names = append(names, a.systemName)
		}
	}
	return names
}

// DelegableRoles names the roles of its own tenant that the caller may give and take.
func (c *Caller) DelegableRoles(known policy.TenantRoles) []string {
	names := []string{}
	if c.NeedHere(WriteTenant) != nil && c.NeedHere(WriteServiceAccounts) != nil {
		return names
	}
	for _, role := range known.All() {
		if c.delegates(role.Name) == nil && (role.Custom == nil || c.holdsAll(role.Permissions().List()) == nil) {
			names = append(names, role.Name)
		}
	}
	return names
}
