package scim

import (
	"net/http"
	"net/url"

	"github.com/rolecall/rolecall/pkg/internal/directory/provision"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/scimdoc"
)

// described returns a discovery document with some fields.
func described(kind, location string, fields scimdoc.Object) scimdoc.Object {
	fields["schemas"] = []string{"urn:ietf:params:scim:schemas:core:2.0:" + kind}
	fields["meta"] = scimdoc.Object{"resourceType": kind, "location": location}
	return fields
}

func serviceProviderConfig(r *call) error {
	no := scimdoc.Object{"supported": false}
	return send(r.Context, http.StatusOK, described("ServiceProviderConfig", r.client.URL+"/ServiceProviderConfig", scimdoc.Object{
		"patch":  scimdoc.Object{"supported": true},
		"filter": scimdoc.Object{"supported": true, "maxResults": provision.MaxCount},
		"bulk":   scimdoc.Object{"supported": false, "maxOperations": 0, "maxPayloadSize": maxBody},
		"sort":   no, "etag": no, "changePassword": no,
		"authenticationSchemes": []scimdoc.Object{{
			"type": "oauthbearertoken", "name": "Bearer token", "description": "The token that is shown when directory sync is turned on.", "primary": true,
		}},
	}))
}

func resourceTypes(baseURL string) (all []scimdoc.Object) {
	for _, k := range []*provision.Kind{provision.Users, provision.Groups} {
		name := k.Schema.Name
		fields := scimdoc.Object{"id": name, "name": name, "endpoint": "/" + k.Endpoint, "schema": k.Schema.ID}
		if k == provision.Users {
			fields["schemaExtensions"] = []scimdoc.Object{{"schema": scimdoc.Enterprise.ID, "required": false}}
		}
		all = append(all, described("ResourceType", baseURL+"/ResourceTypes/"+name, fields))
	}
	return all
}

func schemas(baseURL string) (all []scimdoc.Object) {
	for _, s := range []scimdoc.Schema{scimdoc.User, scimdoc.Group, scimdoc.Enterprise} {
		all = append(all, described("Schema", baseURL+"/Schemas/"+s.ID, scimdoc.Object{"id": s.ID, "name": s.Name, "attributes": s.Attributes}))
	}
	return all
}

func listed(documents func(baseURL string) []scimdoc.Object) func(*call) error {
	return func(r *call) error {
		if r.QueryParams().Has("filter") {
			// RFC 7644 asks for this, so that no client takes the whole list for what has matched.
			return fault.New(fault.CodeForbidden, "This list cannot be filtered.")
		}
		all := documents(r.client.URL)
		return sendList(r.Context, all, 0, len(all))
	}
}

func oneOf(documents func(baseURL string) []scimdoc.Object) func(*call) error {
	return func(r *call) error {
		id, _ := url.PathUnescape(r.Param("id")) // One that cannot be read is nobody's.
		for _, doc := range documents(r.client.URL) {
			if doc["id"] == id {
				return send(r.Context, http.StatusOK, doc)
			}
		}
		return fault.Missing("document")
	}
}
