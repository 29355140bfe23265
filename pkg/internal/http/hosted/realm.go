package hosted

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/connection"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// connectionChoice is the page that sends someone to their tenant's provider.
type connectionChoice struct {
	Text      string
	Providers []offer
	// Others are the tenants that they could choose instead.
	Others []member.Membership
	// Account offers the console without a tenant, since a sign-in at the provider cannot change the account.
	Account bool
}

// page returns the path and query to which a provider's answer leads back.
func (f *signInFlow) page() string {
	back := strings.TrimPrefix(f.Action, f.Base)
	if f.stale {
		// A provider would otherwise answer with the same old sign-in.
		back = withQuery(back, func(query url.Values) { query.Set("max_age", "0") })
	}
	return back
}

// offersSSO reports whether the sign-in page looks for a connection by address. Only apps take a sign-in through one.
func (f *signInFlow) offersSSO() (bool, error) {
	if f.req.Tenant == nil {
		return false, nil
	}
	return f.p.Connections.Any(f.c.Ctx())
}

// namedConnections returns the connections of the tenant that the app serves or asks for, if there is one.
func (f *signInFlow) namedConnections() ([]connection.Connection, error) {
	return f.p.Connections.Of(f.c.Ctx(), cmp.Or(f.req.Tenant.Only, f.req.Tenant.Wanted))
}

// findRealm sends someone to the provider of the tenant that is named, or of their address's domain. It looks at no account.
func (f *signInFlow) findRealm(typed string) error {
	email, _ := input.Email(typed) // A bad one finds none.
	byDomain, err := f.p.Connections.For(f.c.Ctx(), email)
	if err != nil {
		return err
	}
	all, err := f.namedConnections()
	if err != nil {
		return err
	}
	// The console names the tenant that the browser used last, which may have been someone else's.
	if f.req.Tenant.Only == "" && len(byDomain) > 0 && (len(all) == 0 || all[0].TenantID != byDomain[0].TenantID) {
		all = append(byDomain, all...)
	}
	if len(all) == 0 {
		return fault.New(fault.CodeInvalidCredentials, "There is no single sign-on for that address. Give your password, or use your organisation's sign-in link.")
	}
	query := url.Values{"return": {f.page()}, "login_hint": {email}}
	if f.form.Has("stale") {
		query.Set("return", withQuery(f.page(), func(query url.Values) { query.Set("max_age", "0") }))
	}
	page := connectionChoice{Text: "Your organisation signs you in.", Providers: f.p.connectionOffers(f.visit, all, query)}
	if len(all) == 1 {
		// A redirect would be held to the form's Content-Security-Policy at every hop.
		f.c.Response().Header().Set("Refresh", "0; url="+page.Providers[0].URL)
	}
	return f.p.render(f.visit, http.StatusOK, "connections", page)
}

// askConnection tells a signed-in user that a tenant lets them in only through its provider.
func (f *signInFlow) askConnection(o *signin.Outcome) error {
	if f.silent != nil {
		return f.silent()
	}
	all, err := f.p.Connections.Of(f.c.Ctx(), o.Tenant.ID)
	if err != nil {
		return err
	}
	others := slices.DeleteFunc(slices.Clone(o.Choices), func(m member.Membership) bool { return m.ID == o.Tenant.ID })
	return f.p.render(f.visit, http.StatusOK, "connections", connectionChoice{
		Text: o.Tenant.Name + " needs a sign-in through its own identity provider.", Others: others, Account: f.req.App == claims.BuiltinApp,
		Providers: f.p.connectionOffers(f.visit, all, url.Values{"return": {f.page()}}),
	})
}

// named has a flow go through the connection that an app's request names. It reports false if the app cannot use that.
func (f *signInFlow) named(id string) (bool, error) {
	conn, err := f.p.Connections.Find(f.c.Ctx(), id)
	if errors.Is(err, connection.ErrMissing) || err == nil && cmp.Or(f.req.Tenant.Only, conn.TenantID) != conn.TenantID {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	f.connection, f.req.Connection, f.req.Tenant.Wanted = conn, conn.ID, conn.TenantID
	return true, nil
}
