package access

import (
	"net/netip"
	"slices"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

// What a tenant's sign-in rules refuse.
var (
	ErrAddress      = fault.New(fault.CodeAddressOutsideTenant, "This tenant cannot be used from this IP address.")
	ErrPersonalKeys = fault.New(fault.CodePersonalKeysOff, "This tenant does not allow personal API keys.")
	ErrSSORequired  = fault.New(fault.CodeSSORequired, "This tenant needs a sign-in through its own identity provider.")
	ErrSignInTooOld = fault.New(fault.CodeSignInTooOld, "This tenant needs a more recent sign-in. Sign in again.")
	ErrMFARequired  = fault.New(fault.CodeFactorNeeded, "This tenant needs a sign-in with a second factor.")
)

// IsRule reports whether an error is a refusal under a tenant's sign-in rules.
func IsRule(err *fault.Error) bool {
	return err.Kind == fault.Forbidden && slices.ContainsFunc([]error{ErrAddress, ErrPersonalKeys, ErrSSORequired, ErrSignInTooOld, ErrMFARequired}, err.Is)
}

// SignInRules is what a tenant asks of its users. The zero value asks nothing. Service accounts are not subject to it.
type SignInRules struct {
	RequireMFA, RequireSSO bool
	AllowedCIDRs           cidr.List
	// MaxAge is how long a sign-in counts, or zero.
	MaxAge         time.Duration
	NoPersonalKeys bool
}

// Credential is what carries a user's proof.
type Credential int

// The credentials. A personal key and a consent carry the proof of the session that made them.
const (
	BySession Credential = iota
	ByKey
	ByConsent
)

// Shown is what a user has proved, and how it arrives.
type Shown struct {
	By       Credential
	MFA      bool
	AuthTime time.Time
	Address  netip.Addr
	// SSO says that it came through one of the tenant's connections, and Owner that the user owns the tenant.
	SSO, Owner bool
}

// Bypasses reports whether the user gets past require_sso as an owner with a second factor, so that a broken provider can be mended.
func (r *SignInRules) Bypasses(s Shown) bool {
	return r.RequireSSO && !s.SSO && s.Owner && s.MFA && s.By == BySession
}

// Check says what a user still lacks for the tenant, or returns nil. What no further step can mend comes first.
func (r *SignInRules) Check(s Shown, now time.Time) error {
	switch end := r.End(s); {
	case s.By != ByConsent && !r.AllowedCIDRs.Allows(s.Address):
		return ErrAddress
	case s.By == ByKey && r.NoPersonalKeys:
		return ErrPersonalKeys
	case r.RequireSSO && !s.SSO && !r.Bypasses(s):
		return ErrSSORequired
	case !end.IsZero() && !now.Before(end):
		return ErrSignInTooOld
	case r.RequireMFA && !s.MFA:
		return ErrMFARequired
	}
	return nil
}

// End returns when a sign-in becomes too old, or the zero time. It counts whole seconds, as auth_time and exp do.
func (r *SignInRules) End(s Shown) time.Time {
	if r.MaxAge == 0 || s.By != BySession {
		return time.Time{}
	}
	return s.AuthTime.Truncate(time.Second).Add(r.MaxAge)
}

// Beyond returns those of the rules that are stricter than some earlier ones, and whether there are any.
func (r *SignInRules) Beyond(old *SignInRules) (stricter SignInRules, found bool) {
	stricter = SignInRules{
		RequireMFA: r.RequireMFA && !old.RequireMFA, RequireSSO: r.RequireSSO && !old.RequireSSO,
		NoPersonalKeys: r.NoPersonalKeys && !old.NoPersonalKeys,
	}
	if cidr.Narrows(old.AllowedCIDRs.Strings(), r.AllowedCIDRs.Strings()) {
		stricter.AllowedCIDRs = r.AllowedCIDRs
	}
	if old.MaxAge == 0 || r.MaxAge < old.MaxAge {
		stricter.MaxAge = r.MaxAge
	}
	return stricter, stricter.Any()
}

// Any reports whether the rules ask anything.
func (r *SignInRules) Any() bool {
	return r.RequireMFA || r.RequireSSO || len(r.AllowedCIDRs) > 0 || r.MaxAge != 0 || r.NoPersonalKeys
}
