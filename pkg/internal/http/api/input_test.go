package api_test

import (
	"encoding/base64"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

var long = strings.Repeat("é", 3000)

func TestBadInputIsRefusedOnEveryRouteAndChangesNothing(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s := newScene(t, w)
		defer s.frozen(t)()
		for _, r := range routes(t, w) {
			if r.method == http.MethodHead {
				continue
			}
			unreadable := http.StatusBadRequest
			if s.path(r) == "/v1/forward-auth" {
				unreadable = http.StatusForbidden
			}
			for _, query := range []string{"?q=%00", "?q=%ff", "?%zz"} {
				refused(t, query, r, s.admin.Do(r.method, s.path(r)+query, nil), unreadable)
			}
			s.badIDs(t, r)
			s.badQueries(t, r)
			s.badBodies(t, r)
		}
		s.admin.Post("/v1/tenants", testd.Obj{"name": strings.Repeat("x", 1<<20)}).Fails(413, "too_large")
		s.admin.Do(http.MethodPut, "/v1/tenants", nil).Fails(405, "method_not_allowed")
		s.admin.Get("/v1/nothing").Fails(404, "not_found")
		if strings.Contains(w.Log(), "level=ERROR") {
			t.Errorf("bad input was logged as the daemon's own failure:\n%s", w.Log())
		}
	}, testd.WithConfig(func(c *config.Config) { c.Throttle.FailuresPerAddress = 0 }))
}

func survives(t *testing.T, what string, r route, reply *testd.Reply) {
	t.Helper()
	if reply.Status >= http.StatusInternalServerError {
		t.Errorf("%s with %.80s: got %d %s", r, what, reply.Status, reply.Body)
	}
}

func blames(t *testing.T, field string, r route, reply *testd.Reply) {
	t.Helper()
	if reply.Status != http.StatusUnprocessableEntity || !slices.Contains(reply.Each("errors", "field"), field) {
		t.Errorf("%s: want 422 for %s, got %d %.300s", r, field, reply.Status, reply.Body)
	}
}

func (s *scene) badIDs(t *testing.T, r route) {
	t.Helper()
	for i, segment := range strings.Split(r.path, "/") {
		if !strings.HasPrefix(segment, ":") {
			continue
		}
		for _, id := range []string{"", "0", unknownID, "%25", "'%20OR%20''='", "%00", "%ff", url.PathEscape(long)} {
			path := s.segments(r)
			path[i] = id
			statuses := []int{http.StatusBadRequest, http.StatusNotFound}
			if r.forDirectories() && segment == ":tenant" {
				statuses[1] = http.StatusUnauthorized // A directory is not told which tenants there are.
			}
			refused(t, segment+" "+id[:min(len(id), 40)], r, call(s.entitled(r), r, strings.Join(path, "/")), statuses...)
		}
	}
}

func (s *scene) badQueries(t *testing.T, r route) {
	t.Helper()
	if r.method != http.MethodGet || r.op == nil {
		return
	}
	for _, described := range r.op.Parameters {
		p := described.Value
		if p.In != openapi3.ParameterInQuery {
			continue
		}
		schema, values := p.Schema.Value, []string{`%_\'"?@who`, long}
		switch p.Name {
		case "limit":
			values = []string{"0", "201", "1e3", "99999999999999999999"}
		case "cursor":
			values = []string{"?", base64.RawURLEncoding.EncodeToString([]byte(`{"s":"other","t":["\u0000"]}`))}
		}
		for _, value := range values {
			query := url.Values{"permission": {"net.example.ping.read"}}
			query.Set(p.Name, value)
			reply := s.entitled(r).Get(s.path(r) + "?" + query.Encode())
			if len(schema.Enum) > 0 || schema.Format != "" || p.Name == "limit" || p.Name == "cursor" {
				blames(t, p.Name, r, reply)
			} else {
				survives(t, p.Name+"="+value, r, reply)
			}
		}
	}
}

func (s *scene) badBodies(t *testing.T, r route) {
	t.Helper()
	send := func(body any) *testd.Reply { return s.admin.Do(r.method, s.path(r), body) }
	var content openapi3.Content
	if r.op != nil && r.op.RequestBody != nil {
		content = r.op.RequestBody.Value.Content
	}
	if content.Get("application/json") == nil {
		if r.method == http.MethodPost && r.public() {
			const form = "application/x-www-form-urlencoded"
			for _, body := range []string{"%zz", "token=%00", "token=a&token=b", "grant_type=client_credentials&client_id=%ff", "token=" + long} {
				survives(t, body, r, send(testd.Raw{Type: form, Body: body}))
			}
		}
		return
	}
	for _, body := range []string{"{", "[]", "null", `"text"`, "{} {}", "{\"name\": \"\xff\"}", "name=x", strings.Repeat(`{"a":`, 20000)} {
		refused(t, body[:min(len(body), 20)], r, send(testd.Raw{Type: "application/json", Body: body}), 400)
	}
	blames(t, "nickname", r, send(testd.Obj{"nickname": "x"}))
	for field, schema := range content.Get("application/json").Schema.Value.Properties {
		blames(t, field, r, send(testd.Obj{field: 1.5}))
		for _, value := range unfit(field, schema.Value) {
			reply := send(testd.Obj{field: value})
			survives(t, field, r, reply)
			if reply.Status < http.StatusBadRequest && r.path != "/v1/check" && r.path != "/v1/password-resets" {
				t.Errorf("%s took a bad %s: %.300s", r, field, reply.Body)
			}
		}
	}
}

// unfit returns values of a field's own type that make no sense for it.
func unfit(field string, schema *openapi3.Schema) []any {
	if len(schema.AllOf) == 1 {
		schema = schema.AllOf[0].Value
	}
	switch {
	case field == "password":
		return []any{"a\x00b"} // Any other would count as a guess.
	case schema.Type.Is(openapi3.TypeString):
		return []any{long, "a\x00b", "\x1b[2J"}
	case schema.Type.Is(openapi3.TypeArray):
		return []any{[]any{long}, []any{nil}, []any{""}, []any{"a\x00b"}, []any{[]any{}}, "text"}
	case schema.Type.Is(openapi3.TypeObject):
		return []any{testd.Obj{long: long}, testd.Obj{"a": "\x00"}, testd.Obj{"a": 1}}
	}
	return []any{"true"}
}
