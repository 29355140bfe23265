package testd

import (
	"encoding/base64"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
)

// Reply is an answer that has been read whole.
type Reply struct {
	Status int
	Header http.Header
	Body   string
	JSON   Obj

	client  *Client
	request *http.Request
}

func (r *Reply) fatalf(format string, args ...any) {
	r.client.w.tb.Helper()
	r.client.w.tb.Fatalf("%s %s: %s\ngot %d %s%.2000s",
		r.request.Method, r.request.URL.Path, fmt.Sprintf(format, args...), r.Status, r.Header.Get("Location"), r.Body)
}

// Want insists on a status.
func (r *Reply) Want(status int) *Reply {
	r.client.w.tb.Helper()
	if r.Status != status {
		r.fatalf("want status %d", status)
	}
	return r
}

// Below insists on a status below some other.
func (r *Reply) Below(status int) *Reply {
	r.client.w.tb.Helper()
	if r.Status >= status {
		r.fatalf("want a status below %d", status)
	}
	return r
}

// Fails insists on a status and on the code of a problem document or an OAuth error.
func (r *Reply) Fails(status int, code string) *Reply {
	r.client.w.tb.Helper()
	if r.Status != status || r.JSON["code"] != code && r.JSON["error"] != code {
		r.fatalf("want %d %s", status, code)
	}
	return r
}

// Invalid insists on a 422 that names a field.
func (r *Reply) Invalid(field string) *Reply {
	r.client.w.tb.Helper()
	if r.Status != http.StatusUnprocessableEntity || !slices.Contains(r.Each("errors", "field"), field) {
		r.fatalf("want 422 for the field %s", field)
	}
	return r
}

// Says insists that the body holds some text.
func (r *Reply) Says(text string) *Reply {
	r.client.w.tb.Helper()
	if !strings.Contains(r.Body, text) {
		r.fatalf("want the text %q", text)
	}
	return r
}

// Is insists that the value at a path prints as want does.
func (r *Reply) Is(path string, want any) *Reply {
	r.client.w.tb.Helper()
	if got := r.Value(path); fmt.Sprint(got) != fmt.Sprint(want) {
		r.fatalf("%s is %v, want %v", path, got, want)
	}
	return r
}

// Value returns what is at a path such as items.0.email, or nil.
func (r *Reply) Value(path string) any { return dig(r.JSON, path) }

func dig(value any, path string) any {
	for step := range strings.FieldsFuncSeq(path, func(r rune) bool { return r == '.' }) {
		object, _ := value.(Obj)
		list, _ := value.([]any)
		if i, err := strconv.Atoi(step); err == nil && i < len(list) {
			value = list[i]
		} else {
			value = object[step]
		}
	}
	return value
}

// Str returns the string at a path, which has to be there.
func (r *Reply) Str(path string) string {
	r.client.w.tb.Helper()
	value, ok := r.Value(path).(string)
	if !ok {
		r.fatalf("want a string at %s", path)
	}
	return value
}

// Each returns a field of each item in the list at a path, printed. An empty field is the item itself.
func (r *Reply) Each(path, field string) []string {
	list, _ := r.Value(path).([]any)
	values := make([]string, len(list))
	for i, item := range list {
		values[i] = fmt.Sprint(dig(item, field))
	}
	return values
}

// Client returns a client for the tokens in a successful token response.
func (r *Reply) Client() *Client {
	r.client.w.tb.Helper()
	c := r.client.w.Bearer(r.Want(http.StatusOK).Str("access_token"))
	c.RefreshToken, _ = r.Value("refresh_token").(string)
	c.ID, _ = c.Claims()["sub"].(string)
	c.Email, _ = c.Claims()["email"].(string)
	return c
}

// Holds refreshes the client's token, and insists on whether the new one has a permission.
func (c *Client) Holds(permission string, want bool) {
	c.w.tb.Helper()
	*c = *c.Refresh().Client()
	c.Post("/v1/check", Obj{"permission": permission}).Is("allowed", want)
}

// Claims returns the payload of the client's token, unverified.
func (c *Client) Claims() (claims Obj) {
	c.w.tb.Helper()
	payload, err := base64.RawURLEncoding.DecodeString(append(strings.Split(c.Token, "."), "")[1])
	c.w.must(err)
	c.w.must(json.Unmarshal(payload, &claims))
	return claims
}
