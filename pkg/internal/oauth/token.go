package oauth

import (
	"cmp"
	"net/http"

	"github.com/rolecall/rolecall/pkg/internal/token"
	"github.com/rolecall/rolecall/pkg/internal/web"
)

func (e *Endpoints) token(r *request) error {
	req := token.Request{Origin: r.Origin, Tenant: r.form.Get("tenant"), Scope: r.form.Get("scope")}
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
		if r.secret == "" {
			return token.Address{Account: r.clientID}, nil
		}
		return token.Key{Secret: r.secret, Account: r.clientID}, nil
	case "refresh_token":
		way, err = token.Refresh{Token: r.form.Get("refresh_token")}, r.need("refresh_token")
	case "authorization_code":
		way = &token.Code{Code: r.form.Get("code"), Verifier: r.form.Get("code_verifier"), RedirectURI: r.form.Get("redirect_uri")}
		err = r.need("code", "code_verifier", "redirect_uri")
	default:
		return nil, cmp.Or[error](r.need("grant_type"), errGrantType)
	}
	if err != nil {
		return nil, err
	}
	if req.App, err = e.Apps.Find(r.clientID); err != nil {
		return nil, err
	}
	r.Fail = failGrant
	return way, nil
}

func (e *Endpoints) introspect(r *request) error {
	caller, err := e.Tokens.Resolve(r.Ctx(), r.Origin, cmp.Or(r.secret, r.Bearer()))
	if err := cmp.Or(err, r.need("token")); err != nil {
		return err
	}
	answer, err := e.Tokens.Introspect(r.Ctx(), caller, r.form.Get("token"))
	if err != nil {
		return err
	}
	return r.Send(http.StatusOK, answer)
}

// revoke asks for no credential: whoever holds a token can do worse with it than end it.
func (e *Endpoints) revoke(r *request) error {
	r.Routine = false
	if err := r.need("token"); err != nil {
		return err
	}
	if err := e.Tokens.Revoke(r.Ctx(), r.Origin, r.form.Get("token")); err != nil {
		return err
	}
	return r.NoContent(http.StatusOK)
}

func (e *Endpoints) userInfo(c *web.Context) error {
	c.Routine, c.Fail = true, failToken
	verified, err := e.Tokens.Verify(c.Ctx(), c.Bearer())
	if err != nil {
		return err
	}
	return c.Send(http.StatusOK, token.InfoOf(verified))
}
