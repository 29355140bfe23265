package token

import (
	"cmp"
	"context"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Person returns the way of someone who signs in. A new proof starts a session.
func Person(shown signin.Proof) Way { return &person{shown: shown} }

type person struct {
	shown signin.Proof
	// outcome survives a flow that starts over, since a link or a provider's code works only once.
	outcome *signin.Outcome
}

func (w *person) name() string { return w.shown.Method() }

func (w *person) prove(ctx context.Context, f *flow) (_ *proof, err error) {
	if w.outcome == nil || w.outcome.Repeatable {
		if w.outcome, err = f.step(ctx, w.shown); err != nil {
			return nil, err
		}
	}
	// The step may have made changes. Whether its proof has been overtaken is checked as the session is stored.
	if err := f.catchUp(ctx); err != nil {
		return nil, err
	}
	o := w.outcome
	p := &proof{account: o.UserID, proved: o.Proof, finish: f.starting(o)}
	if o.Session != nil {
		p = f.joining(o.Session)
	}
	p.tenant, p.offered = o.Tenant.ID, o.Joined != nil
	return p, nil
}

// step has a proof judged. There is no page here on which to ask for more, so the refusal says how to bring a second factor.
func (f *flow) step(ctx context.Context, shown signin.Proof) (*signin.Outcome, error) {
	o, err := f.SignIn.Step(ctx, signin.Request{Origin: f.Origin, App: f.App.ID, Wanted: signin.Wanted{
		App: f.App.ID, AppSecretHash: f.App.SecretHash, Tenant: input.Clip(f.Tenant, 200), Scope: f.Scope,
		Device: input.Clip(f.Device, 200), Version: input.Clip(f.Version, 200),
	}}, shown)
	switch {
	case err != nil:
		return nil, err
	case o.Need == signin.NeedFactor:
		refusal := fault.New(fault.CodeSecondStep, "This account needs a second factor to sign in.")
		refusal.SecondStep = &fault.SecondStep{Token: o.Pending.Token, Methods: o.Pending.Methods}
		return nil, refusal
	case o.Need != signin.Done:
		return nil, session.ErrEnded
	}
	return o, nil
}

// Finish issues the token that a sign-in asked for before it had to wait for a code.
func (s *Service) Finish(ctx context.Context, origin journal.Origin, code signin.Code) (*Response, error) {
	pending, err := s.SignIn.Waiting(code.Token)
	if err != nil {
		return nil, err
	}
	w := pending.Wanted
	asker, err := s.Apps.Find(ctx, cmp.Or(w.App, claims.BuiltinApp))
	if err != nil || asker.SecretHash != w.AppSecretHash {
		return nil, cmp.Or[error](err, app.ErrClient)
	}
	return s.Issue(ctx, Request{Origin: origin, App: asker, Tenant: w.Tenant, Scope: w.Scope, Device: w.Device, Version: w.Version}, Person(code))
}

// starting returns the step that begins a session for the flow's claims.
func (f *flow) starting(o *signin.Outcome) func(context.Context) error {
	return func(ctx context.Context) error {
		c, started := f.claims, &session.Session{Device: input.Clip(f.Device, 200)}
		return f.SignIn.Begin(ctx, o, signin.Start{
			Actor: journal.Actor{Origin: f.Origin, Token: c}, In: journal.Tenant{ID: c.Tenant, Slug: c.TenantSlug}, App: c.App,
			Session: started, Locks: f.locks(), Also: func(tx *journal.Tx) error {
				c.Session = started.ID
				return f.issueRefresh(tx)
			},
		})
	}
}

// locks returns what a new refresh token relies on. Its tenant is judged at each use, so that
// matters only to an app that has to hear of the end of this sign-in.
func (f *flow) locks() lock.Set {
	if f.App.BackchannelLogoutURL != "" {
		return lock.Set{lock.Account(f.claims.Subject), lock.Tenant(f.claims.Tenant)}
	}
	return lock.Set{lock.Account(f.claims.Subject)}
}

// joining returns the proof for a user who is signed in already.
func (f *flow) joining(signIn *session.Session) *proof {
	return &proof{account: signIn.AccountID, session: signIn.ID, proved: signIn.Proof(), finish: func(ctx context.Context) error {
		// This records nothing. Under the lock it cannot interleave with the end of the session.
		return f.Journal.SignIn(ctx, journal.Actor{Token: f.claims}, f.locks(), func(tx *journal.Tx) error {
			if _, err := session.Find(tx.DB, signIn.ID); err != nil {
				return err
			}
			if err := session.Prune(tx.DB, signIn.ID, f.App.ID); err != nil {
				return err
			}
			return f.issueRefresh(tx)
		})
	}}
}

func (f *flow) issueRefresh(tx *journal.Tx) error {
	c := f.claims
	var scope store.Strings
	if c.Scope != "" {
		scope = strings.Fields(c.Scope)
	}
	f.refresh = f.Sessions.Issue(tx, session.Refresh{
		SessionID: c.Session, AccountID: c.Subject, TenantID: c.Tenant, App: c.App, Scope: scope, Address: f.browser, Resource: f.App.Resource.URL,
		ScopeFixed: !c.Upgradable, LastToken: f.lastToken(), OpenID: f.identity != nil, StandardScope: strings.Join(f.standard, " "),
	}, f.App.RefreshLife())
	member.Touch(tx, c.Tenant, c.Subject)
	return f.noteSignIn(tx.DB)
}
