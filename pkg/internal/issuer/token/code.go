package token

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"errors"
	"slices"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
)

const codeTTL = time.Minute

var errCode = fault.New(fault.CodeInvalidCode,
	"The code is unknown, expired or used, or does not fit this app, redirect_uri and code_verifier.")

// Code is an authorization code. Use it by its pointer.
type Code struct {
	Code, Verifier, RedirectURI string

	// redeemed survives a flow that starts over.
	redeemed *onetime.Ticket
}

func (*Code) name() string { return "authorization_code" }

func (w *Code) prove(ctx context.Context, f *flow) (*proof, error) {
	if err := f.catchUp(ctx); err != nil {
		return nil, err
	}
	a, err := w.redeem(ctx, f)
	if err != nil {
		return nil, err
	}
	return f.authorized(ctx, w.redeemed.Subject, a)
}

// authorized returns the proof of what the user of a session has let an app have.
func (f *flow) authorized(ctx context.Context, sessionID string, a Authorization) (*proof, error) {
	signIn, err := session.Find(f.DB.Read(ctx), sessionID)
	if err != nil {
		return nil, err
	}
	p := f.joining(signIn)
	p.tenant, p.pinned, p.scope = a.Tenant, true, ParseScope(f.Policies.Policy(), a.Scope)
	p.resource = &a.Resource
	f.authorizedFrom(a.Address)
	f.standard = standardScopes(f.Policies.Policy(), a.Scope)
	if slices.Contains(f.standard, "openid") {
		f.identity = &identity{Nonce: a.Nonce}
	}
	return p, nil
}

func (w *Code) redeem(ctx context.Context, f *flow) (a Authorization, err error) {
	t := w.redeemed
	if t == nil {
		t, err = onetime.Redeem(f.DB.Write(ctx), onetime.Code, w.Code, f.Journal.Now())
	}
	if err != nil && !fault.Is(err, fault.Invalid) {
		return a, err
	}
	if t == nil || json.Unmarshal([]byte(t.Payload), &a) != nil || a.App != f.App.ID || a.RedirectURI != w.RedirectURI || !w.answers(a.Challenge, f.App) {
		return a, errCode
	}
	if errors.Is(err, onetime.ErrUsed) {
		// Two parties hold the code and its verifier or secret, and nobody knows which came first.
		ending := session.Ending{Session: t.Subject, Reason: "reuse", App: a.App}
		return a, cmp.Or[error](f.Sessions.End(ctx, journal.Actor{Party: journal.Anonymous, Origin: f.Origin}, ending), errCode)
	}
	if err != nil {
		return a, errCode
	}
	w.redeemed = t
	return a, nil
}

// answers reports whether the verifier fits a challenge. One that comes without a challenge
// shows that somebody took the challenge out of the request, and is refused (RFC 9700).
func (w *Code) answers(challenge string, asker *app.App) bool {
	if w.Verifier == "" {
		return challenge == "" && !asker.NeedsPKCE()
	}
	digest := sha256.Sum256([]byte(w.Verifier))
	return secret.Equal(challenge, base64.RawURLEncoding.EncodeToString(digest[:]))
}
