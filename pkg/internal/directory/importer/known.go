package importer

import (
	"cmp"
	"maps"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

// known is what the database holds of some people.
type known struct {
	// ids are by address, and holders are the addresses by username.
	ids, holders map[string]string
	// disabled is by account, and members by account and tenant.
	disabled map[string]bool
	members  map[[2]string]bool
	// used holds the ids that the source chose, and that are not free.
	used map[string]bool
}

func lookUp(db *gorm.DB, people []newUser) (*known, error) {
	k := &known{ids: map[string]string{}, holders: map[string]string{}, disabled: map[string]bool{}, members: map[[2]string]bool{}, used: map[string]bool{}}
	for chunk := range slices.Chunk(people, store.BatchSize) {
		if err := k.add(db, chunk); err != nil {
			return nil, err
		}
	}
	return k, nil
}

func (k *known) add(db *gorm.DB, people []newUser) error {
	var emails, usernames, chosen, ids []string
	for _, who := range people {
		emails, usernames = append(emails, who.Email), append(usernames, who.Username)
		if who.Chosen {
			chosen = append(chosen, who.ID)
		}
	}
	used, err := usedIDs(db, chosen...)
	maps.Copy(k.used, used)
	var users, holders []struct{ ID, Email, Username, Status string }
	err = cmp.Or(err,
		db.Raw("SELECT id, email, status FROM accounts WHERE email <> '' AND email IN ?", emails).Scan(&users).Error,
		db.Raw("SELECT username, email FROM accounts WHERE username <> '' AND username IN ?", usernames).Scan(&holders).Error,
	)
	for _, u := range holders {
		k.holders[u.Username] = u.Email
	}
	for _, u := range users {
		k.ids[u.Email], k.disabled[u.ID], ids = u.ID, u.Status != access.Active, append(ids, u.ID)
	}
	if err != nil || len(ids) == 0 {
		return err
	}
	var memberships []struct{ AccountID, TenantID string }
	err = db.Raw("SELECT account_id, tenant_id FROM memberships WHERE account_id IN ?", ids).Scan(&memberships).Error
	for _, m := range memberships {
		k.members[[2]string{m.AccountID, m.TenantID}] = true
	}
	return err
}
