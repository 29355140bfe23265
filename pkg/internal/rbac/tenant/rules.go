package tenant

import (
	"cmp"
	"context"
	"errors"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

// longestMaxAge is a year in seconds.
const longestMaxAge = 366 * 24 * 60 * 60

// RulesPatch is a change to a tenant's sign-in rules. What it leaves out stays.
type RulesPatch struct {
	RequireMFA   input.Field[bool]     `json:"require_mfa"`
	RequireSSO   input.Field[bool]     `json:"require_sso"`
	AllowedCIDRs input.Field[[]string] `json:"allowed_cidrs"`
	MaxAge       input.Field[int64]    `json:"max_age"`
	PersonalKeys input.Field[bool]     `json:"personal_keys"`
}

func (in *RulesPatch) apply(r access.SignInRules, problems *fault.List) access.SignInRules {
	if in == nil {
		return r
	}
	r.RequireMFA, r.RequireSSO = in.RequireMFA.Or(r.RequireMFA), in.RequireSSO.Or(r.RequireSSO)
	r.NoPersonalKeys = !in.PersonalKeys.Or(!r.NoPersonalKeys)
	var err error
	r.AllowedCIDRs, err = cidr.ParseList(in.AllowedCIDRs.Or(r.AllowedCIDRs.Strings()))
	problems.Check("allowed_cidrs", err)
	seconds := in.MaxAge.Or(int64(r.MaxAge / time.Second))
	if seconds < 0 || seconds > longestMaxAge {
		problems.Add("max_age", "must be from 1 to %d seconds, or 0 for no limit", longestMaxAge)
	}
	r.MaxAge = time.Duration(seconds) * time.Second
	return r
}

// recordRules checks that the caller may give a tenant other rules, and records that.
func recordRules(tx *journal.Tx, c *access.Caller, old *Tenant, rules *access.SignInRules) error {
	if err := c.MayUntil(tx.DB, c.OwnersAuthority(old.Ref()), 0); err != nil {
		return err
	}
	event := old.rulesEvent(rules)
	if stricter, tightened := rules.Beyond(&old.SignIn); tightened {
		if err := checkLockout(tx, c, old, &stricter); err != nil {
			return err
		}
		event.Revokes = []revocation.Match{{Tenant: old.ID, Kind: claims.User}}
	}
	tx.Record(event)
	return nil
}

// checkLockout refuses rules that the caller would miss as a member. So whoever sets a rule has shown that it can be met.
func checkLockout(tx *journal.Tx, c *access.Caller, t *Tenant, rules *access.SignInRules) error {
	if connected, err := store.Exists(tx.DB.Table("connections").Where("tenant_id = ? AND issuer <> ''", t.ID)); err != nil || rules.RequireSSO && !connected {
		return cmp.Or[error](err, fault.New(fault.CodeLockout, "The tenant has no connection for single sign-on, so nobody could sign in.").At("require_sso"))
	}
	state, err := access.Load(tx.DB, c.Subject, t.ID)
	if err != nil || state.Kind != claims.User || state.Tenant.ID == "" {
		return err
	}
	lockout := func(field, why string, args ...any) error {
		return fault.New(fault.CodeLockout, "This would lock you out. "+why, args...).At(field)
	}
	shown := c.Shown()
	shown.SSO, shown.Owner = shown.SSO && c.Tenant == t.ID, state.IsOwner(c.Policy)
	switch refusal := rules.Check(shown, tx.Now); {
	case refusal == nil:
		return nil
	case errors.Is(refusal, access.ErrAddress):
		return lockout("allowed_cidrs", "Your IP address, %s, is not in the list.", cmp.Or(c.Origin.AddressText(), "which is unknown"))
	case errors.Is(refusal, access.ErrPersonalKeys):
		return lockout("personal_keys", "Sign in instead of using a personal key.")
	case errors.Is(refusal, access.ErrSSORequired):
		return lockout("require_sso", "Sign in through the connection first, or as an owner with a second factor.")
	case errors.Is(refusal, access.ErrSignInTooOld):
		return lockout("max_age", "Your own sign-in is older than that. Sign in again first.")
	default:
		return lockout("require_mfa", "Sign in with a second factor first.")
	}
}

// KeepWayIn refuses a change that leaves a tenant with require_sso none of something that single sign-on needs.
func KeepWayIn(db *gorm.DB, tenantID, what string, left *gorm.DB) error {
	t, err := Find(db, tenantID)
	if err != nil || !t.SignIn.RequireSSO {
		return err
	}
	if some, err := store.Exists(left); err != nil || some {
		return err
	}
	return fault.New(fault.CodeLockout, "The tenant requires single sign-on, and this is its last %s. Turn require_sso off first.", what)
}

// ClearSystemRules takes all sign-in rules from system, for an operator at the server.
func (s *Service) ClearSystemRules(ctx context.Context) error {
	return s.Journal.Change(ctx, journal.Actor{Party: journal.Operator}, func(tx *journal.Tx) error {
		old, err := Find(tx.DB, access.System)
		if err != nil {
			return err
		}
		tx.Record(old.rulesEvent(&access.SignInRules{}))
		return tx.DB.Exec("UPDATE tenants SET sign_in = NULL WHERE id = ?", old.ID).Error
	})
}

func (t *Tenant) rulesEvent(next *access.SignInRules) journal.Event {
	values := func(r *access.SignInRules) journal.Values {
		return journal.Values{
			"require_mfa": r.RequireMFA, "require_sso": r.RequireSSO, "allowed_cidrs": r.AllowedCIDRs.Strings(),
			"max_age": int64(r.MaxAge / time.Second), "personal_keys": !r.NoPersonalKeys,
		}
	}
	event := t.Event(journal.TenantSignInChanged)
	event.Old, event.New = values(&t.SignIn), values(next)
	return event
}
