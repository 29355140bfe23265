// Package token is the one pipeline that every token comes from. A way in only
// proves who is asking. The state of account, membership and tenant, the formula
// and the signature follow here, where no way in can skip them.
package token

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/apikey"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/issuer/signing"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/throttle"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/activepolicy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// attempts is how often a flow starts over after a change has overtaken it.
const attempts = 5

// ErrScope refuses a scope that the other terms of the formula do not allow.
var ErrScope = fault.New(fault.CodeInvalidScope, "The scope asks for more than this account may have here.")

// ErrVersion refuses a client whose version is outside its app's range.
var ErrVersion = fault.New(fault.CodeUnsupportedVersion, "This version of the app is not supported.")

var errPinned = fault.New(fault.CodeTenantFixed, "This credential is for one tenant, and cannot switch to another.")

// Dependencies is what a Service works with.
type Dependencies struct {
	DB       *store.DB
	Journal  *journal.Journal
	Policies *activepolicy.Service
	Keys     *signing.Service
	Apps     *app.Service
	SignIn   *signin.Service
	Sessions *session.Service
	Limits   *throttle.Limits
	Usage    *apikey.Usage
	Refusals *journal.Tally
	Issuer   string
	Cache    config.Cache
	// Observe is told of each request for a token: its way in, and "issued" or the code of the refusal.
	Observe func(way, outcome string)
}

// Service issues and verifies tokens.
type Service struct {
	Dependencies
	machines *journal.Cache[*machine]
	states   *journal.Cache[*access.MemberState]
	verified *claims.Cache
}

// New returns a Service.
func New(deps Dependencies) *Service {
	return &Service{
		Dependencies: deps, verified: claims.NewCache(deps.Cache.Tokens),
		machines: journal.NewCache[*machine](deps.Journal, deps.Cache.Keys),
		states:   journal.NewCache[*access.MemberState](deps.Journal, deps.Cache.Memberships),
	}
}

// Request is what all ways in have in common.
type Request struct {
	Origin journal.Origin
	// App has proved itself already. Nil is the built-in app.
	App *app.App
	// Tenant is a slug or an id. Empty leaves the choice to the credential.
	Tenant string
	// Scope holds permissions, separated by spaces.
	Scope string
	// Device names a session that starts, and Version is the client's own.
	Device, Version string
	// LinkKey is the id of the key with which the app proved itself, if it did so.
	LinkKey string
	// NotAfter, if set, is a time that the token must not outlive.
	NotAfter time.Time
	// Upgradable lets the token be swapped by Upgrade.
	Upgradable bool
	// NeedsTenant refuses a user whose tenants are all suspended, who would otherwise get a token without one.
	NeedsTenant bool
}

// Way is a way in.
type Way interface {
	name() string
	prove(ctx context.Context, f *flow) (*proof, error)
}

// flow is one attempt at a token.
type flow struct {
	*Service
	Request
	// rev is a journal position from before the credential was checked and its state read.
	rev    int64
	claims *claims.Claims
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
	// finish runs once the claims are known, and stores what outlasts them.
	finish func(ctx context.Context) error
}

// Issue returns a signed token.
func (s *Service) Issue(ctx context.Context, req Request, way Way) (response *Response, err error) {
	f, err := s.run(ctx, req, way)
	if err == nil {
		response, err = f.sign()
	}
	if err != nil {
		s.Observe(way.name(), fault.From(err).Code)
		return nil, err
	}
	s.Observe(way.name(), "issued")
	return response, nil
}

// Resolve returns the claims that an API key would get, without the cost of signing them.
func (s *Service) Resolve(ctx context.Context, origin journal.Origin, key string) (*access.Caller, error) {
	f, err := s.run(ctx, Request{Origin: origin}, Key{Secret: key, Presented: true})
	if err != nil {
		return nil, err
	}
	return &access.Caller{Claims: f.claims, Policy: s.Policies.Policy(), Origin: origin}, nil
}

func (s *Service) run(ctx context.Context, req Request, way Way) (*flow, error) {
	req.App = cmp.Or(req.App, s.Apps.Builtin)
	if _, err := input.List(strings.Fields(req.Scope)); err != nil {
		return nil, fault.New(fault.CodeInvalidScope, "The scope %v.", err).At("scope")
	}
	for range attempts {
		f := &flow{Service: s, Request: req}
		if err := f.try(ctx, way); !errors.Is(err, journal.ErrRevoked) && !errors.Is(err, session.ErrRaced) {
			return f, err
		}
	}
	return nil, fault.New(fault.CodeBusy, "The account kept changing while its token was made. Try again.")
}

func (f *flow) try(ctx context.Context, way Way) (err error) {
	if f.rev, err = f.Journal.Position(); err != nil {
		return err
	}
	p, err := way.prove(ctx, f)
	if err != nil {
		return err
	}
	if err := cmp.Or(f.currentApp(), f.followLink(ctx, p)); err != nil {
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
