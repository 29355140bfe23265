package app

import (
	"context"
	"errors"
	"maps"
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

// Assignment is a user of an app, with the values that it requires.
type Assignment struct {
	ID         string `json:"id"`
	Email      string `json:"email"`
	Name       string `json:"name"`
	Attributes Object `json:"attributes"`
	// Valid and Problems are by today's schema.
	Valid     bool       `json:"valid" gorm:"-"`
	Problems  fault.List `json:"problems" gorm:"-"`
	CreatedAt store.Time `json:"created_at"`
	// NoTenant says that the user gets no token, for lack of an active membership in a tenant that the app serves.
	NoTenant bool `json:"no_tenant"`
}

func (u *Assignment) judge(a *App) {
	u.Attributes, u.Problems = a.fit(u.Attributes)
	u.Valid = len(u.Problems) == 0
}

func (u *Assignment) event(action journal.Action, a *App) journal.Event {
	return journal.Event{
		Action: action, Target: journal.Party{Type: claims.User, ID: u.ID, Name: u.Email},
		New: journal.Values{"app": a.ID, "app_name": a.Name},
	}
}

func assignments(db *gorm.DB, appID string) *gorm.DB {
	return db.Table("assignments s").Joins("JOIN accounts a ON a.id = s.account_id").Where("s.app_id = ?", appID).
		Select(`a.id, a.email, a.name, s.attributes, s.created_at, NOT EXISTS (
			SELECT 1 FROM memberships m JOIN tenants t ON t.id = m.tenant_id JOIN apps p ON p.id = s.app_id AND p.tenant_id IN ('', t.id)
			WHERE m.account_id = a.id AND m.status = 'active' AND t.status = 'active' AND NOT t.deleted) AS no_tenant`)
}

func (a *App) assignment(db *gorm.DB, userID string, missing error) (*Assignment, error) {
	u, err := store.One[Assignment](assignments(db, a.ID).Where("s.account_id = ?", userID), missing)
	if err == nil {
		u.judge(a)
	}
	return u, err
}

var assignmentListing = store.Listing[Assignment]{
	Unique: store.ByText("a.id", func(u *Assignment) string { return u.ID }),
	Sorts: map[string]store.Order[Assignment]{
		"email":      store.ByText("a.email", func(u *Assignment) string { return u.Email }),
		"created_at": store.ByTime("s.created_at", func(u *Assignment) store.Time { return u.CreatedAt }),
	},
	DefaultSort: "email",
	Search:      "a.search",
}

// Assignments returns the users who are assigned to an app.
func (s *Service) Assignments(ctx context.Context, c *access.Caller, id string, q store.Query) (page store.Page[Assignment], err error) {
	a, err := s.Get(ctx, c, id)
	if err != nil {
		return page, err
	}
	page, err = assignmentListing.List(assignments(s.DB.Read(ctx), id), q)
	for i := range page.Items {
		page.Items[i].judge(a)
	}
	return page, err
}

// Values holds a user's attributes.
type Values struct {
	Attributes Object `json:"attributes"`
}

// check refuses values that are incomplete, wrong or not asked for.
func (in Values) check(a *App) error {
	_, problems := a.fit(in.Attributes)
	for _, name := range slices.Sorted(maps.Keys(in.Attributes)) {
		if a.Attributes[name] == nil {
			problems.Add("attributes."+input.Clip(name, 64), "is not an attribute of this app")
		}
	}
	return problems.Err()
}

// NewAssignment asks to assign a user. The values may come later.
type NewAssignment struct {
	// User is an id or an email address.
	User string `json:"user"`
	Values
}

// Assign adds a user to an app.
func (s *Service) Assign(ctx context.Context, c *access.Caller, id string, in NewAssignment) (u *Assignment, err error) {
	err = s.Change(ctx, c, id, func(tx *journal.Tx, a *App) error {
		person, err := findUser(tx.DB, in.User)
		if err == nil && len(in.Attributes) > 0 {
			err = in.check(a)
		}
		if err != nil {
			return err
		}
		err = store.Affected(tx.DB.Exec("INSERT INTO assignments (app_id, account_id, attributes, created_at) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
			id, person.ID, in.Attributes, store.At(tx.Now)), fault.New(fault.CodeAlreadyAssigned, "The user is assigned already.").At("user"))
		if err != nil {
			return err
		}
		if u, err = a.assignment(tx.DB, person.ID, errUnassigned); err != nil {
			return err
		}
		event := u.event(journal.AssignmentCreated, a)
		event.New["attributes"] = u.Attributes
		tx.Record(event)
		return nil
	})
	return u, err
}

func findUser(db *gorm.DB, idOrEmail string) (u *user.User, err error) {
	if email, invalid := input.Email(idOrEmail); invalid == nil {
		u, err = user.ByEmail(db, email)
	} else if u, err = user.Find(db, idOrEmail); errors.Is(err, user.ErrMissing) {
		err = nil
	}
	if err == nil && u == nil {
		return nil, fault.BadField("user", "is not the id or the email address of a user")
	}
	return u, err
}

var errUnassigned = fault.Missing("assigned user")

// SetValues replaces an assigned user's values, and revokes the tokens that hold the old ones.
func (s *Service) SetValues(ctx context.Context, c *access.Caller, id, userID string, in Values) (u *Assignment, err error) {
	err = s.Change(ctx, c, id, func(tx *journal.Tx, a *App) error {
		if u, err = a.assignment(tx.DB, userID, errUnassigned); err != nil {
			return err
		}
		if err := in.check(a); err != nil {
			return err
		}
		event := u.event(journal.AssignmentUpdated, a)
		event.Old, event.Revokes = journal.Values{"attributes": u.Attributes}, []revocation.Match{{Account: userID, App: id}}
		u.Attributes = in.Attributes
		u.judge(a)
		event.New["attributes"] = u.Attributes
		err := tx.DB.Exec("UPDATE assignments SET attributes = ? WHERE app_id = ? AND account_id = ?", u.Attributes, id, userID).Error
		tx.Record(event)
		return err
	})
	return u, err
}

// Unassign takes a user off an app.
func (s *Service) Unassign(ctx context.Context, c *access.Caller, id, userID string) error {
	return s.narrow(ctx, c, id, func(tx *journal.Tx, a *App) error {
		u, err := a.assignment(tx.DB, userID, errUnassigned)
		if err != nil {
			return err
		}
		event := u.event(journal.AssignmentDeleted, a)
		event.Revokes = []revocation.Match{{Account: userID, App: id}}
		tx.Record(event)
		return tx.DB.Exec("DELETE FROM assignments WHERE app_id = ? AND account_id = ?", id, userID).Error
	})
}
