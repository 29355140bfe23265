package grant

import (
	"errors"
	"maps"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// ErrHeld refuses a grant that its member or group has already.
var ErrHeld = fault.New(fault.CodeAlreadyGranted, "The member or group already has this grant.").At("role")

// New asks for a grant.
type New struct {
	Role      string     `json:"role"`
	Params    store.Map  `json:"params"`
	Label     string     `json:"label"`
	ExpiresAt store.Time `json:"expires_at"`
}

// Check returns the grant for a tenant, which has no holder yet, or says what is wrong with it.
func (in New) Check(db *gorm.DB, p *policy.Policy, tenantID string, now time.Time) (*Grant, error) {
	known, err := KnownOf(db, p, tenantID, in.Role)
	if err != nil {
		return nil, err
	}
	var problems fault.List
	switch err := known.CheckGrant(in.Role, in.Params); {
	case errors.Is(err, policy.ErrUnknownRole):
		problems.Check("role", err)
	default:
		problems.Check("params", err)
	}
	label, err := input.Name(in.Label)
	problems.Check("label", err)
	if in.ExpiresAt.Passed(now) {
		problems.Add("expires_at", "must be in the future")
	}
	given := &Grant{ID: store.NewID(), TenantID: tenantID, Role: in.Role, Params: store.Map{}, Label: label, ExpiresAt: in.ExpiresAt, CreatedAt: store.At(now)}
	maps.Copy(given.Params, in.Params)
	return given, problems.Err()
}
