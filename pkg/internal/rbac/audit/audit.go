// Package audit shows the journal to those who may read it.
package audit

import (
	"context"
	"encoding/json"
	"strings"

	"github.com/google/uuid"
	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Service reads the audit log.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
}

// Entry says who did what to whom, and from where.
type Entry struct {
	Rev        int64           `json:"rev"`
	At         store.Time      `json:"at"`
	Tenant     string          `json:"tenant"`
	TenantSlug string          `json:"tenant_slug"`
	Action     string          `json:"action"`
	Actor      journal.Party   `json:"actor"`
	Key        string          `json:"key"`
	App        string          `json:"app"`
	Target     journal.Party   `json:"target"`
	Address    string          `json:"address"`
	RequestID  string          `json:"request_id"`
	Old        json.RawMessage `json:"old"`
	New        json.RawMessage `json:"new"`
	Hash       string          `json:"hash"`
}

func present(e *journal.Entry) Entry {
	return Entry{
		Rev: e.Rev, At: e.At, Tenant: e.TenantID, TenantSlug: e.TenantSlug, Action: e.Action,
		Actor:  journal.Party{Type: e.ActorType, ID: e.ActorID, Name: e.ActorName},
		Target: journal.Party{Type: e.TargetType, ID: e.TargetID, Name: e.TargetName},
		Key:    e.ActorKey, App: e.ActorApp,
		Address: e.Address, RequestID: e.RequestID, Old: []byte(e.OldValues), New: []byte(e.NewValues), Hash: e.Hash,
	}
}

// Filter picks entries. Its fields are as they were typed.
type Filter struct {
	// Tenant is nil for the whole log.
	Tenant                                        *tenant.Tenant
	Actor, Key, App, Target, Action, Since, Until string
}

func (f Filter) apply(db *gorm.DB, c *access.Caller) (*gorm.DB, error) {
	err := c.NeedEverywhere(access.ReadAudit)
	if f.Tenant != nil {
		db, err = db.Where("tenant_id = ?", f.Tenant.ID), c.Need(access.ReadAudit, f.Tenant.ID)
	}
	if err != nil {
		return nil, err
	}
	db = party(party(db, f.Actor, "actor_name = @who", "actor_id = @who"),
		f.Target, "target_name = @who", "(target_id = @who OR account_id = @who)")
	if f.Key != "" {
		db = db.Where("actor_key <> '' AND actor_key = ?", f.Key)
	}
	if f.App != "" {
		db = db.Where("actor_app = ?", f.App)
	}
	if action := strings.TrimSuffix(f.Action, "."); action != "" {
		// In byte order a slash follows the dot.
		db = db.Where("(action = ? OR action > ? AND action < ?)", action, action+".", action+"/")
	}
	var problems fault.List
	for _, bound := range []struct{ field, typed, condition string }{{"since", f.Since, "at >= ?"}, {"until", f.Until, "at < ?"}} {
		if bound.typed != "" {
			// An offset's plus sign that was not encoded arrives as a space.
			at, err := store.ParseTime(strings.ReplaceAll(bound.typed, " ", "+"))
			problems.Check(bound.field, err)
			db = db.Where(bound.condition, at)
		}
	}
	return db, problems.Err()
}

func party(db *gorm.DB, who, byName, byID string) *gorm.DB {
	if who == "" {
		return db
	}
	if uuid.Validate(who) == nil {
		return db.Where(byID, map[string]any{"who": who})
	}
	if email, invalid := input.Email(who); invalid == nil {
		return db.Where(byName, map[string]any{"who": email})
	}
	// An app's id may be chosen, and then looks like a name.
	return db.Where("("+byName+" OR "+byID+")", map[string]any{"who": who})
}

var byRev = store.Order[journal.Entry]{Column: "rev", Number: func(e *journal.Entry) int64 { return e.Rev }}

var listing = store.Listing[journal.Entry]{
	Unique: byRev, Sorts: map[string]store.Order[journal.Entry]{"at": byRev}, DefaultSort: "-at", Search: "search",
}

// List returns a page of entries.
func (s *Service) List(ctx context.Context, c *access.Caller, f Filter, q store.Query) (store.Page[Entry], error) {
	scope, err := f.apply(s.DB.Read(ctx), c)
	if err != nil {
		return store.Page[Entry]{}, err
	}
	if q.Cursor == "" {
		// The latest sign-ins may still wait for their numbers. If they cannot get them now, the rest is still worth showing.
		_ = s.Journal.Settle(ctx)
	}
	rows, err := listing.List(scope, q)
	page := store.Page[Entry]{Items: make([]Entry, len(rows.Items)), NextCursor: rows.NextCursor}
	for i := range rows.Items {
		page.Items[i] = present(&rows.Items[i])
	}
	return page, err
}
