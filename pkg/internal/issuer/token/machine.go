package token

import (
	"cmp"
	"context"
	"errors"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/apikey"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

var (
	errNoAddressLogin = fault.New(fault.CodeInvalidClient, "Give an API key as the client secret.")
	errRelayed        = fault.New(fault.CodeUntrustedProxy,
		"A login by address is refused, because the request was forwarded by a peer that is not in trusted_proxies. "+
			"That peer is probably a proxy, and its address would let everyone in.")
)

// machine is all that an exchange needs, so that a warm one reads nothing.
type machine struct {
	state *access.MemberState
	// key is nil for a login by address.
	key    *apikey.Key
	ranges cidr.List
	// trusts are set where key is nil.
	trusts []*machine
}

func newMachine(key *apikey.Key, state *access.MemberState) (*machine, error) {
	ranges, err := cidr.ParseList(key.AllowedCIDRs)
	return &machine{state: state, key: key, ranges: ranges}, err
}

// admit applies the key's expiry and both allow lists, and tells the tenant of a refusal.
func (m *machine) admit(f *flow) (*proof, error) {
	s := m.state
	if m.key != nil && m.key.ExpiresAt.Passed(f.Journal.Now()) {
		return nil, access.ErrKeyExpired
	}
	if s.AllowedCIDRs.Allows(f.Origin.Address) && m.ranges.Allows(f.Origin.Address) {
		p := &proof{account: s.AccountID, client: s.AccountID, tenant: s.Tenant.ID, pinned: true, state: s, key: m.key}
		if m.key != nil {
			p.proved = m.key.Proof
		}
		return p, nil
	}
	event := journal.Event{Action: journal.AddressRefused, Tenant: s.Tenant, Target: s.Party()}
	if m.key != nil {
		event = m.key.Event(event.Action)
	}
	f.Refusals.Add(f.Origin, event)
	return nil, fault.New(fault.CodeAddressNotAllowed, "The address %s is not in the allow list.",
		cmp.Or(f.Origin.AddressText(), "that the proxy gave is unreadable, so it"))
}

// Key is an API key.
type Key struct {
	Secret string
	// Account, if given, must be the key's.
	Account string
	// Presented says that the key stands in for a token, which does not count as an exchange.
	Presented bool
	// Session asks for a session that ends with the key, which has to be a user's.
	Session bool
}

func (Key) name() string { return "api_key" }

func (w Key) prove(ctx context.Context, f *flow) (*proof, error) {
	m, err := f.machineOfKey(ctx, secret.Hash(w.Secret))
	if errors.Is(err, apikey.ErrUnknown) || err == nil && w.Account != "" && w.Account != m.key.AccountID {
		return nil, cmp.Or[error](f.Limits.UnknownSecret(ctx, f.Origin.Address), apikey.ErrUnknown)
	}
	if err != nil {
		return nil, err
	}
	p, err := m.admit(f)
	if err != nil {
		return nil, err
	}
	start := func(context.Context) error { return nil }
	if w.Session {
		o, err := f.step(ctx, signin.Key{Key: m.key})
		if err != nil {
			return nil, err
		}
		start = f.starting(o)
	}
	p.finish = func(ctx context.Context) error {
		if w.Presented {
			f.Usage.Note(m.key.ID, store.At(f.Journal.Now()), f.Origin)
			return nil
		}
		if err := f.exchanged(ctx, m.key); err != nil {
			return err
		}
		return start(ctx)
	}
	return p, nil
}

// exchanged notes the use of a key or a trust, and counts it against its limit.
func (f *flow) exchanged(ctx context.Context, key *apikey.Key) error {
	f.Usage.Note(key.ID, store.At(f.Journal.Now()), f.Origin)
	return f.Limits.Exchange(ctx, key.ID)
}

// keyOfSession holds a refresh to all that the key of its session is held to.
func (f *flow) keyOfSession(ctx context.Context, keyID string) (*proof, error) {
	key, err := store.One[apikey.Key](f.DB.Read(ctx).Where("id = ?", keyID), session.ErrRefresh)
	if err != nil {
		return nil, err
	}
	rev := f.rev
	m, err := f.machineOfKey(ctx, key.Hash)
	f.rev = min(rev, f.rev)
	if err != nil {
		return nil, err
	}
	return m.admit(f)
}

func (f *flow) machineOfKey(ctx context.Context, hash string) (m *machine, err error) {
	m, f.rev, err = f.machines.Get(ctx, hash, func(db *gorm.DB) (*machine, []string, error) {
		key, err := apikey.ByHash(db, hash)
		if err != nil {
			return nil, nil, err
		}
		state, err := access.Load(db, key.AccountID, key.TenantID)
		if err != nil {
			return nil, nil, err
		}
		m, err := newMachine(key, state)
		return m, state.Sources(), err
	})
	return m, err
}

// Address is a service account that may log in from its allow list without a key.
type Address struct{ Account string }

func (Address) name() string { return "address" }

func (w Address) prove(ctx context.Context, f *flow) (*proof, error) {
	m, err := f.machineOfAccount(ctx, w.Account)
	switch {
	case errors.Is(err, access.ErrNoAccount) || err == nil && (!m.state.AddressLogin || len(m.state.AllowedCIDRs) == 0):
		return nil, errNoAddressLogin
	case err != nil:
		return nil, err
	case f.Origin.Relayed:
		return nil, errRelayed
	}
	return m.admit(f)
}

func (f *flow) machineOfAccount(ctx context.Context, id string) (m *machine, err error) {
	// No hash has a space, so an id cannot pass for a key.
	m, f.rev, err = f.machines.Get(ctx, "account "+id, func(db *gorm.DB) (*machine, []string, error) {
		owner, err := store.One[struct{ TenantID string }](db.Table("accounts").Where("id = ? AND kind = 'service'", id), access.ErrNoAccount)
		if err != nil {
			return nil, nil, err
		}
		m := &machine{}
		if m.state, err = access.Load(db, id, owner.TenantID); err != nil {
			return nil, nil, err
		}
		trusts, err := apikey.TrustsOf(db, id)
		m.trusts = make([]*machine, len(trusts))
		for i := 0; i < len(trusts) && err == nil; i++ {
			m.trusts[i], err = newMachine(trusts[i], m.state)
		}
		return m, m.state.Sources(), err
	})
	return m, err
}
