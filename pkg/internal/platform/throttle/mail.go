package throttle

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// perRecipient gives each sender, such as a tenant, its own allowance, so that
// none can keep another's mail from arriving.
func (l *Limits) perRecipient(sender, to, reached string) Limit {
	return Limit{ID: ID("mail", sender, to), Max: l.Config.MailsPerRecipient, Window: time.Hour, Reached: reached}
}

// Mail counts a mail of one kind to an address, or for a user.
func (l *Limits) Mail(tx *gorm.DB, kind, to string) error {
	return take(tx, l.Now(), 1, l.perRecipient(kind, to, "Too many of these mails have been sent"))
}

// Invitations counts a tenant's invitation mails.
func (l *Limits) Invitations(tx *gorm.DB, tenantID string, count int) error {
	return take(tx, l.Now(), count, Limit{
		ID: ID("invitations", tenantID), Max: l.Config.InvitationsPerTenant, Window: 24 * time.Hour,
		Reached: fmt.Sprintf("This would pass the tenant's limit of %d invitations a day", l.Config.InvitationsPerTenant),
	})
}

// AccessRequest counts a member's request for a role, each of which mails its approvers.
func (l *Limits) AccessRequest(tx *gorm.DB, tenantID, accountID string) error {
	const perHour = 20
	return take(tx, l.Now(), 1, Limit{ID: ID("access requests", tenantID, accountID), Max: perHour, Window: time.Hour, Reached: "You have asked for roles too often"})
}

// mailboxHits is the mails that one sender is about to send to one mailbox, by their emails.
type mailboxHits struct {
	Limit
	emails []string
}

// CheckMailboxes refuses mails that would take a mailbox past the limit of one of their senders. It counts nothing.
func (l *Limits) CheckMailboxes(db *gorm.DB, senders, to []string) error {
	_, _, err := l.judgeMailboxes(db, senders, to)
	return err
}

// Mailboxes counts mails for each of their senders, whom the caller has locked. It returns the emails that
// are over a limit, with the refusal. That names one of them, since it may be one row among thousands.
func (l *Limits) Mailboxes(tx *gorm.DB, senders, to []string) (over map[string]bool, err error) {
	all, over, refusal := l.judgeMailboxes(tx, senders, to)
	byCount := map[int][]Limit{}
	for _, hits := range all {
		byCount[len(hits.emails)] = append(byCount[len(hits.emails)], hits.Limit)
	}
	for count, limits := range byCount {
		if err := take(tx, l.Now(), count, limits...); err != nil && !fault.Is(err, fault.Throttled) {
			return nil, err
		}
	}
	return over, refusal
}

func (l *Limits) judgeMailboxes(db *gorm.DB, senders, to []string) (all map[string]*mailboxHits, over map[string]bool, refusal error) {
	all, over = map[string]*mailboxHits{}, map[string]bool{}
	if l.Config.MailsPerRecipient == 0 {
		return all, over, nil
	}
	for _, sender := range slices.Compact(slices.Sorted(slices.Values(senders))) {
		for _, email := range to {
			limit := l.perRecipient(sender, input.Mailbox(email), email+" has been invited too often")
			all[limit.ID] = cmp.Or(all[limit.ID], &mailboxHits{Limit: limit})
			all[limit.ID].emails = append(all[limit.ID].emails, email)
		}
	}
	now := l.Now()
	for ids := range slices.Chunk(slices.Sorted(maps.Keys(all)), store.BatchSize) {
		var rows []counter
		if err := db.Table("throttles").Where("id IN ? AND expires_at > ?", ids, store.At(now)).Find(&rows).Error; err != nil {
			return nil, nil, err
		}
		counters := byID(rows)
		for _, id := range ids {
			hits, counted := all[id], counters[id]
			for _, email := range hits.emails[min(max(hits.Max-counted.Hits, 0), len(hits.emails)):] {
				over[email], refusal = true, hits.refusal(cmp.Or(counted.ExpiresAt, store.At(now.Add(hits.Window))).Time().Sub(now))
			}
		}
	}
	return all, over, refusal
}
