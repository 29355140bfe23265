package group

import (
	"fmt"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/input"
)

// Index finds a tenant's groups by id, and by name in any case.
type Index map[string]*Group

// IndexOf reads a tenant's Index. It checks nobody's access.
func IndexOf(db *gorm.DB, tenantID string) (Index, error) {
	var all []*Group
	err := db.Select(columns).Where("tenant_id = ?", tenantID).Find(&all).Error
	index := Index{}
	for _, g := range all {
		index[g.Search] = g
	}
	// An id wins over a name that looks like one.
	for _, g := range all {
		index[g.ID] = g
	}
	return index, err
}

// Has reports whether there is a group with an id or a name.
func (x Index) Has(idOrName string) bool { return x[input.Fold(idOrName)] != nil }

// IDs returns the ids of some groups to put people into, sorted and never nil, or says which one takes none.
func (x Index) IDs(idsOrNames []string) ([]string, error) {
	ids := []string{}
	for _, named := range idsOrNames {
		g := x[input.Fold(named)]
		if g == nil {
			return nil, fmt.Errorf("the tenant has no group %q", input.Clip(named, 200))
		}
		if g.Managed {
			return nil, fmt.Errorf("only the tenant's directory adds members to the group %q", g.Name)
		}
		ids = append(ids, g.ID)
	}
	slices.Sort(ids)
	return slices.Compact(ids), nil
}
