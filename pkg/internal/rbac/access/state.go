package access

import (
	"database/sql"
	"errors"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// The statuses. Accounts are disabled; tenants and memberships are suspended.
const (
	Active    = "active"
	Disabled  = "disabled"
	Suspended = "suspended"
)

// The reasons why an account can have no token for a tenant.
var (
	ErrNoAccount       = fault.New(fault.CodeAccountDeleted, "The account no longer exists.")
	ErrDisabled        = fault.New(fault.CodeAccountDisabled, "The account is disabled.")
	ErrKeyExpired      = fault.New(fault.CodeKeyExpired, "The API key has expired.")
	ErrNoMembership    = fault.New(fault.CodeNoMembership, "The account is not a member of that tenant.")
	ErrMemberSuspended = fault.New(fault.CodeMembershipSuspended, "The account is suspended in this tenant.")
	ErrTenantSuspended = fault.New(fault.CodeTenantSuspended, "The tenant is suspended.")
)

// MemberState is all that the database says of one account in one tenant.
type MemberState struct {
	AccountID, Kind, Name, Email string
	Username                     string
	AllowedCIDRs                 cidr.List
	AddressLogin                 bool
	// Tenant is empty when the account is not a member.
	Tenant  journal.Tenant
	Ceiling policy.Limit
	Rules   SignInRules
	Grants  []policy.Grant

	tenantless                                bool
	accountStatus, memberStatus, tenantStatus string
}

// One statement gives one consistent view, in one round trip.
const stateQuery = store.Often + `
SELECT a.kind, a.name, a.email, a.username, a.status, a.allowed_cidrs, a.address_login, m.status, t.slug, t.status, t.ceiling,
	t.sign_in, g.id, g.role, g.params, g.expires_at
FROM accounts a
LEFT JOIN memberships m ON m.account_id = a.id AND m.tenant_id = ?
LEFT JOIN tenants t ON t.id = m.tenant_id AND NOT t.deleted
LEFT JOIN ` + grant.Held + ` g ON g.account_id = m.account_id AND g.tenant_id = m.tenant_id
WHERE a.id = ?`

// Load reads an account's state in a tenant, or in none if tenantID is empty.
func Load(db *gorm.DB, accountID, tenantID string) (*MemberState, error) {
	s := &MemberState{AccountID: accountID, tenantless: tenantID == ""}
	var ranges, ceiling store.Strings
	err := store.EachRow(db.Raw(stateQuery, tenantID, accountID), func(rows *sql.Rows) error {
		var memberStatus, slug, tenantStatus, id, role sql.NullString
		var params store.Map
		var expires sql.NullInt64
		err := rows.Scan(&s.Kind, &s.Name, &s.Email, &s.Username, &s.accountStatus, &ranges, &s.AddressLogin,
			&memberStatus, &slug, &tenantStatus, &ceiling, &s.Rules, &id, &role, &params, &expires)
		if slug.Valid {
			s.Tenant, s.memberStatus, s.tenantStatus = journal.Tenant{ID: tenantID, Slug: slug.String}, memberStatus.String, tenantStatus.String
		}
		if id.Valid {
			s.Grants = append(s.Grants, policy.Grant{
				ID: id.String, Role: role.String, Params: params, ExpiresAt: store.Time(expires.Int64).Time(),
			})
		}
		return err
	})
	if err == nil && s.Kind == "" {
		return nil, ErrNoAccount
	}
	var rangesErr error
	s.Ceiling = policy.Limit(ceiling)
	s.AllowedCIDRs, rangesErr = cidr.ParseList(ranges)
	return s, errors.Join(err, rangesErr)
}

// Barred says why the account can have no token here, or returns nil.
func (s *MemberState) Barred() error {
	switch {
	case s.accountStatus != Active:
		return ErrDisabled
	case s.tenantless:
		return nil
	case s.Tenant.ID == "":
		return ErrNoMembership
	case s.tenantStatus != Active:
		return ErrTenantSuspended
	case s.memberStatus != Active:
		return ErrMemberSuspended
	}
	return nil
}

// Input returns the terms of the formula that come from the account and its tenant.
func (s *MemberState) Input(now time.Time) policy.Input {
	return policy.Input{Tenant: s.Tenant.ID, Grants: s.Grants, Tenantless: s.tenantless, TenantCeiling: s.Ceiling, Now: now}
}

// Party returns the account as the journal names it.
func (s *MemberState) Party() journal.Party {
	if s.Email == "" {
		return journal.Party{Type: s.Kind, ID: s.AccountID, Name: s.Name}
	}
	return journal.Party{Type: s.Kind, ID: s.AccountID, Name: s.Email}
}
