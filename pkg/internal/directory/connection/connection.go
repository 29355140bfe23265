// Package connection keeps tenants' own identity providers, and decides whom their answers sign in.
// A tenant controls its provider, so what that says is believed for this tenant alone.
package connection

import (
	"cmp"
	"context"
	"crypto/sha256"
	"database/sql"
	"fmt"
	"net/http"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/sso"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/throttle"
	"github.com/rolecall/rolecall/pkg/internal/platform/vault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// ErrMissing says that there is no such connection.
var ErrMissing = fault.Missing("connection")

// Service keeps connections, and signs people in through them.
type Service struct {
	DB          *store.DB
	Journal     *journal.Journal
	Vault       *vault.Vault
	Quotas      *quota.Service
	Limits      *throttle.Limits
	Users       *user.Service
	Members     *member.Service
	Groups      *group.Service
	Invitations *invite.Service
	Policy      func() *policy.Policy
	// HTTP reaches only the addresses that tenants may name.
	HTTP      *http.Client
	PublicURL string

	calls    calls
	problems problems
}

// Connection is one provider of one tenant.
type Connection struct {
	ID          string     `json:"id"`
	TenantID    string     `json:"-"`
	Name        string     `json:"name"`
	Type        string     `json:"type"`
	Issuer      string     `json:"issuer"`
	ClientID    string     `json:"client_id,omitempty"`
	Sealed      string     `json:"-"`
	MetadataURL string     `json:"metadata_url,omitempty"`
	Peer        sso.Peer   `json:"-" gorm:"serializer:json"`
	CheckedAt   store.Time `json:"-"`
	Joins       bool       `json:"join"`
	TrustMFA    bool       `json:"trust_mfa"`
	Problem     string     `json:"last_problem"`
	ProblemAt   store.Time `json:"last_problem_at"`
	WarnedAt    store.Time `json:"-"`
	CreatedAt   store.Time `json:"created_at" gorm:"autoCreateTime:false"`
	// Groups maps the provider's groups to the ids of the tenant's.
	Groups map[string]string `json:"groups" gorm:"-"`
}

// Described is a connection as its admin sees it, with the values to copy to the provider.
type Described struct {
	*Connection
	SignInURL     string `json:"sign_in_url"`
	RedirectURL   string `json:"redirect_url,omitempty"`
	EntityID      string `json:"entity_id,omitempty"`
	ACSURL        string `json:"acs_url,omitempty"`
	SPMetadataURL string `json:"sp_metadata_url,omitempty"`
	// Expiries holds when each signing certificate runs out.
	Expiries []store.Time `json:"certificates_expire_at,omitempty"`
	Warnings []string     `json:"warnings"`
}

// URL returns where a sign-in through a connection begins. Its other pages are below that.
func (s *Service) URL(id string) string { return s.PublicURL + "/oauth/connections/" + id }

func (s *Service) describe(db *gorm.DB, conn *Connection) (*Described, error) {
	s.problems.show(conn)
	base := s.URL(conn.ID)
	d := &Described{Connection: conn, SignInURL: base, Warnings: []string{}}
	if conn.Type == sso.OIDC {
		d.RedirectURL = base + "/callback"
	} else {
		d.EntityID, d.ACSURL, d.SPMetadataURL = base, base+"/acs", base+"/metadata"
	}
	for _, end := range conn.Peer.Expiries() {
		d.Expiries = append(d.Expiries, store.At(end))
	}
	if !conn.Ready() {
		d.Warnings = append(d.Warnings, "The connection still needs its provider's values.")
	}
	if warning := conn.expiryWarning(s.Journal.Now()); warning != "" {
		d.Warnings = append(d.Warnings, warning)
	}
	verified, err := store.Exists(db.Table("domains").Where("tenant_id = ? AND verified_at <> 0", conn.TenantID))
	if !verified {
		d.Warnings = append(d.Warnings, "The tenant has no verified domain, so only invited people can use this connection.")
	}
	return d, cmp.Or(err, conn.loadGroups(db))
}

func (conn *Connection) loadGroups(db *gorm.DB) error {
	conn.Groups = map[string]string{}
	return store.EachRow(db.Raw("SELECT name, group_id FROM connection_groups WHERE connection_id = ?", conn.ID), func(row *sql.Rows) error {
		var name, id string
		err := row.Scan(&name, &id)
		conn.Groups[name] = id
		return err
	})
}

func (conn *Connection) event(action journal.Action, t *tenant.Tenant) journal.Event {
	return journal.Event{Action: action, Tenant: t.Ref(), Target: journal.Party{Type: "connection", ID: conn.ID, Name: conn.Name}}
}

func (conn *Connection) values() journal.Values {
	var certificates []string
	for _, der := range conn.Peer.Certificates {
		certificates = append(certificates, fmt.Sprintf("%x", sha256.Sum256(der)))
	}
	return journal.Values{
		"name": conn.Name, "type": conn.Type, "issuer": conn.Issuer, "client_id": conn.ClientID, "metadata_url": conn.MetadataURL,
		"join": conn.Joins, "trust_mfa": conn.TrustMFA, "groups": conn.Groups, "certificates": certificates, "provider_url": conn.Peer.SignInURL,
	}
}

func usable(db *gorm.DB) *gorm.DB {
	return db.Model(&Connection{}).Where("EXISTS (SELECT 1 FROM tenants WHERE id = connections.tenant_id AND NOT deleted)")
}

func find(db *gorm.DB, id string) (*Connection, error) {
	conn, err := store.One[Connection](usable(db).Where("id = ?", id), ErrMissing)
	if err != nil {
		return nil, err
	}
	return conn, conn.loadGroups(db)
}

func findIn(db *gorm.DB, t *tenant.Tenant, id string) (*Connection, error) {
	conn, err := find(db, id)
	if err == nil && conn.TenantID != t.ID {
		return nil, ErrMissing
	}
	return conn, err
}

// Find returns a connection for a sign-in. It checks nobody's access.
func (s *Service) Find(ctx context.Context, id string) (*Connection, error) {
	return find(s.DB.Read(ctx), id)
}

func of(db *gorm.DB, tenantID string) (all []Connection, err error) {
	err = usable(db).Where("tenant_id = ?", tenantID).Order("id").Find(&all).Error
	return all, err
}

// Get returns one connection.
func (s *Service) Get(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) (*Described, error) {
	if err := c.Need(access.WriteSSO, t.ID); err != nil {
		return nil, err
	}
	conn, err := findIn(s.DB.Read(ctx), t, id)
	if err != nil {
		return nil, err
	}
	return s.describe(s.DB.Read(ctx), conn)
}

// List returns a tenant's connections.
func (s *Service) List(ctx context.Context, c *access.Caller, t *tenant.Tenant, q store.Query) (page store.Page[Described], err error) {
	all, err := of(s.DB.Read(ctx), t.ID)
	if err := cmp.Or(c.Need(access.WriteSSO, t.ID), err); err != nil {
		return page, err
	}
	described := make([]Described, len(all))
	for i := range all {
		d, err := s.describe(s.DB.Read(ctx), &all[i])
		if err != nil {
			return page, err
		}
		described[i] = *d
	}
	return store.PageOf(described, "created_at", q, func(d *Described) (string, string) { return d.ID, d.Name })
}
