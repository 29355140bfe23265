package hosted

import (
	"cmp"
	"net/http"
	"net/url"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/connection"
	"github.com/rolecall/rolecall/pkg/internal/directory/idp"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/directory/sso"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
)

// through gives a handler the connection that its path names.
func (p *Pages) through(h func(*visit, *connection.Connection) error) handler {
	return func(v *visit) error {
		conn, err := p.Connections.Find(v.c.Ctx(), v.c.Param("connection"))
		if err != nil {
			return err
		}
		return h(v, conn)
	}
}

// connectionOffers is offers for some connections.
func (p *Pages) connectionOffers(v *visit, all []connection.Connection, query url.Values) (offers []offer) {
	query.Set("check", p.startCheck(v))
	for i := range all {
		offers = append(offers, offer{Label: all[i].Name, URL: v.Base + "/oauth/connections/" + all[i].ID + "?" + query.Encode()})
	}
	return offers
}

// connectionRedirect begins a sign-in at a tenant's provider. Any site may link to it, as a provider's own dashboard does.
func (p *Pages) connectionRedirect(v *visit, conn *connection.Connection) error {
	return p.leaveFor(v, conn, v.c.QueryParams())
}

func (p *Pages) leaveFor(v *visit, conn *connection.Connection, query url.Values) error {
	state := loginState{Attempt: idp.NewAttempt(), Provider: "connection " + conn.ID, Expires: p.Now().Add(stateTTL), Test: query.Has("test")}
	if state.Test {
		if err := p.Connections.CheckTrial(conn, query.Get("test")); err != nil {
			return err
		}
	}
	// Only a click on one of our pages can link the user's own account, or accept an invitation.
	if query.Has("check") || query.Has("invitation") {
		o, err := p.resume(v, signin.Request{})
		if err != nil || !secret.Equal(query.Get("check"), p.startCheck(v)) {
			return cmp.Or[error](err, errCSRF)
		}
		if state.Invitation = input.Clip(query.Get("invitation"), 100); o.Need == signin.Done {
			state.Session = o.Session.ID
		}
	}
	back, fresh := returnTo(query.Get("return"))
	if strings.HasPrefix(back, "/oauth/authorize?") {
		state.NotBefore, state.Return = fresh.Earliest(p.Now()), withQuery(back, func(query url.Values) {
			query.Set("tenant", conn.TenantID)
			query.Del("connection")
			dropPrompt(query, "select_account")
		})
	}
	hint, _ := input.Email(query.Get("login_hint")) // The provider can do without.
	target, err := p.Connections.Request(v.c.Ctx(), conn, state.Attempt, connection.Wish{Fresh: !state.NotBefore.IsZero(), Test: state.Test, Hint: hint})
	if err := cmp.Or(err, p.keepState(v, state)); err != nil {
		return err
	}
	return v.c.Redirect(http.StatusSeeOther, target)
}

func (p *Pages) connectionMetadata(v *visit, conn *connection.Connection) error {
	metadata, err := p.Connections.Metadata(conn)
	if err != nil {
		return err
	}
	return v.c.Blob(http.StatusOK, "application/samlmetadata+xml", metadata)
}

// connectionAnswer takes what a SAML provider has the browser post.
func (p *Pages) connectionAnswer(v *visit, conn *connection.Connection) error {
	posted := sso.Posted{Response: v.form.Get("SAMLResponse"), RelayState: v.form.Get("RelayState")}
	if posted.Response == "" {
		return fault.New(fault.CodeProviderFailed, "The provider sent no SAMLResponse. It has to use the HTTP-POST binding.")
	}
	if posted.Unasked() {
		return v.c.Redirect(http.StatusSeeOther, p.Connections.URL(conn.ID))
	}
	query, err := p.Connections.Receive(v.c.Ctx(), conn, posted)
	if err != nil {
		return err
	}
	return v.c.Redirect(http.StatusSeeOther, p.Connections.URL(conn.ID)+"/callback?"+query.Encode())
}

func (p *Pages) connectionCallback(v *visit, conn *connection.Connection) error {
	state, err := p.takeState(v, "connection "+conn.ID)
	if err != nil {
		return err
	}
	answer, err := p.Connections.Finish(v.c.Ctx(), conn, state.Attempt, connection.Wish{Test: state.Test}, v.c.QueryParams())
	if state.Test {
		report, err := p.Connections.Try(v.c.Ctx(), conn, answer, err)
		if err != nil {
			return err
		}
		return p.render(v, http.StatusOK, "report", report)
	}
	var o *signin.Outcome
	if err == nil {
		arrival := connection.Arrival{Connection: conn, Answer: answer, Invitation: state.Invitation, Session: state.Session}
		o, err = p.step(v, signin.Request{}, signin.Connection{Arrival: arrival, NotBefore: state.NotBefore})
	}
	if err != nil {
		p.Connections.Note(conn, err)
		return err
	}
	if o.Need == signin.NeedProof {
		p.Connections.Note(conn, errNotAskedAgain(conn.Name))
	}
	if state.Return == "" && o.Known() {
		state.Return = "/admin/?tenant=" + conn.TenantID
	}
	return p.afterProvider(v, state, conn.Name, o)
}
