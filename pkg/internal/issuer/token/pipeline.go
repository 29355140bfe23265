// Package token is the one pipeline that every token comes from. A way in only
// proves who is asking. The state of account, membership and tenant, the formula
// and the signature follow here, where no way in can skip them.
package token

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/apikey"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/directory/workload"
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
	Issuers  *workload.Issuers
	Issuer   string
	Cache    config.Cache
	// SealKey authenticates the tokens that refresh themselves.
	SealKey []byte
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
	// Resource is the URL of the one server that the token is for (RFC 8707).
	Resource string
	// Device names a session that starts, and Version is the client's own.
	Device, Version string
	// LinkKey is the id of the key with which the app proved itself, if it did so.
	LinkKey string
	// NotAfter, if set, is a time that the token must not outlive.
	NotAfter time.Time
	// Upgradable lets the token be swapped by Upgrade.
	Upgradable bool
	// Renewable lets the token refresh itself, as a Renewal.
	Renewable bool
	// Shape, if set, rewrites the token's payload.
	Shape Shape
	// NeedsTenant refuses a user whose tenants are all suspended, who would otherwise get a token without one.
	NeedsTenant bool
}

// Way is a way in.
type Way interface {
	name() string
	prove(ctx context.Context, f *flow) (*proof, error)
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
