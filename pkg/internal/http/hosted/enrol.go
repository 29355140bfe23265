package hosted

import (
	"errors"
	"html/template"
	"net/http"
	"net/url"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/factor"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// enrolPage offers the factors that will do.
type enrolPage struct {
	// App is the authenticator app that waits for its first code, if one will do.
	App     *factor.Enrolment
	QRCode  template.URL
	Passkey *passkeyForm
	// Required says that the user is here because a sign-in needs it, and Tenant names the tenant whose rule that is.
	Required bool
	Tenant   string
}

func (f *signInFlow) answerEnrolment() error {
	// The sign-in was fresh enough when the page was shown, and a new factor makes it fresh again.
	o, err := f.p.resume(f.visit, signin.Request{})
	switch {
	case err != nil:
		return err
	case o.Need != signin.Done:
		return f.advance(o)
	case f.enrolled == nil && o.Proof.Level() >= max(f.req.Level, claims.LevelMFA):
		// The form was sent twice.
		return f.resume()
	}
	return f.askEnrolment(o.Session)
}

func (f *signInFlow) askEnrolment(signIn *session.Session) error {
	asker := factor.InBrowser(f.c.Origin, signIn)
	page, err := f.enrolPage(asker)
	switch {
	case errors.Is(err, access.ErrStepUp):
		return f.raise(&signin.Outcome{UserID: signIn.AccountID, Proof: signIn.Proof(), Session: signIn})
	case errors.Is(err, access.ErrSignInTooOld):
		return f.advance(&signin.Outcome{Need: signin.NeedRecent})
	case err != nil:
		return err
	}
	return f.p.form(f.visit, "enrol", page, func() (err error) {
		var added *factor.Added
		if f.form.Get("credential") != "" {
			added, err = f.p.Factors.AddPasskey(f.c.Ctx(), asker, f.form.Get("name"), f.passkeyAnswer())
		} else {
			added, err = f.p.Factors.Confirm(f.c.Ctx(), asker, f.form.Get("factor"), factor.Confirmation{Code: f.form.Get("code")})
		}
		switch {
		case err != nil:
			return err
		case f.enrolled != nil:
			return f.enrolled(added)
		case added.RecoveryCodes != nil:
			return f.p.render(f.visit, http.StatusOK, "recovery", recoveryPage{Codes: added.RecoveryCodes})
		}
		return f.resume()
	})
}

func (f *signInFlow) enrolPage(asker factor.Asker) (page enrolPage, err error) {
	page.Required, page.Tenant = f.enrolled == nil, f.tenant
	if page.Required && f.req.Level < claims.LevelPasskey {
		if page.App, err = f.p.Factors.Continue(f.c.Ctx(), asker); err != nil {
			return page, err
		}
		page.QRCode, f.showsQRCode = template.URL(page.App.QRCode), true //nolint:gosec // The daemon has drawn it.
	}
	form := passkeyForm{Step: "enrol", Label: "Create a passkey", Creates: true, Only: page.App == nil}
	form.Challenge, err = f.p.Factors.OfferPasskey(f.c.Ctx(), asker)
	page.Passkey = f.withScript(form)
	// The page does without a new challenge if it has an app to offer, or an earlier challenge has been answered.
	if (errors.Is(err, factor.ErrNoPasskeys) || errors.Is(err, access.ErrSignInTooOld)) && (page.App != nil || f.form.Get("credential") != "") {
		return page, nil
	}
	return page, err
}

// recoveryPage shows new recovery codes. Without a link, its form goes on with the sign-in.
type recoveryPage struct {
	Codes []string
	Link  string
}

// File returns the codes as a text file in a data: URL.
func (r recoveryPage) File() template.URL {
	return template.URL("data:text/plain," + url.PathEscape(strings.Join(r.Codes, "\n")+"\n")) //nolint:gosec // The daemon has made them.
}

// addPasskey lets a user who has signed in a moment ago make a passkey, and asks anyone else to sign in.
func (p *Pages) addPasskey(v *visit) error {
	if p.Factors.Site == nil {
		return factor.ErrNoPasskeys
	}
	profile := v.Base + "/admin/account/profile"
	f := &signInFlow{visit: v, p: p, asker: p.Branding.Name, req: signin.Request{Freshness: signin.Recent}}
	f.next = func(o *signin.Outcome) error {
		return f.advance(&signin.Outcome{Need: signin.NeedEnrolment, Session: o.Session})
	}
	f.enrolled = func(added *factor.Added) error {
		if added.RecoveryCodes != nil {
			return p.render(v, http.StatusOK, "recovery", recoveryPage{Codes: added.RecoveryCodes, Link: profile})
		}
		return p.render(v, http.StatusOK, "message", message{
			Title: "Your passkey is ready", Text: "From now on you can sign in with it, without a password.", Link: profile, Label: "Continue",
		})
	}
	return f.run()
}
