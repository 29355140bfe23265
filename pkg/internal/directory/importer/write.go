package importer

import (
	"cmp"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/account"
	"github.com/rolecall/rolecall/pkg/internal/directory/serviceaccount"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// perEntry is how many new users one journal entry names. An entry for each would bury the rest of the log.
const perEntry = 100

// Apply writes a chunk. It is the handler of Job. What has come to exist since the source was checked stays as it is, as all that exists does.
func Apply(tx *journal.Tx, c Chunk) (again bool, err error) {
	for _, write := range []func(*journal.Tx) error{c.writeTenants, c.writeUsers, c.writeMembers, c.writeMachines} {
		if err := write(tx); err != nil {
			return false, err
		}
	}
	return false, nil
}

func (c *Chunk) writeTenants(tx *journal.Tx) error {
	used, err := usedIDs(tx.DB, each(c.Tenants, func(t newTenant) string { return t.ID })...)
	for _, t := range c.Tenants {
		if err == nil && !used[t.ID] {
			err = tenant.InsertReserved(tx, &tenant.Tenant{ID: t.ID, Slug: t.Slug, Name: t.Name, Status: statusOf(t.Suspended, access.Suspended)})
		}
	}
	return err
}

func (c *Chunk) writeMachines(tx *journal.Tx) error {
	used, err := usedIDs(tx.DB, each(c.Machines, func(m newMachine) string { return m.ID })...)
	live, liveErr := liveTenants(tx.DB, each(c.Machines, func(m newMachine) string { return m.Tenant.ID }))
	err = cmp.Or(err, liveErr)
	for _, m := range c.Machines {
		if err == nil && !used[m.ID] && slices.Contains(live, m.Tenant) {
			a := &serviceaccount.Account{ID: m.ID, Name: m.Name, Status: access.Active, AllowedCIDRs: m.AllowedCIDRs, AddressLogin: m.AddressLogin}
			a.Roles = m.Roles
			err = serviceaccount.Import(tx, &tenant.Tenant{ID: m.Tenant.ID, Slug: m.Tenant.Slug}, a)
		}
	}
	return err
}

func each[T, U any](items []T, of func(T) U) []U {
	values := make([]U, len(items))
	for i, item := range items {
		values[i] = of(item)
	}
	return values
}

func statusOf(inactive bool, word string) string {
	if inactive {
		return word
	}
	return access.Active
}

func liveTenants(db *gorm.DB, ids []string) (live []journal.Tenant, err error) {
	if len(ids) > 0 {
		err = db.Raw("SELECT id, slug FROM tenants WHERE id IN ? AND NOT deleted", slices.Compact(ids)).Scan(&live).Error
	}
	return live, err
}

func (c *Chunk) writeUsers(tx *journal.Tx) error {
	k, err := lookUp(tx.DB, c.Users)
	if err != nil {
		return err
	}
	var rows []account.Row
	for _, in := range c.Users {
		if k.holders[in.Username] != "" {
			in.Username = ""
		}
		if k.ids[in.Email] == "" && !k.used[in.ID] {
			u := user.User{
				ID: in.ID, Email: in.Email, Username: in.Username, Name: in.Name, PasswordHash: in.Hash,
				Status: statusOf(in.Disabled, access.Disabled), CreatedAt: store.At(tx.Now),
			}
			u.Index()
			rows = append(rows, u.Row())
		}
	}
	for some := range slices.Chunk(rows, perEntry) {
		users, disabled := map[string]string{}, []string(nil)
		for _, u := range some {
			users[u.ID] = u.Email
			if u.Status != access.Active {
				disabled = append(disabled, u.ID)
			}
		}
		values := journal.Values{"users": users}
		if disabled != nil {
			values["disabled"] = disabled
		}
		tx.Record(journal.Event{Action: journal.UserImported, Target: c.Source, New: values})
	}
	return account.Insert(tx.DB, rows...)
}

func (c *Chunk) writeMembers(tx *journal.Tx) error {
	k, err := lookUp(tx.DB, each(c.Members, func(m newMember) newUser { return newUser{Email: m.Email} }))
	if err != nil || len(c.Members) == 0 {
		return err
	}
	live, err := liveTenants(tx.DB, each(c.Members, func(m newMember) string { return m.Tenant.ID }))
	if err != nil {
		return err
	}
	members := slices.DeleteFunc(c.Members, func(m newMember) bool {
		id := k.ids[m.Email]
		return id == "" || k.members[[2]string{id, m.Tenant.ID}] || !slices.Contains(live, m.Tenant)
	})
	joiners := make([]member.Joiner, len(members))
	for i, m := range members {
		joiners[i] = member.Joiner{TenantID: m.Tenant.ID, AccountID: k.ids[m.Email], Email: m.Email, Roles: m.Roles, Suspended: m.suspendedFor(k.ids[m.Email])}
	}
	if err := member.InsertAll(tx, joiners); err != nil {
		return err
	}
	for _, m := range members {
		if m.First && m.NewID == k.ids[m.Email] {
			member.Touch(tx, m.Tenant.ID, m.NewID)
		}
	}
	c.record(tx, members, k.ids)
	return nil
}

func (c *Chunk) record(tx *journal.Tx, members []newMember, ids map[string]string) {
	users := map[string]string{}
	for i, m := range members {
		values := journal.Values{"roles": m.Roles}
		if m.suspendedFor(ids[m.Email]) {
			values["status"] = access.Suspended
		}
		if ids[m.Email] == m.NewID {
			users[m.NewID] = m.Email
		} else {
			// Replicas may have cached this user's state, and apps may know them, so the entry has to name them as its target.
			target := journal.Party{Type: claims.User, ID: ids[m.Email], Name: m.Email}
			tx.Record(journal.Event{Action: journal.MemberAdded, Tenant: m.Tenant, Target: target, New: values})
		}
		last := i+1 == len(members) || m.kind() != members[i+1].kind()
		if len(users) == perEntry || last && len(users) > 0 {
			values = journal.Values{"roles": m.Roles, "users": users}
			if m.Suspended {
				values["status"] = access.Suspended
			}
			tx.Record(journal.Event{Action: journal.MemberImported, Tenant: m.Tenant, Target: c.Source, New: values})
			users = map[string]string{}
		}
	}
}
