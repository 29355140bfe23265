package config

// Limits bounds how many of each thing a tenant or a user can create.
type Limits struct {
	MembersPerTenant         int `key:"members_per_tenant" default:"500000" min:"1"`
	InvitationsPerTenant     int `key:"invitations_per_tenant" default:"200000" min:"1"`
	ServiceAccountsPerTenant int `key:"service_accounts_per_tenant" default:"1000" min:"1"`
	KeysPerTenant            int `key:"keys_per_tenant" default:"50000" min:"1"`
	KeysPerMember            int `key:"keys_per_member" default:"200" min:"1"`
	GrantsPerMember          int `key:"grants_per_member" default:"1000" min:"1"`
	GroupsPerTenant          int `key:"groups_per_tenant" default:"5000" min:"1"`
	GroupsPerMember          int `key:"groups_per_member" default:"200" min:"1"`
	DomainsPerTenant         int `key:"domains_per_tenant" default:"100" min:"1"`
	ConnectionsPerTenant     int `key:"connections_per_tenant" default:"10" min:"1"`
	TenantsPerUser           int `key:"tenants_per_user" default:"100" min:"1"`
	SessionsPerUser          int `key:"sessions_per_user" default:"200" min:"1"`
	LinkedAccountsPerUser    int `key:"linked_accounts_per_user" default:"50" min:"1"`
	FactorsPerUser           int `key:"factors_per_user" default:"20" min:"1"`
}

// Tenants says what a tenant gets whose creator has no tenant to inherit from.
type Tenants struct {
	// DefaultCeiling is nil unless it is set. An empty list allows none of the services' permissions.
	DefaultCeiling []string `key:"default_ceiling"`
}

// Cache bounds what a replica keeps in memory to answer without the database.
type Cache struct {
	Keys        int `key:"keys" default:"20000" min:"1"`
	Memberships int `key:"memberships" default:"20000" min:"1"`
	Tokens      int `key:"tokens" default:"20000" min:"1"`
}
