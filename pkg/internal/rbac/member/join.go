package member

import (
	"errors"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Insert makes an account a member with permanent roles. The caller has checked the authority for it, and records it.
func Insert(tx *journal.Tx, tenantID, accountID string, roles []string) error {
	added := tx.DB.Exec(store.Often+`INSERT INTO memberships (tenant_id, account_id, email, status, created_at)
		VALUES (?, ?, (SELECT email FROM accounts WHERE id = ?), 'active', ?) ON CONFLICT DO NOTHING`,
		tenantID, accountID, accountID, store.At(tx.Now))
	if added.Error != nil {
		return added.Error
	}
	if added.RowsAffected == 0 {
		return ErrAlready
	}
	if err := leaveHome(tx.DB, tenantID, []string{accountID}); err != nil {
		return err
	}
	return giveRoles(tx, tenantID, accountID, roles)
}

// Add is Insert for a user, and records it.
func Add(tx *journal.Tx, t *tenant.Tenant, user journal.Party, roles []string) error {
	if err := Insert(tx, t.ID, user.ID, roles); err != nil {
		return err
	}
	tx.Record(journal.Event{Action: journal.MemberAdded, Tenant: t.Ref(), Target: user, New: journal.Values{"roles": roles}})
	return nil
}

// Ensure leaves a user an active member with at least some permanent roles. It checks nobody's access.
func Ensure(tx *journal.Tx, t *tenant.Tenant, user journal.Party, roles []string) error {
	m, err := Find(tx.DB, t.ID, user.ID, tx.Now)
	if errors.Is(err, errMissing) {
		if err := Add(tx, t, user, roles); err != nil {
			return err
		}
		// The tenant's directory suspends a newcomer whom it has turned off. It must not lock the last admin out.
		if m, err = Find(tx.DB, t.ID, user.ID, tx.Now); err == nil && m.Status == access.Active {
			return nil
		}
	}
	if err != nil {
		return err
	}
	event, given := journal.Event{Action: journal.MemberUpdated, Tenant: t.Ref(), Target: user, Old: m.values()}, without(roles, m.Roles)
	m.Status, m.Roles = access.Active, distinct(slices.Concat(m.Roles, given))
	event.New = m.values()
	tx.Record(event)
	if err := giveRoles(tx, t.ID, user.ID, given); err != nil {
		return err
	}
	return m.storeStatus(tx, t.ID)
}

// Joiner is a user who becomes a member with permanent roles.
type Joiner struct {
	TenantID, AccountID, Email string
	Roles                      []string
	Suspended                  bool
}

// InsertAll is Insert for many users, none of whom is a member yet.
func InsertAll(tx *journal.Tx, joiners []Joiner) error {
	err := store.InsertAll(tx.DB, "memberships (tenant_id, account_id, email, status, created_at)", "(?, ?, ?, ?, ?)", joiners,
		func(j *Joiner) []any {
			status := access.Active
			if j.Suspended {
				status = access.Suspended
			}
			return []any{j.TenantID, j.AccountID, j.Email, status, store.At(tx.Now)}
		})
	if err != nil {
		return err
	}
	var grants []grant.Grant
	byTenant := map[string][]string{}
	for _, j := range joiners {
		grants = append(grants, grant.ForRoles(j.TenantID, j.AccountID, j.Roles, tx.Now)...)
		byTenant[j.TenantID] = append(byTenant[j.TenantID], j.AccountID)
	}
	for tenantID, accountIDs := range byTenant {
		if err := leaveHome(tx.DB, tenantID, accountIDs); err != nil {
			return err
		}
	}
	return grant.Insert(tx.DB, grants...)
}

// SetEmail keeps the copies of a user's email in their memberships current.
func SetEmail(tx *gorm.DB, accountID, email string) error {
	return tx.Exec("UPDATE memberships SET email = ? WHERE account_id = ?", email, accountID).Error
}

// Enter makes a user a member with the default role, within the tenant's limit. It checks nobody's access.
func (s *Service) Enter(tx *journal.Tx, p *policy.Policy, t *tenant.Tenant, user journal.Party) error {
	if err := s.Quotas.Check(tx.DB, quota.Members, quota.Owner{TenantID: t.ID}, 1, nil); err != nil {
		return err
	}
	return Add(tx, t, user, DefaultRoles(p))
}

// DefaultRoles returns the roles of a member whom nobody has given any.
func DefaultRoles(p *policy.Policy) []string {
	if p.DefaultRole == "" {
		return []string{}
	}
	return []string{p.DefaultRole}
}
