package provision

import (
	"cmp"
	"maps"
	"reflect"
	"slices"
	"strings"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/scimdoc"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// person is a user as a directory knows them. Their id is not an account's, so no answer shows whether they have one.
type person struct {
	Resource
	Email string
	// AccountID counts only while that account is a member. It stays when they leave, so that the next edit does not bring them back.
	AccountID string
	Active    bool
}

// TableName implements gorm's Tabler.
func (person) TableName() string { return "directory_users" }

func findPerson(db *gorm.DB, tenantID, id string) (*person, error) {
	return store.One[person](db.Where("id = ? AND tenant_id = ?", id, tenantID), Users.missing())
}

func (p *person) event(action journal.Action, t *tenant.Tenant) journal.Event {
	return journal.Event{Action: action, Tenant: t.Ref(), Target: journal.Party{Type: "directory_user", ID: p.ID, Name: p.Email}}
}

// party returns the person's account as the journal names it. One that is no member may have another address by now, which is not the tenant's to know.
func (p *person) party() journal.Party {
	return journal.Party{Type: claims.User, ID: p.AccountID, Name: p.Email}
}

// addresses returns a stored person's email, and their userName if that is another address.
func (p *person) addresses() []string {
	if other, err := input.Email(p.Name); err == nil && other != p.Email {
		return []string{p.Email, other}
	}
	return []string{p.Email}
}

func (p *person) values() journal.Values {
	return journal.Values{"user_name": p.Name, "external_id": p.ExternalID, "email": p.Email, "active": p.Active}
}

// revision is a person before and after an edit. The old one of a new person has no id.
type revision struct {
	old, new      person
	before, after scimdoc.Object
}

func revise(db *gorm.DB, tenantID string, e Edit) (r *revision, err error) {
	old := &person{Resource: Resource{TenantID: tenantID}}
	if e.ID != "" {
		if old, err = findPerson(db, tenantID, e.ID); err != nil {
			return nil, err
		}
	}
	r = &revision{old: *old, new: *old}
	if r.before, r.after, err = Users.apply(&r.new.Resource, e); err != nil {
		return nil, err
	}
	if r.new.Email = cmp.Or(emailOf(r.after), old.Email); r.new.Email == "" {
		return nil, fault.BadField("emails", "must have an email address, unless userName is one")
	}
	// Leaving it out turns nobody on or off.
	active, stated := r.after["active"].(bool)
	return r, r.setActive(active || !stated && (old.Active || old.ID == ""))
}

func (r *revision) setActive(active bool) error {
	r.new.Active, r.after["active"] = active, active
	return r.new.keep(r.after)
}

// emailOf returns the first valid address among a user's primary email, their work email, their others and their userName.
func emailOf(doc scimdoc.Object) string {
	var primary, work, others []string
	for _, item := range scimdoc.Items(doc["emails"]) {
		switch value := scimdoc.Text(item, "value"); {
		case scimdoc.IsPrimary(item):
			primary = append(primary, value)
		case strings.EqualFold(scimdoc.Text(item, "type"), "work"):
			work = append(work, value)
		default:
			others = append(others, value)
		}
	}
	for _, value := range append(slices.Concat(primary, work, others), scimdoc.Text(doc, "userName")) {
		if email, err := input.Email(value); err == nil {
			return email
		}
	}
	return ""
}

// nameOf returns what a user is called, or "" if that is no usable name.
func nameOf(doc scimdoc.Object) string {
	parts := strings.TrimSpace(scimdoc.Text(doc, "name", "givenName") + " " + scimdoc.Text(doc, "name", "familyName"))
	name, _ := input.Name(cmp.Or(scimdoc.Text(doc, "displayName"), parts, scimdoc.Text(doc, "name", "formatted")))
	return name
}

// formerNames returns the userName and the emails that the edit has taken from the person, folded.
// Another spelling counts, since a provider's subjects are compared exactly.
func (r *revision) formerNames() (names []string) {
	if was := scimdoc.Text(r.before, "userName"); was != scimdoc.Text(r.after, "userName") {
		names = append(names, input.Fold(was))
	}
	if r.old.Email != r.new.Email {
		names = append(names, input.Fold(r.old.Email))
	}
	kept := map[string]bool{}
	for _, item := range scimdoc.Items(r.after["emails"]) {
		kept[scimdoc.Text(item, "value")] = true
	}
	for _, item := range scimdoc.Items(r.before["emails"]) {
		if was := scimdoc.Text(item, "value"); !kept[was] {
			names = append(names, input.Fold(was))
		}
	}
	return names
}

// reachesAccount reports whether the edit changes what an account has too.
func (r *revision) reachesAccount() bool {
	return r.old.ID != "" && (r.old.Email != r.new.Email || nameOf(r.before) != nameOf(r.after))
}

// checkUnique refuses a userName or an email that another of the directory's users has.
func (r *revision) checkUnique(db *gorm.DB) error {
	for _, unique := range []struct{ column, attribute, old, new string }{
		{"name", "userName", r.old.Name, r.new.Name}, {"email", "email address", r.old.Email, r.new.Email},
	} {
		if unique.old == unique.new {
			continue
		}
		if taken, err := store.Exists(Users.of(db, r.new.TenantID).Where(unique.column+" = ?", unique.new)); err != nil || taken {
			return cmp.Or[error](err, fault.New(fault.CodeNameTaken, "Another user of this directory has the %s %s.", unique.attribute, unique.new))
		}
	}
	return nil
}

// store writes the person, and the emails that filters find them by.
func (r *revision) store(tx *journal.Tx) error {
	p, write := &r.new, tx.DB.Save
	if p.UpdatedAt = store.At(tx.Now); r.old.ID == "" {
		p.ID, p.CreatedAt, write = store.NewID(), p.UpdatedAt, tx.DB.Create
	}
	if err := write(p).Error; err != nil || reflect.DeepEqual(r.before["emails"], r.after["emails"]) {
		return err
	}
	if err := tx.DB.Exec("DELETE FROM directory_emails WHERE user_id = ?", p.ID).Error; err != nil {
		return err
	}
	emails := map[string]bool{}
	for _, item := range scimdoc.Items(r.after["emails"]) {
		emails[input.Clip(input.Fold(scimdoc.Text(item, "value")), maxIndexed)] = true
	}
	return store.InsertAll(tx.DB, "directory_emails (user_id, tenant_id, email)", "(?, ?, ?)", slices.Collect(maps.Keys(emails)),
		func(email *string) []any { return []any{p.ID, p.TenantID, *email} })
}
