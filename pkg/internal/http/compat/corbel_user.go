package compat

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// corbelSlug returns the slug for the id of a domain, which may hold colons.
func corbelSlug(domain string) string { return strings.ToLower(strings.ReplaceAll(domain, ":", "-")) }

var (
	errOtherDomain = fault.New(fault.CodeInvalidToken, "The token is for another domain.")
	errNoUser      = fault.Missing("user")
)

// corbelUser returns the user behind a request's token, which may be for any audience.
func (s *APIs) corbelUser(c *router.Context) (*access.Caller, error) {
	refuseWith(c, corbelError)
	caller, err := s.Tokens.Caller(c.Ctx(), c.Origin, c.Bearer())
	switch {
	case err != nil:
		return nil, err
	// Older clients name no domain, and corbel-js says "unauthenticated" if it was handed its token.
	case !slices.Contains([]string{"", "unauthenticated", caller.TenantSlug, caller.Tenant}, corbelSlug(c.Param("domain"))):
		return nil, errOtherDomain
	case caller.Account != claims.User:
		return nil, errNoUser
	}
	return caller, nil
}

// corbelMe tells no more than the token does.
func (s *APIs) corbelMe(c *router.Context) error {
	me, err := s.corbelUser(c)
	if err != nil {
		return err
	}
	first, last, _ := strings.Cut(me.Name, " ")
	return c.Send(http.StatusOK, object{
		"id": me.Subject, "domain": me.TenantSlug, "email": me.Email, "username": cmp.Or(me.Username, me.Email),
		"firstName": first, "lastName": last, "scopes": me.Permissions, "groups": append([]string{}, me.Groups...), "properties": object{},
	})
}

func (s *APIs) corbelSignOut(c *router.Context) error {
	me, err := s.corbelUser(c)
	if err != nil {
		return err
	}
	if me.Session == "" {
		err = s.Tokens.Revoke(c.Ctx(), c.Origin, nil, c.Bearer())
	} else {
		err = s.Sessions.Logout(c.Ctx(), me)
	}
	if err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}
