package throttle

import (
	"cmp"
	"context"
	"net/netip"
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// familiarFor is how long an address that a user signed in from stays exempt from the account's limit.
const familiarFor = 90 * 24 * time.Hour

// Limits applies the throttle settings.
type Limits struct {
	DB     *store.DB
	Config config.Throttle
	Now    func() time.Time
}

func (l *Limits) failures(most int, parts ...string) Limit {
	return Limit{ID: ID(parts...), Max: most, Window: l.Config.Window}
}

func (l *Limits) perAccount(login string) Limit {
	return l.failures(l.Config.FailuresPerAccount, "account", login)
}

func (l *Limits) perPair(login string, from netip.Addr) Limit {
	return l.failures(l.Config.FailuresPerAccountAndAddress, "pair", login, Network(from))
}

func familiarID(login string, from netip.Addr) string { return ID("familiar", login, Network(from)) }

// Guess lets try test a password for a login name, unless there have been too many wrong ones.
//
// The limit for the whole account spares the addresses that its user has signed
// in from, so a stranger can use up only the guesses of strangers.
func (l *Limits) Guess(ctx context.Context, login string, from netip.Addr, try func() (bool, error)) (right bool, err error) {
	pair, account := l.perPair(login, from), l.perAccount(login)
	address := l.failures(l.Config.FailuresPerAddress, "address", Network(from))
	familiar := familiarID(login, from)
	var counters map[string]counter
	check := func() (err error) {
		if counters, err = read(l.DB.Read(ctx), l.Now(), [4]string{pair.ID, account.ID, address.ID, familiar}); err != nil {
			return err
		}
		if _, known := counters[familiar]; known {
			return judge(counters, l.Now(), pair)
		}
		return judge(counters, l.Now(), pair, account, address)
	}
	if err := check(); err != nil {
		return false, err
	}
	if right, err = try(); err != nil {
		return false, err
	}
	// Guesses sent all at once pass the first check together. This one keeps their answers from the guesser.
	if err := check(); err != nil {
		return false, err
	}
	// Hanging up must not make a guess free.
	ctx = context.WithoutCancel(ctx)
	if !right {
		return false, l.countWrong(ctx, counters[familiar].ID != "", pair, account, address)
	}
	_, failedBefore := counters[pair.ID]
	if failedBefore || counters[familiar].ExpiresAt.Time().Before(l.Now().Add(familiarFor/2)) {
		err = l.DB.Transaction(ctx, func(tx *gorm.DB) error { return l.Trust(tx, login, from) })
	}
	return err == nil, err
}

// countWrong records a wrong guess. At a familiar address the wider limits count it but do not refuse it.
func (l *Limits) countWrong(ctx context.Context, familiar bool, limits ...Limit) error {
	err := take(l.DB.Write(ctx), l.Now(), 1, limits...)
	if familiar && fault.Is(err, fault.Throttled) {
		return nil
	}
	return err
}

// Trust notes that the user of a login name has proved themselves from an address.
func (l *Limits) Trust(tx *gorm.DB, login string, from netip.Addr) error {
	if err := tx.Exec("DELETE FROM throttles WHERE id = ?", l.perPair(login, from).ID).Error; err != nil {
		return err
	}
	return tx.Exec(`INSERT INTO throttles (id, hits, expires_at) VALUES (?, 0, ?)
		ON CONFLICT (id) DO UPDATE SET expires_at = excluded.expires_at`,
		familiarID(login, from), store.At(l.Now().Add(familiarFor))).Error
}

// Forgive forgets the wrong guesses that were counted against a whole account.
func (l *Limits) Forgive(tx *gorm.DB, login string) error {
	return tx.Exec("DELETE FROM throttles WHERE id = ?", l.perAccount(login).ID).Error
}

// UnknownSecret counts a key or client secret that fits nothing, and refuses an address that sends many.
// Good keys never come here, so they keep working from the same address.
func (l *Limits) UnknownSecret(ctx context.Context, from netip.Addr) error {
	return l.spend(ctx, l.failures(l.Config.FailuresPerAddress, "secrets", Network(from)))
}

// Reset counts a request for a reset link.
func (l *Limits) Reset(ctx context.Context, from netip.Addr) error {
	return l.spend(ctx, Limit{ID: ID("resets", Network(from)), Max: l.Config.ResetsPerAddress, Window: time.Hour})
}

// SignUp counts a request for a sign-up link.
func (l *Limits) SignUp(ctx context.Context, from netip.Addr) error {
	return l.spend(ctx, Limit{ID: ID("signups", Network(from)), Max: l.Config.SignupsPerAddress, Window: time.Hour})
}

// Device counts a device's request for a user code.
func (l *Limits) Device(ctx context.Context, from netip.Addr) error {
	return l.spend(ctx, l.failures(10*l.Config.FailuresPerAddress, "devices", Network(from)))
}

// GuessUserCode lets try look a device's code up, unless an address has typed too many wrong ones.
func (l *Limits) GuessUserCode(ctx context.Context, from netip.Addr, try func() (bool, error)) error {
	limit := l.failures(l.Config.FailuresPerAddress, "user codes", Network(from))
	if err := l.check(ctx, limit); err != nil {
		return err
	}
	if right, err := try(); right || err != nil {
		return err
	}
	return take(l.DB.Write(context.WithoutCancel(ctx)), l.Now(), 1, limit)
}

// Document counts a request that has the daemon fetch a client's metadata for the first time.
func (l *Limits) Document(ctx context.Context, from netip.Addr) error {
	return l.spend(ctx, l.failures(l.Config.FailuresPerAddress, "documents", Network(from)))
}

// LookUp counts a tenant's request to have DNS or a provider asked.
func (l *Limits) LookUp(ctx context.Context, tenantID string) error {
	const perHour = 300
	return l.spend(ctx, Limit{ID: ID("look-ups", tenantID), Max: perHour, Window: time.Hour})
}

// Exchange counts an exchange of a valid key. By default it does nothing.
func (l *Limits) Exchange(ctx context.Context, keyID string) error {
	if l.Config.ExchangesPerKey == 0 {
		return nil
	}
	return l.spend(ctx, Limit{ID: ID("exchanges", keyID), Max: l.Config.ExchangesPerKey, Window: time.Minute})
}

// spend reads before it writes, so that a flood beyond the limit causes no writes.
func (l *Limits) spend(ctx context.Context, limits ...Limit) error {
	if err := l.check(ctx, limits...); err != nil {
		return err
	}
	return take(l.DB.Write(ctx), l.Now(), 1, slices.Clone(limits)...)
}

// check refuses if one of up to four counters has no room for one more hit.
func (l *Limits) check(ctx context.Context, limits ...Limit) error {
	var ids [4]string
	for i, limit := range limits {
		ids[i] = limit.ID
	}
	counters, err := read(l.DB.Read(ctx), l.Now(), ids)
	return cmp.Or(err, judge(counters, l.Now(), limits...))
}
