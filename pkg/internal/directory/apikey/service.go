package apikey

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Service lists, creates and revokes keys for callers.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
	Quotas  *quota.Service
	// RevokeInvitations revokes the pending invitations that were sent with a key.
	RevokeInvitations func(tx *journal.Tx, keyID string) error
	Users             *user.Service
	PublicURL         string
}

var listing = store.Listing[Key]{
	Unique: store.ByText("k.id", func(k *Key) string { return k.ID }),
	Sorts: map[string]store.Order[Key]{
		"name":       store.ByText("k.search", func(k *Key) string { return k.Search }),
		"created_at": store.ByTime("k.created_at", func(k *Key) store.Time { return k.CreatedAt }),
	},
	DefaultSort: "-created_at",
	Search:      "k.search",
}

// List returns a holder's keys.
func (s *Service) List(ctx context.Context, c *access.Caller, h Holder, q store.Query) (store.Page[Key], error) {
	scope, err := h.readable(s.DB.Read(ctx), c)
	if err != nil {
		return store.Page[Key]{}, err
	}
	return listing.List(scope, q)
}

// Get returns one of a holder's keys.
func (s *Service) Get(ctx context.Context, c *access.Caller, h Holder, id string) (*Key, error) {
	scope, err := h.readable(s.DB.Read(ctx), c)
	if err != nil {
		return nil, err
	}
	return store.One[Key](scope.Where("k.id = ?", id), h.missing())
}

// Limits is what a new key and a new trust both have.
type Limits struct {
	Name         string                `json:"name"`
	ExpiresAt    store.Time            `json:"expires_at"`
	Permissions  store.Strings         `json:"permissions"`
	AllowedCIDRs input.Field[[]string] `json:"allowed_cidrs"`
}

// NewKey asks for a key.
type NewKey struct {
	Limits
	// Tenant is for a user's key. It is the token's own by default.
	Tenant string `json:"tenant"`
	// Password is for users who make a key for themselves.
	Password string `json:"password"`
}

// Created is a key with its secret, which is never shown again.
type Created struct {
	*Key
	Secret string `json:"key"`
}

func (in Limits) build(p *policy.Policy, now time.Time, problems *fault.List) *Key {
	name, err := input.Name(in.Name)
	problems.Check("name", err)
	problems.Check("permissions", p.CheckLimit(policy.Limit(in.Permissions)))
	ranges, err := cidr.ParseList(in.AllowedCIDRs.Value)
	problems.Check("allowed_cidrs", err)
	if in.ExpiresAt.Passed(now) {
		problems.Add("expires_at", "must be in the future")
	}
	return &Key{ID: store.NewID(), Name: name, Permissions: in.Permissions, AllowedCIDRs: ranges.Strings(), ExpiresAt: in.ExpiresAt, CreatedAt: store.At(now)}
}

// Create makes a key.
func (s *Service) Create(ctx context.Context, c *access.Caller, h Holder, in NewKey) (*Created, error) {
	var problems fault.List
	k, key := in.build(c.Policy, s.Journal.Now(), &problems), prefix+secret.New()
	k.Prefix, k.Hash, k.Search = key[:shown], secret.Hash(key), input.Fold(k.Name, key[:shown])
	return &Created{Key: k, Secret: key}, s.add(ctx, c, h, k, in, problems.Err())
}

// add stores a key or a trust, unless it is invalid. Whoever has it acts as the holder, so that takes control of the holder.
func (s *Service) add(ctx context.Context, c *access.Caller, h Holder, created *Key, in NewKey, invalid error) error {
	if err := cmp.Or(c.May(s.DB.Read(ctx), h.authority(c)), c.NotOnItselfHere(h.id)); err != nil {
		return err
	}
	if invalid != nil {
		_, unknown := h.name(s.DB.Read(ctx))
		return cmp.Or(unknown, invalid)
	}
	if h.kind == claims.User && h.id == c.Subject {
		if err := s.Users.ReauthenticateHere(ctx, c, "password", in.Password); err != nil {
			return err
		}
	}
	// An unknown tenant is refused under the locks, after an unknown holder.
	t, err := tenant.Find(s.DB.Read(ctx), cmp.Or(in.Tenant, h.tenantID, c.Tenant))
	if err != nil && !errors.Is(err, tenant.ErrMissing) {
		return err
	}
	t = cmp.Or(t, &tenant.Tenant{})
	return s.Journal.ChangeIn(ctx, c.Actor(), h.locks(t.ID), func(tx *journal.Tx) error {
		authority, owner, err := h.control(tx, c)
		if err != nil {
			return err
		}
		bounds, err := c.Bequeath(tx.DB, authority, created.ExpiresAt)
		if err != nil {
			return err
		}
		// A user's own key rests on their own grants, and loses them when they do.
		if h.id != c.Subject {
			created.AuthorityUntil, created.Makers = bounds.AuthorityUntil, bounds.Makers
		}
		// What an admin has shown says nothing of the user.
		if h.kind == claims.User && h.id == c.Subject {
			signIn, err := session.Find(tx.DB, c.Session)
			if err != nil {
				return err
			}
			created.Proof = c.Proof()
			created.Proof.Link = signIn.LinkID
		}
		if err := h.checkMembership(tx, c, t.ID, created.Proof); err != nil {
			return err
		}
		created.AccountID, created.TenantID, created.TenantSlug = h.id, t.ID, t.Slug
		if err := s.makeRoom(tx, created, owner); err != nil {
			return err
		}
		event := created.Event(journal.KeyCreated)
		event.New = created.values(owner)
		tx.Record(event)
		return tx.DB.Create(created).Error
	})
}

