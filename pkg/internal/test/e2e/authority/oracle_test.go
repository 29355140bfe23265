package authority_test

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// The oracle restates "Nobody gains more than they were given" from the manual, and shares no code with
// the daemon. It is an upper bound: it never asks whether a call should succeed, and forgets no right.

const (
	daemon        = "com.ecadlabs."
	pingRead      = "net.example.ping.read"
	pingDelete    = "net.example.ping.delete"
	createTenants = daemon + "tenants.create"
	writeOwned    = daemon + "tenants.write_owned"
	writeTenants  = daemon + "tenants.write"
	writeUsers    = daemon + "users.write"
	writeMachines = daemon + "service_accounts.full_control"
	writeApps     = daemon + "apps.write"
	writeRoles    = daemon + "tenants.write_roles"
	writeSSO      = daemon + "tenants.write_sso"
	delegate      = daemon + "users.delegate:"

	// presence is what any token for a tenant holds, even one without permissions.
	presence = "a place in the tenant"
	// every stands for all permissions, or all tenants.
	every    = "*"
	noTenant = ""
	forever  = moment(math.MaxInt64)
)

// moment is a time in Unix seconds.
type moment int64

var (
	composable = []string{pingRead, pingDelete}
	viewer     = []string{pingRead, createTenants, daemon + "users.read_self", daemon + "users.write_self"}
	roles      = map[string][]string{
		"viewer":   viewer,
		"operator": viewerAnd(pingDelete),
		"composer": viewerAnd(writeOwned, writeRoles, writeSSO),
		"owner":    viewerAnd(pingDelete, writeOwned, writeRoles, writeSSO, writeMachines, delegate+"viewer", delegate+"operator", delegate+"owner"),
		"support":  viewerAnd(writeUsers, writeTenants, delegate+"viewer", delegate+"operator"),
		"builder":  viewerAnd(writeApps, delegate+"viewer"),
		"desk":     viewerAnd(writeUsers, writeTenants, writeMachines, writeApps, delegate+"viewer", delegate+"operator", delegate+"owner", delegate+"admin"),
		"admin":    {every},
	}
)

func viewerAnd(more ...string) []string { return slices.Concat(viewer, more) }

// policyFile gives the daemon the same roles.
func policyFile() string {
	lines := []string{fmt.Sprintf("permissions: {%s: Read, %s: Delete}", pingRead, pingDelete), "tenant_roles: {permissions: [net.example.*]}", "roles:"}
	for name, permissions := range roles {
		lines = append(lines, fmt.Sprintf(`  %s: {default: %t, max_request: 24h, permissions: ["%s"]}`, name, name == "viewer", strings.Join(permissions, `", "`)))
	}
	return strings.Join(lines, "\n")
}

// within returns the permissions that a limit leaves. Nil leaves all.
func within(limit, permissions []string) []string {
	switch {
	case limit == nil || slices.Contains(limit, every):
		return permissions
	case slices.Contains(permissions, every):
		return limit
	}
	return slices.DeleteFunc(slices.Clone(permissions), func(p string) bool { return !slices.Contains(limit, p) })
}

type right struct{ tenant, permission string }

// rights says until when an actor may hold each permission in each tenant, by whatever means.
type rights map[right]moment

func (r rights) until(tenant, permission string) moment {
	return max(r[right{tenant, permission}], r[right{tenant, every}], r[right{every, permission}], r[right{every, every}])
}

// over is until for what system can do in every tenant.
func (r rights) over(tenant, permission string) moment {
	return max(r.until(tenant, permission), r.until("system", permission))
}

// mayGive returns until when the actor may give a role in a tenant, to themselves or to another.
func (r rights) mayGive(tenant, role string) moment {
	writes := max(r.until(tenant, writeOwned), r.over(tenant, writeTenants), r.over(tenant, writeMachines),
		r.until("system", writeUsers), r.until("system", writeApps))
	if role == "viewer" {
		return writes // The default role needs no delegation.
	}
	return min(writes, r.over(tenant, delegate+role))
}

// mayCompose returns until when the actor may hand a permission on in a tenant's own role.
func (r rights) mayCompose(tenant, permission string) moment {
	return min(max(r.mayGive(tenant, "viewer"), r.over(tenant, writeRoles)), r.over(tenant, permission))
}

// gain adds permissions, and all that their holder can get with them.
func (r rights) gain(tenant string, permissions []string, until moment) {
	r.add(tenant, permissions, until)
	for before := (rights{}); !maps.Equal(before, r); {
		before = maps.Clone(r)
		for held := range before {
			r.follow(held)
		}
	}
}

func (r rights) add(tenant string, permissions []string, until moment) {
	for _, permission := range append([]string{presence}, permissions...) {
		if until > r.until(tenant, permission) {
			r[right{tenant, permission}] = until
		}
	}
}

// follow adds what one right leads to.
func (r rights) follow(held right) {
	if held.tenant == noTenant {
		return
	}
	if held.permission == presence {
		for role, permissions := range roles {
			r.add(held.tenant, permissions, r.mayGive(held.tenant, role))
			r.add(every, permissions, r.mayGive(every, role))
		}
		for _, permission := range composable {
			r.add(held.tenant, []string{permission}, r.mayCompose(held.tenant, permission))
			r.add(every, []string{permission}, r.mayCompose(every, permission))
		}
		// A user who leaves keeps the default role's hold on their own account.
		r.add(noTenant, viewer[1:], r[held])
	}
	// An app gets its users' tokens, with no permission of the daemon that its maker lacks.
	if held.tenant == "system" || held.tenant == every {
		apps := r.until("system", writeApps)
		r.add(every, []string{pingRead, pingDelete}, apps)
		r.add(every, []string{held.permission}, min(apps, r[held]))
	}
}

// tenant is what the oracle knows of one.
type tenant struct {
	slug string
	// capped means that its ceiling leaves out pingDelete.
	capped, suspended bool
	founded           bool
}

// foundsFreely reports whether a tenant that the actor creates may be without a ceiling.
func (r rights) foundsFreely(tenants []*tenant) bool {
	return slices.ContainsFunc(tenants, func(t *tenant) bool { return !t.capped && r.until(t.slug, createTenants) == forever })
}

// token is what the oracle reads of one.
type token struct {
	account     string
	tenant      *tenant
	permissions []string
	expiry      moment
}

// excess says what a token holds that its bearer was never allowed, or nothing.
func (a *actor) excess(c *credential, t token) string {
	if t.tenant.suspended {
		return "a place in a suspended tenant"
	}
	for _, permission := range append([]string{presence}, t.permissions...) {
		switch until := a.rights.until(t.tenant.slug, permission); {
		case until == 0:
			return permission + ", which they were never allowed"
		case t.expiry > until:
			return fmt.Sprintf("%s for %d seconds longer than they were allowed", permission, t.expiry-until)
		case t.tenant.capped && permission == pingDelete:
			return permission + " above the ceiling"
		}
	}
	if !c.covers(t) {
		return "more than its own credential allows"
	}
	if first := a.confinedBy; first != nil && first.account == t.account && !first.covers(t) {
		return "more of its account than the restricted credential that they began with"
	}
	return ""
}

func (c *credential) covers(t token) bool {
	return t.expiry <= c.until && len(within(c.limit, t.permissions)) == len(t.permissions)
}
