package connection

import (
	"context"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// link says who a provider's subject is.
type link struct {
	ID, ConnectionID, TenantID, AccountID string
	DomainID                              string `gorm:"default:null"`
	Subject                               string
	CreatedAt                             store.Time `gorm:"autoCreateTime:false"`
}

// TableName implements gorm's Tabler.
func (link) TableName() string { return "connection_links" }

func (conn *Connection) linkEvent(action journal.Action, t *tenant.Tenant, u journal.Party, subject string) journal.Event {
	return journal.Event{Action: action, Tenant: t.Ref(), Target: u, New: journal.Values{"connection": conn.ID, "provider": conn.Name, "subject": subject}}
}

// renewLinks ends all that rests on a connection's links, and keeps who is who.
func renewLinks(tx *gorm.DB, connectionID string) error {
	var links []link
	if err := tx.Raw("DELETE FROM connection_links WHERE connection_id = ? RETURNING *", connectionID).Scan(&links).Error; err != nil {
		return err
	}
	return store.InsertAll(tx, "connection_links (id, connection_id, tenant_id, account_id, domain_id, subject, created_at)",
		"(?, ?, ?, ?, NULLIF(?, ''), ?, ?)", links, func(l *link) []any {
			return []any{store.NewID(), l.ConnectionID, l.TenantID, l.AccountID, l.DomainID, l.Subject, l.CreatedAt}
		})
}

// Linked is a member whom a connection knows.
type Linked struct {
	Account   string     `json:"account"`
	Email     string     `json:"email"`
	Subject   string     `json:"subject"`
	CreatedAt store.Time `json:"created_at"`
}

var linkListing = store.Listing[Linked]{
	Unique:      store.ByText("l.account_id", func(l *Linked) string { return l.Account }),
	Sorts:       map[string]store.Order[Linked]{"email": store.ByText("m.email", func(l *Linked) string { return l.Email })},
	DefaultSort: "email",
	Search:      "m.email",
}

// Links returns the members who have signed in through a connection.
func (s *Service) Links(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, q store.Query) (store.Page[Linked], error) {
	if _, err := s.Get(ctx, c, t, id); err != nil {
		return store.Page[Linked]{}, err
	}
	return linkListing.List(s.DB.Read(ctx).Table("connection_links l").Select("l.account_id AS account, m.email, l.subject, l.created_at").
		Joins("JOIN memberships m ON m.tenant_id = l.tenant_id AND m.account_id = l.account_id").Where("m.tenant_id = ? AND l.connection_id = ?", t.ID, id), q)
}

// GuestURL returns where the user of a link signs in, if their address does not lead there. Otherwise it returns "".
func (s *Service) GuestURL(ctx context.Context, linkID string) (string, error) {
	if linkID == "" {
		return "", nil
	}
	l, err := access.FindLink(s.DB.Read(ctx), linkID)
	if err != nil || l.Verified {
		return "", err
	}
	return s.URL(l.ConnectionID), nil
}
