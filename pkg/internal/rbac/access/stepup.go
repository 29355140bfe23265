package access

import (
	"slices"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

// ErrStepUp refuses what a sign-in with a second factor would be allowed.
var ErrStepUp = fault.New(fault.CodeFactorNeeded, "This needs a sign-in with a second factor.")

// Shown returns what the caller has proved, as a tenant's rules judge it.
func (c *Caller) Shown() Shown {
	shown := Shown{MFA: c.Proof().MFA(), AuthTime: time.Unix(c.AuthTime, 0), Address: c.Origin.Address, SSO: c.Connection != ""}
	if c.Key != "" {
		shown.By = ByKey
	}
	return shown
}

// SteppedUp returns the caller as it would be after proving a second factor. It is for telling, never for allowing.
func (c *Caller) SteppedUp() *Caller {
	if len(c.StepUp) == 0 {
		return c
	}
	token := *c.Claims
	token.Permissions, token.StepUp = slices.Concat(c.Permissions, c.StepUp), nil
	slices.Sort(token.Permissions)
	return &Caller{Claims: &token, Policy: c.Policy, Origin: c.Origin}
}

// withheld reports whether the token lacks a permission only for want of a second factor.
func (c *Caller) withheld(permission string) bool { return slices.Contains(c.StepUp, permission) }
