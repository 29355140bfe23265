package provision

import (
	"cmp"
	"context"
	"encoding/json"
	"strings"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/scimdoc"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// Kind is users or groups.
type Kind struct {
	Schema scimdoc.Schema
	// Endpoint is the collection's name in URLs.
	Endpoint string

	table string
	// name is the attribute that is unique, and relation the one that directory_members holds.
	name, relation string
	// own and other are the columns of directory_members for this kind and for the other, whose collection is related.
	own, other, related string
}

// The kinds of resource.
var (
	Users = &Kind{
		Schema: scimdoc.User, Endpoint: "Users", table: "directory_users",
		name: "userName", relation: "groups", own: "user_id", other: "group_id", related: "Groups",
	}
	Groups = &Kind{
		Schema: scimdoc.Group, Endpoint: "Groups", table: "directory_groups",
		name: "displayName", relation: "members", own: "group_id", other: "user_id", related: "Users",
	}
)

// Resource is what the rows of both kinds have.
type Resource struct {
	ID, TenantID string
	// Name is the unique attribute, folded.
	Name, ExternalID string
	// Document is JSON, without the attributes that the server keeps.
	Document  string
	CreatedAt store.Time `gorm:"autoCreateTime:false"`
	UpdatedAt store.Time `gorm:"autoUpdateTime:false"`
}

func (k *Kind) of(db *gorm.DB, tenantID string) *gorm.DB {
	return db.Table(k.table).Where("tenant_id = ?", tenantID)
}

func (k *Kind) missing() error { return fault.Missing(strings.ToLower(k.Schema.Name)) }

func (r *Resource) parsed() (scimdoc.Object, error) {
	return scimdoc.Parse([]byte(cmp.Or(r.Document, "{}")))
}

// Edit is what a request does to a resource.
type Edit struct {
	// ID is empty for a new resource.
	ID string
	// Whole says that the operations start from an empty document.
	Whole      bool
	Operations []scimdoc.Operation
}

// maxIndexed bounds the values that are stored in an index.
const maxIndexed = 500

// apply makes an edit to a resource, and returns its document before and after.
func (k *Kind) apply(r *Resource, e Edit) (before, after scimdoc.Object, err error) {
	if before, err = r.parsed(); err != nil {
		return nil, nil, err
	}
	after = scimdoc.Object{}
	if !e.Whole {
		after, err = r.parsed()
	}
	if err := cmp.Or(err, scimdoc.Apply(after, e.Operations)); err != nil {
		return nil, nil, err
	}
	if err := k.Schema.Conform(after); err != nil {
		return nil, nil, err
	}
	r.Name, r.ExternalID = input.Fold(scimdoc.Text(after, k.name)), scimdoc.Text(after, "externalId")
	switch {
	case r.Name == "" || len(r.Name) > maxIndexed:
		return nil, nil, fault.BadField(k.name, "must have from 1 to %d bytes", maxIndexed)
	case len(r.ExternalID) > maxIndexed:
		return nil, nil, fault.BadField("externalId", "must have at most %d bytes", maxIndexed)
	}
	return before, after, r.keep(after)
}

func (r *Resource) keep(doc scimdoc.Object) error {
	data, err := json.Marshal(doc)
	r.Document = string(data)
	return err
}

// render returns a resource as SCIM shows it, without its relation.
func (k *Kind) render(c *Client, r *Resource) (scimdoc.Object, error) {
	doc, err := r.parsed()
	if err != nil {
		return nil, err
	}
	doc["schemas"], doc["id"] = scimdoc.Schemas(doc, k.Schema.ID), r.ID
	doc["meta"] = scimdoc.Object{
		"resourceType": k.Schema.Name, "created": r.CreatedAt.String(), "lastModified": r.UpdatedAt.String(),
		"location": c.URL + "/" + k.Endpoint + "/" + r.ID,
	}
	return doc, nil
}

// relate adds a user's groups or a group's members to a document, and returns how many. With among, it adds only those.
func (k *Kind) relate(db *gorm.DB, c *Client, doc scimdoc.Object, among []string) (int, error) {
	query, values := db.Table("directory_members").Where(k.own+" = ?", doc["id"]).Order(k.other), []any{}
	if among != nil {
		query = query.Where(k.other+" IN ?", among)
	}
	var ids []string
	err := query.Pluck(k.other, &ids).Error
	for _, id := range ids {
		values = append(values, scimdoc.Object{"value": id, "$ref": c.URL + "/" + k.related + "/" + id})
	}
	doc[k.relation] = values
	return len(ids), err
}

// show returns what a view shows of a rendered resource, and about how many bytes its relation adds.
func (k *Kind) show(db *gorm.DB, c *Client, doc scimdoc.Object, view scimdoc.View) (shown scimdoc.Object, size int, err error) {
	const perValue = 150
	if view.Shows(k.relation) {
		size, err = k.relate(db, c, doc, nil)
	}
	return view.Of(doc), size * perValue, err
}

// Read returns one resource.
func (s *Service) Read(ctx context.Context, c *Client, k *Kind, id string, view scimdoc.View) (scimdoc.Object, error) {
	r, err := store.One[Resource](k.of(s.DB.Read(ctx), c.tenant.ID).Where("id = ?", id), k.missing())
	if err != nil {
		return nil, err
	}
	doc, err := k.render(c, r)
	if err == nil {
		doc, _, err = k.show(s.DB.Read(ctx), c, doc, view)
	}
	return doc, err
}

// Write makes or changes a resource, wholly or not at all, and returns its id.
func (s *Service) Write(ctx context.Context, c *Client, k *Kind, e Edit) (string, error) {
	if k == Users {
		return s.writeUser(ctx, c, e)
	}
	return s.writeGroup(ctx, c, e)
}

// Remove deletes a resource.
func (s *Service) Remove(ctx context.Context, c *Client, k *Kind, id string) error {
	if k == Users {
		return s.removeUser(ctx, c, id)
	}
	return s.removeGroup(ctx, c, id)
}
