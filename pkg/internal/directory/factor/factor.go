// Package factor keeps a user's second factors: authenticator apps, passkeys and recovery codes.
// They belong to the user and guard all of their tenants. Package signin decides when one is asked for.
package factor

import (
	"context"
	"slices"

	"github.com/go-webauthn/webauthn/webauthn"
	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/throttle"
	"github.com/rolecall/rolecall/pkg/internal/platform/vault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
)

// The types of factor, which are also the methods that a waiting sign-in offers.
const (
	TOTP         = "totp"
	Passkey      = "passkey"
	RecoveryCode = "recovery_code"
)

var errMissing = fault.Missing("factor")

// Service adds, checks and removes factors.
type Service struct {
	DB       *store.DB
	Journal  *journal.Journal
	Vault    *vault.Vault
	Users    *user.Service
	Quotas   *quota.Service
	Limits   *throttle.Limits
	Refusals *journal.Tally
	// Issuer is the name under which authenticator apps list the installation.
	Issuer string
	// Site is nil where browsers allow no passkeys.
	Site *webauthn.WebAuthn
	// WeakenConsents takes the second factor out of the proofs of a user's consents.
	WeakenConsents func(tx *gorm.DB, userID string) error
}

// Factor is an authenticator app or a passkey.
type Factor struct {
	ID        string `json:"id"`
	AccountID string `json:"-"`
	// PendingIn is the session that may confirm the factor, or nil once it has.
	PendingIn  *string `json:"-"`
	Type       string  `json:"type"`
	Name       string  `json:"name"`
	Sealed     string  `json:"-"`
	Credential string  `json:"-"`
	// Counter is the last TOTP step that was used, or the passkey's count of signatures.
	Counter    int64      `json:"-"`
	CreatedAt  store.Time `json:"created_at" gorm:"autoCreateTime:false"`
	LastUsedAt store.Time `json:"last_used_at"`
}

func (f *Factor) event(action journal.Action, u *user.User) journal.Event {
	return journal.Event{Action: action, Target: u.Party(), New: journal.Values{"factor": f.ID, "type": f.Type, "name": f.Name}}
}

func confirmed(db *gorm.DB, userID string) *gorm.DB {
	return db.Model(&Factor{}).Where("account_id = ? AND pending_in IS NULL", userID).Order("id")
}

func ofType(db *gorm.DB, userID, kind string) (all []Factor, err error) {
	err = confirmed(db, userID).Where("type = ?", kind).Find(&all).Error
	return all, err
}

// Methods names the ways in which a user can prove a second factor.
func (s *Service) Methods(ctx context.Context, userID string) ([]string, error) {
	var has []string
	if err := confirmed(s.DB.Read(ctx), userID).Pluck("type", &has).Error; err != nil {
		return nil, err
	}
	methods := slices.DeleteFunc([]string{TOTP, Passkey}, func(kind string) bool { return !slices.Contains(has, kind) })
	left, err := codesLeft(s.DB.Read(ctx), userID)
	if left > 0 {
		methods = append(methods, RecoveryCode)
	}
	return methods, err
}

// name tidies what a user calls a factor.
func name(typed, kind string) (string, error) {
	tidy, err := input.Name(typed)
	switch {
	case err != nil:
		return "", fault.BadField("name", "%v", err)
	case tidy != "":
		return tidy, nil
	case kind == Passkey:
		return "Passkey", nil
	}
	return "Authenticator app", nil
}
