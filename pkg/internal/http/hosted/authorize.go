package hosted

import (
	"errors"
	"net/http"
	"net/url"

	"github.com/rolecall/rolecall/pkg/internal/directory/factor"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// authorize is the one hosted sign-in: a proof if the browser has no session, then the tenant and what its rules ask, then a code.
func (p *Pages) authorize(v *visit) error {
	if relayed, err := p.relayed(v); relayed {
		return err
	}
	r, err := p.readAuthRequest(v, v.c.QueryParams())
	if err != nil {
		return err
	}
	if code, description := r.validate(); code != "" {
		return p.refuse(r, code, description)
	}
	aimed, err := p.Apps.For(r.app, r.query.Get("resource"))
	if err != nil {
		return p.refuse(r, fault.CodeInvalidTarget.Name, router.Description(fault.From(err)))
	}
	r.app = aimed
	f := &signInFlow{visit: v, p: p, asker: r.app.Title(), req: p.signInRequest(r)}
	if f.req.Level == claims.LevelPasskey && p.Factors.Site == nil {
		return p.refuse(r, "unmet_authentication_requirements", factor.ErrNoPasskeys.Message)
	}
	if id := r.query.Get("connection"); id != "" {
		usable, err := f.named(id)
		if err != nil {
			return err
		}
		if !usable {
			return p.refuse(r, "invalid_request", "The connection is unknown, or not of the app's tenant.")
		}
	}
	f.next = func(o *signin.Outcome) error { return p.proceed(r, f, o) }
	if r.prompts("none") {
		f.silent = func() error { return p.refuse(r, "login_required", "The user is not signed in, or has to show more.") }
	}
	return f.run()
}

// signInRequest puts an app's parameters, and the tenant that the user has picked, to the sign-in step.
func (p *Pages) signInRequest(r *authRequest) signin.Request {
	req := signin.Request{
		App: r.app.ID, Freshness: freshness(r.query), Level: level(r.query), UserID: p.Tokens.ReadHint(r.query.Get("id_token_hint")).Subject,
		Tenant: &signin.TenantChoice{Only: r.app.TenantID, Wanted: r.form.Get("tenant"), Silent: r.prompts("none")},
	}
	if r.form != nil {
		req.Freshness = req.Freshness.Continued()
	}
	if req.Tenant.Wanted == "" && !r.prompts("select_account") {
		req.Tenant.Wanted = r.query.Get("tenant")
	}
	return req
}

// proceed shows what the sign-in of a known user still needs, or answers the app.
func (p *Pages) proceed(r *authRequest, f *signInFlow, o *signin.Outcome) error {
	switch o.Need {
	case signin.Done:
		return p.issueCode(r, f, o)
	case signin.NeedTenant:
		return p.render(r.visit, http.StatusOK, "tenants", o.Choices)
	default:
		return p.refuse(r, "login_required", "The user of the id_token_hint is not the one who is signed in.")
	}
}

// grant returns a code for the app, or approves its device.
func (p *Pages) grant(r *authRequest, o *signin.Outcome) (code string, err error) {
	req := token.Request{Origin: r.c.Origin, App: r.app}
	if r.device != nil {
		return "", p.Tokens.AuthorizeDevice(r.c.Ctx(), req, o.Session, r.device, o.Tenant.ID, r.consent().Answer)
	}
	return p.Tokens.Authorize(r.c.Ctx(), req, o.Session, token.Authorization{
		App: r.app.ID, RedirectURI: r.query.Get("redirect_uri"), Challenge: r.query.Get("code_challenge"),
		Nonce: r.query.Get("nonce"), Scope: r.query.Get("scope"), Tenant: o.Tenant.ID,
	}, r.consent())
}

// issueCode answers the app with a code, unless the user has to meet the tenant's rules or to consent first.
func (p *Pages) issueCode(r *authRequest, f *signInFlow, o *signin.Outcome) error {
	code, err := p.grant(r, o)
	switch {
	case errors.Is(err, access.ErrSSORequired) && o.Connected != nil && o.Connected.Proof().Level() >= f.req.Level:
		o.Session, o.Proof, o.Connected = o.Connected, o.Connected.Proof(), nil
		return p.issueCode(r, f, o)
	case errors.Is(err, access.ErrSSORequired):
		return f.askConnection(o)
	case errors.Is(err, access.ErrMFARequired):
		r.keepTenant(o.Tenant.ID)
		f.tenant = o.Tenant.Name
		return f.raise(o)
	case errors.Is(err, access.ErrSignInTooOld):
		r.keepTenant(o.Tenant.ID)
		return f.again(o.Tenant.Name + " needs a more recent sign-in.")
	case errors.Is(err, access.ErrAddress) && len(o.Choices) > 1 && f.silent == nil:
		r.Alert = o.Tenant.Name + " cannot be used from this IP address."
		return p.render(r.visit, http.StatusForbidden, "tenants", o.Choices)
	case errors.Is(err, app.ErrNoConsent) && r.prompts("none"):
		return p.refuse(r, "consent_required", "The user has not agreed to all that the app asks for.")
	case errors.Is(err, app.ErrNoConsent):
		return p.askConsent(r, o)
	case errors.Is(err, token.ErrScope):
		return p.refuse(r, "invalid_scope", router.Description(fault.From(err)))
	case fault.Is(err, fault.Forbidden) || fault.Is(err, fault.Unauthenticated):
		return p.refuse(r, "access_denied", router.Description(fault.From(err)))
	case err != nil:
		return err
	}
	return p.answer(r, url.Values{"code": {code}})
}
