package provision

import (
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/directory/linkedaccount"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

// The functions here keep one person to one account, while addresses change hands.

func anySubject(string) bool { return true }

// followNames drops the links whose subject is a name that the person no longer has, since it may pass to someone else.
// Their next sign-in is a first one, which finds them by the new name.
func (s *Service) followNames(tx *journal.Tx, t *tenant.Tenant, r *revision) error {
	names := r.formerNames()
	if r.old.AccountID == "" || len(names) == 0 {
		return nil
	}
	return s.Connections.Forget(tx, t, r.old.party(), func(subject string) bool { return slices.Contains(names, input.Fold(subject)) })
}

// release drops the links of the account that a person had, if they now have another. It would otherwise be a way in that the directory cannot end.
func (s *Service) release(tx *journal.Tx, t *tenant.Tenant, p *person, accountID string) error {
	if p.AccountID == "" || p.AccountID == accountID {
		return nil
	}
	// It may be a member again, as someone else.
	if m, err := memberOf(tx, t.ID, p.AccountID); err != nil || m != nil {
		return err
	}
	return s.Connections.Forget(tx, t, p.party(), anySubject)
}

// memberAt returns the member who has an address, or nil.
func memberAt(tx *journal.Tx, tenantID, address string) (*member.Member, error) {
	u, err := user.ByEmail(tx.DB, address)
	if u == nil {
		return nil, err
	}
	return memberOf(tx, tenantID, u.ID)
}

// suspendDoubles suspends the members who have an address of a person who is turned off, and whom the directory does not manage.
// That is the person too: they have joined by a new address before the directory sent it, or were invited by hand.
func (s *Service) suspendDoubles(tx *journal.Tx, t *tenant.Tenant, addresses []string, own *member.Member) error {
	for _, address := range slices.Compact(slices.Sorted(slices.Values(addresses))) {
		if address == "" || own != nil && address == own.Email {
			continue
		}
		m, err := memberAt(tx, t.ID, address)
		if m != nil && !m.Managed && m.Status == access.Active {
			err = s.suspend(tx, t, m)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// handOver makes the account of a deleted user that of the newcomer who has their address. Nothing of the former
// holder's opens it afterwards. Their keys and consents went with the membership.
func (s *Service) handOver(tx *journal.Tx, t *tenant.Tenant, change userChange) error {
	u := change.holder
	tx.Record(journal.Event{
		Action: journal.DirectoryUserReplaced, Tenant: t.Ref(), Target: u.Party(),
		New: journal.Values{"external_id": change.new.ExternalID}, Revokes: []revocation.Match{{Account: u.ID}},
	})
	if _, err := session.EndAll(tx, u.ID, ""); err != nil {
		return err
	}
	old := *u
	u.Name, u.Username = nameOf(change.after), ""
	for _, step := range []func() error{
		func() error { return onetime.Close(tx.DB, u.ID, onetime.Revoked, onetime.Reset, onetime.Email) },
		func() error { return user.SetPassword(tx.DB, u, "") },
		func() error { return s.Factors.ResetIn(tx, u) },
		func() error { return linkedaccount.UnlinkAll(tx, u.Party()) },
		func() error { return s.Connections.Forget(tx, t, u.Party(), anySubject) },
		func() error { return s.Users.Save(tx, journal.UserUpdated, &old, u) },
	} {
		if err := step(); err != nil {
			return err
		}
	}
	return member.ForgetDeleted(tx.DB, u.ID)
}
