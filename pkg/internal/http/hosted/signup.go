package hosted

import (
	"net/http"

	"github.com/rolecall/rolecall/pkg/internal/directory/onboard"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
)

func (p *Pages) signUp(v *visit) error {
	if !p.Onboard.Signup.Enabled {
		return onboard.ErrNoSignUp
	}
	if !v.c.QueryParams().Has("token") {
		return p.form(v, "signup", nil, func() error {
			if err := p.Onboard.RequestSignUp(v.c.Ctx(), v.c.Origin, v.form.Get("email")); err != nil {
				return err
			}
			return p.render(v, http.StatusOK, "message", message{
				Title: "Check your mail", Text: "If that address can sign up here, a mail is on its way. Its link works for a day.",
			})
		})
	}
	secret := p.link(v, message{Advice: "If you have an account by now, sign in. Otherwise sign up again.", Link: v.Base + "/admin/", Label: "Sign in"})
	newcomer, err := p.Onboard.PreviewSignUp(v.c.Ctx(), secret)
	if err != nil {
		return err
	}
	return p.form(v, "signup", newcomer, func() error {
		proof := signin.SignUp{Token: secret, Name: v.form.Get("name"), Password: v.form.Get("password"), TenantName: v.form.Get("tenant_name")}
		o, err := p.step(v, signin.Request{}, proof)
		if err != nil {
			return err
		}
		if o.Joined == nil {
			return p.done(v, "Your account is ready", "You are signed in. A tenant's admin can invite you now.", "Continue")
		}
		return p.welcome(v, o)
	})
}
