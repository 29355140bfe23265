package main

import (
	"encoding/json"
	"net/http"
	"sync"
	"time"

	"github.com/rolecall/rolecall/pkg/guard"
)

// The bounds on memory. Past them the oldest ping, or the tenant that pinged longest ago, is dropped.
const (
	maxPings   = 100
	maxTenants = 1000
)

type ping struct {
	ID int64     `json:"id"`
	By string    `json:"by"`
	At time.Time `json:"at"`
}

// pings holds each tenant's pings, oldest first, under the tenant's id.
type pings struct {
	mu       sync.Mutex
	byTenant map[string][]ping
}

func newPings() *pings {
	return &pings{byTenant: map[string][]ping{}}
}

func (p *pings) list(w http.ResponseWriter, r *http.Request) {
	caller := guard.FromContext(r.Context())
	p.mu.Lock()
	items := append([]ping{}, p.byTenant[caller.Tenant]...)
	p.mu.Unlock()
	answer(w, http.StatusOK, map[string]any{"tenant": caller.TenantSlug, "items": items})
}

func (p *pings) create(w http.ResponseWriter, r *http.Request) {
	caller := guard.FromContext(r.Context())
	answer(w, http.StatusCreated, p.add(caller.Tenant, ping{By: caller.Subject, At: time.Now().UTC()}))
}

func (p *pings) clear(w http.ResponseWriter, r *http.Request) {
	p.mu.Lock()
	delete(p.byTenant, guard.FromContext(r.Context()).Tenant)
	p.mu.Unlock()
	w.WriteHeader(http.StatusNoContent)
}

// add numbers the ping within its tenant, so that an id says nothing of other tenants.
func (p *pings) add(tenant string, next ping) ping {
	p.mu.Lock()
	defer p.mu.Unlock()
	kept := p.byTenant[tenant]
	next.ID = 1
	if len(kept) > 0 {
		next.ID += kept[len(kept)-1].ID
	} else if len(p.byTenant) == maxTenants {
		delete(p.byTenant, p.idlest())
	}
	p.byTenant[tenant] = append(kept[max(0, len(kept)+1-maxPings):], next)
	return next
}

func (p *pings) idlest() (tenant string) {
	var oldest time.Time
	for id, kept := range p.byTenant {
		if last := kept[len(kept)-1].At; tenant == "" || last.Before(oldest) {
			tenant, oldest = id, last
		}
	}
	return tenant
}

func answer(w http.ResponseWriter, status int, body any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // An error here means that the caller has gone.
}
