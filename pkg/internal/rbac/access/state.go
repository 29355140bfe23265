package access

import (
	"cmp"
	"database/sql"
	"encoding/json"
	"errors"
	"maps"
	"slices"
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
	// Grants are its own and its groups', Groups those by id, and Custom the tenant's own roles among the grants.
	Grants []policy.Grant
	Groups map[string]string
	Custom []policy.Definition

	// distinct spares the formula the grants that several groups repeat.
	distinct                                  []policy.Grant
	tenantless                                bool
	accountStatus, memberStatus, tenantStatus string
}

// One statement gives one consistent view, in one round trip.
const stateQuery = store.Often + `
SELECT a.kind, a.name, a.email, a.username, a.status, a.allowed_cidrs, a.address_login, m.status, t.slug, t.status, t.ceiling,
	t.sign_in, g.id, g.role, g.params, g.expires_at, g.group_id, g.group_name, r.id, r.permissions
FROM accounts a
LEFT JOIN memberships m ON m.account_id = a.id AND m.tenant_id = ?
LEFT JOIN tenants t ON t.id = m.tenant_id AND NOT t.deleted
LEFT JOIN (SELECT * FROM ` + grant.Held + ` held WHERE tenant_id = ? AND account_id = ?) g ON TRUE
LEFT JOIN tenant_roles r ON r.tenant_id = t.id AND r.role = g.role
WHERE a.id = ?`

// heldRow is the part of a row that differs from grant to grant.
type heldRow struct {
	id, role, groupID, group, roleID, permissions sql.NullString
	params                                        store.Map
	expires                                       sql.NullInt64
}

func (s *MemberState) add(h *heldRow) error {
	if h.groupID.String != "" {
		if s.Groups == nil {
			s.Groups = map[string]string{}
		}
		s.Groups[h.groupID.String] = h.group.String
	}
	if h.id.Valid {
		s.Grants = append(s.Grants, policy.Grant{
			ID: h.id.String, Role: h.role.String, Params: h.params, ExpiresAt: store.Time(h.expires.Int64).Time(), GroupID: h.groupID.String, Group: h.group.String,
		})
	}
	if !h.roleID.Valid || slices.ContainsFunc(s.Custom, func(d policy.Definition) bool { return d.ID == h.roleID.String }) {
		return nil
	}
	s.Custom = append(s.Custom, policy.Definition{ID: h.roleID.String, Role: h.role.String})
	return json.Unmarshal([]byte(h.permissions.String), &s.Custom[len(s.Custom)-1].Permissions)
}

// Load reads an account's state in a tenant, or in none if tenantID is empty.
func Load(db *gorm.DB, accountID, tenantID string) (*MemberState, error) {
	s := &MemberState{AccountID: accountID, tenantless: tenantID == ""}
	var ranges, ceiling store.Strings
	err := store.EachRow(db.Raw(stateQuery, tenantID, tenantID, accountID, accountID), func(rows *sql.Rows) error {
		var memberStatus, slug, tenantStatus sql.NullString
		var h heldRow
		err := rows.Scan(&s.Kind, &s.Name, &s.Email, &s.Username, &s.accountStatus, &ranges, &s.AddressLogin,
			&memberStatus, &slug, &tenantStatus, &ceiling, &s.Rules,
			&h.id, &h.role, &h.params, &h.expires, &h.groupID, &h.group, &h.roleID, &h.permissions)
		if slug.Valid {
			s.Tenant, s.memberStatus, s.tenantStatus = journal.Tenant{ID: tenantID, Slug: slug.String}, memberStatus.String, tenantStatus.String
		}
		return cmp.Or(err, s.add(&h))
	})
	if err == nil && s.Kind == "" {
		return nil, ErrNoAccount
	}
	var rangesErr error
	s.Ceiling, s.distinct = policy.Limit(ceiling), s.Grants
	if s.Groups != nil {
		s.distinct = policy.Distinct(s.Grants)
	}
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
	return policy.Input{Grants: s.distinct, Custom: s.Custom, Tenantless: s.tenantless, TenantCeiling: s.Ceiling, Now: now}
}

// Sources returns the ids of all that the state was read from, for a journal.Cache.
func (s *MemberState) Sources() []string {
	ids := slices.AppendSeq([]string{s.AccountID, s.Tenant.ID}, maps.Keys(s.Groups))
	for _, d := range s.Custom {
		ids = append(ids, d.ID)
	}
	return ids
}

// Party returns the account as the journal names it.
func (s *MemberState) Party() journal.Party {
	if s.Email == "" {
		return journal.Party{Type: s.Kind, ID: s.AccountID, Name: s.Name}
	}
	return journal.Party{Type: s.Kind, ID: s.AccountID, Name: s.Email}
}
