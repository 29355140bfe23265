package hosted

import (
	"cmp"
	"encoding/json"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/idp"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

const (
	stateCookie = "rolecall_trip"
	stateTTL    = 10 * time.Minute
)

var errState = fault.New(fault.CodeProviderState, "This sign-in took too long, or began in another browser. Please start again.")

// loginState is a sign-in that is under way at a provider. It travels in a sealed cookie, so starting one stores nothing.
type loginState struct {
	idp.Attempt
	signin.Intent
	Provider string
	Expires  time.Time
	// Return is the page to go back to once signed in.
	Return string
	// Test is set for a test run of a connection.
	Test bool
}

// offer is a provider as a page shows it.
type offer struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	URL   string `json:"-"`
}

// offers returns the links that start a sign-in at a provider. They are links because a form's
// Content-Security-Policy would have to name every host that a provider redirects to.
func (p *Pages) offers(v *visit, purpose, value string) []offer {
	offers := []offer{}
	for _, provider := range p.Providers {
		o := offer{Name: provider.Name, Label: provider.Label}
		if v != nil {
			o.URL = v.Base + "/oauth/providers/" + o.Name + "?" + url.Values{purpose: {value}, "check": {p.startCheck(v)}}.Encode()
		}
		offers = append(offers, o)
	}
	return offers
}

// startCheck shows that a link is from a page that this browser was given. As a hash it is of no use for forms.
func (p *Pages) startCheck(v *visit) string { return secret.Hash(p.csrfToken(v)) }

func (p *Pages) provider(v *visit) (*idp.Provider, error) {
	i := slices.IndexFunc(p.Providers, func(provider *idp.Provider) bool { return provider.Name == v.c.Param("provider") })
	if i < 0 {
		return nil, fault.Missing("provider")
	}
	return p.Providers[i], nil
}

func (p *Pages) providerRedirect(v *visit) error {
	provider, err := p.provider(v)
	if err != nil {
		return err
	}
	if !secret.Equal(v.c.QueryParam("check"), p.startCheck(v)) {
		return errCSRF
	}
	state := loginState{Attempt: idp.NewAttempt(), Provider: provider.Name, Expires: p.Now().Add(stateTTL)}
	switch query := v.c.QueryParams(); {
	case query.Get("invitation") != "":
		state.Invitation = query.Get("invitation")
	case query.Has("link"):
		o, err := p.resume(v, signin.Request{})
		if err != nil || o.Need != signin.Done {
			return errState.Because(err)
		}
		state.Session = o.Session.ID
	default:
		var fresh signin.Freshness
		state.Return, fresh = returnTo(query.Get("return"))
		state.NotBefore = fresh.Earliest(p.Now())
		if state.Return == "" {
			return errState
		}
	}
	target, err := provider.URL(v.c.Ctx(), state.Attempt, !state.NotBefore.IsZero())
	if err != nil {
		return err
	}
	if err := p.keepState(v, state); err != nil {
		return err
	}
	return v.c.Redirect(http.StatusSeeOther, target)
}

func (p *Pages) keepState(v *visit, state loginState) error {
	plain, err := json.Marshal(state)
	if err == nil {
		p.setCookie(v, stateCookie, p.Vault.Seal(stateCookie, plain), stateTTL)
	}
	return err
}

// takeState returns the sign-in that this browser has begun at a provider, if the callback's state is its own.
func (p *Pages) takeState(v *visit, provider string) (state loginState, err error) {
	plain, err := p.Vault.Open(stateCookie, p.cookie(v, stateCookie))
	if err != nil || json.Unmarshal(plain, &state) != nil || state.Provider != provider ||
		!secret.Equal(state.State, v.c.QueryParam("state")) || p.Now().After(state.Expires) {
		return state, errState
	}
	p.setCookie(v, stateCookie, "", -time.Second)
	return state, nil
}

// returnTo allows only the pages that ask for a sign-in. An app's demand for a fresh one
// passes to the provider, and is dropped from the page so that it is not asked again.
func returnTo(page string) (target string, fresh signin.Freshness) {
	u, err := url.Parse(page)
	if err != nil || !slices.Contains([]string{"/oauth/authorize", "/oauth/link", "/oauth/passkey"}, u.Path) {
		return "", fresh
	}
	query := u.Query()
	fresh = freshness(query)
	if u.Path != "/oauth/authorize" {
		fresh = signin.Within(0)
	}
	query.Del("max_age")
	dropPrompt(query, "login")
	return u.Path + "?" + query.Encode(), fresh
}

func (p *Pages) providerCallback(v *visit) error {
	provider, err := p.provider(v)
	if err != nil {
		return err
	}
	state, err := p.takeState(v, provider.Name)
	if err != nil {
		return err
	}
	if v.c.QueryParam("code") == "" {
		return fault.New(fault.CodeProviderRefused, "%s did not sign you in. Go back to try again.", provider.Label)
	}
	profile, err := provider.Redeem(v.c.Ctx(), v.c.QueryParam("code"), state.Attempt)
	if err != nil {
		return err
	}
	o, err := p.step(v, signin.Request{}, signin.Provider{Profile: profile, Intent: state.Intent})
	if err != nil {
		return err
	}
	return p.afterProvider(v, state, provider.Label, o)
}

func errNotAskedAgain(label string) error {
	return fault.New(fault.CodeProviderRefused,
		"%s did not ask you to sign in again, which is needed here. Sign out there and try again, or go back and use a password.", label)
}

// afterProvider shows what came of a sign-in at a provider.
func (p *Pages) afterProvider(v *visit, state loginState, label string, o *signin.Outcome) error {
	switch {
	case o.Need == signin.NeedProof:
		return errNotAskedAgain(label)
	case o.Need == signin.NeedFactor:
		return p.factorAfterProvider(v, state, o)
	case o.Linked:
		return p.render(v, http.StatusOK, "message", message{
			Title: "Your account is linked", Text: "From now on you can sign in with " + label + ".",
			Link: v.Base + "/admin/account/profile", Label: "Continue",
		})
	case o.Joined != nil:
		return p.welcome(v, o)
	}
	return v.c.Redirect(http.StatusSeeOther, p.PublicURL+state.Return)
}

// factorAfterProvider asks for the second factor, in a form that posts to the page which the user came from.
func (p *Pages) factorAfterProvider(v *visit, state loginState, o *signin.Outcome) error {
	v.Action = v.Base + cmp.Or(state.Return, "/invite")
	if encoded, authorizing := strings.CutPrefix(state.Return, "/oauth/authorize?"); authorizing {
		query, _ := url.ParseQuery(encoded) // returnTo has written it.
		// This lets the form lead on to the app.
		if _, err := p.readAuthRequest(v, query); err != nil {
			return err
		}
	}
	return (&signInFlow{visit: v, p: p}).advance(o)
}

// linkAccount offers the providers to a user who has signed in a moment ago, and asks anyone else to.
func (p *Pages) linkAccount(v *visit) error {
	f := &signInFlow{visit: v, p: p, asker: p.Apps.Known(claims.BuiltinApp).Name, req: signin.Request{Freshness: signin.Recent, OwnFactor: true}}
	f.next = func(*signin.Outcome) error { return p.render(v, http.StatusOK, "link", p.offers(v, "link", "1")) }
	return f.run()
}
