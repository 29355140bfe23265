package connection

import (
	"context"
	"sync"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

const (
	// callTime bounds all requests of one step together.
	callTime = 10 * time.Second
	// callsPerTenant bounds the steps that wait for one tenant's providers on one replica.
	callsPerTenant = 32
)

// calls keeps a tenant whose provider hangs from using up what the others need.
type calls struct {
	mu      sync.Mutex
	running map[string]int
}

func (c *calls) run(ctx context.Context, tenantID string, call func(context.Context) error) error {
	defer c.add(tenantID, -1)
	if c.add(tenantID, 1) > callsPerTenant {
		return fault.New(fault.CodeBusy, "Too many sign-ins are waiting for this tenant's provider. Try again in a moment.")
	}
	ctx, cancel := context.WithTimeout(ctx, callTime)
	defer cancel()
	return call(ctx)
}

func (c *calls) add(tenantID string, count int) int {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.running == nil {
		c.running = map[string]int{}
	}
	if c.running[tenantID] += count; c.running[tenantID] == 0 {
		delete(c.running, tenantID)
	}
	return c.running[tenantID]
}
