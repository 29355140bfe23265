package provision

import (
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// mayResume says why a directory cannot take over a group of an earlier one. Its token must not give more than its maker could.
func (s *Service) mayResume(tx *journal.Tx, c *Client, g *group.Group) error {
	d := c.directory
	if c.tokenHash != d.TokenHash {
		return fault.New(fault.CodeNameTaken, "The group %s is left from an earlier sync, and a replaced token cannot take it over. Use the new token.", g.Name)
	}
	maker, err := access.Absent(tx.DB, s.Policy(), d.MakerID, d.MakerTenantID, tx.Now)
	if err == nil {
		err = maker.MayUntil(tx.DB, access.ToGive(access.WriteSSO, g.TenantID).With(g.ID), 0)
	}
	if fault.Is(err, fault.Forbidden) || fault.Is(err, fault.NotFound) {
		return fault.New(fault.CodeNameTaken,
			"The group %s is left from an earlier sync, and whoever made this token may not give its roles. Have someone who may replace the token.", g.Name)
	}
	return err
}

// evict takes some accounts out of a group that the directory has taken over, unless it lists them there.
// Nobody could remove them by hand any more.
func evict(tx *journal.Tx, t *tenant.Tenant, groupID string, accountIDs []string) error {
	strays, err := pluckAmong(tx.DB, `SELECT g.account_id FROM group_members g JOIN directory_groups managed ON managed.id = g.group_id
		WHERE g.account_id IN ? AND g.group_id = ? AND NOT EXISTS (
			SELECT 1 FROM directory_users d JOIN directory_members w ON w.user_id = d.id
			WHERE d.account_id = g.account_id AND d.tenant_id = g.tenant_id AND w.group_id = g.group_id)`, accountIDs, groupID)
	if err != nil || len(strays) == 0 {
		return err
	}
	g, err := group.Find(tx.DB, t.ID, groupID, tx.Now)
	if err != nil {
		return err
	}
	for chunk := range slices.Chunk(strays, store.BatchSize) {
		members, err := member.FindAll(tx.DB, t.ID, chunk, tx.Now)
		if err != nil {
			return err
		}
		if err := group.Leave(tx, t, g, members...); err != nil {
			return err
		}
	}
	return nil
}
