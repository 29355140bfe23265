package member

import (
	"context"

	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Enrolment counts a tenant's active members, and those of them who would have to add a second factor.
type Enrolment struct {
	Members       int `json:"members"`
	WithoutFactor int `json:"without_factor"`
}

// Enrolment tells whoever may change a tenant what require_mfa would ask of its members.
func (s *Service) Enrolment(ctx context.Context, c *access.Caller, t *tenant.Tenant) (e Enrolment, err error) {
	if err := c.Need(access.WriteTenant, t.ID); err != nil {
		return e, err
	}
	err = s.DB.Read(ctx).Raw(`SELECT count(*) AS members, count(CASE WHEN NOT a.has_factor THEN 1 END) AS without_factor
		FROM memberships m JOIN accounts a ON a.id = m.account_id
		WHERE m.tenant_id = ? AND m.status = 'active' AND a.status = 'active' AND a.kind = 'user'`, t.ID).Scan(&e).Error
	return e, err
}
