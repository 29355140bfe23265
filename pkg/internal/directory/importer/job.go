package importer

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/job"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Job applies a plan.
const Job job.Kind = "import"

// The sizes of chunks. A tenant and an existing user's membership have entries of their own, so they cost more.
const (
	chunkSize  = 1000
	costlyCost = 5
)

// Chunk is a part of a plan. Tenants come first, then users, memberships and service accounts.
type Chunk struct {
	Source   journal.Party `json:"source"`
	Tenants  []newTenant   `json:"tenants,omitempty"`
	Users    []newUser     `json:"users,omitempty"`
	Members  []newMember   `json:"members,omitempty"`
	Machines []newMachine  `json:"machines,omitempty"`
}

type newTenant struct {
	journal.Tenant
	Name      string `json:"name,omitempty"`
	Suspended bool   `json:"suspended,omitempty"`
}

type newUser struct {
	ID       string `json:"id"`
	Email    string `json:"email"`
	Username string `json:"username,omitempty"`
	Name     string `json:"name,omitempty"`
	Hash     string `json:"hash,omitempty"`
	Disabled bool   `json:"disabled,omitempty"`
	// Chosen says that the id is the source's.
	Chosen bool `json:"chosen,omitempty"`
}

type newMember struct {
	Tenant journal.Tenant `json:"tenant"`
	Email  string         `json:"email"`
	Roles  []string       `json:"roles"`
	// NewID is the id that the plan gives the user, if it creates them.
	NewID     string `json:"new_id,omitempty"`
	Suspended bool   `json:"suspended,omitempty"`
	// OnlyNew suspends it for any other account with that email, which the source does not vouch for.
	OnlyNew bool `json:"only_new,omitempty"`
	// First makes it the tenant of a sign-in that names none, as it was in the source.
	First bool `json:"first,omitempty"`
}

func (m newMember) suspendedFor(accountID string) bool {
	return m.Suspended || m.OnlyNew && accountID != m.NewID
}

// kind is the same for memberships that can share an entry.
func (m newMember) kind() string { return fmt.Sprint(m.Tenant.Slug, m.Roles, m.Suspended) }

type newMachine struct {
	ID           string         `json:"id"`
	Name         string         `json:"name"`
	Tenant       journal.Tenant `json:"tenant"`
	Roles        []string       `json:"roles"`
	AllowedCIDRs []string       `json:"allowed_cidrs"`
	AddressLogin bool           `json:"address_login"`
}

// run applies a plan as a job. From its acceptance on, the slugs of its new tenants are its own.
func (s *Service) run(ctx context.Context, p *plan) error {
	c := &chunker{source: journal.Party{Type: "import", ID: store.NewID(), Name: input.Clip(p.Name, 200)}, written: []int{0}}
	return job.Stream(ctx, s.Jobs, job.Job{
		Kind: Job, Actor: journal.Actor{Party: journal.Operator}, Locks: lock.Set{lock.Everything},
		Accept: func(tx *journal.Tx) error {
			if s.Policy() != p.policy {
				return errors.New("the policy has changed while the source was checked, so nothing was imported; run the import again")
			}
			var slugs []string
			err := p.newTenants.each(func(t newTenant) error {
				slugs = append(slugs, t.Slug)
				return nil
			})
			if err != nil {
				return err
			}
			return tenant.Reserve(tx.DB, slugs...)
		},
		Progress: func(done int) { p.Progress("writing records", c.written[done], p.records()) },
	}, func(store func(Chunk) error) error {
		c.store = store
		return cmp.Or(
			pack(c, p.newTenants, &c.Tenants, func(newTenant) int { return costlyCost }),
			pack(c, p.newUsers, &c.Users, func(newUser) int { return 1 }),
			pack(c, p.newMembers, &c.Members, newMember.cost),
			pack(c, p.newMachines, &c.Machines, func(newMachine) int { return 2 * costlyCost }),
			c.flush(),
		)
	})
}

func (m newMember) cost() int {
	if m.NewID == "" {
		return costlyCost
	}
	return 1 + len(m.Roles)/2
}

// chunker fills chunks, and stores each when it is full. After a failure it stores no more.
type chunker struct {
	Chunk
	source journal.Party
	store  func(Chunk) error
	cost   int
	// written is how many records there are up to each chunk.
	written []int
	err     error
}

func pack[T any](c *chunker, from *list[T], into *[]T, cost func(T) int) error {
	return from.each(func(item T) error {
		if c.cost+cost(item) > chunkSize {
			c.err = c.flush()
		}
		*into, c.cost = append(*into, item), c.cost+cost(item)
		return c.err
	})
}

func (c *chunker) flush() error {
	if c.err != nil || c.cost == 0 {
		return c.err
	}
	full := c.Chunk
	c.written = append(c.written, c.written[len(c.written)-1]+len(c.Tenants)+len(c.Users)+len(c.Members)+len(c.Machines))
	full.Source, c.Chunk, c.cost = c.source, Chunk{}, 0
	return c.store(full)
}
