package oauth

import (
	"cmp"
	"net/http"

	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
)

func (r *request) forToken() token.Request {
	req := token.Request{Origin: r.Origin, Tenant: r.form.Get("tenant"), Scope: r.form.Get("scope"), Version: r.form.Get("version"), Resource: r.form.Get("resource")}
	if r.signed != nil {
		req.LinkKey = r.signed.LinkKey
	}
	return req
}

func (e *Endpoints) startDevice(r *request) (err error) {
	req := r.forToken()
	if req.App, err = e.client(r); err != nil {
		return err
	}
	response, err := e.Tokens.StartDevice(r.Ctx(), req)
	if err != nil {
		return err
	}
	return r.Send(http.StatusOK, response)
}

func (e *Endpoints) token(r *request) error {
	req := r.forToken()
	way, err := e.way(r, &req)
	if err != nil {
		return err
	}
	response, err := e.Tokens.Issue(r.Ctx(), req, way)
	if err != nil {
		return err
	}
	return r.Send(http.StatusOK, response)
}

// way reads the grant, and authenticates the app where there is one.
func (e *Endpoints) way(r *request, req *token.Request) (way token.Way, err error) {
	switch r.form.Get("grant_type") {
	case "client_credentials":
		switch {
		case r.provesApp():
			req.App, err = e.client(r)
			return token.Itself{}, err
		case r.secret == "":
			return token.Address{Account: r.clientID}, nil
		}
		return token.Key{Secret: r.secret, Account: r.clientID}, nil
	case token.DeviceCode:
		way, err = &token.Poll{Code: r.form.Get("device_code")}, r.need("device_code")
	case token.JWTBearer:
		return e.assertion(r, req)
	case "refresh_token":
		way, err = token.Refresh{Token: r.form.Get("refresh_token")}, r.need("refresh_token")
	case "authorization_code":
		way = &token.Code{Code: r.form.Get("code"), Verifier: r.form.Get("code_verifier"), RedirectURI: r.form.Get("redirect_uri")}
		err = r.need("code", "redirect_uri")
	default:
		return nil, cmp.Or[error](r.need("grant_type"), errGrantType)
	}
	if err != nil {
		return nil, err
	}
	if req.App, err = e.client(r); err != nil {
		return nil, err
	}
	if _, isCode := way.(*token.Code); isCode && req.App.NeedsPKCE() {
		if err := r.need("code_verifier"); err != nil {
			return nil, err
		}
	}
	r.Fail = failGrant
	return way, nil
}

// assertion reads the grant of RFC 7523. Its signature proves the app, which need not send its secret too.
// With a service account as the client, it is the token of a platform that the account trusts.
func (e *Endpoints) assertion(r *request, req *token.Request) (token.Way, error) {
	if r.secret != "" || r.signed != nil {
		named, err := e.client(r)
		if err != nil {
			return nil, err
		}
		r.clientID = named.ID
	}
	if err := r.need("assertion"); err != nil {
		return nil, err
	}
	r.Fail = failGrant
	if workload, err := e.Tokens.IsServiceAccount(r.Ctx(), r.clientID); workload || err != nil {
		return token.Workload{Account: r.clientID, Token: r.form.Get("assertion")}, err
	}
	a, err := e.Tokens.ReadAssertion(r.Ctx(), r.Origin, r.form.Get("assertion"), e.Issuer, e.Issuer+"/oauth/token")
	if err != nil {
		return nil, err
	}
	if r.clientID != "" && r.clientID != a.App.ID {
		return nil, token.ErrAssertion
	}
	req.App, req.LinkKey = a.App, a.LinkKey
	return a.Way(), nil
}

func (e *Endpoints) introspect(r *request) error {
	answer, err := e.inspect(r)
	if err := cmp.Or(err, r.need("token")); err != nil {
		return err
	}
	return r.SendEncoded(answer.JSON())
}

func (e *Endpoints) inspect(r *request) (token.Introspection, error) {
	r.secret = cmp.Or(r.secret, r.Bearer())
	if r.provesApp() {
		asker, err := e.client(r)
		if err != nil {
			return token.Introspection{}, err
		}
		return e.Tokens.IntrospectFor(r.Ctx(), asker, r.form.Get("token"))
	}
	caller, err := e.Tokens.Resolve(r.Ctx(), r.Origin, r.secret)
	if err != nil {
		return token.Introspection{}, err
	}
	return e.Tokens.Introspect(r.Ctx(), caller, r.form.Get("token"), r.form.Get("token_type_hint"))
}

// revoke asks for no credential: whoever holds a token can do worse with it than end it.
func (e *Endpoints) revoke(r *request) error {
	r.Routine = false
	if err := r.need("token"); err != nil {
		return err
	}
	var asker *app.App
	if r.provesApp() {
		var err error
		if asker, err = e.client(r); err != nil {
			return err
		}
	}
	if err := e.Tokens.Revoke(r.Ctx(), r.Origin, asker, r.form.Get("token")); err != nil {
		return err
	}
	return r.NoContent(http.StatusOK)
}
