// Package quota bounds how many of each thing a tenant or a user can create. The settings
// give the defaults, and system can raise a limit for one tenant.
package quota

import (
	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// Name is a limit's key under limits in config.yaml.
type Name string

// The limits.
const (
	Members         Name = "members_per_tenant"
	Invitations     Name = "invitations_per_tenant"
	ServiceAccounts Name = "service_accounts_per_tenant"
	TenantKeys      Name = "keys_per_tenant"
	MemberKeys      Name = "keys_per_member"
	Grants          Name = "grants_per_member"
	Groups          Name = "groups_per_tenant"
	MemberGroups    Name = "groups_per_member"
	Domains         Name = "domains_per_tenant"
	Connections     Name = "connections_per_tenant"
	Tenants         Name = "tenants_per_user"
	LinkedAccounts  Name = "linked_accounts_per_user"
	Factors         Name = "factors_per_user"
)

// kind says what a limit counts.
type kind struct {
	what    string
	setting func(*config.Limits) int
	// rows selects what counts against the limit, by @tenant and @account.
	rows string
}

var kinds = map[Name]kind{
	Members: {"members", func(l *config.Limits) int { return l.MembersPerTenant },
		"memberships WHERE tenant_id = @tenant AND email <> ''"},
	Invitations: {"pending invitations", func(l *config.Limits) int { return l.InvitationsPerTenant },
		"invitations WHERE tenant_id = @tenant"},
	ServiceAccounts: {"service accounts", func(l *config.Limits) int { return l.ServiceAccountsPerTenant },
		"accounts WHERE tenant_id = @tenant"},
	TenantKeys: {"API keys in the tenant", func(l *config.Limits) int { return l.KeysPerTenant },
		"api_keys WHERE tenant_id = @tenant"},
	MemberKeys: {"API keys of one member", func(l *config.Limits) int { return l.KeysPerMember },
		"api_keys WHERE tenant_id = @tenant AND account_id = @account"},
	Grants: {"grants of one member", func(l *config.Limits) int { return l.GrantsPerMember }, ""},
	Groups: {"groups", func(l *config.Limits) int { return l.GroupsPerTenant },
		"tenant_groups WHERE tenant_id = @tenant"},
	MemberGroups: {"groups of one member", func(l *config.Limits) int { return l.GroupsPerMember },
		"group_members m JOIN tenant_groups g ON g.id = m.group_id WHERE m.tenant_id = @tenant AND m.account_id = @account"},
	Domains: {"domains", func(l *config.Limits) int { return l.DomainsPerTenant },
		"domains WHERE tenant_id = @tenant"},
	Connections: {"connections", func(l *config.Limits) int { return l.ConnectionsPerTenant },
		"connections WHERE tenant_id = @tenant"},
	Tenants: {"tenants that one user has created", func(l *config.Limits) int { return l.TenantsPerUser },
		"tenants WHERE founder_id = @account AND NOT deleted"},
	LinkedAccounts: {"linked accounts", func(l *config.Limits) int { return l.LinkedAccountsPerUser },
		"identities WHERE account_id = @account"},
	Factors: {"second factors", func(l *config.Limits) int { return l.FactorsPerUser },
		"factors WHERE account_id = @account AND pending_in IS NULL"},
}

// Service applies the limits.
type Service struct {
	DB       *store.DB
	Journal  *journal.Journal
	Defaults config.Limits
	// Tokens is the shape of the built-in app's tokens, which decides how large they get.
	Tokens config.Tokens
}

// Owner is whose things are counted. A limit of the tenant alone needs no account.
type Owner struct{ TenantID, AccountID string }

// limit returns the default or the tenant's raised limit, whichever is higher.
func (s *Service) limit(db *gorm.DB, name Name, tenantID string) (int, error) {
	var raised int
	err := db.Raw("SELECT raised_to FROM tenant_limits WHERE tenant_id = ? AND name = ?", tenantID, string(name)).Scan(&raised).Error
	return max(raised, kinds[name].setting(&s.Defaults)), err
}

// limitFor is limit, but spares the query when the default has room for what is wanted.
func (s *Service) limitFor(db *gorm.DB, name Name, tenantID string, wanted int) (int, error) {
	if standard := kinds[name].setting(&s.Defaults); wanted <= standard {
		return standard, nil
	}
	return s.limit(db, name, tenantID)
}

func count(db *gorm.DB, name Name, of Owner) (used int, err error) {
	err = db.Raw("SELECT count(*) FROM "+kinds[name].rows, map[string]any{"tenant": of.TenantID, "account": of.AccountID}).Scan(&used).Error
	return used, err
}

// Reclaim deletes up to some number of things that are of no more use, and returns how many that was.
type Reclaim func(wanted int) (int, error)

// Check refuses to add things beyond a limit. If reclaim is not nil, it gets the chance to make room first.
func (s *Service) Check(db *gorm.DB, name Name, of Owner, adding int, reclaim Reclaim) error {
	used, err := count(db, name, of)
	if err != nil || adding == 0 {
		return err
	}
	limit, err := s.limitFor(db, name, of.TenantID, used+adding)
	excess := used + adding - limit
	if err != nil || excess <= 0 {
		return err
	}
	if reclaim != nil {
		if freed, err := reclaim(excess); err != nil || freed == excess {
			return err
		}
	}
	return reached(name, limit)
}

// Within is Check for a caller who knows how many there would be.
func (s *Service) Within(db *gorm.DB, name Name, tenantID string, total int) error {
	limit, err := s.limitFor(db, name, tenantID, total)
	if err != nil || total <= limit {
		return err
	}
	return reached(name, limit)
}

func reached(name Name, limit int) error {
	return fault.New(fault.CodeLimitReached, "That would pass the limit on %s, which is %d (limits.%s).", kinds[name].what, limit, name)
}
