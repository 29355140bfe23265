package hosted

import (
	"cmp"
	"net/http"
	"net/url"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/connection"
	"github.com/rolecall/rolecall/pkg/internal/directory/factor"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// signInFlow leads a browser through the forms of a sign-in. They all post to the page that began it, and name their step.
type signInFlow struct {
	*visit
	p *Pages
	// stale says that the browser has a session, which is too old.
	stale bool
	// enrols says that the user has been asked for their own sign-in, to add a factor.
	enrols bool
	// asker is the name of the app.
	asker string
	// tenant is the name of one that asks for a factor.
	tenant string
	req    signin.Request
	// connection is set if the app has named one.
	connection *connection.Connection
	// next goes on once the user has shown enough.
	next func(*signin.Outcome) error
	// silent, if set, answers in place of any form.
	silent func() error
	// enrolled, if set, follows a new passkey in place of next, and no authenticator app is offered.
	enrolled func(*factor.Added) error
}

// run takes the form that was posted, or else the browser's session.
func (f *signInFlow) run() error {
	switch step := f.form.Get("step"); {
	case f.silent != nil:
	case step == "password":
		return f.askPassword()
	case step == "factor":
		return f.answerFactor()
	case step == "enrol":
		return f.answerEnrolment()
	case step == "account" && f.req.App == claims.BuiltinApp:
		// Only the user's own sign-in counts where no tenant is chosen.
		f.req.Tenant = nil
	}
	return f.resume()
}

func (f *signInFlow) resume() error {
	o, err := f.p.resume(f.visit, f.req)
	if err == nil && o.Need != signin.NeedProof && f.form != nil {
		err = f.p.checkCSRF(f.visit)
	}
	if err != nil {
		return err
	}
	return f.advance(o)
}

// prove takes a new proof to the sign-in step.
func (f *signInFlow) prove(proof signin.Proof) error {
	o, err := f.p.step(f.visit, f.req, proof)
	if err != nil {
		return err
	}
	return f.advance(o)
}

// advance shows the form for what the user still has to prove, if anything.
func (f *signInFlow) advance(o *signin.Outcome) error {
	if o.Known() {
		return f.next(o)
	}
	if f.silent != nil {
		return f.silent()
	}
	f.form = nil
	switch o.Need {
	case signin.NeedRecent:
		return f.again("Sign in again to set up a second factor.")
	case signin.NeedOwnProof:
		f.connection, f.enrols = nil, true
		return f.again("This needs a second factor, and your provider did not say that you used one. Use one there, or sign in with a password to add one here.")
	case signin.NeedFactor:
		return f.askFactor(o.Pending)
	case signin.NeedEnrolment:
		return f.askEnrolment(o.Session)
	default:
		return f.askPassword()
	}
}

// raise asks a signed-in user for a second factor.
func (f *signInFlow) raise(o *signin.Outcome) error {
	o, err := f.p.SignIn.Raise(f.c.Ctx(), o, max(f.req.Level, claims.LevelMFA))
	if err != nil {
		return err
	}
	return f.advance(o)
}

// again asks a signed-in user for a new sign-in, and says why.
func (f *signInFlow) again(why string) error {
	f.Alert, f.stale = why, true
	return f.advance(&signin.Outcome{Need: signin.NeedProof})
}

// signInPage is the first form. With SSO, an address without a password leads to its domain's provider.
type signInPage struct {
	App, Login                string
	Providers                 []offer
	Passkey                   *passkeyForm
	SSO, Stale, Enrol, SignUp bool
}

func (f *signInFlow) askPassword() error {
	v := f.visit
	if f.connection != nil && v.c.Request().Method == http.MethodGet {
		return f.p.leaveFor(v, f.connection, url.Values{"return": {f.page()}, "login_hint": {v.c.QueryParam("login_hint")}})
	}
	passkey, err := f.askPasskey("", passkeyForm{Step: "password", Label: "Use a passkey", Autofill: true})
	if err != nil {
		return err
	}
	page := signInPage{
		App: f.asker, Login: input.Clip(cmp.Or(v.form.Get("login"), v.c.QueryParam("login_hint")), maxTyped), Stale: f.stale || v.form.Has("stale"),
		Providers: f.p.offers(v, "return", f.page()), Passkey: passkey, SignUp: f.p.Onboard.Signup.Enabled, Enrol: f.enrols || v.form.Has("enrol"),
	}
	if page.Enrol {
		// The factor comes before the tenant's rules, which may send the user straight back to the provider.
		f.req.Level = max(f.req.Level, claims.LevelMFA)
	}
	if page.SSO, err = f.offersSSO(); err != nil {
		return err
	}
	if page.SSO {
		own, err := f.namedConnections()
		if err != nil {
			return err
		}
		page.Providers = append(f.p.connectionOffers(v, own, url.Values{"return": {f.page()}}), page.Providers...)
	}
	return f.p.form(v, "signin", page, func() error {
		if v.form.Get("credential") != "" {
			return f.prove(f.passkey(""))
		}
		if page.SSO && (v.form.Has("sso") || v.form.Get("password") == "") {
			return f.findRealm(v.form.Get("login"))
		}
		return f.prove(signin.Password{Login: v.form.Get("login"), Password: v.form.Get("password")})
	})
}

// withQuery returns a path with its query changed.
func withQuery(page string, change func(url.Values)) string {
	path, encoded, _ := strings.Cut(page, "?")
	query, _ := url.ParseQuery(encoded) // The page has read it in the same way.
	change(query)
	return path + "?" + query.Encode()
}
