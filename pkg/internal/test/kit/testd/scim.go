package testd

import (
	"net/http"
	"net/url"
)

// Directory is a tenant's directory, as a SCIM client.
type Directory struct {
	*Client
	// Users and Groups are the paths of its collections, and Base is what they start with.
	Base, Users, Groups string
}

// NewDirectory turns sync on for a tenant.
func (c *Client) NewDirectory(tenant string) *Directory {
	c.w.tb.Helper()
	return c.w.Directory(tenant, c.Post("/v1/tenants/"+tenant+"/directory", nil).Want(http.StatusCreated).Str("token"))
}

// Directory returns a client with a directory's token.
func (w *World) Directory(tenant, token string) *Directory {
	base := "/v1/scim/" + tenant
	return &Directory{Client: w.Bearer(token).With("Content-Type", "application/scim+json"), Base: base, Users: base + "/Users", Groups: base + "/Groups"}
}

// AddUser creates a user whose userName is an email, and returns their id.
func (d *Directory) AddUser(email string) string {
	d.w.tb.Helper()
	return d.Post(d.Users, Obj{"userName": email}).Want(http.StatusCreated).Str("id")
}

// AddGroup creates a group of some users, and returns its id.
func (d *Directory) AddGroup(name string, userIDs ...string) string {
	d.w.tb.Helper()
	return d.Post(d.Groups, Obj{"displayName": name, "members": Values(userIDs...)}).Want(http.StatusCreated).Str("id")
}

// Values returns ids as SCIM lists members.
func Values(ids ...string) []Obj {
	values := []Obj{}
	for _, id := range ids {
		values = append(values, Obj{"value": id})
	}
	return values
}

// Operation returns the body of a PATCH with one operation.
func Operation(op, path string, value any) Obj {
	return Obj{"schemas": []string{"urn:ietf:params:scim:api:messages:2.0:PatchOp"}, "Operations": []Obj{{"op": op, "path": path, "value": value}}}
}

// Set replaces one attribute of a user.
func (d *Directory) Set(userID, path string, value any) *Reply {
	d.w.tb.Helper()
	return d.Patch(d.Users+"/"+userID, Operation("replace", path, value))
}

// Move adds some users to a group, or removes them.
func (d *Directory) Move(op, groupID string, userIDs ...string) *Reply {
	d.w.tb.Helper()
	return d.Patch(d.Groups+"/"+groupID, Operation(op, "members", Values(userIDs...)))
}

// Filter lists a collection with a filter.
func (d *Directory) Filter(collection, filter string) *Reply {
	d.w.tb.Helper()
	return d.Get(collection + "?filter=" + url.QueryEscape(filter))
}

// Refuses insists on a SCIM error with a status and a type, which may be empty.
func (r *Reply) Refuses(status int, scimType string) *Reply {
	r.client.w.tb.Helper()
	if got, _ := r.Value("scimType").(string); got != scimType {
		r.fatalf("want the scimType %q", scimType)
	}
	return r.Want(status).Is("status", status).Is("schemas.0", "urn:ietf:params:scim:api:messages:2.0:Error")
}
