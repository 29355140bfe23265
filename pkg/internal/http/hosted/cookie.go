package hosted

import (
	"cmp"
	"net/http"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
)

const csrfCookie, sessionCookie, connectedCookie = "rolecall_csrf", "rolecall_session", "rolecall_sso"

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

// jar returns the sign-ins that the browser holds.
func (p *Pages) jar(v *visit) signin.Jar {
	jar := signin.Jar{Own: signin.Cookie(p.cookie(v, sessionCookie))}
	for _, cookie := range strings.FieldsFunc(p.cookie(v, connectedCookie), func(r rune) bool { return r == '.' }) {
		jar.Connected = append(jar.Connected, signin.Cookie(cookie))
	}
	return jar
}

// keep gives the browser other sign-ins.
func (p *Pages) keep(v *visit, jar signin.Jar, life time.Duration) {
	var connected []string
	for _, cookie := range jar.Connected {
		connected = append(connected, string(cookie))
	}
	set := func(name, value string) {
		switch {
		case value == p.cookie(v, name):
		case value == "":
			p.setCookie(v, name, "", -time.Second)
		default:
			p.setCookie(v, name, value, life)
		}
	}
	set(sessionCookie, string(jar.Own))
	set(connectedCookie, strings.Join(connected, "."))
}

// resume asks the sign-in step about the browser's sessions.
func (p *Pages) resume(v *visit, req signin.Request) (*signin.Outcome, error) {
	req.Origin, req.Browser, req.Jar = v.c.Origin, true, p.jar(v)
	return p.SignIn.Resume(v.c.Ctx(), req)
}

// step takes a proof to the sign-in step, and keeps the session that may come of it in the browser.
func (p *Pages) step(v *visit, req signin.Request, proof signin.Proof) (*signin.Outcome, error) {
	req.Origin, req.Browser, req.Jar = v.c.Origin, true, p.jar(v)
	o, err := p.SignIn.Step(v.c.Ctx(), req, proof)
	if err == nil && o.Jar != nil {
		p.keep(v, *o.Jar, o.CookieUntil.Sub(p.Now()).Round(time.Second))
	}
	return o, err
}
