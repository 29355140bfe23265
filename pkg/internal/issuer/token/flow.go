package token

import (
	"cmp"
	"context"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/directory/apikey"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// flow is one attempt at a token.
type flow struct {
	*Service
	Request
	// rev is a journal position from before the credential was checked and its state read.
	rev         int64
	claims      *claims.Claims
	accountName string
	// What goes into the response beside the access token.
	refresh  string
	identity *identity
	// standard holds the granted scopes that are not permissions.
	standard []string
	// browser is the IP address at which an app with a secret was authorized, if it was.
	browser string
}

// catchUp moves rev to the head. A way in calls it before it reads the database.
func (f *flow) catchUp(ctx context.Context) (err error) {
	f.rev, err = f.Journal.Head(ctx)
	return err
}

// proof is who a way in found to be asking.
type proof struct {
	account string
	// tenant is the id that the credential is for. Without one, the last used is taken.
	tenant string
	// pinned says that the request cannot name another.
	pinned bool
	// offered says that the tenant is only that of an invitation, and inspected that the asker is not the holder.
	offered, inspected bool
	// unattended says that an app acts for a user who is not there, which needs their consent.
	unattended bool
	// state is set when the way in has it from the cache.
	state   *access.MemberState
	key     *apikey.Key
	client  string
	session string
	// proved is what a user has shown: in their session, or in the one that made their key or their consent.
	proved claims.Proof
	// link is set if that came through a tenant's connection.
	link *access.Link
	// scope was asked for earlier. A request can only narrow it.
	scope policy.Limit
	// resource is the URL that the user has authorized, or empty for none. It is nil where the request is free to name one.
	resource *string
	// finish runs once the claims are known, and stores what outlasts them.
	finish func(ctx context.Context) error
}

func (f *flow) try(ctx context.Context, way Way) (err error) {
	if f.rev, err = f.Journal.Position(); err != nil {
		return err
	}
	p, err := way.prove(ctx, f)
	if err != nil {
		return err
	}
	if err := cmp.Or(f.currentApp(), f.aim(p), f.followLink(ctx, p)); err != nil {
		return err
	}
	state, err := f.state(ctx, p)
	if err != nil {
		return err
	}
	if err := state.Barred(); err != nil {
		return err
	}
	if state, err = f.underRules(ctx, p, state); err != nil {
		return err
	}
	f.accountName = state.Name
	if f.NeedsTenant && state.Tenant.ID == "" {
		if err := f.CheckNotSuspended(ctx, p.account); err != nil {
			return err
		}
	}
	if f.claims, err = f.evaluate(ctx, p, state); err != nil || p.finish == nil {
		return err
	}
	if err := f.noteBypass(ctx, p, state); err != nil {
		return err
	}
	return p.finish(ctx)
}

// currentApp takes the app's settings as of rev, and checks that it would still prove itself as it did.
func (f *flow) currentApp() error {
	was, now := f.App, f.Apps.Known(f.App.ID)
	switch {
	case now == nil || now.SecretHash != was.SecretHash || now.ServiceAccountID != was.ServiceAccountID:
		return app.ErrClient
	case f.LinkKey != "" && !slices.ContainsFunc(now.LinkKeys(), func(k app.LinkKey) bool { return k.ID == f.LinkKey }):
		return ErrAssertion
	case now.Endless() && !f.Apps.AllowEndless:
		return fault.New(fault.CodeNonExpiring, "The app's tokens would never expire, which config.yaml does not allow.")
	case !now.Supports(f.Version):
		return ErrVersion
	}
	f.App = now
	return nil
}

// aim points the app at the resource that was authorized or is asked for.
func (f *flow) aim(p *proof) (err error) {
	if p.resource == nil {
		f.App, err = f.Apps.For(f.App, f.Resource)
	} else {
		f.App, err = f.Apps.Still(f.App, *p.resource, f.Resource)
	}
	return err
}
