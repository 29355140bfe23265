package app

import (
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// ErrTarget refuses a resource that tokens are not issued for.
var ErrTarget = fault.New(fault.CodeInvalidTarget, "The resource is not one that this server issues tokens for.")

// For returns an app as it asks for tokens for a resource, or for none. While no resource is configured, naming one changes nothing.
func (s *Service) For(a *App, resourceURL string) (*App, error) {
	if len(s.Resources) == 0 {
		resourceURL = ""
	}
	return s.Still(a, resourceURL, "")
}

// Still is For once a user has authorized a resource, or none. A request may repeat that, and cannot name another.
func (s *Service) Still(a *App, authorized, asked string) (*App, error) {
	var target config.Resource
	if authorized != "" {
		i := slices.IndexFunc(s.Resources, func(r config.Resource) bool { return r.Is(authorized) })
		if i < 0 {
			return nil, ErrTarget
		}
		target = s.Resources[i]
	}
	switch {
	case asked != "" && len(s.Resources) > 0 && !target.Is(asked):
		return nil, fault.New(fault.CodeInvalidTarget, "The resource is not the one that the user has authorized.")
	case authorized == "" && isDescribed(a.ID):
		return nil, fault.New(fault.CodeInvalidTarget, "A client without a registration has to name a resource.")
	case target.URL == a.Resource.URL:
		return a, nil
	}
	aimed := *a
	aimed.Resource = target
	return &aimed, nil
}

// IsForResource reports whether a token was issued for a resource, and so is good nowhere else.
func (s *Service) IsForResource(c *claims.Claims) bool {
	a := s.Known(c.App)
	return isDescribed(c.App) || slices.ContainsFunc(s.Resources, func(r config.Resource) bool {
		return c.Audience.Contains(r.URL) && (a == nil || a.Audience != r.URL)
	})
}

// Optional returns the permissions that a user may agree to or not. For a client without a registration, its resource says which.
func (a *App) Optional(p *policy.Policy) (names []string) {
	if !isDescribed(a.ID) {
		return a.OptionalPermissions
	}
	for _, permission := range p.Permissions() {
		if !permission.Builtin && p.Within(policy.Limit(a.Resource.Ceiling), permission.Name) {
			names = append(names, permission.Name)
		}
	}
	return names
}
