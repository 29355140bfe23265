package session

import (
	"cmp"
	"context"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

// Listed is a session as its user sees it.
type Listed struct {
	Session
	Current    bool       `json:"current" gorm:"-"`
	LastUsedAt store.Time `json:"last_used_at"`
	ExpiresAt  store.Time `json:"expires_at"`
}

var listing = store.Listing[Listed]{
	Unique:      store.ByText("id", func(s *Listed) string { return s.ID }),
	Sorts:       map[string]store.Order[Listed]{"created_at": store.ByTime("created_at", func(s *Listed) store.Time { return s.CreatedAt })},
	DefaultSort: "-created_at",
	Search:      "search",
}

// List returns the caller's live sessions.
func (s *Service) List(ctx context.Context, c *access.Caller, q store.Query) (store.Page[Listed], error) {
	if err := c.NeedHere(access.ReadSelf); err != nil {
		return store.Page[Listed]{}, err
	}
	now := store.At(s.Journal.Now())
	all := own(s.DB.Read(ctx), c).Select(`sessions.*,
		coalesce((SELECT max(last_used_at) FROM refresh_tokens WHERE session_id = sessions.id), created_at) AS last_used_at,
		coalesce((SELECT max(expires_at) FROM refresh_tokens WHERE session_id = sessions.id AND expires_at > cookie_until),
			cookie_until) AS expires_at`)
	page, err := listing.List(s.DB.Read(ctx).Table("(?) AS own", all).Where("expires_at > ?", now), q)
	for i := range page.Items {
		page.Items[i].Current = page.Items[i].ID == c.Session
	}
	return page, err
}

// own selects the caller's sessions. A limited token reaches only those that are signed in to its own tenant,
// and one from a connection only those that came the same way.
func own(db *gorm.DB, c *access.Caller) *gorm.DB {
	db = db.Table("sessions").Where("account_id = ?", c.Subject)
	if c.Connection != "" {
		return db.Where("link_id IN (SELECT id FROM connection_links WHERE account_id = ? AND connection_id = ?)", c.Subject, c.Connection)
	}
	if c.Limited() {
		return db.Where("EXISTS (SELECT 1 FROM refresh_tokens WHERE session_id = sessions.id AND tenant_id = ?)", c.Tenant)
	}
	return db
}

// endOne ends a session for its user. A limited token leaves what the session holds for other tenants.
func endOne(tx *journal.Tx, c *access.Caller, id string) error {
	elsewhere, err := store.Exists(tx.DB.Table("refresh_tokens").Where("session_id = ? AND tenant_id <> ?", id, c.Tenant))
	if err != nil {
		return err
	}
	if !c.Limited() || !elsewhere {
		return end(tx, tx.Actor.Party, Ending{Session: id, Reason: "ended"})
	}
	tx.Record(journal.Event{
		Action: journal.SessionEnded, Tenant: journal.Tenant{ID: c.Tenant, Slug: c.TenantSlug}, Target: tx.Actor.Party,
		New: journal.Values{"session": id, "reason": "ended"}, Revokes: []revocation.Match{{Session: id, Tenant: cmp.Or(c.Tenant, revocation.NoTenant)}},
	})
	return tx.DB.Exec("DELETE FROM refresh_tokens WHERE session_id = ? AND tenant_id = ?", id, c.Tenant).Error
}

// EndOne ends one of the caller's sessions.
func (s *Service) EndOne(ctx context.Context, c *access.Caller, id string) error {
	return s.endOwn(ctx, c, "id = ?", id, fault.Missing("session"))
}

// EndOthers ends all of the caller's sessions but that of its token.
func (s *Service) EndOthers(ctx context.Context, c *access.Caller) error {
	return s.endOwn(ctx, c, "id <> ?", c.Session, nil)
}

func (s *Service) endOwn(ctx context.Context, c *access.Caller, condition, id string, ifNone error) error {
	if err := c.NeedHere(access.WriteSelf); err != nil {
		return err
	}
	return s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Account(c.Subject)}, func(tx *journal.Tx) error {
		var ids []string
		if err := own(tx.DB, c).Where(condition, id).Pluck("id", &ids).Error; err != nil {
			return err
		}
		if len(ids) == 0 {
			return ifNone
		}
		for _, id := range ids {
			if err := endOne(tx, c, id); err != nil {
				return err
			}
		}
		return nil
	})
}
