package webhook

import (
	"context"
	"encoding/json"
	"slices"
	"strings"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Follow has every later change of this process queue its deliveries.
func (s *Service) Follow(ctx context.Context) error {
	s.journal.Observe(s.queue)
	s.journal.Observe(s.queueLogouts)
	// A change catches up with the journal before it runs, so it never works with an outdated list.
	return s.journal.Follow(ctx, "app", func(db *gorm.DB) error {
		open, err := loadListeners(db)
		if err == nil {
			s.listening.Store(open)
		}
		return err
	})
}

func (s *Service) queue(tx *journal.Tx, e journal.Event) error {
	if _, told := kinds[e.Action]; !told {
		return nil
	}
	var deliveries []Delivery
	for _, l := range s.listening.Load().webhooks {
		a := s.apps.Known(l.app)
		m := describe(e, tx.Now, a != nil && knowsGroups(a))
		if m == nil {
			return nil
		}
		reached, err := hears(tx.DB, a, e)
		if err != nil {
			return err
		}
		if !reached {
			continue
		}
		payload, err := json.Marshal(m)
		if err != nil {
			return err
		}
		d := Delivery{ID: store.NewID(), AppID: l.app, Channel: l.channel, Type: m.Type, Payload: rawJSON(payload)}
		d.Search = input.Fold(m.Type, e.Target.Name, e.Tenant.Slug, d.ID)
		deliveries = append(deliveries, d)
	}
	return s.enqueue(tx, deliveries)
}

// knowsGroups reports whether an app may learn the names of a tenant's groups.
func knowsGroups(a *app.App) bool { return !a.ThirdParty || a.GroupsClaim }

// enqueue stores deliveries that are due at once.
func (s *Service) enqueue(tx *journal.Tx, deliveries []Delivery) error {
	for i := range deliveries {
		d := &deliveries[i]
		d.Status, d.CreatedAt, d.NextAttemptAt = pending, store.At(tx.Now), store.At(tx.Now)
	}
	// A statement takes only so many parameters, and a tenant may have many sessions.
	for batch := range slices.Chunk(deliveries, 500) {
		if err := tx.DB.Create(batch).Error; err != nil {
			return err
		}
		tx.AfterCommit(s.lookNow)
	}
	return nil
}

// hears reports whether an event lies within an app's reach.
func hears(db *gorm.DB, a *app.App, e journal.Event) (bool, error) {
	switch {
	case a == nil || kinds[e.Action].ownApp && e.New["app"] != a.ID:
		return false, nil
	case kinds[e.Action].inner && a.ThirdParty && (!a.GroupsClaim || !strings.HasPrefix(string(e.Action), "group.")):
		return false, nil
	case e.Target.Type == "access_request":
		return a.ReachesMember(db, e.Tenant.ID, e.Account)
	case e.Target.Type == claims.User && e.Tenant.ID == "":
		return a.ReachesUser(db, e.Target.ID)
	case e.Target.Type == claims.User:
		return a.ReachesMember(db, e.Tenant.ID, e.Target.ID)
	case e.Target.Type == "tenant" || e.Target.Type == "group" || e.Target.Type == "role" || a.ReachesAll():
		return a.ReachesTenant(db, e.Tenant.ID)
	case e.Target.Type == "invitation":
		invited, err := user.ByEmail(db, e.Target.Name)
		if invited == nil {
			return false, err
		}
		return a.ReachesMember(db, e.Tenant.ID, invited.ID)
	}
	// That leaves the new users of an import, who can be neither assigned nor agreed yet.
	return false, nil
}
