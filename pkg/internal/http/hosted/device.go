package hosted

import (
	"cmp"
	"errors"
	"net/http"
	"net/url"

	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

// enterUserCode asks for the code that a device shows. The sign-in page does the rest, with that code in place of an app's request.
func (p *Pages) enterUserCode(v *visit) error {
	goOn := func(typed string) error {
		d, err := p.Tokens.FindDevice(v.c.Ctx(), v.c.Origin, typed)
		if err != nil {
			return err
		}
		return v.redirect(p.PublicURL+"/oauth/authorize", url.Values{"user_code": {d.UserCode}})
	}
	if linked := v.c.QueryParam("user_code"); linked != "" && v.form == nil {
		if err := goOn(linked); !errors.Is(err, token.ErrUserCode) {
			return err
		}
		v.Alert = "The code in that link has expired, or has been used."
	}
	return p.form(v, "device", nil, func() error { return goOn(v.form.Get("user_code")) })
}

// readDeviceRequest takes what is asked for from the device, so that no link can ask for something else.
func (p *Pages) readDeviceRequest(v *visit, query url.Values) (*authRequest, error) {
	d, err := p.Tokens.FindDevice(v.c.Ctx(), v.c.Origin, query.Get("user_code"))
	if errors.Is(err, token.ErrUserCode) {
		return nil, fault.New(fault.CodeInvalidCode, "That code has expired, or has been used. Start again on the device.")
	}
	if err != nil {
		return nil, err
	}
	r := &authRequest{visit: v, device: d, query: url.Values{
		"scope": {d.Request.Scope}, "resource": {d.Request.Resource}, "tenant": {cmp.Or(query.Get("tenant"), d.Request.Tenant)},
	}}
	r.app, err = p.Apps.Find(v.c.Ctx(), d.Request.App)
	return r, err
}

// answerDevice tells the user how it has ended. The device learns that at its next poll.
func (p *Pages) answerDevice(r *authRequest, problem string) error {
	if problem != "" {
		return p.render(r.visit, http.StatusForbidden, "message", message{Title: "The device is not signed in", Text: problem})
	}
	return p.render(r.visit, http.StatusOK, "message", message{Title: "The device is signed in", Text: "You can close this page, and go back to " + r.app.Name + "."})
}
