// Package invite brings people into a tenant by mail. An invitation rests on its
// inviter's authority, and is void while the inviter could not make it again.
package invite

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/linkedaccount"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/job"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/mail"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/throttle"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// The states. The last two are never stored; they are kinds of pending.
const (
	pending  = "pending"
	accepted = "accepted"
	revoked  = "revoked"
	expired  = "expired"
	void     = "void"
)

var errMissing = fault.Missing("invitation")

// Service sends, lists and accepts invitations.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
	Users   *user.Service
	// HomeOf returns the app with an id if the members of a tenant can be sent to it, or nil.
	HomeOf         func(appID, tenantID string) *Home
	LinkedAccounts *linkedaccount.Service
	Jobs           *job.Runner
	Quotas         *quota.Service
	Groups         *group.Service
	Outbox         *mail.Outbox
	Limits         *throttle.Limits
	Policy         func() *policy.Policy
	PublicURL      string
	TTL            time.Duration
}

// Home is an app where a new member lands.
type Home struct{ Name, URL string }

// Invitation offers roles in a tenant to an address. It never holds its link.
type Invitation struct {
	ID              string         `json:"id"`
	TenantID        string         `json:"-"`
	Email           string         `json:"email"`
	Roles           store.Strings  `json:"roles"`
	GroupIDs        store.Strings  `json:"groups" gorm:"column:group_ids"`
	State           string         `json:"state"`
	AppID           string         `json:"app"`
	InviterID       string         `json:"-"`
	InviterTenantID string         `json:"-"`
	InviterKeyID    string         `json:"-"`
	InviterName     string         `json:"invited_by"`
	MailID          string         `json:"-"`
	Delivery        *mail.Delivery `json:"delivery" gorm:"-"`
	CreatedAt       store.Time     `json:"created_at" gorm:"autoCreateTime:false"`
	ExpiresAt       store.Time     `json:"expires_at"`
}

func (i *Invitation) event(action journal.Action, in journal.Tenant, joins group.Outline) journal.Event {
	values := journal.Values{"roles": i.Roles}
	if len(joins.Groups) > 0 {
		values["groups"], values["group_names"], values["group_roles"] = joins.IDs(), joins.Names(), joins.Roles
	}
	return journal.Event{Action: action, Tenant: in, Target: journal.Party{Type: "invitation", ID: i.ID, Name: i.Email}, New: values}
}

// Gift is what an invitation gives.
type Gift struct {
	Roles []string `json:"roles"`
	// Groups are given by id or name, and kept by id.
	Groups []string `json:"groups,omitempty"`
}

func (i *Invitation) gift() Gift { return Gift{Roles: i.Roles, Groups: i.GroupIDs} }

// key is the same for equal gifts in their stored form.
func (g Gift) key() string { return strings.Join(g.Roles, " ") + "\n" + strings.Join(g.Groups, " ") }

func (g Gift) authority(tenantID string) access.Authority {
	return access.ToGive(access.WriteTenant, tenantID, g.Roles...).With(g.Groups...)
}

// stands reports whether the inviter could make the invitation now.
func (i *Invitation) stands(db *gorm.DB, p *policy.Policy, now time.Time) (bool, error) {
	if synced, err := i.fromDirectory(db); err != nil || synced {
		return synced && slices.Equal(i.Roles, member.DefaultRoles(p)), err
	}
	inviter, err := access.Absent(db, p, i.InviterID, i.InviterTenantID, now)
	if err != nil {
		return false, err
	}
	known, err := grant.KnownOf(db, p, i.TenantID, i.Roles...)
	if err != nil {
		return false, err
	}
	if _, gone := member.CheckRoles(known, i.Roles); gone != nil {
		return false, nil //nolint:nilerr // A refusal is the answer here.
	}
	err = inviter.MayUntil(db, i.gift().authority(i.TenantID), 0)
	if fault.Is(err, fault.Forbidden) || fault.Is(err, fault.NotFound) {
		return false, nil
	}
	return err == nil, err
}

func find(db *gorm.DB, tenantID, id string) (*Invitation, error) {
	return store.One[Invitation](db.Where("tenant_id = ? AND id = ?", tenantID, id), errMissing)
}

// describe adds what is not stored: the kinds of pending, and how the mail fared.
func (s *Service) describe(ctx context.Context, invitations []Invitation) error {
	db, now, stands := s.DB.Read(ctx), s.Journal.Now(), map[string]bool{}
	deliveries, err := mail.Deliveries(db, store.Page[Invitation]{Items: invitations}.Keys(func(i *Invitation) string { return i.MailID }))
	if err != nil {
		return err
	}
	for n := range invitations {
		i := &invitations[n]
		if delivery, known := deliveries[i.MailID]; known {
			i.Delivery = &delivery
		}
		if i.State == pending && i.ExpiresAt.Passed(now) {
			i.State = expired
		}
		if i.State != pending {
			continue
		}
		key := i.InviterID + i.InviterTenantID + i.gift().key()
		if _, known := stands[key]; !known {
			if stands[key], err = i.stands(db, s.Policy(), now); err != nil {
				return err
			}
		}
		if !stands[key] {
			i.State = void
		}
	}
	return nil
}

func (s *Service) described(ctx context.Context, tenantID, id string) (*Invitation, error) {
	i, err := find(s.DB.Read(ctx), tenantID, id)
	if err != nil {
		return nil, err
	}
	one := []Invitation{*i}
	return &one[0], s.describe(ctx, one)
}

var listing = store.Listing[Invitation]{
	Unique: store.ByText("id", func(i *Invitation) string { return i.ID }),
	Sorts: map[string]store.Order[Invitation]{
		"email":      store.ByText("email", func(i *Invitation) string { return i.Email }),
		"created_at": store.ByTime("created_at", func(i *Invitation) store.Time { return i.CreatedAt }),
	},
	DefaultSort: "-created_at",
	Search:      "email",
}

// List returns a tenant's invitations. The state pending includes the void ones.
func (s *Service) List(ctx context.Context, c *access.Caller, t *tenant.Tenant, q store.Query, state string) (page store.Page[Invitation], err error) {
	if err := c.Need(access.ReadTenant, t.ID); err != nil {
		return page, err
	}
	if err := input.OneOf(cmp.Or(state, pending), pending, accepted, revoked, expired); err != nil {
		return page, fault.BadField("state", "%v", err)
	}
	scope := s.DB.Read(ctx).Where("tenant_id = ?", t.ID)
	if state != "" {
		scope = scope.Where("CASE WHEN state = 'pending' AND expires_at <= ? THEN 'expired' ELSE state END = ?", store.At(s.Journal.Now()), state)
	}
	if page, err = listing.List(scope, q); err != nil {
		return page, err
	}
	return page, s.describe(ctx, page.Items)
}

// Get returns one invitation.
func (s *Service) Get(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) (*Invitation, error) {
	if err := c.Need(access.ReadTenant, t.ID); err != nil {
		return nil, err
	}
	return s.described(ctx, t.ID, id)
}
