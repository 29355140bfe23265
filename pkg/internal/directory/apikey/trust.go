package apikey

import (
	"context"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/workload"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

// maxTrusts bounds a service account's trusts, each of which a token may have to be checked against.
const maxTrusts = 20

// Trust is a key without a secret: a platform's token stands in for that.
type Trust struct {
	ID   string `json:"id"`
	Name string `json:"name"`
	*workload.Terms
	Permissions    store.Strings `json:"permissions"`
	AllowedCIDRs   store.Strings `json:"allowed_cidrs"`
	ExpiresAt      store.Time    `json:"expires_at"`
	CreatedAt      store.Time    `json:"created_at"`
	LastUsedAt     store.Time    `json:"last_used_at"`
	LastAddress    string        `json:"last_address"`
	AuthorityUntil store.Time    `json:"authority_until"`
	Refusals       []Refusal     `json:"refusals"`
}

func (k *Key) asTrust() Trust {
	return Trust{
		ID: k.ID, Name: k.Name, Terms: k.Trust, Permissions: k.Permissions, AllowedCIDRs: k.AllowedCIDRs, ExpiresAt: k.ExpiresAt, CreatedAt: k.CreatedAt,
		LastUsedAt: k.LastUsedAt, LastAddress: k.LastAddress, AuthorityUntil: k.AuthorityUntil, Refusals: append([]Refusal{}, k.Refusals...),
	}
}

// TrustsOf returns a service account's trusts, oldest first. It checks nobody's access.
func TrustsOf(db *gorm.DB, accountID string) (all []*Key, err error) {
	err = keys(db).Where("k.account_id = ? AND k.trust IS NOT NULL", accountID).Order("k.id").Find(&all).Error
	return all, err
}

// Trusts returns a holder's trusts.
func (s *Service) Trusts(ctx context.Context, c *access.Caller, h Holder, q store.Query) (store.Page[Trust], error) {
	found, err := s.List(ctx, c, h.Trusts(), q)
	page := store.Page[Trust]{Items: []Trust{}, NextCursor: found.NextCursor}
	for _, k := range found.Items {
		page.Items = append(page.Items, k.asTrust())
	}
	return page, err
}

// Trust returns one of a holder's trusts.
func (s *Service) Trust(ctx context.Context, c *access.Caller, h Holder, id string) (Trust, error) {
	k, err := s.Get(ctx, c, h.Trusts(), id)
	if err != nil {
		return Trust{}, err
	}
	return k.asTrust(), nil
}

// NewTrust asks for a trust.
type NewTrust struct {
	Limits
	workload.Terms
}

// CreateTrust makes a trust. That takes what making a key does.
func (s *Service) CreateTrust(ctx context.Context, c *access.Caller, h Holder, in NewTrust) (Trust, error) {
	var problems fault.List
	in.Tidy(s.PublicURL, &problems)
	k := in.build(c.Policy, s.Journal.Now(), &problems)
	// Nobody knows what has this hash.
	k.Trust, k.Hash, k.Search = &in.Terms, secret.Hash(secret.New()), input.Fold(k.Name, in.Issuer, in.Subject)
	err := s.add(ctx, c, h, k, NewKey{}, problems.Err())
	return k.asTrust(), err
}

func checkTrusts(db *gorm.DB, accountID string) error {
	var count int64
	if err := db.Table("api_keys").Where("account_id = ? AND trust IS NOT NULL", accountID).Count(&count).Error; err != nil || count < maxTrusts {
		return err
	}
	return fault.New(fault.CodeLimitReached, "A service account can have at most %d trusts.", maxTrusts)
}
