package token

import (
	"cmp"
	"context"
	"errors"

	"github.com/rolecall/rolecall/pkg/internal/directory/serviceaccount"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

var errNobodyThere = fault.New(fault.CodeInvalidCredentials, "Give a name and a password.")

// Located is a login by address that names no account. It is for the one
// service account of some tenants that may log in from the caller's address.
type Located struct {
	// Tenants holds slugs or ids. No other tenant is searched, since any can claim any address.
	Tenants []string
}

func (Located) name() string { return "address" }

func (w Located) prove(ctx context.Context, f *flow) (*proof, error) {
	if f.Origin.Relayed {
		return nil, errRelayed
	}
	ids, err := serviceaccount.AtAddress(f.DB.Read(ctx), w.Tenants, f.Origin.Address)
	if err != nil {
		return nil, err
	}
	if len(ids) == 1 {
		return Address{Account: ids[0]}.prove(ctx, f)
	}
	why := errors.New("no service account with address_login allows this address")
	if len(ids) > 1 {
		why = errors.New("several service accounts with address_login allow this address, such as " + ids[0] + " and " + ids[1])
	}
	return nil, cmp.Or[error](f.Limits.UnknownSecret(ctx, f.Origin.Address), errNobodyThere.Because(why))
}
