package policy

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
)

// Diff is how one policy differs from another. Comments, layout and tests make no difference.
type Diff struct {
	Roles              []RoleChange `json:"roles"`
	AddedPermissions   []string     `json:"added_permissions"`
	RemovedPermissions []string     `json:"removed_permissions"`
	// ChangedPermissions have another description, audience, parameters, rules or mfa.
	ChangedPermissions []string `json:"changed_permissions"`
	// Settings are the other changes, one line each, such as `version: "6" -> "7"`.
	Settings []string `json:"settings"`
	// TenantRoles is how the permissions differ that tenants may make roles of, or nil.
	TenantRoles *ComposableChange `json:"tenant_roles,omitempty"`
	// TenantlessShrank is Shrank for the tokens of users without a tenant.
	TenantlessShrank bool `json:"tenantless_shrank"`
}

// RoleChange is how the permissions of one role differ.
type RoleChange struct {
	Role    string `json:"role"`
	Added   bool   `json:"added"`
	Removed bool   `json:"removed"`
	Gained  Names  `json:"gained"`
	Lost    Names  `json:"lost"`
	// Shrank says that an earlier token with this role may hold something that it no longer should.
	Shrank bool `json:"shrank"`
}

// ComposableChange is how the permissions of tenants' own roles differ.
type ComposableChange struct {
	Gained []string `json:"gained"`
	Lost   []string `json:"lost"`
	// Shrunk are those of which an earlier token may hold more than it should.
	Shrunk []string `json:"-"`
}

// Empty reports whether the two policies mean the same.
func (d Diff) Empty() bool {
	return len(d.Roles)+len(d.AddedPermissions)+len(d.RemovedPermissions)+len(d.ChangedPermissions)+len(d.Settings) == 0 && d.TenantRoles == nil
}

// Compare returns what changes when after replaces before. A nil before stands for no policy at all.
func Compare(before, after *Policy) Diff {
	if before == nil {
		before = &Policy{}
	}
	d := Diff{
		Roles:              []RoleChange{},
		AddedPermissions:   without(after.names, before.names),
		RemovedPermissions: without(before.names, after.names),
		ChangedPermissions: []string{},
		Settings:           []string{},
		TenantlessShrank:   len(without(before.tenantless, after.tenantless)) > 0,
	}
	d.setting("namespace", before.Namespace, after.Namespace)
	d.setting("admin_role", before.AdminRole, after.AdminRole)
	d.setting("owner_role", before.OwnerRole, after.OwnerRole)
	d.setting("default role", before.DefaultRole, after.DefaultRole)
	d.setting("version", strconv.FormatInt(before.Version, 10), strconv.FormatInt(after.Version, 10))
	d.setting("tenant_roles.max", strconv.Itoa(before.MaxTenantRoles), strconv.Itoa(after.MaxTenantRoles))
	step := comparison{
		narrowed: d.comparePermissions(before, after),
		forward:  newTranslation(before, after), back: newTranslation(after, before),
	}
	for _, name := range before.tenantless {
		d.TenantlessShrank = d.TenantlessShrank || step.narrowed.has(before.Permission(name).index)
	}
	for _, name := range union(before.roleNames, after.roleNames) {
		d.compareRole(name, before.Role(name), after.Role(name), step)
	}
	d.compareComposable(before, after, step.narrowed)
	return d
}

func (d *Diff) compareComposable(before, after *Policy, narrowed bitset) {
	was, is := before.Composable().List(), after.Composable().List()
	change := ComposableChange{Gained: without(is, was), Lost: without(was, is)}
	change.Shrunk = union(change.Lost, slices.DeleteFunc(was, func(name string) bool { return !narrowed.has(before.Permission(name).index) }))
	if len(change.Gained)+len(change.Shrunk) > 0 {
		d.TenantRoles = &change
	}
}

func (d *Diff) setting(name, before, after string) {
	if before != after {
		d.Settings = append(d.Settings, fmt.Sprintf("%s: %q -> %q", name, before, after))
	}
}

// comparePermissions returns the permissions of before whose holders may now get less from them.
func (d *Diff) comparePermissions(before, after *Policy) bitset {
	narrowed := newBitset(len(before.names))
	for _, was := range before.permissions {
		is := after.Permission(was.Name)
		if is == nil {
			continue
		}
		// Any other pattern is taken to refuse some value that the old one allowed.
		// A permission that stops being the daemon's own comes under tenant ceilings.
		narrower := !maps.Equal(was.Params, is.Params) || (was.Builtin && !is.Builtin) || (is.MFA && !was.MFA)
		if was.MFA != is.MFA {
			d.setting("mfa of permission "+was.Name, strconv.FormatBool(was.MFA), strconv.FormatBool(is.MFA))
		}
		if narrower {
			narrowed.add(was.index)
		}
		if narrower || was.Builtin != is.Builtin || was.MFA != is.MFA || was.Description != is.Description ||
			was.Audience != is.Audience || !reflect.DeepEqual(was.Rules, is.Rules) {
			d.ChangedPermissions = append(d.ChangedPermissions, was.Name)
		}
	}
	return narrowed
}

// comparison is what all roles share in the step from one policy to another.
type comparison struct {
	narrowed      bitset
	forward, back translation
}

func (d *Diff) compareRole(name string, was, is *Role, step comparison) {
	change := RoleChange{Role: name, Added: was == nil, Removed: is == nil}
	switch {
	case change.Added:
		change.Gained = is.Permissions()
	case change.Removed:
		change.Lost, change.Shrank = was.Permissions(), true
	default:
		d.setting("description of role "+name, was.Description, is.Description)
		d.setting("max_request of role "+name, was.MaxRequest.String(), is.MaxRequest.String())
		change.Gained, change.Lost = step.back.missing(is, was), step.forward.missing(was, is)
		change.Shrank = change.Lost.Len() > 0 || was.held.firstCommon(step.narrowed) >= 0
	}
	if change.Added || change.Shrank || change.Gained.Len() > 0 {
		d.Roles = append(d.Roles, change)
	}
}

// translation gives, for each place in one policy, that permission's place in another, or -1.
type translation []int

func newTranslation(from, to *Policy) translation {
	places := make(translation, len(from.names))
	for i, name := range from.names {
		places[i] = -1
		if permission := to.Permission(name); permission != nil {
			places[i] = permission.index
		}
	}
	return places
}

// missing returns what a role of the first policy holds and a role of the second does not.
func (t translation) missing(role, other *Role) Names {
	names := Names{all: role.policy.names}
	for i := range role.held.members() {
		if t[i] >= 0 && other.held.has(t[i]) {
			continue
		}
		if names.set == nil {
			names.set = newBitset(len(t))
		}
		names.set.add(i)
	}
	return names
}

// without returns what is in one sorted list and not in another. The result is never nil.
func without(list, other []string) []string {
	rest := []string{}
	for _, item := range list {
		for len(other) > 0 && other[0] < item {
			other = other[1:]
		}
		if len(other) == 0 || other[0] != item {
			rest = append(rest, item)
		}
	}
	return rest
}
