package importer

import (
	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// plan is the difference between a source and the database.
type plan struct {
	Result
	*stage
	db *gorm.DB

	newTenants  *list[newTenant]
	newUsers    *list[newUser]
	newMembers  *list[newMember]
	newMachines *list[newMachine]
	// claims says who in the source has each username, id and slug.
	claims *index[string]
	// roleSets holds the verdict on the roles that were seen lately.
	roleSets memo[roleSet]
}

func (s *stage) plan(db *gorm.DB) (*plan, error) {
	p := &plan{
		Result: Result{Rows: s.rows}, stage: s, db: db, claims: newIndex[string](s.work), roleSets: memo[roleSet]{},
		newTenants: newList[newTenant](s.work), newUsers: newList[newUser](s.work),
		newMembers: newList[newMember](s.work), newMachines: newList[newMachine](s.work),
	}
	for _, step := range []func() error{
		func() error { return s.tenantKeys.each(p.locate) },
		p.addPeople,
		func() error { return s.machines.each(p.addMachine) },
		func() error { return s.tenantKeys.each(p.settle) },
		s.refusal,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return p, nil
}

func (p *plan) records() int { return p.NewTenants + p.NewUsers + p.NewMembers + p.NewMachines }

// claim gives a value to a holder, unless it returns an earlier one.
func (p *plan) claim(kind, value, holder string) (earlier string) {
	key := kind + " " + value
	earlier, taken := p.claims.get(key)
	if !taken {
		p.claims.put(key, holder)
	}
	return earlier
}

func (p *plan) claimUnusedID(id string) (bool, error) {
	used, err := usedIDs(p.db, id)
	return err == nil && !used[id] && p.claim("id", id, id) == "", err
}

// addPeople takes people by their email. New ids rise in that order, so that every index grows at one place.
func (p *plan) addPeople() error {
	var batch []*person
	done := 0
	err := p.entries.each(func(e entry) error {
		done++
		p.Progress("checking rows", done, p.entries.count)
		if len(batch) == 0 || batch[len(batch)-1].Email != e.Email {
			if len(batch) == store.BatchSize {
				if err := p.addBatch(batch); err != nil {
					return err
				}
				batch = batch[:0]
			}
			batch = append(batch, &person{entry: e, shutOut: true})
		}
		return p.merge(batch[len(batch)-1], e)
	})
	if err != nil {
		return err
	}
	return p.addBatch(batch)
}

func (p *plan) addMachine(m newMachine) error {
	t, _ := p.tenants.get(m.Tenant.ID)
	exists, err := store.Exists(p.db.Table("accounts").Where("id = ? AND tenant_id IS NOT NULL", m.ID))
	if exists || err != nil {
		p.ExistingMachines++
		return err
	}
	free, err := p.claimUnusedID(m.ID)
	switch {
	case !free:
		p.note("Service account %q (%s) is left out: the id %s.", m.Name, m.ID, idTaken)
	case t.LeftOut || t.Refusal != "":
		p.note("Service account %q (%s) is left out, as its tenant is.", m.Name, m.ID)
	default:
		p.NewMachines++
		m.Tenant = t.ref()
		p.newMachines.add("", m)
	}
	return err
}
