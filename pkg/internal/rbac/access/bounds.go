package access

import (
	"cmp"
	"slices"
	"sort"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// maxMakers bounds a chain of restricted credentials in which each has made the next.
const maxMakers = 32

var errMaker = fault.New(fault.CodeLimitedToken,
	"This credential goes back to a restricted one of that account, so it cannot give the account more. Sign in instead.")

// Bounds says how long and how far a caller's authority reaches. A credential inherits those of its maker.
type Bounds struct {
	// AuthorityUntil is when the authority ends, or zero. It is not a key's expiry: a key
	// that merely expires, and was made with lasting authority, can give lasting roles.
	AuthorityUntil store.Time
	// Makers are the accounts whose restricted credentials have led here. None of them can be given more from here.
	Makers store.Strings
}

// MayUntil checks that the caller has an authority now and keeps it until a time, or for good if
// that is zero. Everything that widens access asks this, since nobody gives more, or for longer, than they have.
func (c *Caller) MayUntil(db *gorm.DB, a Authority, until store.Time) error {
	_, err := c.Bequeath(db, a, until)
	return err
}

// Bequeath is MayUntil for making a credential, and returns the bounds that the credential inherits.
func (c *Caller) Bequeath(db *gorm.DB, a Authority, until store.Time) (Bounds, error) {
	d, err := c.demand(db, a)
	if err != nil {
		return Bounds{}, err
	}
	if err := cmp.Or(c.meets(d), c.knowsRoles(d)); err != nil {
		return Bounds{}, err
	}
	state, err := Load(db, c.Subject, c.Tenant)
	if err != nil {
		return Bounds{}, err
	}
	b, restricted, err := c.credential(db, state)
	if err != nil {
		return Bounds{}, err
	}
	if err := cmp.Or(c.checkReceivers(a, b.Makers), c.holdsDormant(state, d, restricted)); err != nil {
		return Bounds{}, err
	}
	if restricted && !slices.Contains(b.Makers, c.Subject) {
		b.Makers = append(b.Makers, c.Subject)
	}
	if end := c.grantsEnd(state, d); outlasts(b.AuthorityUntil, end) {
		b.AuthorityUntil = end
	}
	if outlasts(until, b.AuthorityUntil) {
		return Bounds{}, fault.New(fault.CodeBeyondOwnGrant,
			"Your own grant ends at %s, so you cannot give or do anything that lasts longer.", b.AuthorityUntil)
	}
	return b, nil
}

// outlasts compares two ends, of which zero is never.
func outlasts(a, b store.Time) bool { return b != 0 && (a == 0 || a > b) }

// knowsRoles refuses to widen an account that holds a role which its tenant lacks for now. Nobody
// can show the delegation of such a role, and it may come back. Only system has a say over the policy.
func (c *Caller) knowsRoles(d demand) error {
	if d.Account == "" || c.InSystem() || d.unknown == "" {
		return nil
	}
	return fault.New(fault.CodeNotDelegable, "The account holds the role %s, which the policy does not have now. Take that role away first.", d.unknown)
}

// checkReceivers keeps a restricted credential from giving its own account more, however indirectly.
func (c *Caller) checkReceivers(a Authority, makers []string) error {
	if slices.Contains(makers, a.Account) || len(makers) >= maxMakers {
		return errMaker
	}
	own := slices.Clone(makers)
	if c.LimitedHere() {
		own = append(own, c.Subject)
	}
	if a.Receivers == nil || len(own) == 0 {
		return nil
	}
	if among, err := store.Exists(a.Receivers.Session(&gorm.Session{}).Where("account_id IN ?", own)); err != nil || !among {
		return err
	}
	return fault.New(fault.CodeLimitedToken, "That would give more to the account of this key or app, or of the restricted key that made it. Sign in instead.")
}

// holdsDormant refuses a role that would give more than the caller has once a ceiling is lifted, or the policy allows more.
func (c *Caller) holdsDormant(state *MemberState, d demand, restricted bool) error {
	var uncapped *Caller
	for _, permission := range d.dormant {
		if c.Has(permission) {
			continue
		}
		if uncapped == nil {
			uncapped = state.uncapped(c.Policy, time.Unix(c.IssuedAt, 0))
		}
		if restricted || !uncapped.Has(permission) {
			return errNotHeld(permission)
		}
	}
	return nil
}

// uncapped returns the account at some time, as it would be without its tenant's ceiling.
func (s *MemberState) uncapped(p *policy.Policy, at time.Time) *Caller {
	in := s.Input(at)
	in.TenantCeiling = nil
	return s.caller(p, in)
}

// credential returns what the caller's credential has inherited, and whether it allows less than its account holds.
func (c *Caller) credential(db *gorm.DB, state *MemberState) (b Bounds, restricted bool, err error) {
	restricted = c.Scope != "" || c.App != claims.BuiltinApp || len(state.AllowedCIDRs) > 0
	var row struct {
		Bounds
		Permissions store.Strings
		Networks    store.Strings
		ExpiresAt   store.Time
	}
	switch {
	case c.Key != "":
		err = store.Affected(db.Raw(store.Often+"SELECT authority_until, makers, permissions, allowed_cidrs AS networks, expires_at FROM api_keys WHERE id = ?",
			c.Key).Scan(&row), journal.ErrRevoked)
	case c.Account == claims.Service:
		err = db.Raw("SELECT makers FROM accounts WHERE id = ?", c.Subject).Scan(&row).Error
	}
	return row.Bounds, restricted || row.Permissions != nil || len(row.Networks) > 0 || row.ExpiresAt != 0, err
}

// grantsEnd returns when the caller's grants stop giving an authority, or zero.
func (c *Caller) grantsEnd(state *MemberState, d demand) store.Time {
	var ends []time.Time
	for _, g := range state.Grants {
		if !g.ExpiresAt.IsZero() && g.ExpiresAt.Unix() >= c.IssuedAt {
			ends = append(ends, g.ExpiresAt)
		}
	}
	slices.SortFunc(ends, time.Time.Compare)
	// Authority only shrinks as grants end, so the first end without it can be found by halving.
	first := sort.Search(len(ends), func(i int) bool {
		then := state.uncapped(c.Policy, ends[i])
		return then.meets(d) != nil || then.holdsAll(d.dormant) != nil
	})
	if first == len(ends) {
		return 0
	}
	return store.At(ends[first])
}

// ControlsForGood is Controls for what cannot be undone, or gives an account back its access.
func (c *Caller) ControlsForGood(tx *journal.Tx, a Ability, tenantID, accountID string) error {
	authority, err := Over(tx, a, tenantID, accountID)
	if err != nil {
		return err
	}
	return c.MayUntil(tx.DB, authority, 0)
}
