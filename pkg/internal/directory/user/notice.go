package user

import (
	"cmp"
	"errors"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/mail"
)

// notices are the mails that tell a user of a new or changed way into their account. Save sends the one for a new email.
var notices = map[journal.Action]mail.Kind{
	journal.UserPasswordChanged: mail.PasswordChanged,
	journal.UserPasswordReset:   mail.PasswordChanged,
	journal.IdentityLinked:      mail.AccountLinked,
	journal.ConnectionLinked:    mail.AccountConnected,
	journal.KeyCreated:          mail.KeyCreated,

	journal.FactorAdded:           mail.FactorChanged,
	journal.FactorRenamed:         mail.FactorChanged,
	journal.FactorRemoved:         mail.FactorChanged,
	journal.FactorsReset:          mail.FactorChanged,
	journal.RecoveryCodesReplaced: mail.FactorChanged,
	journal.RecoveryCodeUsed:      mail.FactorChanged,
}

// Observe mails those notices, whichever feature makes the change. It is a journal.Observer.
func (s *Service) Observe(tx *journal.Tx, e journal.Event) error {
	kind, noticed := notices[e.Action]
	if !noticed {
		return nil
	}
	u, err := Find(tx.DB, cmp.Or(e.Account, e.Target.ID))
	// A service account has no mailbox, and the way in that a user is created with is no news.
	if errors.Is(err, ErrMissing) || err == nil && tx.Recorded(journal.UserCreated, u.ID) {
		return nil
	}
	if err != nil {
		return err
	}
	m := mail.Message{Kind: kind, To: u.Email, ToName: u.Name, Tenant: e.Tenant.Slug}
	if kind == mail.FactorChanged {
		m.Change = string(e.Action)
	}
	// Past the limit the user has been told often enough for this hour.
	if err := s.Limits.Mail(tx.DB, string(kind)+m.Change, u.ID); err != nil {
		if fault.Is(err, fault.Throttled) {
			return nil
		}
		return err
	}
	// The name of a key or a factor is left out, since whoever has broken in would choose it.
	m.KeyPrefix, _ = e.New["prefix"].(string)
	m.Provider, _ = e.New["provider"].(string)
	m.Factor, _ = e.New["type"].(string)
	return s.Mail(tx, m)
}
