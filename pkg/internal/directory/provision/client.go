package provision

import (
	"cmp"
	"context"
	"errors"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

var (
	errToken   = fault.New(fault.CodeInvalidToken, "The token is wrong, or directory sync is off for this tenant.")
	errExpired = fault.New(fault.CodeTokenExpired, "This token has been replaced. Enter the new one in the directory.")
)

// Client is a directory that has shown its token.
type Client struct {
	// URL is where its resources are.
	URL string

	directory *Directory
	tenant    *tenant.Tenant
	origin    journal.Origin
	tokenHash string
}

// Authenticate returns the directory that a token belongs to. If it knows the token and still refuses it, it returns both.
func (s *Service) Authenticate(ctx context.Context, origin journal.Origin, slugOrID, token string) (*Client, error) {
	c := &Client{origin: origin, tokenHash: secret.Hash(token)}
	err := c.admit(s.DB.Read(ctx), slugOrID, s.Journal.Now())
	switch {
	case errors.Is(err, errToken):
		return nil, cmp.Or(s.Limits.UnknownSecret(ctx, origin.Address), err)
	case c.directory == nil:
		return nil, err
	}
	c.URL = s.url(c.tenant)
	return c, err
}

// admit reads the client's tenant and directory, and says why its token does not work now.
func (c *Client) admit(db *gorm.DB, slugOrID string, now time.Time) error {
	var d *Directory
	t, err := tenant.Find(db, slugOrID)
	if err == nil {
		d, err = find(db, t.ID)
	}
	if err != nil && !fault.Is(err, fault.NotFound) {
		return err
	}
	if err != nil || !secret.Equal(c.tokenHash, d.TokenHash) && !secret.Equal(c.tokenHash, d.OldTokenHash) {
		return errToken
	}
	c.tenant, c.directory = t, d
	ranges, err := cidr.ParseList(d.AllowedCIDRs)
	switch {
	case err != nil:
		return err
	case c.tokenHash != d.TokenHash && d.OldTokenExpiresAt <= store.At(now):
		return errExpired
	case !ranges.Allows(c.origin.Address):
		return fault.New(fault.CodeAddressNotAllowed, "The token does not work from the IP address %s.", c.origin.AddressText())
	case t.Status != access.Active:
		return access.ErrTenantSuspended
	}
	return nil
}

func (c *Client) actor() journal.Actor {
	return journal.Actor{Party: c.directory.party(), Origin: c.origin}
}

// admitted returns fn for a change that has locked the tenant, behind one more look at the token.
func (c *Client) admitted(fn func(*journal.Tx) error) func(*journal.Tx) error {
	return func(tx *journal.Tx) error {
		if err := c.admit(tx.DB, c.tenant.ID, tx.Now); err != nil {
			return err
		}
		return fn(tx)
	}
}
