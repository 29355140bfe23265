package member

import (
	"cmp"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

var errManaged = fault.New(fault.CodeManaged,
	"The tenant's directory manages this member. Make the change there, or add force=true in an emergency.")

// byHand refuses to suspend, resume or remove a member of the directory by mistake.
func (m *Member) byHand(force bool) error {
	if m.Managed && !force {
		return errManaged
	}
	return nil
}

func setStatus(tx *journal.Tx, c *access.Caller, tenantID string, m *Member, status string, force bool) (suspended bool, err error) {
	if status == m.Status {
		return false, nil
	}
	controls := c.Controls
	if status == access.Active {
		controls = c.ControlsForGood
	}
	if err := cmp.Or(c.NotOnItself(m.ID), controls(tx, access.WriteTenant, tenantID, m.ID), m.byHand(force)); err != nil {
		return false, err
	}
	m.Status = status
	return status == access.Suspended, m.storeStatus(tx, tenantID)
}

// ChangeStatus suspends or resumes a membership, and records it. It checks nobody's access.
func ChangeStatus(tx *journal.Tx, t *tenant.Tenant, m *Member, status string) error {
	event := journal.Event{Action: journal.MemberUpdated, Tenant: t.Ref(), Target: m.Party(), Old: m.values()}
	m.Status = status
	event.New = m.values()
	if status == access.Suspended {
		event.Revokes = Tokens(t.ID, m.ID)
	}
	tx.Record(event)
	return m.storeStatus(tx, t.ID)
}

func (m *Member) storeStatus(tx *journal.Tx, tenantID string) error {
	return tx.DB.Exec("UPDATE memberships SET status = ? WHERE tenant_id = ? AND account_id = ?", m.Status, tenantID, m.ID).Error
}
