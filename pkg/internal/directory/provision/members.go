package provision

import (
	"maps"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/scimdoc"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// memberEdit is what some operations do to a group's members, which may be too many to read.
type memberEdit struct {
	// cleared says that all others go.
	cleared bool
	// wanted says of each user who was named whether they are in the group afterwards.
	wanted map[string]bool
}

// takeMembers takes the operations on members out of an edit.
func takeMembers(e *Edit) (*memberEdit, error) {
	m := &memberEdit{cleared: e.Whole, wanted: map[string]bool{}}
	var others []scimdoc.Operation
	for _, op := range e.Operations {
		if !op.Path.Is(Groups.relation) {
			others = append(others, op)
		} else if err := m.take(op); err != nil {
			return nil, err
		}
	}
	e.Operations = others
	return m, nil
}

func (m *memberEdit) take(op scimdoc.Operation) error {
	picked := op.Path.Filter.Requires("value")
	switch {
	case op.Path.Sub != "":
		return fault.New(fault.CodeReadOnly, "A member can be added or removed, but not changed.")
	case op.Path.Filter != nil && picked == nil:
		return fault.New(fault.CodeInvalidFilter, `A path can only pick members by their id, as in members[value eq "…"].`)
	case op.Path.Filter == nil && (op.Kind == scimdoc.Replace || op.Kind == scimdoc.Remove && op.Value == nil):
		m.cleared = true
		clear(m.wanted)
	}
	for _, id := range picked {
		if op.Path.Filter.Matches(scimdoc.Object{"value": id, "type": "User"}) {
			m.wanted[id] = op.Kind == scimdoc.Add
		}
	}
	if picked != nil && op.Kind == scimdoc.Remove {
		return nil
	}
	for _, item := range scimdoc.Items(op.Value) {
		id := scimdoc.Text(item, "value")
		if id == "" || !input.Storable(id) {
			return fault.BadField("members", "each needs the id of a user as its value")
		}
		m.wanted[id] = op.Kind != scimdoc.Remove
	}
	return nil
}

// resolve returns who joins and who leaves a group. It reads all the group's members only if the edit replaces them.
func (m *memberEdit) resolve(db *gorm.DB, tenantID, groupID string) (added, removed []string, err error) {
	named, in := slices.Sorted(maps.Keys(m.wanted)), map[string]bool{}
	var present []string
	if m.cleared {
		err = db.Table("directory_members").Where("group_id = ?", groupID).Order("user_id").Pluck("user_id", &present).Error
	} else {
		present, err = pluckAmong(db, "SELECT user_id FROM directory_members WHERE user_id IN ? AND group_id = ?", named, groupID)
	}
	if err != nil {
		return nil, nil, err
	}
	for _, id := range present {
		if in[id] = true; !m.wanted[id] {
			removed = append(removed, id)
		}
	}
	added = slices.DeleteFunc(named, func(id string) bool { return in[id] || !m.wanted[id] })
	known, err := pluckAmong(db, "SELECT id FROM directory_users WHERE id IN ? AND tenant_id = ?", added, tenantID)
	if err != nil || len(known) == len(added) {
		return added, removed, err
	}
	slices.Sort(known)
	unknown := slices.IndexFunc(added, func(id string) bool {
		_, found := slices.BinarySearch(known, id)
		return !found
	})
	return nil, nil, fault.BadField("members", "%q is not the id of a user of this directory. Groups cannot be nested", input.Clip(added[unknown], 100))
}

// pluckAmong runs a query of one column for any number of ids, with one more argument.
func pluckAmong(db *gorm.DB, query string, ids []string, arg string) (all []string, err error) {
	for chunk := range slices.Chunk(ids, store.BatchSize) {
		var found []string
		if err := db.Raw(query, chunk, arg).Scan(&found).Error; err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}
