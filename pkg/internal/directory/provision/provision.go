// Package provision lets a tenant's directory keep its members and groups, by SCIM.
//
// A directory's users and groups are documents, kept as they were sent. The memberships and groups of the tenant
// follow them. A tenant controls its directory, so nothing that it sends reaches another tenant.
package provision

import (
	"cmp"
	"context"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/connection"
	"github.com/rolecall/rolecall/pkg/internal/directory/factor"
	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/job"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/throttle"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

var errOff = fault.Missing("directory")

// Service keeps directories, and carries out what they send.
type Service struct {
	DB          *store.DB
	Journal     *journal.Journal
	Jobs        *job.Runner
	Quotas      *quota.Service
	Limits      *throttle.Limits
	Users       *user.Service
	Members     *member.Service
	Groups      *group.Service
	Invitations *invite.Service
	Connections *connection.Service
	Factors     *factor.Service
	Policy      func() *policy.Policy
	PublicURL   string

	// scans lets one request of a tenant at a time read all its documents.
	scans    lock.Queue
	requests requestLog
}

// Directory is the settings of a tenant's sync.
type Directory struct {
	TenantID          string        `json:"-" gorm:"primaryKey"`
	ID                string        `json:"-"`
	TokenHash         string        `json:"-"`
	TokenCreatedAt    store.Time    `json:"token_created_at"`
	MakerID           string        `json:"-"`
	MakerTenantID     string        `json:"-"`
	OldTokenHash      string        `json:"-"`
	OldTokenExpiresAt store.Time    `json:"old_token_expires_at"`
	AllowedCIDRs      store.Strings `json:"allowed_cidrs" gorm:"column:allowed_cidrs"`
	Users             int           `json:"users"`
	CreatedAt         store.Time    `json:"created_at" gorm:"autoCreateTime:false"`
}

// Described is a directory as its admin sees it.
type Described struct {
	Directory
	URL string `json:"url"`
	// Token is set when it has just been made.
	Token string `json:"token,omitempty"`
	// Invited counts the active users who are no members.
	Invited int64 `json:"invited"`
	Groups  int64 `json:"groups"`
}

func find(db *gorm.DB, tenantID string) (*Directory, error) {
	return store.One[Directory](db.Where("tenant_id = ? AND id <> ''", tenantID), errOff)
}

func (d *Directory) party() journal.Party {
	return journal.Party{Type: "directory", ID: d.ID, Name: "directory"}
}

func (d *Directory) event(action journal.Action, t *tenant.Tenant) journal.Event {
	return journal.Event{Action: action, Tenant: t.Ref(), Target: d.party(), New: journal.Values{"allowed_cidrs": d.AllowedCIDRs}}
}

func (s *Service) url(t *tenant.Tenant) string { return s.PublicURL + "/v1/scim/" + t.Slug }

// Get returns a tenant's directory.
func (s *Service) Get(ctx context.Context, c *access.Caller, t *tenant.Tenant) (*Described, error) {
	if err := c.Need(access.WriteSSO, t.ID); err != nil {
		return nil, err
	}
	return s.describe(s.DB.Read(ctx), t, "")
}

func (s *Service) describe(db *gorm.DB, t *tenant.Tenant, token string) (*Described, error) {
	d, err := find(db, t.ID)
	if err != nil {
		return nil, err
	}
	shown := &Described{Directory: *d, URL: s.url(t), Token: token}
	if d.OldTokenExpiresAt.Passed(s.Journal.Now()) {
		shown.OldTokenExpiresAt = 0
	}
	return shown, cmp.Or(
		db.Table("directory_groups").Where("tenant_id = ?", t.ID).Count(&shown.Groups).Error,
		db.Table("directory_users d").Where("d.tenant_id = ? AND d.active AND NOT "+isMember, t.ID).Count(&shown.Invited).Error)
}

// isMember holds for a row d of directory_users whose account is a member.
const isMember = "EXISTS (SELECT 1 FROM memberships m WHERE m.tenant_id = d.tenant_id AND m.account_id = d.account_id)"
