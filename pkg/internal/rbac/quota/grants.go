package quota

import (
	"encoding/json"
	"slices"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// maxTokenClaims bounds the roles and permissions in a token, in bytes of JSON. In base64 and
// beside the other claims, that stays under the 128 KiB of headers that the daemon takes.
const maxTokenClaims = 88 << 10

// CheckGrants refuses a member's unexpired grants, with their groups', if they are too many, or make a token that no request could carry.
func (s *Service) CheckGrants(db *gorm.DB, p *policy.Policy, tenantID string, grants []grant.Grant, now time.Time) error {
	limit, err := s.limitFor(db, Grants, tenantID, len(grants))
	if err != nil {
		return err
	}
	if len(grants) > limit {
		return fault.New(fault.CodeTooManyGrants, "A member can hold at most %d grants (limits.%s).", limit, Grants)
	}
	known, err := grant.KnownOf(db, p, tenantID, grant.Names(grants)...)
	if err != nil {
		return err
	}
	size, err := s.claimsSize(p.Evaluate(policy.Input{Grants: grant.Terms(grants), Custom: known.Custom(grant.Names(grants)), Now: now}))
	if err == nil && size > maxTokenClaims {
		return fault.New(fault.CodeLimitReached, "With these roles the member's token would be too large to use: "+
			"%d KiB of permissions, against a limit of %d.", size>>10+1, maxTokenClaims>>10)
	}
	return err
}

func (s *Service) claimsSize(result policy.Result) (int, error) {
	listed := slices.Concat(result.Roles, result.Permissions)
	whole, err := json.Marshal(listed)
	own := whole
	if s.Tokens.PermissionFormat == "bits" && err == nil {
		valued := slices.DeleteFunc(slices.Clone(result.Permissions), func(name string) bool { return !strings.Contains(name, ";") })
		own, err = json.Marshal(slices.Concat(result.Roles, valued))
	}
	if s.Tokens.ClaimPrefix != "" {
		return len(own) + len(whole), err
	}
	return len(own), err
}
