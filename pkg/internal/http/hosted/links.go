package hosted

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/passwordreset"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
)

// message is a page with nothing to fill in.
type message struct {
	Title, Text, Advice string
	// Link is optional, and Label is its text.
	Link, Label string
}

func failure(err *fault.Error) message {
	return message{Title: "That did not work", Text: err.Message}
}

// link returns the secret of the page's link, and has a dead one explained with what to do next.
func (p *Pages) link(v *visit, next message) string {
	otherwise := v.c.Fail
	v.c.Fail = func(c *router.Context, err *fault.Error) error {
		if !strings.HasPrefix(err.Code, "link_") {
			return otherwise(c, err)
		}
		status := http.StatusGone
		next.Title, next.Text = "This link does not work", err.Message
		if err.Is(onetime.ErrUnknown) {
			status = http.StatusNotFound
		}
		if err.Is(onetime.ErrReplaced) {
			next.Advice = "Use the link in the most recent mail."
		}
		return p.render(v, status, "message", next)
	}
	return strings.TrimSpace(v.c.QueryParam("token"))
}

func (p *Pages) done(v *visit, title, text, label string) error {
	return p.render(v, http.StatusOK, "message", message{Title: title, Text: text, Link: v.Base + "/admin/", Label: label})
}

func (p *Pages) setUp(v *visit) error {
	secret := p.link(v, message{
		Advice: "If there is no admin yet, restart the daemon for a new link. Otherwise sign in.", Link: v.Base + "/admin/", Label: "Sign in",
	})
	if err := p.Onboard.Preview(v.c.Ctx(), secret); err != nil {
		return err
	}
	return p.form(v, "setup", nil, func() error {
		proof := signin.SetUp{Token: secret, Email: v.form.Get("email"), Name: v.form.Get("name"), Password: v.form.Get("password")}
		if _, err := p.step(v, signin.Request{}, proof); err != nil {
			return err
		}
		return p.done(v, "You are the admin", "Your account is ready, and you are signed in.", "Continue")
	})
}

func (p *Pages) invitation(v *visit) error {
	f := &signInFlow{visit: v, p: p, asker: p.Branding.Name}
	f.next = func(o *signin.Outcome) error { return p.welcome(v, o) }
	if v.form.Has("step") {
		// The link has been used, and the sign-in that came with it goes on.
		return f.run()
	}
	secret := p.link(v, message{
		Advice: "If you have accepted already, sign in. Otherwise ask the person who invited you to send the invitation again.",
		Link:   v.Base + "/admin/", Label: "Sign in",
	})
	offered, err := p.Invitations.Preview(v.c.Ctx(), secret)
	if err != nil {
		return err
	}
	own, err := p.Connections.Of(v.c.Ctx(), offered.Tenant.ID)
	if err != nil {
		return err
	}
	page := struct {
		*invite.Offered
		Providers []offer
		// SSOOnly says that a password would be of no use to the newcomer.
		SSOOnly bool
	}{offered, p.connectionOffers(v, own, url.Values{"invitation": {secret}, "login_hint": {offered.Invitation.Email}}), offered.User == nil && offered.Tenant.SignIn.RequireSSO}
	if !page.SSOOnly {
		page.Providers = append(page.Providers, p.offers(v, "invitation", secret)...)
	}
	return p.form(v, "invite", page, func() error {
		in := invite.Acceptance{Token: secret, Name: v.form.Get("name"), Password: v.form.Get("password")}
		return f.prove(signin.Invitation{Acceptance: in})
	})
}

// welcome greets a new member, and takes them to the invitation's app if it names one.
func (p *Pages) welcome(v *visit, o *signin.Outcome) error {
	joined := o.Joined
	if joined == nil {
		return p.done(v, "You are signed in", "Your tenants are in your profile.", "Continue")
	}
	// Naming the tenant keeps the console from opening the one that this browser used last.
	page := message{
		Title: "Welcome to " + joined.Tenant.Name, Text: "You are a member now, and you are signed in.",
		Link: v.Base + "/admin/?tenant=" + joined.Tenant.Slug, Label: "Continue",
	}
	guestURL, err := p.Connections.GuestURL(v.c.Ctx(), o.Proof.Link)
	if err != nil {
		return err
	}
	if home := joined.Home; home != nil {
		page.Link, page.Label = home.URL, "Continue to "+home.Name
	}
	if guestURL != "" {
		page.Advice = "Your email alone does not lead to this tenant's single sign-on. Keep this link, and sign in there next time: " + guestURL
	} else if joined.Home != nil {
		// A redirect would be held to the form's Content-Security-Policy at every hop, and the app may have many.
		v.c.Response().Header().Set("Refresh", "0; url="+page.Link)
	}
	return p.render(v, http.StatusOK, "message", page)
}

func (p *Pages) reset(v *visit) error {
	if !v.c.QueryParams().Has("token") {
		return p.forgot(v)
	}
	secret := p.link(v, message{Advice: "You can ask for a new one.", Link: v.Base + "/reset", Label: "Get a new link"})
	preview, err := p.Resets.Preview(v.c.Ctx(), secret)
	if err != nil {
		return err
	}
	return p.form(v, "reset", preview, func() error {
		in := passwordreset.Confirmation{Token: secret, Password: v.form.Get("password"), RevokeKeys: v.form.Has("revoke_keys")}
		in.UnlinkIdentities, in.WithdrawConsents = v.form.Has("unlink_identities"), v.form.Has("withdraw_consents")
		if err := p.Resets.Confirm(v.c.Ctx(), v.c.Origin, in); err != nil {
			return err
		}
		return p.done(v, "Your password is set", "Every earlier sign-in has ended.", "Sign in")
	})
}

func (p *Pages) forgot(v *visit) error {
	return p.form(v, "forgot", nil, func() error {
		if err := p.Resets.Request(v.c.Ctx(), v.c.Origin, v.form.Get("email")); err != nil {
			return err
		}
		return p.render(v, http.StatusOK, "message", message{
			Title: "Check your mail", Text: "If that address has an account, a link is on its way. It works for an hour.",
		})
	})
}

func (p *Pages) email(v *visit) error {
	secret := p.link(v, message{Advice: "You can ask for the change again in your profile.", Link: v.Base + "/admin/", Label: "Sign in"})
	address, err := p.Users.PendingEmail(v.c.Ctx(), secret)
	if err != nil {
		return err
	}
	return p.form(v, "email", address, func() error {
		if err := p.Users.ConfirmEmail(v.c.Ctx(), v.c.Origin, secret); err != nil {
			return err
		}
		return p.done(v, "Your address has changed", "From now on, sign in as "+address+".", "Continue")
	})
}
