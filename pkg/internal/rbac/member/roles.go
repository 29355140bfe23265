package member

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// CheckRoles returns roles sorted and without repeats, or says why one cannot be given as it is.
func CheckRoles(known policy.TenantRoles, roles []string) ([]string, error) {
	roles = distinct(roles)
	for _, role := range roles {
		err := known.CheckGrant(role, nil)
		if errors.Is(err, policy.ErrUnknownRole) {
			return roles, err
		}
		if err != nil {
			return roles, fmt.Errorf("%s has parameters, so it can only be given as a grant with values", role)
		}
	}
	return roles, nil
}

// ChangeOfRoles returns what it takes to get from some permanent roles to others, or says why one cannot be given.
func ChangeOfRoles(db *gorm.DB, p *policy.Policy, tenantID string, held, wanted []string) (given, taken []string, err error) {
	known, err := grant.KnownOf(db, p, tenantID, without(wanted, held)...)
	if err != nil {
		return nil, nil, err
	}
	if given, err = CheckRoles(known, without(wanted, held)); err != nil {
		return nil, nil, fault.BadField("roles", "%v", err)
	}
	return given, without(held, wanted), nil
}

func distinct(roles []string) []string {
	roles = append([]string{}, roles...)
	slices.Sort(roles)
	return slices.Compact(roles)
}

func without(roles, others []string) []string {
	return slices.DeleteFunc(slices.Clone(roles), func(role string) bool { return slices.Contains(others, role) })
}

func giveRoles(tx *journal.Tx, tenantID, accountID string, roles []string) error {
	return grant.Insert(tx.DB, grant.ForRoles(tenantID, accountID, roles, tx.Now)...)
}

// ReplaceRoles makes a member's permanent grants those of the given roles, if the
// caller may give and take the difference. It reports whether it took any away.
func (s *Service) ReplaceRoles(tx *journal.Tx, c *access.Caller, tenantID string, m *Member, roles []string) (narrowed bool, err error) {
	roles = distinct(roles)
	given, taken, err := ChangeOfRoles(tx.DB, c.Policy, tenantID, m.Roles, roles)
	if err != nil || len(given)+len(taken) == 0 {
		return false, err
	}
	_, write := m.Abilities()
	if err := cmp.Or(c.NotOnItselfHere(m.ID), c.May(tx.DB, access.ToGive(write, tenantID, taken...))); err != nil {
		return false, err
	}
	if len(given) > 0 {
		if err := c.MayUntil(tx.DB, access.ToGive(write, tenantID, given...).To(m.ID), 0); err != nil {
			return false, err
		}
		kept := slices.DeleteFunc(m.All(), func(g grant.Grant) bool { return g.GroupID == "" && g.ExpiresAt == 0 && slices.Contains(taken, g.Role) })
		if err := s.Quotas.CheckGrants(tx.DB, c.Policy, tenantID, append(kept, grant.ForRoles(tenantID, m.ID, given, tx.Now)...), tx.Now); err != nil {
			return false, err
		}
	}
	if err := grant.DeleteRoles(tx.DB, tenantID, m.ID, taken); err != nil {
		return false, err
	}
	m.Roles = roles
	return len(taken) > 0, giveRoles(tx, tenantID, m.ID, given)
}
