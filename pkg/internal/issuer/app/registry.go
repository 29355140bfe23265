package app

import (
	"cmp"
	"context"
	"net/netip"
	"strings"
	"sync/atomic"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/issuer/signing"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/remote"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/throttle"
	"github.com/rolecall/rolecall/pkg/internal/platform/vault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

const secretPrefix = "rcs_"

// ErrClient refuses an app that is unknown or has not proved itself.
var ErrClient = fault.New(fault.CodeInvalidClient, "The app is unknown, or its secret is wrong.")

// Service keeps the apps. It holds them all in memory, so that a token needs no query for its app.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
	Vault   *vault.Vault
	Signing *signing.Service
	Limits  *throttle.Limits
	Policy  func() *policy.Policy
	Builtin *App
	// AllowEndless lets apps have tokens that never expire.
	AllowEndless bool
	Resources    []config.Resource
	// MetadataDomains are the hosts of the apps that need no registration, and Documents what those say of themselves.
	MetadataDomains []string
	Documents       *remote.Cache[Document]

	known atomic.Pointer[registry]
}

type registry struct {
	all            []*App
	byID, bySecret map[string]*App
	origins        map[string]bool
}

// Follow loads the apps and keeps them current.
func (s *Service) Follow(ctx context.Context) error {
	return s.Journal.Follow(ctx, targetType, s.reload)
}

func (s *Service) reload(db *gorm.DB) error {
	next := &registry{byID: map[string]*App{claims.BuiltinApp: s.Builtin}, bySecret: map[string]*App{}, origins: map[string]bool{}}
	var keys []LinkKey
	if err := cmp.Or(db.Find(&next.all).Error, db.Order("id").Find(&keys).Error); err != nil {
		return err
	}
	for _, a := range next.all {
		next.byID[a.ID], next.bySecret[a.SecretHash] = a, a
		for _, origin := range a.origins() {
			next.origins[origin] = true
		}
	}
	for _, key := range keys {
		if err := key.open(s.Vault); err != nil {
			return err
		}
		if a := next.byID[key.AppID]; a != nil {
			a.linkKeys = append(a.linkKeys, key)
		}
	}
	s.known.Store(next)
	return nil
}

// Known returns an app as of this replica's journal position, or nil.
func (s *Service) Known(id string) *App {
	if isDescribed(id) {
		return s.described(id)
	}
	return s.known.Load().byID[id]
}

// All returns every app but the built-in one, in no order. Callers must not change the list.
func (s *Service) All() []*App { return s.known.Load().all }

// lookup asks again after catching up, since another replica may just have made the app or its secret.
func (s *Service) lookup(ctx context.Context, find func(*registry) *App) (*App, error) {
	if a := find(s.known.Load()); a != nil {
		return a, nil
	}
	if err := s.Journal.Sync(ctx); err != nil {
		return nil, err
	}
	if a := find(s.known.Load()); a != nil {
		return a, nil
	}
	return nil, ErrClient
}

// Find returns the app with an id, without any proof. The empty id is the built-in app's.
func (s *Service) Find(ctx context.Context, id string) (*App, error) {
	return s.lookup(ctx, func(*registry) *App { return s.Known(cmp.Or(id, claims.BuiltinApp)) })
}

// IsSecret reports whether a credential has the form of an app's secret.
func IsSecret(credential string) bool { return strings.HasPrefix(credential, secretPrefix) }

// Authenticate returns the app with a secret. If an id is given, it must be that app's.
func (s *Service) Authenticate(ctx context.Context, from netip.Addr, id, typed string) (*App, error) {
	hash := secret.Hash(typed)
	a, err := s.lookup(ctx, func(r *registry) *App { return r.bySecret[hash] })
	if fault.Is(err, fault.Unauthenticated) || err == nil && id != "" && id != a.ID {
		return nil, cmp.Or[error](s.Limits.UnknownSecret(ctx, from), ErrClient)
	}
	return a, err
}

// Client is Authenticate for the grants that a public app may use without its secret.
func (s *Service) Client(ctx context.Context, from netip.Addr, id, typed string) (*App, error) {
	if typed != "" {
		return s.Authenticate(ctx, from, id, typed)
	}
	a, err := s.Find(ctx, id)
	if err == nil && !a.Public {
		return nil, ErrClient
	}
	return a, err
}

// HomeOf returns the app with an id if the members of a tenant can be sent to it, or nil.
func (s *Service) HomeOf(appID, tenantID string) *invite.Home {
	if a := s.Known(appID); a != nil && a.HomeURL != "" && (a.TenantID == "" || a.TenantID == tenantID) {
		return &invite.Home{Name: a.Name, URL: a.HomeURL}
	}
	return nil
}
