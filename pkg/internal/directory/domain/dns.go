package domain

import (
	"context"
	"errors"
	"net"
	"slices"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

const (
	recordLabel = "_rolecall-challenge."
	valuePrefix = "rolecall-domain-verification="
	lookUpTime  = 8 * time.Second
)

// Record is what a domain's owner publishes in DNS.
type Record struct {
	Type  string `json:"type"`
	Name  string `json:"name"`
	Value string `json:"value"`
}

// Resolver returns one that asks a server, or the system's if that is empty.
func Resolver(server string) *net.Resolver {
	if server == "" {
		return net.DefaultResolver
	}
	return &net.Resolver{PreferGo: true, Dial: func(ctx context.Context, network, _ string) (net.Conn, error) {
		return new(net.Dialer).DialContext(ctx, network, server)
	}}
}

// Verify looks the domain's record up, and makes the domain its tenant's if that is there.
func (s *Service) Verify(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) (*Domain, error) {
	d, err := s.Get(ctx, c, t, id)
	if err != nil || d.Verified {
		return d, err
	}
	if err := s.Limits.LookUp(ctx, t.ID); err != nil {
		return nil, err
	}
	if err := s.lookUp(ctx, d.Record); err != nil {
		return nil, err
	}
	return s.changeOne(ctx, c, t, id, func(tx *journal.Tx, d *Domain) error { return d.take(tx, t) })
}

func (s *Service) lookUp(ctx context.Context, r Record) error {
	ctx, cancel := context.WithTimeout(ctx, lookUpTime)
	defer cancel()
	// The final dot keeps the machine's search domains out.
	values, err := s.DNS.LookupTXT(ctx, r.Name+".")
	switch failure, _ := errors.AsType[*net.DNSError](err); {
	case slices.ContainsFunc(values, func(value string) bool { return strings.Trim(value, `" `) == r.Value }):
		return nil
	case len(values) > 0:
		return fault.New(fault.CodeDomainUnproved, "%s has a TXT record, but not with the value %s.", r.Name, r.Value)
	case err != nil && (failure == nil || !failure.IsNotFound):
		return fault.New(fault.CodeDomainUnproved, "DNS gave no answer for %s. Try again later.", r.Name).Because(err)
	}
	return fault.New(fault.CodeDomainUnproved, "%s has no TXT record yet. A new record can take some hours to be seen.", r.Name)
}
