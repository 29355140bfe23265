package invite

import (
	"maps"
	"slices"
	"strconv"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

// Observe keeps invitations in step with the changes of other features. It is a journal.Observer.
//
// Joining or leaving a tenant in any way ends the invitations to that member, since an old link would undo what came after it.
func (s *Service) Observe(tx *journal.Tx, e journal.Event) error {
	changed := func(field string) bool { return e.Old[field] != e.New[field] }
	switch e.Action {
	case journal.MemberAdded, journal.MemberRemoved, journal.MemberLeft:
		return s.RevokeTo(tx, e.Tenant.ID, e.Target.Name)
	case journal.MemberImported:
		emails, _ := e.New["users"].(map[string]string)
		return s.revokeWhere(tx, "i.tenant_id = ? AND i.email IN ?", e.Tenant.ID, slices.Collect(maps.Values(emails)))
	case journal.UserUpdated, journal.UserEmailChanged:
		if changed("email") {
			return s.revokeWhere(tx, "i.tenant_id IN (SELECT tenant_id FROM memberships WHERE account_id = ?) AND i.email = ?", e.Target.ID, e.Target.Name)
		}
	case journal.RoleDeleted:
		// A new role of the same name must not come to them.
		return s.revokeWhere(tx, "i.tenant_id = ? AND replace(i.roles, ?, '') <> i.roles", e.Tenant.ID, strconv.Quote(e.Target.Name))
	case journal.TenantUpdated:
		if changed("status") {
			tx.AfterCommit(s.Outbox.Wake)
			return s.Outbox.Hold(tx.DB, e.Tenant.ID, e.New["status"] != access.Active)
		}
	case journal.TenantDeleted:
		return s.Outbox.CancelTenant(tx.DB, e.Tenant.ID)
	}
	return nil
}
