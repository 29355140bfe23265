// Package member keeps who belongs to a tenant and the grants that they hold there.
package member

import (
	"cmp"
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

// ErrAlready refuses to add an account to a tenant twice.
var ErrAlready = fault.New(fault.CodeAlreadyMember, "That address already belongs to a member.")

var errMissing = fault.Missing("member")

// Member is an account in a tenant.
type Member struct {
	ID            string `json:"id"`
	Kind          string `json:"account"`
	Email         string `json:"email"`
	Name          string `json:"name"`
	Status        string `json:"status"`
	AccountStatus string `json:"account_status"`
	Holdings      `gorm:"-"`
	CreatedAt     store.Time `json:"created_at"`
	LastUsedAt    store.Time `json:"last_used_at"`
	// Managed says that the tenant's directory decides whether they are a member, and active.
	Managed bool `json:"managed"`
	// WithoutFactor marks a user who has no second factor, in a list of a tenant that requires one.
	WithoutFactor bool `json:"without_factor,omitempty" gorm:"-"`
	HasFactor     bool `json:"-"`
}

// Holdings is what an account holds in a tenant.
type Holdings struct {
	// Grants are its own, and Roles those of the permanent ones.
	Roles  []string      `json:"roles"`
	Grants []grant.Grant `json:"grants"`
	// GroupGrants are those of its Groups.
	Groups      []GroupName   `json:"groups"`
	GroupGrants []grant.Grant `json:"group_grants"`
}

// GroupName names a group.
type GroupName struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

// All returns the account's own grants and its groups', in a new list.
func (h *Holdings) All() []grant.Grant { return slices.Concat(h.Grants, h.GroupGrants) }

// Party returns the member as the journal names it.
func (m *Member) Party() journal.Party {
	return journal.Party{Type: m.Kind, ID: m.ID, Name: cmp.Or(m.Email, m.Name)}
}

// Abilities returns what it takes to read and to change the member.
func (m *Member) Abilities() (read, write access.Ability) {
	if m.Kind == claims.Service {
		return access.ReadServiceAccounts, access.WriteServiceAccounts
	}
	return access.ReadMembers, access.WriteTenant
}

// Tokens matches an account's tokens for one tenant.
func Tokens(tenantID, accountID string) []revocation.Match {
	return []revocation.Match{{Account: accountID, Tenant: tenantID}}
}

const memberColumns = `m.account_id AS id, a.kind, m.email, a.name, m.status, a.status AS account_status, a.has_factor, m.created_at, m.last_used_at,
	EXISTS (SELECT 1 FROM directory_users d WHERE d.account_id = m.account_id AND d.tenant_id = m.tenant_id) AS managed`

func members(db *gorm.DB, tenantID string) *gorm.DB {
	return db.Table("memberships m").Joins("JOIN accounts a ON a.id = m.account_id").Where("m.tenant_id = ?", tenantID).
		Select(memberColumns)
}

// Find returns a member with what it holds. It checks nobody's access.
func Find(db *gorm.DB, tenantID, accountID string, now time.Time) (*Member, error) {
	m, err := store.One[Member](members(db, tenantID).Where("m.account_id = ?", accountID), errMissing)
	if err != nil {
		return nil, err
	}
	held, err := Held(db, tenantID, []string{accountID}, now)
	m.Holdings = held[accountID]
	return m, err
}

// FindAll is Find for up to store.BatchSize accounts. It leaves out those that are no members.
func FindAll(db *gorm.DB, tenantID string, accountIDs []string, now time.Time) (found []*Member, err error) {
	if err := members(db, tenantID).Where("m.account_id IN ?", accountIDs).Find(&found).Error; err != nil {
		return nil, err
	}
	held, err := Held(db, tenantID, accountIDs, now)
	for _, m := range found {
		m.Holdings = held[m.ID]
	}
	return found, err
}

// Held returns the unexpired grants and the groups of some accounts in a tenant.
func Held(db *gorm.DB, tenantID string, accountIDs []string, now time.Time) (map[string]Holdings, error) {
	var rows []grant.Grant
	err := grant.LiveAndGroups(db, now).Where("g.tenant_id = ? AND g.account_id IN ?", tenantID, accountIDs).Find(&rows).Error
	slices.SortFunc(rows, func(a, b grant.Grant) int {
		return cmp.Or(cmp.Compare(a.GroupName, b.GroupName), cmp.Compare(a.Role, b.Role), cmp.Compare(a.ID, b.ID))
	})
	held := make(map[string]Holdings, len(accountIDs))
	for _, id := range accountIDs {
		held[id] = Holdings{Roles: []string{}, Grants: []grant.Grant{}, Groups: []GroupName{}, GroupGrants: []grant.Grant{}}
	}
	for _, g := range rows {
		h := held[g.AccountID]
		h.add(g, now)
		held[g.AccountID] = h
	}
	return held, err
}

// add takes the rows in the order of their groups.
func (h *Holdings) add(g grant.Grant, now time.Time) {
	if g.GroupID == "" {
		h.Grants = append(h.Grants, g)
		if g.ExpiresAt == 0 && !slices.Contains(h.Roles, g.Role) {
			h.Roles = append(h.Roles, g.Role)
		}
		return
	}
	if len(h.Groups) == 0 || h.Groups[len(h.Groups)-1].ID != g.GroupID {
		h.Groups = append(h.Groups, GroupName{ID: g.GroupID, Name: g.GroupName})
	}
	if g.Role != "" && !g.ExpiresAt.Passed(now) {
		h.GroupGrants = append(h.GroupGrants, g)
	}
}

// Emails returns those of some addresses that belong to a tenant's members.
func Emails(db *gorm.DB, tenantID string, emails []string) (map[string]bool, error) {
	members := map[string]bool{}
	for chunk := range slices.Chunk(emails, store.BatchSize) {
		var found []string
		if err := db.Table("memberships").Where("tenant_id = ? AND email IN ?", tenantID, chunk).Pluck("email", &found).Error; err != nil {
			return nil, err
		}
		for _, email := range found {
			members[email] = true
		}
	}
	return members, nil
}
