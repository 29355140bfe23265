package api

import (
	"cmp"
	"net/http"

	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/passwordreset"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
)

func (a *API) signInRoutes() {
	a.public(http.MethodPost, "/v1/setup", http.StatusOK, with(a.setUp))
	a.public(http.MethodPost, "/v1/login", http.StatusOK, with(a.login))
	a.public(http.MethodPost, "/v1/login/mfa", http.StatusOK, with(func(r *call, in signin.Code) (any, error) {
		return a.Tokens.Finish(r.ctx, r.Origin, in)
	}))
	a.public(http.MethodPost, "/v1/invitations/accept", http.StatusOK, with(a.accept))
	a.public(http.MethodPost, "/v1/logout", http.StatusNoContent, a.logout)
	a.public(http.MethodPost, "/v1/password-resets", http.StatusAccepted, with(func(r *call, in linkRequest) (any, error) {
		return nil, a.Resets.Request(r.ctx, r.Origin, in.Email)
	}))
	a.public(http.MethodPost, "/v1/password-resets/confirm", http.StatusNoContent, with(func(r *call, in passwordreset.Confirmation) (any, error) {
		return nil, a.Resets.Confirm(r.ctx, r.Origin, in)
	}))
	a.public(http.MethodPost, "/v1/signups", http.StatusAccepted, with(func(r *call, in linkRequest) (any, error) {
		return nil, a.Onboard.RequestSignUp(r.ctx, r.Origin, in.Email)
	}))
	a.public(http.MethodPost, "/v1/signups/confirm", http.StatusOK, with(func(r *call, in signin.SignUp) (any, error) {
		return a.Tokens.Issue(r.ctx, token.Request{Origin: r.Origin}, token.Person(in))
	}))
	a.public(http.MethodPost, "/v1/email-changes/confirm", http.StatusNoContent, with(func(r *call, in linkUse) (any, error) {
		return nil, a.Users.ConfirmEmail(r.ctx, r.Origin, in.Token)
	}))
}

type linkRequest struct {
	Email string `json:"email"`
}

type linkUse struct {
	Token string `json:"token"`
}

type login struct {
	Email    string `json:"email"`
	Username string `json:"username"`
	Password string `json:"password"`
	APIKey   string `json:"api_key"`
	Tenant   string `json:"tenant"`
	Scope    string `json:"scope"`
	Device   string `json:"device"`
	Version  string `json:"version"`
}

func (in login) way() (token.Way, error) {
	name := cmp.Or(in.Email, in.Username)
	var problems fault.List
	switch {
	case in.APIKey != "" && name+in.Password != "":
		problems.Add("api_key", "cannot come together with an email address or a password")
	case in.APIKey != "":
		return token.Key{Secret: in.APIKey}, nil
	case name == "":
		problems.Add("email", "is required, or else username or api_key")
	case in.Password == "":
		problems.Check("password", input.ErrRequired)
	}
	return token.Person(signin.Password{Login: name, Password: in.Password}), problems.Err()
}

func (a *API) login(r *call, in login) (any, error) {
	way, err := in.way()
	if err != nil {
		return nil, err
	}
	r.Routine = in.APIKey != ""
	req := token.Request{Origin: r.Origin, Tenant: in.Tenant, Scope: in.Scope, Device: in.Device, Version: in.Version}
	if id, secret, named := r.Basic(); named {
		if req.App, err = a.Apps.Authenticate(r.ctx, r.Origin.Address, id, secret); err != nil {
			return nil, err
		}
	}
	return a.Tokens.Issue(r.ctx, req, way)
}

// logout takes the token of any app, since it only ends that token's own session.
func (a *API) logout(r *call) (any, error) {
	caller, err := a.Tokens.Caller(r.ctx, r.Origin, r.Bearer())
	if err != nil {
		return nil, err
	}
	return nil, a.Sessions.Logout(r.ctx, caller)
}

func (a *API) setUp(r *call, in signin.SetUp) (any, error) {
	return a.Tokens.Issue(r.ctx, token.Request{Origin: r.Origin}, token.Person(in))
}

func (a *API) accept(r *call, in invite.Acceptance) (body any, err error) {
	if raw := r.Bearer(); raw != "" {
		if r.caller, err = a.Tokens.Authenticate(r.ctx, r.Origin, raw); err != nil {
			return nil, err
		}
	}
	return a.Tokens.Issue(r.ctx, token.Request{Origin: r.Origin}, token.Person(signin.Invitation{Acceptance: in, Bearer: r.caller}))
}
