package activepolicy

import "slices"

const (
	// maxDifference is about how many bytes of an audit entry a plan may take.
	maxDifference = 16 << 10
	// roleOverhead is about the size of a RolePlan in JSON, without its names.
	roleOverhead = 160
)

// summary stands in the audit log for a plan that is too long for it.
type summary struct {
	Counts              counts `json:"counts"`
	TenantlessShrank    bool   `json:"tenantless_shrank"`
	TenantsWithoutOwner *int   `json:"tenants_without_owner"`
}

type counts struct {
	Roles              int `json:"roles"`
	ShrunkRoles        int `json:"shrunk_roles"`
	AddedPermissions   int `json:"added_permissions"`
	RemovedPermissions int `json:"removed_permissions"`
	ChangedPermissions int `json:"changed_permissions"`
	Settings           int `json:"settings"`
}

// forAudit returns the plan if it is short, and otherwise its summary.
func (p *Plan) forAudit() any {
	if p.fits(maxDifference) {
		return p
	}
	return summary{
		Counts: counts{
			Roles: len(p.Roles), ShrunkRoles: p.shrunk(), AddedPermissions: len(p.AddedPermissions),
			RemovedPermissions: len(p.RemovedPermissions), ChangedPermissions: len(p.ChangedPermissions), Settings: len(p.Settings),
		},
		TenantlessShrank: p.TenantlessShrank, TenantsWithoutOwner: p.TenantsWithoutOwner,
	}
}

func (p *Plan) shrunk() (roles int) {
	for _, role := range p.Roles {
		if role.Shrank {
			roles++
		}
	}
	return roles
}

// fits measures the plan without writing it out, which could take gigabytes.
func (p *Plan) fits(room int) bool {
	lines := slices.Concat(p.AddedPermissions, p.RemovedPermissions, p.ChangedPermissions, p.Settings)
	if p.TenantRoles != nil {
		lines = slices.Concat(lines, p.TenantRoles.Gained, p.TenantRoles.Lost)
	}
	for _, line := range lines {
		room -= len(line) + len(`"",`)
	}
	for _, role := range p.Roles {
		room -= roleOverhead + len(role.Role) + role.Gained.Size() + role.Lost.Size()
		if room < 0 {
			break
		}
	}
	return room >= 0
}
