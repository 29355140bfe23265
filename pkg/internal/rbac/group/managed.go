package group

import (
	"cmp"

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

// Claim returns a group of some name for the directory to manage. One that exists is handed over
// only if nothing rests on it, since the directory would give its roles to anyone.
func (s *Service) Claim(tx *journal.Tx, t *tenant.Tenant, name string) (*Group, error) {
	g, err := store.One[Group](counted(tx.DB).Where("tenant_id = ? AND search = ?", t.ID, input.Fold(name)), nil)
	switch {
	case err != nil:
		return nil, err
	case g == nil:
		if g, err = s.insert(tx, t, Patch{Name: input.To(name)}); err == nil {
			g.recordCreated(tx, t)
		}
		return g, err
	case g.Managed:
		return nil, errTaken
	}
	grants, err := grant.OfGroups(tx.DB, t.ID, []string{g.ID}, tx.Now)
	if err != nil || len(grants) > 0 || g.Members > 0 || g.Filled {
		return nil, cmp.Or[error](err, fault.New(fault.CodeNameTaken,
			"The tenant has a group named %s already, with roles, members or a connection that fills it. Rename or delete that one first.", g.Name))
	}
	g.hold(nil)
	return g, s.Rename(tx, t, g, name)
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
