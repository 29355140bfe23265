package oauth

import (
	"net/url"

	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
)

// request is a form with the client's credentials, from the header or from the form.
type request struct {
	*router.Context
	form             url.Values
	clientID, secret string
	// signed is set for an app that has proved itself with its private key.
	signed *token.Assertion
}

func (e *Endpoints) withForm(h func(r *request) error) router.Handler {
	return func(c *router.Context) (err error) {
		c.Routine = true
		r := &request{Context: c}
		if r.form, err = c.Form(); err != nil {
			return err
		}
		r.clientID, r.secret = r.form.Get("client_id"), r.form.Get("client_secret")
		id, secret, basic := c.Basic()
		if basic && (r.clientID != "" && r.clientID != id || r.secret != "" && r.secret != secret) {
			return invalidRequest("The form and the Authorization header name different credentials.")
		}
		if basic {
			r.clientID, r.secret = id, secret
		}
		if r.form.Get("client_assertion") != "" {
			if err := e.readClientAssertion(r); err != nil {
				return err
			}
		}
		return h(r)
	}
}

func (e *Endpoints) readClientAssertion(r *request) (err error) {
	if r.secret != "" || r.form.Get("client_assertion_type") != token.ClientAssertion {
		return invalidRequest("A client_assertion comes without a secret, and with the client_assertion_type " + token.ClientAssertion + ".")
	}
	r.signed, err = e.Tokens.ReadClientAssertion(r.Ctx(), r.Origin, r.form.Get("client_assertion"), e.Issuer, e.Issuer+"/oauth/token", e.Issuer+r.Path())
	if err == nil && r.clientID != "" && r.clientID != r.signed.App.ID {
		return app.ErrClient
	}
	return err
}

// provesApp reports whether the request has an app's credential, good or not.
func (r *request) provesApp() bool { return r.signed != nil || app.IsSecret(r.secret) }

// client returns the app of a request. Only a public one need not prove itself.
func (e *Endpoints) client(r *request) (*app.App, error) {
	if r.signed != nil {
		return r.signed.App, nil
	}
	return e.Apps.Client(r.Ctx(), r.Origin.Address, r.clientID, r.secret)
}
