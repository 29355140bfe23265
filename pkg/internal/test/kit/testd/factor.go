package testd

import (
	"fmt"
	"html"
	"net/http"
	"os/exec"
	"regexp"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/need"
)

// Phone is an authenticator app. Its codes come from oathtool.
type Phone struct {
	ID, Secret string
	// RecoveryCodes came with a user's first factor.
	RecoveryCodes []string

	w *World
}

// Phone returns an authenticator app with a secret.
func (w *World) Phone(secret string) *Phone { return &Phone{Secret: secret, w: w} }

// CodeAt returns the code that the app shows at a time.
func (p *Phone) CodeAt(at time.Time) string {
	tb := p.w.tb
	tb.Helper()
	code, err := exec.CommandContext(tb.Context(), need.Program(tb, "oathtool"), "--totp", "--base32", "--now", fmt.Sprintf("@%d", at.Unix()), p.Secret).Output()
	p.w.must(err)
	return strings.TrimSpace(string(code))
}

// Code moves the clock to the next step, and returns its code.
func (p *Phone) Code() string {
	p.w.tb.Helper()
	p.w.Clock.Advance(30 * time.Second)
	return p.CodeAt(p.w.Clock.Now())
}

// Enrol adds an authenticator app for the client's user. The client's token stays as it is.
func (c *Client) Enrol() *Phone {
	c.w.tb.Helper()
	begun := c.Post("/v1/me/factors", Obj{"type": "totp"}).Want(http.StatusCreated)
	p := &Phone{ID: begun.Str("id"), Secret: begun.Str("secret"), w: c.w}
	p.RecoveryCodes = c.Post("/v1/me/factors/"+p.ID+"/confirm", Obj{"code": p.CodeAt(c.w.Clock.Now())}).Want(http.StatusOK).Each("recovery_codes", "")
	return p
}

// WithCode insists that the answer asks for a second factor, and sends a code.
func (r *Reply) WithCode(code string) *Reply {
	r.client.w.tb.Helper()
	return r.client.Post("/v1/login/mfa", Obj{"mfa_token": r.Fails(http.StatusUnauthorized, "mfa_required").Str("mfa_token"), "code": code})
}

// Login signs a user in to a tenant with the password and the app's next code.
func (p *Phone) Login(email, tenant string) *Client {
	p.w.tb.Helper()
	return p.w.Anon().Post("/v1/login", Obj{"email": email, "password": Password, "tenant": tenant}).WithCode(p.Code()).Client()
}

// SetRules changes a tenant's sign-in rules.
func (c *Client) SetRules(tenant string, rules Obj) *Reply {
	c.w.tb.Helper()
	return c.Patch("/v1/tenants/"+tenant, Obj{"sign_in": rules})
}

// Find returns the first group of a pattern in the body, as text.
func (r *Reply) Find(pattern string) string {
	r.client.w.tb.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(r.Body)
	if match == nil {
		r.fatalf("want a match of %s", pattern)
	}
	return html.UnescapeString(match[1])
}

// Form returns the page with only the form that has an id, for Submit.
func (r *Reply) Form(id string) *Reply {
	r.client.w.tb.Helper()
	only := *r
	if only.Body = regexp.MustCompile(`(?s)<form [^>]*id="` + id + `".*?</form>`).FindString(r.Body); only.Body == "" {
		r.fatalf("want the form %s", id)
	}
	only.Body = regexp.MustCompile(`(value="\w*") (name="csrf")`).ReplaceAllString(only.Body, "$2 $1")
	return &only
}
