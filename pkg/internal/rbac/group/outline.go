package group

import (
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
)

// Outline says what joining some groups means.
type Outline struct {
	Groups []member.GroupName
	// Roles are those that the groups give now, for good or for a time.
	Roles []string
}

// OutlineOf returns the Outline of those among some groups that still exist. It checks nobody's access.
func OutlineOf(db *gorm.DB, tenantID string, ids []string, now time.Time) (o Outline, err error) {
	if len(ids) == 0 {
		return o, nil
	}
	if err := db.Table("tenant_groups").Select("id, name").Where("tenant_id = ? AND id IN ?", tenantID, ids).Order("search").Scan(&o.Groups).Error; err != nil {
		return o, err
	}
	grants, err := grant.OfGroups(db, tenantID, ids, now)
	o.Roles = slices.Compact(append([]string{}, grant.Names(grants)...))
	return o, err
}

// Names returns the names of the groups.
func (o Outline) Names() (names []string) {
	for _, g := range o.Groups {
		names = append(names, g.Name)
	}
	return names
}

// IDs returns the ids of the groups, in the order of Names.
func (o Outline) IDs() (ids []string) {
	for _, g := range o.Groups {
		ids = append(ids, g.ID)
	}
	return ids
}
