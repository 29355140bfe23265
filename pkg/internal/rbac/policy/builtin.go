package policy

import "strings"

// The daemon's own permissions, without the namespace. Policy.Own adds it.
const (
	UsersReadSelf              = "users.read_self"
	UsersWriteSelf             = "users.write_self"
	TenantsReadOwned           = "tenants.read_owned"
	TenantsWriteOwned          = "tenants.write_owned"
	TenantsRead                = "tenants.read"
	TenantsWrite               = "tenants.write"
	TenantsFullControl         = "tenants.full_control"
	TenantsCreate              = "tenants.create"
	UsersRead                  = "users.read"
	UsersWrite                 = "users.write"
	UsersFullControl           = "users.full_control"
	ServiceAccountsRead        = "service_accounts.read"
	ServiceAccountsWrite       = "service_accounts.write"
	ServiceAccountsFullControl = "service_accounts.full_control"
	UsersReadLogs              = "users.read_logs"
	AppsRead                   = "apps.read"
	AppsWrite                  = "apps.write"
	KeysWrite                  = "keys.write"
	FeedRead                   = "feed.read"
	TenantsWriteRoles          = "tenants.write_roles"
	TenantsWriteSSO            = "tenants.write_sso"
	// DelegatePrefix is followed by the role that may be given and taken away.
	DelegatePrefix = "users.delegate:"
)

var builtins = map[string]string{
	UsersReadSelf:              "See your own account, sessions, keys and consents",
	UsersWriteSelf:             "Change your own account, sessions, keys and consents",
	TenantsReadOwned:           "See this tenant, its members and its invitations",
	TenantsWriteOwned:          "Change this tenant, its members and its invitations",
	TenantsRead:                "See this tenant; in system, every tenant",
	TenantsWrite:               "Change this tenant; in system, create, change, suspend and cap every tenant",
	TenantsFullControl:         "Do everything that the other tenants permissions allow",
	TenantsCreate:              "Found a tenant and own it",
	UsersRead:                  "List this tenant's members; in system, every user",
	UsersWrite:                 "In system, edit, disable and delete any user",
	UsersFullControl:           "Do everything that the other users permissions allow, except delegate roles",
	ServiceAccountsRead:        "See this tenant's service accounts and keys; in system, every tenant's",
	ServiceAccountsWrite:       "Manage this tenant's service accounts and keys; in system, every tenant's",
	ServiceAccountsFullControl: "See and manage this tenant's service accounts and keys; in system, every tenant's",
	UsersReadLogs:              "Read this tenant's audit log; in system, the whole log",
	AppsRead:                   "In system, see the apps that tokens are issued for",
	AppsWrite:                  "In system, manage the apps that tokens are issued for",
	KeysWrite:                  "In system, rotate and revoke signing keys",
	FeedRead:                   "In system, follow the feed of revocations and permission rules",
}

// optional holds those of the daemon's permissions that exist only in a policy that names them, so
// that no wildcard of an older policy gains one. Nothing implies them, and a tenant's ceiling applies.
var optional = map[string]string{
	TenantsWriteRoles: "Make, change and delete this tenant's own roles",
	TenantsWriteSSO:   "Set up this tenant's domains, identity providers and directory",
}

// Own returns the full name of one of the daemon's own permissions.
func (p *Policy) Own(suffix string) string {
	return p.Namespace + "." + suffix
}

// ownSuffix undoes Own. It is false for a name that the daemon gives no meaning to.
func (p *Policy) ownSuffix(name string) (string, bool) {
	suffix, found := strings.CutPrefix(name, p.Own(""))
	return suffix, found && (builtins[suffix] != "" || optional[suffix] != "" || strings.HasPrefix(suffix, DelegatePrefix))
}

// delegated returns the role that a permission lets its holder give.
func (p *Policy) delegated(name string) (role string, ok bool) {
	return strings.CutPrefix(name, p.Own(DelegatePrefix))
}

// Implies reports whether the daemon accepts one of its own permissions where
// it asks for another. Both are given without the namespace. Tokens and limits
// know nothing of this: they hold and compare literal strings.
func Implies(held, wanted string) bool {
	switch held {
	case wanted:
		return true
	case TenantsRead:
		return wanted == TenantsReadOwned
	case TenantsWrite:
		return wanted == TenantsWriteOwned
	case TenantsFullControl, UsersFullControl, ServiceAccountsFullControl:
		// Delegations are not in the table, so nothing implies them.
		return builtins[wanted] != "" && strings.HasPrefix(wanted, strings.TrimSuffix(held, "full_control"))
	}
	return false
}
