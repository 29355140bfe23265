package app

import (
	"slices"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/issuer/signing"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/safehttp"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// IdentityTTL is how long an ID token lasts.
const IdentityTTL = 15 * time.Minute

// NeedsPKCE reports whether a code is given only for a challenge. Otherwise the app's secret guards it.
func (a *App) NeedsPKCE() bool { return a.Public || a.RequirePKCE }

// RolesCopy returns the claim in which the app wants the roles again, if any.
func (a *App) RolesCopy(c *claims.Claims) map[string]any {
	// A token that has been read has such a copy in Groups already.
	if a == nil || a.RolesClaim == "" || a.RolesClaim == "roles" || a.RolesClaim == "groups" && c.Groups != nil {
		return nil
	}
	return map[string]any{a.RolesClaim: c.Roles}
}

// Groups returns the groups claim of a member, or nil. Tenants choose these names, so an app of several gets the slug in front.
func (a *App) Groups(who *access.MemberState) []string {
	if !a.GroupsClaim {
		return nil
	}
	names := make([]string, 0, len(who.Groups))
	for _, name := range who.Groups {
		if a.TenantID == "" {
			name = who.Tenant.Slug + "/" + name
		}
		names = append(names, name)
	}
	slices.Sort(names)
	return names
}

// NamingGroups returns the ids of the apps whose tokens name a tenant's groups.
func (s *Service) NamingGroups(tenantID string) (ids []string) {
	for _, a := range s.All() {
		if a.GroupsClaim && (a.TenantID == "" || a.TenantID == tenantID) {
			ids = append(ids, a.ID)
		}
	}
	return ids
}

func checkOpenID(a *App, problems *fault.List) {
	checkURLs(problems, "logout_urls", a.LogoutURLs)
	if a.BackchannelLogoutURL != "" {
		_, err := safehttp.Host(a.BackchannelLogoutURL)
		problems.Check("backchannel_logout_url", err)
	}
	if a.IDTokenAlgorithm != "" {
		problems.Check("id_token_algorithm", input.OneOf(a.IDTokenAlgorithm, "RS256", "ES256", "EdDSA"))
	}
	if name := a.RolesClaim; name != "roles" && (name != "groups" || a.GroupsClaim) && claims.IsReserved(name) ||
		name == a.ClaimPrefix+"tenant" || name == a.ClaimPrefix+"permissions" {
		problems.Add("roles_claim", "names a claim that means something already")
	}
}

// ensureIdentityKey gives the app keys for ID tokens if it has an algorithm for them, and drops them otherwise.
func (s *Service) ensureIdentityKey(tx *journal.Tx, a *App) error {
	if a.IDTokenAlgorithm == "" {
		return signing.Drop(tx, signing.ForIdentity(a.ID))
	}
	_, err := s.Signing.Ensure(tx, signing.ForIdentity(a.ID), a.IDTokenAlgorithm, "", IdentityTTL)
	return err
}

// IdentityKey returns the key that signs an app's ID tokens and logout tokens now.
func (s *Service) IdentityKey(a *App) (*signing.Key, error) {
	now := s.Journal.Now()
	if a.IDTokenAlgorithm != "" {
		return s.Signing.Active(signing.ForIdentity(a.ID), now)
	}
	key, err := s.Signing.Active(Signer(a.ID), now)
	if err == nil && key.Shared() {
		// OpenID Connect libraries look for the key in the JWKS.
		return s.Signing.Active(claims.BuiltinApp, now)
	}
	return key, err
}
