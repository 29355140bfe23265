package connection

import (
	"context"

	"github.com/rolecall/rolecall/pkg/internal/directory/domain"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Of returns those of a tenant's connections that are ready, without their groups. An unknown tenant has none. It checks nobody's access.
func (s *Service) Of(ctx context.Context, slugOrID string) ([]Connection, error) {
	if slugOrID == "" || !input.Storable(slugOrID) {
		return nil, nil
	}
	t, err := tenant.Find(s.DB.Read(ctx), slugOrID)
	if fault.Is(err, fault.NotFound) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return of(s.DB.Read(ctx).Where("issuer <> ''"), t.ID)
}

// For returns the connections of the tenant that holds the domain of an address. It does not look at accounts.
func (s *Service) For(ctx context.Context, email string) ([]Connection, error) {
	held, err := domain.Held(s.DB.Read(ctx), input.DomainOf(email))
	if held == nil {
		return nil, err
	}
	return s.Of(ctx, held.TenantID)
}

// Any reports whether any tenant has a connection.
func (s *Service) Any(ctx context.Context) (bool, error) {
	return store.Exists(s.DB.Read(ctx).Table("connections"))
}
