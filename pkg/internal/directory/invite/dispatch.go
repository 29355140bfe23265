package invite

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"gorm.io/gorm/clause"

	"github.com/rolecall/rolecall/pkg/internal/directory/account"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/job"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/mail"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// SendJob sends the invitations of a large file. Its chunks are dispatches.
const SendJob job.Kind = "invitations"

// Dispatch is checked invitations to distinct emails, and whose authority they rest on.
type Dispatch struct {
	TenantID string  `json:"tenant"`
	Offers   []offer `json:"offers"`

	InviterID       string `json:"inviter"`
	InviterTenantID string `json:"inviter_tenant"`
	InviterKeyID    string `json:"inviter_key"`
	InviterName     string `json:"inviter_name"`
	// Senders stand behind the mails, and could send more of them from other tenants.
	Senders []string `json:"senders"`
}

type offer struct {
	New
	// Replaces is the key of the pending gift that the inviter was found to be allowed to replace.
	Replaces string `json:"replaces,omitempty"`
}

// newDispatch takes the name of the caller, since the token of a service account does not hold it.
func newDispatch(c *access.Caller, name string, t *tenant.Tenant, offers []offer) *Dispatch {
	return &Dispatch{
		TenantID: t.ID, Offers: offers, Senders: senders(c, t),
		InviterID: c.Subject, InviterTenantID: c.Tenant, InviterKeyID: c.Key, InviterName: c.DisplayName(name),
	}
}

func (d *Dispatch) emails() []string {
	return store.Page[offer]{Items: d.Offers}.Keys(func(o *offer) string { return o.Email })
}

// outlines returns the groups of each gift, by its key.
func (d *Dispatch) outlines(tx *journal.Tx) (byKey map[string]group.Outline, err error) {
	byKey = map[string]group.Outline{}
	for i := 0; i < len(d.Offers) && err == nil; i++ {
		key := d.Offers[i].key()
		if _, known := byKey[key]; !known {
			byKey[key], err = group.OutlineOf(tx.DB, d.TenantID, d.Offers[i].Groups, tx.Now)
		}
	}
	return byKey, err
}

// SendChunk sends a part of a file that was accepted earlier. It is the handler of SendJob.
func (s *Service) SendChunk(tx *journal.Tx, d Dispatch) (again bool, err error) {
	// Deleting the tenant or the key since then has taken the rest of the file along.
	if d.InviterKeyID != "" {
		if exists, err := store.Exists(tx.DB.Table("api_keys").Where("id = ?", d.InviterKeyID)); !exists {
			return false, err
		}
	}
	members, err := member.Emails(tx.DB, d.TenantID, d.emails())
	if err != nil {
		return false, err
	}
	d.Offers = slices.DeleteFunc(d.Offers, func(o offer) bool { return members[o.Email] })
	if _, err = s.send(tx, &d, true); errors.Is(err, tenant.ErrMissing) {
		return false, nil
	}
	return false, err
}

// send stores and mails a dispatch. One that is part of a job cannot be refused any more, so it
// leaves out the mail to a mailbox that has reached its limit since the job was checked.
func (s *Service) send(tx *journal.Tx, d *Dispatch, accepted bool) (invitations []Invitation, err error) {
	t, err := tenant.Find(tx.DB, d.TenantID)
	if err != nil {
		return nil, err
	}
	earlier, err := pendingTo(tx.DB, t.ID, d.emails())
	if err != nil {
		return nil, err
	}
	flooded, err := s.Limits.Mailboxes(tx.DB, append(d.Senders, t.ID), d.emails())
	if err != nil && (!accepted || !fault.Is(err, fault.Throttled)) {
		return nil, err
	}
	outlines, err := d.outlines(tx)
	if err != nil {
		return nil, err
	}
	var tickets []onetime.Ticket
	var mails []mail.Message
	expires := tx.Now.Add(s.TTL)
	for _, o := range d.Offers {
		old, again := earlier[o.Email]
		if again && old.gift().key() != o.Replaces {
			continue // Someone else has invited them since, and that came last.
		}
		i := Invitation{
			ID: cmp.Or(old.ID, store.NewID()), TenantID: t.ID, Email: o.Email, Roles: o.Roles, GroupIDs: append(store.Strings{}, o.Groups...), State: pending, AppID: o.App,
			InviterID: d.InviterID, InviterTenantID: d.InviterTenantID, InviterKeyID: d.InviterKeyID, InviterName: d.InviterName,
			CreatedAt: cmp.Or(old.CreatedAt, store.At(tx.Now)), ExpiresAt: store.At(expires),
		}
		action := journal.InvitationCreated
		if again {
			action = journal.InvitationResent
			if err := s.endLink(tx, &old, onetime.Replaced); err != nil {
				return nil, err
			}
		}
		joins := outlines[o.key()]
		tx.Record(i.event(action, t.Ref(), joins))
		if !flooded[o.Email] {
			ticket, token := onetime.New(onetime.Invitation, i.ID, "", expires)
			i.MailID, tickets = store.NewID(), append(tickets, ticket)
			mails = append(mails, mail.Message{
				ID: i.MailID, Kind: mail.Invitation, To: i.Email, Link: onetime.Link(s.PublicURL, onetime.Invitation, token), ExpiresAt: expires,
				Inviter: i.InviterName, Tenant: t.Name, Roles: i.Roles, Groups: joins.Names(), GroupRoles: joins.Roles,
				TenantID: t.ID, Held: t.Status != access.Active,
			})
		}
		invitations = append(invitations, i)
	}
	return invitations, s.store(tx, invitations, tickets, mails)
}

func (s *Service) store(tx *journal.Tx, invitations []Invitation, tickets []onetime.Ticket, mails []mail.Message) error {
	if len(mails) > 0 {
		tx.AfterCommit(s.Outbox.Wake)
		if _, err := s.Outbox.EnqueueAll(tx.DB, mails); err != nil {
			return err
		}
		if err := onetime.Store(tx.DB, tickets); err != nil {
			return err
		}
	}
	if len(invitations) == 0 {
		return nil
	}
	return tx.DB.Clauses(clause.OnConflict{UpdateAll: true}).Create(invitations).Error
}

// chunkSize is how many invitations one change sends.
const chunkSize = 250

// sendAll sends a checked file as a job.
func (s *Service) sendAll(ctx context.Context, c *access.Caller, t *tenant.Tenant, b *Batch) error {
	name, err := account.Name(s.DB.Read(ctx), c.Subject)
	if err != nil {
		return err
	}
	whole := newDispatch(c, name, t, b.send)
	if err := s.Limits.CheckMailboxes(s.DB.Read(ctx), append(whole.Senders, t.ID), whole.emails()); err != nil {
		return err
	}
	var chunks []*Dispatch
	for offers := range slices.Chunk(b.send, chunkSize) {
		chunks = append(chunks, newDispatch(c, name, t, offers))
	}
	err = job.Run(ctx, s.Jobs, job.Job{
		Kind: SendJob, Actor: c.Actor(), Locks: locks(c, t), Accept: func(tx *journal.Tx) error { return s.admit(tx, c, whole, b.added) },
	}, chunks)
	if errors.Is(err, job.ErrUnfinished) {
		return nil
	}
	return err
}
