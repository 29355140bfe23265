// Package tenant keeps the customers and teams that accounts belong to.
package tenant

import (
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/google/uuid"
	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

// ErrMissing is the answer for a tenant that does not exist, and for one that is out of reach.
var ErrMissing = fault.Missing("tenant")

// Tenant is a customer or a team.
type Tenant struct {
	ID     string `json:"id"`
	Slug   string `json:"slug"`
	Name   string `json:"name"`
	Status string `json:"status"`
	// Ceiling is nil when the tenant has none.
	Ceiling store.Strings      `json:"ceiling"`
	SignIn  access.SignInRules `json:"sign_in"`
	// FounderID is the user who created the tenant with tenants.create, and FoundedBy the id of the tenant that they were in.
	FounderID string     `json:"-"`
	FoundedBy string     `json:"founded_by"`
	Search    string     `json:"-"`
	CreatedAt store.Time `json:"created_at" gorm:"autoCreateTime:false"`
}

// Restricted reports whether the operator has given the tenant a ceiling or suspended it.
func (t *Tenant) Restricted() bool { return t.Ceiling != nil || t.Status != access.Active }

// Ref returns the tenant as the journal files entries under it.
func (t *Tenant) Ref() journal.Tenant { return journal.Tenant{ID: t.ID, Slug: t.Slug} }

// Event returns an entry about the tenant.
func (t *Tenant) Event(action journal.Action) journal.Event {
	return journal.Event{Action: action, Tenant: t.Ref(), Target: journal.Party{Type: "tenant", ID: t.ID, Name: t.Slug}}
}

func (t *Tenant) values() journal.Values {
	return journal.Values{"name": t.Name, "status": t.Status, "ceiling": t.Ceiling}
}

var slugPattern = regexp.MustCompile(`^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$`)

// CheckSlug says what is wrong with a slug.
func CheckSlug(slug string) error {
	switch {
	case slug == "":
		return input.ErrRequired
	case !slugPattern.MatchString(slug):
		return errors.New("must have up to 63 lower-case letters, digits and inner hyphens")
	case uuid.Validate(slug) == nil:
		return errors.New("must not look like an id")
	}
	return nil
}

// Find returns the tenant with a slug or an id. It checks nobody's access.
func Find(db *gorm.DB, slugOrID string) (*Tenant, error) {
	column := "slug"
	if uuid.Validate(slugOrID) == nil {
		column = "id"
	}
	return store.One[Tenant](db.Where(column+" = ? AND NOT deleted", slugOrID), ErrMissing)
}

// Founder is a user who creates a tenant, and the id of the tenant that they are in, if any.
type Founder struct{ UserID, TenantID string }

// Reserve claims slugs for new tenants. It refuses one that is taken, or ever was.
func Reserve(tx *gorm.DB, slugs ...string) error {
	for chunk := range slices.Chunk(slugs, store.BatchSize) {
		var claimed []string
		args := make([]any, len(chunk))
		for i, slug := range chunk {
			args[i] = slug
		}
		err := tx.Raw("INSERT INTO slugs (slug) VALUES (?)"+strings.Repeat(", (?)", len(chunk)-1)+" ON CONFLICT DO NOTHING RETURNING slug", args...).Scan(&claimed).Error
		if err != nil {
			return err
		}
		if taken := slices.IndexFunc(chunk, func(slug string) bool { return !slices.Contains(claimed, slug) }); taken >= 0 {
			return fault.New(fault.CodeSlugTaken, "The slug %s is taken, or was once; slugs are never reused.", chunk[taken]).At("slug")
		}
	}
	return nil
}

// Insert stores a new tenant from checked values. It has no founder if the operator creates it.
func Insert(tx *journal.Tx, slug, name string, ceiling []string, founder Founder) (*Tenant, error) {
	if err := Reserve(tx.DB, slug); err != nil {
		return nil, err
	}
	t := &Tenant{ID: store.NewID(), Slug: slug, Name: name, Ceiling: ceiling, FounderID: founder.UserID, FoundedBy: founder.TenantID}
	return t, InsertReserved(tx, t)
}

// InsertReserved stores a new tenant that has its id, and whose slug has been reserved for it.
func InsertReserved(tx *journal.Tx, t *Tenant) error {
	t.Name, t.Status, t.CreatedAt = cmp.Or(t.Name, t.Slug), cmp.Or(t.Status, access.Active), store.At(tx.Now)
	t.Search = input.Fold(t.Name, t.Slug)
	event := t.Event(journal.TenantCreated)
	event.New = t.values()
	if t.FoundedBy != "" {
		event.New["founded_by"] = t.FoundedBy
	}
	tx.Record(event)
	return tx.DB.Create(t).Error
}
