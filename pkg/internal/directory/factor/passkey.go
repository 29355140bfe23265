package factor

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"

	"github.com/go-webauthn/webauthn/protocol"
	"github.com/go-webauthn/webauthn/webauthn"
	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

func creating(a Asker) string     { return "new passkey in " + a.session }
func using(browser string) string { return "passkey in " + browser }

// OfferPasskey returns the challenge with which a user who has signed in a moment ago makes a passkey.
func (s *Service) OfferPasskey(ctx context.Context, a Asker) (*Challenge, error) {
	if s.Site == nil {
		return nil, ErrNoPasskeys
	}
	h, err := a.load(s.DB.Read(ctx))
	if err != nil {
		return nil, err
	}
	known, err := s.descriptors(s.DB.Read(ctx), h.ID)
	if err := cmp.Or(err, h.needRecent(s.Journal.Now())); err != nil {
		return nil, err
	}
	options, state, err := s.Site.BeginRegistration(owner{User: h.User}, webauthn.WithExclusions(known))
	if err != nil {
		return nil, err
	}
	return challenge(s, creating(a), options.Response, state)
}

// AddPasskey stores the passkey that a browser has made.
func (s *Service) AddPasskey(ctx context.Context, a Asker, typedName string, in Answer) (added *Added, err error) {
	f := &Factor{ID: store.NewID(), Type: Passkey}
	if f.Name, err = name(typedName, Passkey); err != nil {
		return nil, err
	}
	err = s.answered(ctx, creating(a), in, func(state webauthn.SessionData) error {
		parsed, err := protocol.ParseCredentialCreationResponseBytes([]byte(in.Credential))
		if err != nil {
			return errPasskey.Because(err)
		}
		made, err := s.Site.CreateCredential(owner{User: &user.User{ID: a.user}}, state, parsed)
		if err != nil {
			return errPasskey.Because(err)
		}
		plain, err := json.Marshal(credential{ID: made.ID, PublicKey: made.PublicKey, Transports: made.Transport})
		if err != nil || len(plain) > maxCredential {
			return errPasskey.Because(err)
		}
		f.Sealed, f.Credential, f.Counter = s.Vault.Seal(f.ID, plain), credentialHash(made.ID), int64(made.Authenticator.SignCount)
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = s.change(ctx, a, func(tx *journal.Tx, h holder) error {
		taken, err := store.Exists(withCredential(tx.DB, f.Credential))
		if err != nil || taken {
			return cmp.Or[error](err, errPasskey)
		}
		added, err = s.add(tx, h, f, claims.ByPasskey)
		return err
	})
	return added, err
}

// maxCredential has room for the longest id and a large RSA key.
const maxCredential = 4096

func withCredential(db *gorm.DB, hash string) *gorm.DB {
	return db.Model(&Factor{}).Where("credential <> '' AND credential = ?", hash)
}

// AskPasskey returns the challenge for a sign-in in a browser, or nil where passkeys do not work. Without a user, any passkey can answer.
func (s *Service) AskPasskey(ctx context.Context, browser, userID string) (_ *Challenge, err error) {
	if s.Site == nil {
		return nil, nil
	}
	var known []protocol.CredentialDescriptor
	if userID != "" {
		if known, err = s.descriptors(s.DB.Read(ctx), userID); err != nil || len(known) == 0 {
			return nil, err
		}
	}
	options, state, err := s.Site.BeginDiscoverableLogin(webauthn.WithAllowedCredentials(known))
	if err != nil {
		return nil, err
	}
	return challenge(s, using(browser), options.Response, state)
}

// CheckPasskey returns the active user whose passkey has answered a challenge. If userID is set, nobody else's will do.
func (s *Service) CheckPasskey(ctx context.Context, origin journal.Origin, browser, userID string, in Answer) (*user.User, error) {
	parsed, err := protocol.ParseCredentialRequestResponseBytes([]byte(in.Credential))
	if err != nil {
		return nil, errPasskey.Because(err)
	}
	f, err := store.One[Factor](withCredential(s.DB.Read(ctx), credentialHash(parsed.RawID)), errPasskey)
	if err != nil || userID != "" && userID != f.AccountID {
		return nil, cmp.Or[error](err, errPasskey)
	}
	u, err := user.Find(s.DB.Read(ctx), f.AccountID)
	if err != nil {
		return nil, err
	}
	err = s.answered(ctx, using(browser), in, func(state webauthn.SessionData) error { return s.verify(u, f, state, parsed) })
	if errors.Is(err, errPasskey) {
		s.Refusals.Add(origin, journal.Event{Action: journal.LoginFailed, Target: u.Party()})
	}
	switch {
	case err != nil:
		return nil, err
	case u.Status != access.Active:
		return nil, access.ErrDisabled
	}
	return u, store.Affected(s.DB.Write(ctx).Exec("UPDATE factors SET counter = ?, last_used_at = ? WHERE id = ?",
		max(f.Counter, int64(parsed.Response.AuthenticatorData.Counter)), store.At(s.Journal.Now()), f.ID), errPasskey)
}

func (s *Service) verify(u *user.User, f *Factor, state webauthn.SessionData, parsed *protocol.ParsedCredentialAssertionData) error {
	stored, err := s.credentialOf(f)
	if err != nil {
		return err
	}
	// Password managers change this flag when a passkey starts to be synced, which the library would refuse.
	said := parsed.Response.AuthenticatorData
	stored.Flags.BackupEligible = said.Flags.HasBackupEligible()
	// The caller has checked whose passkey it is.
	state.UserID, state.AllowedCredentialIDs = []byte(u.ID), nil
	if _, err := s.Site.ValidateLogin(owner{User: u, credentials: []webauthn.Credential{stored}}, state, parsed); err != nil {
		return errPasskey.Because(err)
	}
	// The copies of a synced passkey do not count together. On a single device, a count that does not grow shows a clone.
	if f.Counter != 0 && int64(said.Counter) <= f.Counter && !said.Flags.HasBackupEligible() {
		return errPasskey
	}
	return nil
}
