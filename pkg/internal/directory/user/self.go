package user

import (
	"context"

	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
)

// TenantName names a tenant to its members.
type TenantName struct {
	ID   string `json:"id"`
	Slug string `json:"slug"`
	Name string `json:"name"`
}

// Bearer is whom a token stands for.
type Bearer struct {
	ID     string      `json:"id"`
	Email  string      `json:"email"`
	Name   string      `json:"name"`
	Tenant *TenantName `json:"tenant"`
	Roles  []string    `json:"roles"`
}

// Me is the account of a token.
type Me struct {
	Bearer
	Kind        string     `json:"account"`
	Username    string     `json:"username"`
	Permissions []string   `json:"permissions"`
	CreatedAt   store.Time `json:"created_at"`
}

// Abilities is what a token may do at the daemon.
type Abilities struct {
	Bearer
	Abilities      []string      `json:"abilities"`
	DelegableRoles []string      `json:"delegable_roles"`
	Requestable    []Requestable `json:"requestable_roles,omitempty"`
	Connection     string        `json:"connection,omitempty"`
	// NoPersonalKeys is set if the token's tenant has turned them off.
	NoPersonalKeys bool `json:"no_personal_keys,omitempty"`
	// StepUp is set if a sign-in with a second factor would give the token more permissions.
	StepUp *SteppedUp `json:"step_up,omitempty"`
}

// Requestable is a role that a member can ask for, for up to some seconds.
type Requestable struct {
	Name        string            `json:"name"`
	Description string            `json:"description"`
	Params      map[string]string `json:"params"`
	MaxRequest  int64             `json:"max_request"`
}

// SteppedUp is all that a token could do at the daemon after a sign-in with a second factor.
type SteppedUp struct {
	Abilities      []string `json:"abilities"`
	DelegableRoles []string `json:"delegable_roles"`
}

func (s *Service) me(ctx context.Context, c *access.Caller) (*Me, error) {
	u, err := store.One[User](s.DB.Read(ctx).Where("id = ?", c.Subject), access.ErrNoAccount)
	if err != nil {
		return nil, err
	}
	in, err := store.One[TenantName](s.DB.Read(ctx).Table("tenants").Where("id = ?", c.Tenant), nil)
	return &Me{
		Bearer: Bearer{ID: u.ID, Email: u.Email, Name: u.Name, Tenant: in, Roles: c.Roles},
		Kind:   u.Kind, Username: u.Username, Permissions: c.Permissions, CreatedAt: u.CreatedAt,
	}, err
}

// Me returns the caller's account.
func (s *Service) Me(ctx context.Context, c *access.Caller) (*Me, error) {
	if err := c.NeedHere(access.ReadSelf); err != nil {
		return nil, err
	}
	return s.me(ctx, c)
}

// Abilities describes the caller's token, and so needs no permission.
func (s *Service) Abilities(ctx context.Context, c *access.Caller) (*Abilities, error) {
	me, err := s.me(ctx, c)
	if err != nil {
		return nil, err
	}
	known, err := grant.Known(s.DB.Read(ctx), c.Policy, c.Tenant)
	if err != nil {
		return nil, err
	}
	state, err := access.Load(s.DB.Read(ctx), c.Subject, c.Tenant)
	if err != nil {
		return nil, err
	}
	a := &Abilities{Bearer: me.Bearer, Abilities: c.Abilities(), DelegableRoles: c.DelegableRoles(known), NoPersonalKeys: state.Rules.NoPersonalKeys}
	a.Connection = c.Connection
	for _, role := range c.Policy.Roles() {
		if role.MaxRequest > 0 && c.Tenant != "" {
			a.Requestable = append(a.Requestable, Requestable{role.Name, role.Description, role.Params(), int64(role.MaxRequest.Seconds())})
		}
	}
	if stepped := c.SteppedUp(); stepped != c {
		a.StepUp = &SteppedUp{Abilities: stepped.Abilities(), DelegableRoles: stepped.DelegableRoles(known)}
	}
	return a, nil
}

// changeSelf runs fn on the caller's user.
func (s *Service) changeSelf(ctx context.Context, c *access.Caller, fn func(*journal.Tx, *User) error) error {
	return s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Account(c.Subject)}, func(tx *journal.Tx) error {
		u, err := Find(tx.DB, c.Subject)
		if err != nil {
			return err
		}
		return fn(tx, u)
	})
}

// SelfPatch is what users change about themselves without more proof.
type SelfPatch struct {
	Name input.Field[string] `json:"name"`
}

// UpdateSelf changes the caller's name.
func (s *Service) UpdateSelf(ctx context.Context, c *access.Caller, in SelfPatch) (*Me, error) {
	if err := c.NeedHere(access.WriteSelf); err != nil {
		return nil, err
	}
	if c.Connection != "" {
		return nil, access.ErrLimited
	}
	err := s.changeSelf(ctx, c, func(tx *journal.Tx, old *User) error {
		u := *old
		u.Name = in.Name.Or(u.Name)
		return s.Save(tx, journal.UserUpdated, old, &u)
	})
	if err != nil {
		return nil, err
	}
	return s.me(ctx, c)
}
