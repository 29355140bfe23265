package importer

import (
	"slices"
	"strings"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
)

const idTaken = "belongs to something else, or once did, and ids are never reused"

// Observe remembers the ids by which services know things, for after those are deleted and the audit log is trimmed.
// It is a journal.Observer.
func Observe(tx *journal.Tx, e journal.Event) error {
	const retire = "INSERT INTO retired_ids (id) "
	switch e.Action {
	case journal.TenantDeleted:
		err := tx.DB.Exec(retire+"SELECT id FROM accounts WHERE tenant_id = ? UNION SELECT id FROM tenant_groups WHERE tenant_id = ? ON CONFLICT DO NOTHING",
			e.Target.ID, e.Target.ID).Error
		if err != nil {
			return err
		}
	case journal.UserDeleted, journal.ServiceAccountDeleted, journal.AppDeleted, journal.GroupDeleted:
	default:
		return nil
	}
	return tx.DB.Exec(retire+"VALUES (?) ON CONFLICT DO NOTHING", strings.ToLower(e.Target.ID)).Error
}

// usedIDs returns those of some ids that anything has, or had.
func usedIDs(db *gorm.DB, ids ...string) (map[string]bool, error) {
	used := map[string]bool{}
	if ids = slices.DeleteFunc(ids, func(id string) bool { return id == "" }); len(ids) == 0 {
		return used, nil
	}
	// An app's id is chosen, and so may have capitals.
	queries := []string{
		"SELECT lower(id) FROM apps WHERE lower(id) IN (SELECT id FROM wanted)",
		"SELECT target_id FROM journal WHERE target_id IN (SELECT id FROM wanted)",
	}
	for _, table := range []string{"accounts", "tenants", "retired_ids", "tenant_groups", "connections", "api_keys", "sessions", "invitations"} {
		queries = append(queries, "SELECT id FROM "+table+" WHERE id IN (SELECT id FROM wanted)")
	}
	var found []string
	wanted := "WITH wanted (id) AS (VALUES (?)" + strings.Repeat(", (?)", len(ids)-1) + ") "
	err := db.Raw(wanted+strings.Join(queries, " UNION "), each(ids, func(id string) any { return id })...).Scan(&found).Error
	for _, id := range found {
		used[id] = true
	}
	return used, err
}
