package user

import (
	"cmp"
	"context"

	"github.com/rolecall/rolecall/pkg/internal/directory/account"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/mail"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

var listing = store.Listing[User]{
	Unique: store.ByText("id", func(u *User) string { return u.ID }),
	Sorts: map[string]store.Order[User]{
		// The search text starts with the address.
		"email":      store.ByText("search", func(u *User) string { return u.Search }),
		"created_at": store.ByTime("created_at", func(u *User) store.Time { return u.CreatedAt }),
	},
	DefaultSort: "email",
	Search:      "search",
}

// List returns every user, to system.
func (s *Service) List(ctx context.Context, c *access.Caller, q store.Query, status string) (page store.Page[User], err error) {
	if err := c.NeedEverywhere(access.ReadUsers); err != nil {
		return page, err
	}
	scope, err := store.Filter(users(s.DB.Read(ctx)), "status", "status", status, access.Active, access.Disabled)
	if err != nil {
		return page, err
	}
	return listing.List(scope, q)
}

// Get returns one user, to system.
func (s *Service) Get(ctx context.Context, c *access.Caller, id string) (*User, error) {
	if err := c.NeedEverywhere(access.ReadUsers); err != nil {
		return nil, err
	}
	return Find(s.DB.Read(ctx), id)
}

// NewUser asks for a user.
type NewUser struct {
	Email    string `json:"email"`
	Username string `json:"username"`
	Name     string `json:"name"`
}

// Create adds a user without a tenant, and mails them a link to choose their password.
func (s *Service) Create(ctx context.Context, c *access.Caller, in NewUser) (*User, error) {
	if err := c.NeedEverywhere(access.WriteUsers); err != nil {
		return nil, err
	}
	u := &User{Email: in.Email, Username: in.Username, Name: in.Name}
	var problems fault.List
	u.Tidy(&problems)
	if err := problems.Err(); err != nil {
		return nil, err
	}
	return u, s.Journal.ChangeIn(ctx, c.Actor(), uniqueLocks(u.Email, u.Username), func(tx *journal.Tx) error {
		if err := Insert(tx, u); err != nil {
			return err
		}
		return s.MailLink(tx, onetime.Reset, u.ID, mail.Message{
			Kind: mail.Welcome, To: u.Email, ToName: u.Name, Inviter: c.DisplayName(tx.Actor.Name), ExpiresAt: tx.Now.Add(s.WelcomeTTL),
		})
	})
}

// Patch is an admin's change to a user.
type Patch struct {
	Email    input.Field[string] `json:"email"`
	Username input.Field[string] `json:"username"`
	Name     input.Field[string] `json:"name"`
	Status   input.Field[string] `json:"status"`
}

// Update edits, disables or enables a user.
func (s *Service) Update(ctx context.Context, c *access.Caller, id string, in Patch) (*User, error) {
	// The admins of system can always shut a user out, whatever that user holds.
	emergency := in == Patch{Status: input.To(access.Disabled)} && c.IsAdmin()
	if err := c.NeedEverywhere(access.WriteUsers); err != nil && (!emergency || c.Limited()) {
		return nil, err
	}
	if err := input.OneOf(in.Status.Or(access.Active), access.Active, access.Disabled); err != nil {
		return nil, fault.BadField("status", "%v", err)
	}
	var u User
	return &u, s.changeEverywhere(ctx, c.Actor(), id, uniqueLocks(in.Email.Value, in.Username.Value), func(tx *journal.Tx, _ []journal.Tenant) error {
		old, err := Find(tx.DB, id)
		if err != nil {
			return err
		}
		u = *old
		u.Email, u.Username, u.Name, u.Status = in.Email.Or(u.Email), in.Username.Or(u.Username), in.Name.Or(u.Name), in.Status.Or(u.Status)
		keepOwnersIn := access.System
		if !emergency {
			keepOwnersIn = ""
			if err := mayEdit(tx, c, old, &u); err != nil {
				return err
			}
		}
		return member.KeepOwners(tx, c.Policy, id, keepOwnersIn, func() error { return s.Save(tx, journal.UserUpdated, old, &u) })
	})
}

func mayEdit(tx *journal.Tx, c *access.Caller, old, u *User) error {
	email, invalid := input.Email(u.Email)
	moved := invalid == nil && email != old.Email
	switch {
	case moved && u.ID == c.Subject:
		return fault.New(fault.CodeOwnEmail, "Change your own address in your profile, where it is confirmed.").At("email")
	case moved || u.Status == access.Active && old.Status != access.Active:
		// Whoever reads mail at the new address has the account for good, as has a user who is let back in.
		return c.ControlsForGood(tx, access.WriteUsers, "", u.ID)
	}
	return c.Controls(tx, access.WriteUsers, "", u.ID)
}

// TakeControl runs a change that gives someone a user's account for good, for system.
func (s *Service) TakeControl(ctx context.Context, c *access.Caller, id string, fn func(*journal.Tx, *User) error) error {
	if err := c.NeedEverywhere(access.WriteUsers); err != nil {
		return err
	}
	return s.changeEverywhere(ctx, c.Actor(), id, nil, func(tx *journal.Tx, _ []journal.Tenant) error {
		u, err := Find(tx.DB, id)
		if err != nil {
			return err
		}
		if err := c.ControlsForGood(tx, access.WriteUsers, "", id); err != nil {
			return err
		}
		return fn(tx, u)
	})
}

// Delete removes a user with their memberships, keys and sessions.
func (s *Service) Delete(ctx context.Context, c *access.Caller, id string) error {
	if err := c.NeedEverywhere(access.WriteUsers); err != nil {
		return err
	}
	return s.changeEverywhere(ctx, c.Actor(), id, nil, func(tx *journal.Tx, tenants []journal.Tenant) error {
		u, err := Find(tx.DB, id)
		if err != nil {
			return err
		}
		if err := cmp.Or(c.NotOnItself(id), c.ControlsForGood(tx, access.WriteUsers, "", id)); err != nil {
			return err
		}
		// Each tenant's own log says where its member went.
		for _, t := range tenants {
			tx.Record(journal.Event{Action: journal.MemberRemoved, Tenant: t, Target: u.Party()})
		}
		tx.Record(journal.Event{Action: journal.UserDeleted, Target: u.Party(), Old: u.values(), Revokes: []revocation.Match{{Account: id}}})
		if err := onetime.Forget(tx.DB, id); err != nil {
			return err
		}
		return member.KeepOwners(tx, c.Policy, id, "", func() error { return account.Delete(tx.DB, id) })
	})
}
