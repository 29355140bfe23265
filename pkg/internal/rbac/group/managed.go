package group

import (
	"cmp"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// ByDirectory is the source of the members whom the tenant's directory puts into its groups.
const ByDirectory = "directory"

var errManaged = fault.New(fault.CodeManaged, "The tenant's directory manages this group's name and members. Make the change there.")

// byHand refuses a change that only the directory may make.
func (g *Group) byHand() error {
	if g.Managed {
		return errManaged
	}
	return nil
}

// Claim returns a group of some name for the directory to manage. The directory would give its roles to anyone, so one that
// exists is handed over only if nothing rests on it, or if an earlier directory managed it and mayResume agrees.
func (s *Service) Claim(tx *journal.Tx, t *tenant.Tenant, name string, mayResume func(*Group) error) (*Group, error) {
	g, err := store.One[Group](counted(tx.DB).Where("tenant_id = ? AND search = ?", t.ID, input.Fold(name)), nil)
	switch {
	case err != nil:
		return nil, err
	case g != nil:
		err = s.handOver(tx, t, g, name, mayResume)
	default:
		if g, err = s.insert(tx, t, Patch{Name: input.To(name)}); err == nil {
			g.recordCreated(tx, t)
		}
	}
	if err != nil {
		return nil, err
	}
	return g, tx.DB.Exec("UPDATE tenant_groups SET synced = TRUE WHERE id = ?", g.ID).Error
}

func (s *Service) handOver(tx *journal.Tx, t *tenant.Tenant, g *Group, name string, mayResume func(*Group) error) error {
	grants, err := grant.OfGroups(tx.DB, t.ID, []string{g.ID}, tx.Now)
	g.hold(grants)
	switch {
	case err != nil || g.Managed:
		return cmp.Or[error](err, errTaken)
	case g.Filled || !g.Synced && (len(grants) > 0 || g.Members > 0):
		return fault.New(fault.CodeNameTaken,
			"The tenant has a group named %s already, with roles, members or a connection that fills it. Rename or delete that one first.", g.Name)
	case len(grants) > 0:
		if err := mayResume(g); err != nil {
			return err
		}
	}
	return s.Rename(tx, t, g, name)
}

// Former returns the id and the members of the group with some name, if that is left from an earlier directory.
func Former(db *gorm.DB, tenantID, name string) (id string, accountIDs []string, err error) {
	g, err := store.One[Group](db.Select(columns).Where("tenant_id = ? AND search = ? AND synced", tenantID, input.Fold(name)), nil)
	if g == nil || g.Managed {
		return "", nil, err
	}
	err = db.Table("group_members").Where("group_id = ?", g.ID).Order("account_id").Pluck("account_id", &accountIDs).Error
	return g.ID, accountIDs, err
}

// Rename gives a group another name, in a change that has locked the tenant. It checks nobody's access.
func (s *Service) Rename(tx *journal.Tx, t *tenant.Tenant, g *Group, name string) error {
	if name == g.Name {
		return nil
	}
	old := *g
	if err := (Patch{Name: input.To(name)}).apply(tx.DB, g); err != nil {
		return err
	}
	return s.save(tx, t, &old, g, nil)
}
