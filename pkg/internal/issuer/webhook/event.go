package webhook

import (
	"cmp"
	"reflect"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// kind says what apps are told of one action of the journal.
type kind struct {
	// as is the event's type, where it differs from the action.
	as journal.Action
	// fields lists the values that go out. Whatever the journal comes to hold beside them stays in.
	fields []string
	// ownApp keeps the event to the app that it names.
	ownApp bool
	// inner keeps it from other companies' apps, unless their tokens name groups anyway.
	inner bool
}

var (
	profile, membership = []string{"email", "username", "name", "status"}, []string{"roles", "status"}
	grant, invitation   = kind{fields: []string{"role", "expires_at"}}, kind{fields: []string{"roles", "group_roles"}}
	group, groupGrant   = kind{fields: []string{"name", "roles"}, inner: true}, kind{fields: grant.fields, inner: true}
	groupMember         = kind{fields: []string{"group_id", "group", "roles", "invitation_id"}, inner: true}
	role                = kind{fields: []string{"permissions"}, inner: true}
	accessRequest       = kind{fields: []string{"account", "role", "duration", "reason"}, inner: true}
	assignment          = kind{fields: []string{"attributes"}, ownApp: true}
	consent             = kind{fields: []string{"permissions"}, ownApp: true}
)

var kinds = map[journal.Action]kind{
	journal.UserCreated: {fields: profile}, journal.UserUpdated: {fields: profile}, journal.UserDeleted: {},
	journal.UserEmailChanged: {as: journal.UserUpdated, fields: profile},

	journal.MemberAdded: {fields: membership}, journal.MemberUpdated: {fields: membership}, journal.MemberRemoved: {},
	journal.MemberLeft:     {as: journal.MemberRemoved},
	journal.MemberImported: {fields: []string{"roles", "users", "status"}},
	journal.GrantCreated:   grant, journal.GrantDeleted: grant,

	journal.InvitationCreated: invitation, journal.InvitationResent: invitation, journal.InvitationRevoked: invitation, journal.InvitationAccepted: invitation,
	journal.AssignmentCreated: assignment, journal.AssignmentUpdated: assignment, journal.AssignmentDeleted: assignment,
	journal.ConsentGiven: consent, journal.ConsentWithdrawn: consent,

	journal.GroupCreated: group, journal.GroupUpdated: group, journal.GroupDeleted: group,
	journal.GroupGrantCreated: groupGrant, journal.GroupGrantDeleted: groupGrant,
	journal.GroupMemberAdded: groupMember, journal.GroupMemberRemoved: groupMember,
	journal.RoleCreated: role, journal.RoleUpdated: role, journal.RoleDeleted: role,
	journal.AccessRequested: accessRequest, journal.AccessApproved: accessRequest, journal.AccessDenied: accessRequest, journal.AccessWithdrawn: accessRequest,

	// Their memberships stop or go with them, and get no events of their own.
	journal.TenantUpdated: {fields: []string{"name", "status"}}, journal.TenantDeleted: {},
}

// message is the body of a delivery.
type message struct {
	Type      string         `json:"type"`
	Timestamp store.Time     `json:"timestamp"`
	Data      map[string]any `json:"data"`
}

// describe returns nil for an event that no app hears of. Without withGroups it leaves out those of an invitation.
func describe(e journal.Event, now time.Time, withGroups bool) *message {
	k, told := kinds[e.Action]
	if !told || e.Target.Type == claims.Service {
		return nil
	}
	data, previous := map[string]any{}, map[string]any{}
	for _, field := range k.fields {
		before, had := e.Old[field]
		after, has := e.New[field]
		switch {
		case has:
			data[field] = after
			if had && !reflect.DeepEqual(before, after) {
				previous[field] = before
			}
		case had:
			data[field] = before
		}
	}
	if e.Old != nil && e.New != nil {
		if len(previous) == 0 {
			return nil
		}
		data["previous"] = previous
	}
	switch e.Target.Type {
	case claims.User, "invitation", "access_request":
		data[e.Target.Type] = map[string]string{"id": e.Target.ID, "email": e.Target.Name}
	case "group", "role":
		data[e.Target.Type] = map[string]string{"id": e.Target.ID, "name": e.Target.Name}
	}
	if id, joined := data["group_id"]; joined {
		data["group"] = map[string]any{"id": id, "name": data["group"]}
		delete(data, "group_id")
	}
	if names, invited := e.New["group_names"].([]string); invited && withGroups {
		ids, _ := e.New["groups"].([]string)
		data["groups"] = named(ids, names)
	}
	if e.Tenant.ID != "" {
		data["tenant"] = map[string]string{"id": e.Tenant.ID, "slug": e.Tenant.Slug}
	}
	return &message{Type: string(cmp.Or(k.as, e.Action)), Timestamp: store.At(now), Data: data}
}

func named(ids, names []string) []map[string]string {
	all := make([]map[string]string, len(ids))
	for i, id := range ids {
		all[i] = map[string]string{"id": id, "name": names[i]}
	}
	return all
}
