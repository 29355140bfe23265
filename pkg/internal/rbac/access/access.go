// Package access decides what a token may do at the daemon itself. A token
// reaches only its own tenant, unless that tenant is system.
package access

import (
	"cmp"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// System is the slug of the operator's own tenant.
const System = "system"

// ErrLimited refuses what only a user's full sign-in may do.
var ErrLimited = fault.New(fault.CodeLimitedToken,
	"A token from an API key, an app, a requested scope or a tenant's single sign-on connection cannot do this. Sign in with the account's own password or passkey instead.")

// Caller is a verified token at work.
type Caller struct {
	*claims.Claims
	Policy *policy.Policy
	Origin journal.Origin
}

// Actor returns the caller as the journal records it.
func (c *Caller) Actor() journal.Actor {
	actor := journal.Actor{
		Party:  journal.Party{Type: c.Account, ID: c.Subject, Name: cmp.Or(c.Email, c.Name)},
		Origin: c.Origin, Token: c.Claims, Key: c.Key,
	}
	if c.App != claims.BuiltinApp {
		actor.App = c.App
	}
	return actor
}

// InSystem reports whether the token is of the operator's tenant.
func (c *Caller) InSystem() bool { return c.TenantSlug == System }

// Reaches reports whether the caller may know that a tenant exists.
func (c *Caller) Reaches(tenantID string) bool { return c.Tenant == tenantID || c.InSystem() }

// Limited reports whether the token stands for less than its account: anything but a user's full sign-in to the built-in app.
func (c *Caller) Limited() bool { return c.Connection != "" || c.LimitedHere() }

// LimitedHere is Limited for what stays within the token's tenant. There a sign-in through its connection is a full one.
func (c *Caller) LimitedHere() bool {
	return c.Account != claims.User || c.Session == "" || c.Key != "" || c.Scope != "" || c.App != claims.BuiltinApp
}

// NotOnItself refuses a limited token that would change its own account.
func (c *Caller) NotOnItself(accountID string) error {
	if c.Subject == accountID && c.Limited() {
		return ErrLimited
	}
	return nil
}

// NotOnItselfHere is NotOnItself for a change that stays within a tenant.
func (c *Caller) NotOnItselfHere(accountID string) error {
	if c.LimitedHere() {
		return c.NotOnItself(accountID)
	}
	return nil
}

func (c *Caller) holdsAny(wanted []string) bool {
	prefix := c.Policy.Own("")
	return slices.ContainsFunc(c.Permissions, func(permission string) bool {
		held, own := strings.CutPrefix(permission, prefix)
		return own && slices.ContainsFunc(wanted, func(w string) bool { return policy.Implies(held, w) })
	})
}

func (c *Caller) lacks(permission, where string) *fault.Error {
	return fault.New(fault.CodeForbidden, "This needs the permission %s%s.", c.Policy.Own(permission), where)
}

// Need checks that the caller has an ability in one tenant.
func (c *Caller) Need(a Ability, tenantID string) error {
	switch {
	case !c.Reaches(tenantID):
		return fault.Missing("tenant")
	case c.Tenant != tenantID:
		return c.NeedEverywhere(a)
	case c.holdsAny(a.here) || c.InSystem() && c.holdsAny(a.everywhere):
		return nil
	case len(c.StepUp) > 0 && c.SteppedUp().Need(a, tenantID) == nil:
		return ErrStepUp
	}
	return c.lacks(a.here[0], "")
}

// NeedHere checks that the caller has an ability in its own tenant, or over its own account.
func (c *Caller) NeedHere(a Ability) error { return c.Need(a, c.Tenant) }

// NeedEverywhere checks that the caller is in system and has an ability over all tenants.
func (c *Caller) NeedEverywhere(a Ability) error {
	if c.InSystem() && c.holdsAny(a.everywhere) {
		return nil
	}
	if len(c.StepUp) > 0 && c.SteppedUp().NeedEverywhere(a) == nil {
		return ErrStepUp
	}
	return c.lacks(a.everywhere[0], " in the system tenant")
}

// delegates checks that the caller may give and take a role of the policy. The
// default role needs no delegation, nor does one that the policy no longer has.
func (c *Caller) delegates(role string) error {
	switch delegation := c.Policy.Own(policy.DelegatePrefix + role); {
	case role == c.Policy.DefaultRole || c.Policy.Role(role) == nil || c.Has(delegation):
		return nil
	case c.withheld(delegation):
		return ErrStepUp
	default:
		return fault.New(fault.CodeNotDelegable, "You may not give or take the role %s; that needs the permission %s.", role, delegation)
	}
}

// holdsAll checks that the caller has some permissions of a tenant's own role.
func (c *Caller) holdsAll(permissions []string) error {
	switch i := slices.IndexFunc(permissions, func(name string) bool { return !c.Has(name) }); {
	case i < 0:
		return nil
	case c.withheld(permissions[i]):
		return ErrStepUp
	default:
		return errNotHeld(permissions[i])
	}
}

func errNotHeld(permission string) error {
	return fault.New(fault.CodeNotDelegable, "The role has the permission %s, which you do not hold yourself.", permission)
}

// ReadsAccount checks that the caller may see what belongs to a user: its own, or for
// system anyone's. A limited token sees its own account only as far as its tenant goes.
func (c *Caller) ReadsAccount(accountID string) (everywhere bool, err error) {
	if err = c.NeedEverywhere(ReadUsers); err == nil || accountID != c.Subject {
		return err == nil, err
	}
	return !c.Limited(), c.NeedHere(ReadSelf)
}

// DisplayName returns the caller as a mail names its sender, given its name if it is a service account.
// Anyone can take any name, so a user's email comes along, and a machine is marked as one.
func (c *Caller) DisplayName(machine string) string {
	switch {
	case c.Account == claims.Service:
		return `The service account "` + strings.ReplaceAll(input.OneLine(machine), `"`, "'") + `"`
	case c.Name == "":
		return c.Email
	}
	return input.OneLine(c.Name) + " (" + c.Email + ")"
}

// IsAdmin reports whether the token is one of system that may do all that the admin role may do at the daemon.
func (c *Caller) IsAdmin() bool {
	if !c.InSystem() || !slices.Contains(c.Roles, c.Policy.AdminRole) {
		return false
	}
	whole := c.Policy.Evaluate(policy.Input{Grants: []policy.Grant{{Role: c.Policy.AdminRole}}})
	return !slices.ContainsFunc(whole.Permissions, func(name string) bool { return c.Policy.IsOwn(name) && !c.Has(name) })
}
