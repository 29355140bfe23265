package hosted

import (
	"cmp"
	"net/http"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
)

const csrfCookie, sessionCookie = "rolecall_csrf", "rolecall_session"

var errCSRF = fault.New(fault.CodeCSRF, "The form has expired, or cookies are off. Please try again.")

// cookieName adds the prefix that keeps neighbouring hosts from planting the cookie, where browsers allow it.
func (p *Pages) cookieName(name string) string {
	if p.public.Scheme == "https" && p.public.Path == "" {
		return "__Host-" + name
	}
	return name
}

func (p *Pages) cookie(v *visit, name string) string {
	cookie, err := v.c.Cookie(p.cookieName(name))
	if err != nil {
		return ""
	}
	return cookie.Value
}

// setCookie sets a cookie for as long as the browser runs if life is 0, and deletes it if life is negative.
func (p *Pages) setCookie(v *visit, name, value string, life time.Duration) {
	v.c.SetCookie(&http.Cookie{ //nolint:gosec // It is secure whenever public_url is.
		Name: p.cookieName(name), Value: value, Path: p.public.Path + "/", MaxAge: int(life.Seconds()),
		HttpOnly: true, Secure: p.public.Scheme == "https", SameSite: http.SameSiteLaxMode,
	})
}

func (p *Pages) csrfToken(v *visit) string {
	if v.CSRF = cmp.Or(v.CSRF, p.cookie(v, csrfCookie)); v.CSRF == "" {
		v.CSRF = secret.New()
		p.setCookie(v, csrfCookie, v.CSRF, 0)
	}
	return v.CSRF
}

// checkCSRF wants the browser's word that the form is from here, and the token that only a page from here holds.
func (p *Pages) checkCSRF(v *visit) error {
	token := p.cookie(v, csrfCookie)
	if token == "" || !secret.Equal(token, v.form.Get("csrf")) || p.origins.Check(v.c.Request()) != nil {
		return errCSRF
	}
	return nil
}

// resume asks the sign-in step about the browser's session.
func (p *Pages) resume(v *visit, req signin.Request) (*signin.Outcome, error) {
	return p.step(v, req, signin.Cookie(p.cookie(v, sessionCookie)))
}

// step takes a proof to the sign-in step, and keeps the session that may come of it in the browser.
func (p *Pages) step(v *visit, req signin.Request, proof signin.Proof) (*signin.Outcome, error) {
	req.Origin, req.Browser, req.Replaces = v.c.Origin, true, signin.Cookie(p.cookie(v, sessionCookie))
	o, err := p.SignIn.Step(v.c.Ctx(), req, proof)
	if err == nil && o.Cookie != "" {
		p.setCookie(v, sessionCookie, o.Cookie, o.CookieUntil.Sub(p.Now()).Round(time.Second))
	}
	return o, err
}
