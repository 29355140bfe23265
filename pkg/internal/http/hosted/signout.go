package hosted

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
)

// signOut ends the browser's sessions. Unless an ID token shows that one of its apps asks, the user has to confirm.
func (p *Pages) signOut(v *visit) error {
	if relayed, err := p.relayed(v); relayed {
		return err
	}
	query := v.c.QueryParams()
	hint, appID := p.Tokens.ReadHint(query.Get("id_token_hint")), query.Get("client_id")
	if hint.App != "" && appID != "" && appID != hint.App {
		// The two contradict each other, so neither counts.
		hint, appID = token.Hint{}, ""
	}
	target, whyNot := p.afterSignOut(v, cmp.Or(hint.App, appID), query.Get("post_logout_redirect_uri"))
	if target != "" {
		v.leadsTo = originOf(target)
	}
	sessions, err := p.SignIn.InJar(v.c.Ctx(), p.jar(v))
	if err != nil {
		return err
	}
	end := func() error {
		if err := p.endSessions(v, sessions, hint); err != nil {
			return err
		}
		if target != "" {
			return v.redirect(target, withState(url.Values{}, query))
		}
		return p.render(v, http.StatusOK, "message", message{
			Title: "You are signed out", Text: "You can close this page.", Advice: whyNot, Link: v.Base + "/admin/", Label: "Sign in again",
		})
	}
	if len(sessions) == 0 || slices.ContainsFunc(sessions, func(s *session.Session) bool { return s.ID == hint.Session }) {
		return end()
	}
	return p.form(v, "signout", nil, end)
}

// afterSignOut returns the URL that an app wants the browser sent to, or why it cannot be.
func (p *Pages) afterSignOut(v *visit, appID, wanted string) (target, whyNot string) {
	const lead = "You were not sent back to the app, because "
	asker, err := p.Apps.Find(v.c.Ctx(), appID)
	switch {
	case wanted == "" || err == nil && asker.ReturnsTo(wanted):
		return wanted, ""
	case err != nil || appID == "":
		return "", lead + "its request does not show which app it is (id_token_hint or client_id)."
	case asker.ReturnsTo(wanted+"/") || asker.ReturnsTo(strings.TrimSuffix(wanted, "/")):
		return "", lead + "its return address (post_logout_redirect_uri) differs in the final slash from the one that it has registered (logout_urls)."
	}
	return "", lead + "it gave a return address (post_logout_redirect_uri) that it has not registered (logout_urls)."
}

func (p *Pages) endSessions(v *visit, sessions []*session.Session, hint token.Hint) error {
	var endings []session.Ending
	for _, signIn := range sessions {
		endings = append(endings, session.Ending{Session: signIn.ID, Reason: "logout"})
	}
	// The asking app's tokens may be from a sign-in whose cookie is gone.
	if hint.Session != "" {
		endings = append(endings, session.Ending{Session: hint.Session, App: hint.App, Reason: "logout"})
	}
	for _, ending := range endings {
		if err := p.Sessions.End(v.c.Ctx(), journal.Actor{Origin: v.c.Origin}, ending); err != nil {
			return err
		}
	}
	p.keep(v, signin.Jar{}, 0)
	return nil
}