// makeRoom holds a new key to the limits. The member's expired keys give way, so a program that never deletes them goes on working.
func (s *Service) makeRoom(tx *journal.Tx, k *Key, owner string) error {
	dropExpired := func(wanted int) (int, error) {
		var expired []Key
		err := keys(tx.DB).Where("k.account_id = ? AND k.tenant_id = ? AND k.expires_at <> 0 AND k.expires_at <= ?", k.AccountID, k.TenantID, store.At(tx.Now)).
			Order("k.expires_at").Limit(wanted).Find(&expired).Error
		for i := 0; i < len(expired) && err == nil; i++ {
			err = expired[i].revoke(tx, owner)
		}
		return len(expired), err
	}
	for _, limit := range []quota.Name{quota.MemberKeys, quota.TenantKeys} {
		if err := s.Quotas.Check(tx.DB, limit, quota.Owner{TenantID: k.TenantID, AccountID: k.AccountID}, 1, dropExpired); err != nil {
			return err
		}
	}
	if k.Trust != nil {
		return checkTrusts(tx.DB, k.AccountID)
	}
	return nil
}

// checkMembership checks the tenant that a new key is for.
func (h Holder) checkMembership(tx *journal.Tx, c *access.Caller, tenantID string, proof claims.Proof) error {
	t, err := tenant.Find(tx.DB, tenantID)
	if err == nil {
		_, err = member.Find(tx.DB, tenantID, h.id, tx.Now)
	}
	if fault.Is(err, fault.NotFound) || err == nil && (!c.Reaches(tenantID) || proof.Link != "" && tenantID != c.Tenant) {
		return fault.BadField("tenant", "must be a tenant that this token reaches and the account belongs to")
	}
	if err != nil || h.kind != claims.User {
		return err
	}
	// A key that could never be exchanged is not made.
	rules := t.SignIn
	rules.AllowedCIDRs = nil
	return rules.Check(access.Shown{By: access.ByKey, MFA: proof.MFA(), SSO: proof.Link != ""}, tx.Now)
}

// Revoke deletes a key and revokes its tokens, and if asked also the invitations that were sent with it.
func (s *Service) Revoke(ctx context.Context, c *access.Caller, h Holder, id string, invitations bool) error {
	if err := cmp.Or(c.May(s.DB.Read(ctx), h.authority(c)), c.NotOnItselfHere(h.id)); err != nil {
		return err
	}
	var tenantID string
	if err := s.DB.Read(ctx).Raw("SELECT tenant_id FROM api_keys WHERE id = ? AND account_id = ?", id, h.id).Scan(&tenantID).Error; err != nil {
		return err
	}
	if h.id == c.Subject && c.Connection != "" && tenantID != c.Tenant {
		return h.missing()
	}
	locks := h.locks(tenantID)
	if invitations {
		// They may be to any tenant.
		locks = append(locks, lock.Everything)
	}
	return s.Journal.ChangeIn(ctx, c.Actor(), locks, func(tx *journal.Tx) error {
		authority, owner, err := h.control(tx, c)
		if err != nil {
			return err
		}
		key, err := store.One[Key](h.keys(tx.DB).Where("k.id = ?", id), h.missing())
		if err := cmp.Or(err, c.May(tx.DB, authority)); err != nil {
			return err
		}
		if err := key.revoke(tx, owner); err != nil || !invitations {
			return err
		}
		return s.RevokeInvitations(tx, id)
	})
}
