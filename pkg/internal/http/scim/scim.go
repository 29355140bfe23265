// Package scim serves a tenant's directory as RFC 7644 says. Package provision decides what its requests do.
package scim

import (
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/provision"
	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/scimdoc"
)

const (
	prefix    = "/v1/scim/"
	mediaType = "application/scim+json"
	messages  = "urn:ietf:params:scim:api:messages:2.0:"

	maxBody        = 1 << 20
	requestTimeout = 50 * time.Second
)

// Endpoints holds the feature behind the routes.
type Endpoints struct {
	Directories *provision.Service
}

// call is a request of a directory that has shown its token.
type call struct {
	*router.Context
	ctx    context.Context //nolint:containedctx // It lives as long as the request.
	client *provision.Client
}

// Register adds the routes.
func (e *Endpoints) Register(routes *router.Router) {
	routes = routes.Failing(writeError)
	add := func(method, path string, h func(*call) error) { routes.Add(method, prefix+":tenant"+path, e.serve(h)) }
	for _, k := range []*provision.Kind{provision.Users, provision.Groups} {
		r, all, one := resources{e.Directories, k}, "/"+k.Endpoint, "/"+k.Endpoint+"/:id"
		add(http.MethodGet, all, r.list)
		add(http.MethodPost, all+"/.search", r.search)
		add(http.MethodPost, all, r.create)
		add(http.MethodGet, one, r.read)
		add(http.MethodPut, one, r.replace)
		add(http.MethodPatch, one, r.patch)
		add(http.MethodDelete, one, r.remove)
	}
	add(http.MethodGet, "/ServiceProviderConfig", serviceProviderConfig)
	for path, all := range map[string]func(string) []scimdoc.Object{"/ResourceTypes": resourceTypes, "/Schemas": schemas} {
		add(http.MethodGet, path, listed(all))
		add(http.MethodGet, path+"/:id", oneOf(all))
	}
	// A directory's admin has to see a wrong URL or method among its requests too.
	routes.Unrouted(prefix, func(why error) router.Handler { return e.serve(func(*call) error { return why }) })
}

// serve authenticates a request, and notes its outcome for the tenant's admins.
func (e *Endpoints) serve(h func(*call) error) router.Handler {
	return func(c *router.Context) error {
		ctx, cancel := context.WithTimeout(c.Ctx(), requestTimeout)
		defer cancel()
		req := c.Request()
		tenant, below, _ := strings.Cut(strings.TrimPrefix(req.URL.Path, prefix), "/")
		client, err := e.Directories.Authenticate(ctx, c.Origin, tenant, c.Bearer())
		if client == nil {
			return err
		}
		if err == nil {
			err = h(&call{c, ctx, client})
		}
		noted := provision.Request{Method: input.Clip(req.Method, 16), Path: "/" + below, Status: c.Response().Status}
		if query, _ := url.QueryUnescape(req.URL.RawQuery); query != "" {
			noted.Path += "?" + query
		}
		if err != nil {
			noted.Status, noted.Problem = statusOf(fault.From(err)), fault.From(err).Message
		}
		e.Directories.Note(client, noted)
		return err
	}
}

func send(c *router.Context, status int, body scimdoc.Object) error {
	data, err := json.Marshal(body)
	if err != nil {
		return err
	}
	return c.Blob(status, mediaType, data)
}

func sendList(c *router.Context, page []scimdoc.Object, skipped, total int) error {
	return send(c, http.StatusOK, scimdoc.Object{
		"schemas": []string{messages + "ListResponse"}, "totalResults": total, "startIndex": skipped + 1, "itemsPerPage": len(page), "Resources": page,
	})
}

// scimTypes are SCIM's words for the daemon's codes.
var scimTypes = map[string]string{
	fault.CodeMalformed.Name: "invalidSyntax", fault.CodeInvalid.Name: "invalidValue", fault.CodeNameTaken.Name: "uniqueness",
	fault.CodeInvalidFilter.Name: "invalidFilter", fault.CodeInvalidPath.Name: "invalidPath", fault.CodeNoTarget.Name: "noTarget",
	fault.CodeReadOnly.Name: "mutability", fault.CodeTooManyRows.Name: "tooMany",
}

func statusOf(err *fault.Error) int {
	if err.Kind == fault.Invalid || err.Code == fault.CodeTooManyRows.Name {
		return http.StatusBadRequest
	}
	return err.Kind.Status()
}

func writeError(c *router.Context, err *fault.Error) error {
	if c.Status(err) == http.StatusUnauthorized {
		c.Challenge()
	}
	body := scimdoc.Object{"schemas": []string{messages + "Error"}, "status": strconv.Itoa(statusOf(err)), "detail": err.Message}
	if scimType := scimTypes[err.Code]; scimType != "" {
		body["scimType"] = scimType
	}
	return send(c, statusOf(err), body)
}
