package access

import (
	"errors"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Authority is what it takes to give or take roles, or to control an account that holds them.
type Authority struct {
	Ability Ability
	// Tenant is the tenant's id. It is empty for an ability that only system has.
	Tenant string
	Roles  []grant.Role
	// Permissions are those of the daemon that the caller has to hold itself.
	Permissions []string
	// Account is the account that is being controlled or given to, if there is one.
	Account string
	// Groups are the ids of groups in the tenant whose roles are given or taken too.
	Groups []string
	// Composed are the permissions of a tenant's own role that is being made or changed.
	Composed []string
	// Receivers selects more accounts that are being given to, as account_id: the members of a group, or the holders of a role.
	Receivers *gorm.DB
	// Affected selects, in the same way, the accounts whose access changes. A service account among them needs WriteServiceAccounts too.
	Affected *gorm.DB
}

// Operate is the authority of system over every tenant.
var Operate = Authority{Ability: Ability{everywhere: WriteTenant.everywhere}}

// ToGive returns the authority that it takes to give or take roles in a tenant.
func ToGive(a Ability, tenantID string, roles ...string) Authority {
	authority := Authority{Ability: a, Tenant: tenantID}
	for _, role := range roles {
		authority.Roles = append(authority.Roles, grant.Role{TenantID: tenantID, Name: role})
	}
	return authority
}

// To returns the authority for giving to one account.
func (a Authority) To(accountID string) Authority {
	a.Account = accountID
	return a
}

// Over returns the authority that it takes to control an account: the ability, and
// the delegation of every role that it holds in the tenant, or in any if tenantID is empty.
func Over(tx *journal.Tx, a Ability, tenantID, accountID string) (Authority, error) {
	held := grant.Live(tx.DB, tx.Now).Where("g.account_id = ?", accountID)
	if tenantID != "" {
		held = held.Where("g.tenant_id = ?", tenantID)
	}
	roles, err := grant.RolesOf(held)
	return Authority{Ability: a, Tenant: tenantID, Roles: roles, Account: accountID}, err
}

// With returns the authority for also giving or taking the roles of some groups.
func (a Authority) With(groupIDs ...string) Authority {
	a.Groups = groupIDs
	return a
}

// Affecting returns the authority for changing the access of all the accounts that a query selects.
func (a Authority) Affecting(accounts *gorm.DB) Authority {
	a.Affected = accounts
	return a
}

// May checks that the caller has an authority now.
func (c *Caller) May(db *gorm.DB, a Authority) error {
	d, err := c.demand(db, a)
	if err != nil {
		return err
	}
	return c.meets(d)
}

func (c *Caller) meets(a demand) error {
	var err error
	if a.Ability.here == nil {
		err = c.NeedEverywhere(a.Ability)
	} else {
		err = c.Need(a.Ability, a.Tenant)
	}
	if err != nil {
		return err
	}
	if err := c.reachesServiceAccounts(a); err != nil {
		return err
	}
	for _, permission := range a.Permissions {
		if c.withheld(permission) {
			return ErrStepUp
		}
		if !c.Has(permission) {
			return fault.New(fault.CodeForbidden, "That would hand out %s, which you do not hold yourself.", permission)
		}
	}
	for _, role := range a.Roles {
		if err := c.delegates(role.Name); err != nil {
			return err
		}
	}
	return c.holdsAll(a.live)
}

// Controls checks that the caller has authority over an account now.
func (c *Caller) Controls(tx *journal.Tx, a Ability, tenantID, accountID string) error {
	authority, err := Over(tx, a, tenantID, accountID)
	if err != nil {
		return err
	}
	return c.May(tx.DB, authority)
}

// Absent returns a caller with what an account could do in a tenant if it signed
// in now. It is how a promise made earlier, such as an invitation, is checked again.
func Absent(db *gorm.DB, p *policy.Policy, accountID, tenantID string, now time.Time) (*Caller, error) {
	state, err := Load(db, accountID, tenantID)
	switch {
	case errors.Is(err, ErrNoAccount) || err == nil && state.Barred() != nil:
		return &Caller{Claims: &claims.Claims{Subject: accountID}, Policy: p}, nil
	case err != nil:
		return nil, err
	}
	return state.caller(p, state.Input(now)), nil
}

func (s *MemberState) caller(p *policy.Policy, in policy.Input) *Caller {
	return &Caller{Policy: p, Claims: &claims.Claims{
		App: claims.BuiltinApp, Subject: s.AccountID, Tenant: s.Tenant.ID, TenantSlug: s.Tenant.Slug, IssuedAt: in.Now.Unix(),
		Permissions: p.Evaluate(in).Permissions,
	}}
}
