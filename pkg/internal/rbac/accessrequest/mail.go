package accessrequest

import (
	"fmt"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/mail"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/grant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

// maxApprovers bounds the mails of one request, and maxCandidates the members who are looked at for them.
const (
	maxApprovers  = 25
	maxCandidates = 100
)

func (s *Service) message(kind mail.Kind, t *tenant.Tenant, r *Request) mail.Message {
	return mail.Message{
		Kind: kind, Tenant: t.Name, TenantID: t.ID, Roles: []string{httprule.Format(r.Role, r.Params)}, Duration: inWords(r.Duration),
		Link: s.PublicURL + "/admin/requests?tenant=" + t.Slug,
	}
}

func inWords(seconds int64) string {
	amount, unit := seconds, "second"
	for _, larger := range []struct {
		name    string
		seconds int64
	}{{"minute", 60}, {"hour", 60 * 60}, {"day", 24 * 60 * 60}} {
		if seconds%larger.seconds == 0 {
			amount, unit = seconds/larger.seconds, larger.name
		}
	}
	if amount != 1 {
		unit += "s"
	}
	return fmt.Sprint(amount, " ", unit)
}

func (s *Service) mailAsker(tx *journal.Tx, t *tenant.Tenant, r *Request) error {
	m := s.message(mail.AccessDecided, t, r)
	m.To, m.ToName, m.Inviter, m.Change, m.Reason = r.Email, r.Name, r.DecidedBy, r.State, r.Note
	tx.AfterCommit(s.Outbox.Wake)
	_, err := s.Outbox.Enqueue(tx.DB, m)
	return err
}

// mailApprovers tells the tenant's users who could approve a request now, those who were here last first.
func (s *Service) mailApprovers(tx *journal.Tx, c *access.Caller, t *tenant.Tenant, r *Request) error {
	known := c.Policy.In(nil)
	roles := known.With(c.Policy.Own(policy.DelegatePrefix + r.Role))
	if r.Role == c.Policy.DefaultRole {
		roles = slices.Concat(known.With(c.Policy.Own(policy.TenantsWriteOwned)), known.With(c.Policy.Own(policy.TenantsWrite)),
			known.With(c.Policy.Own(policy.TenantsFullControl)))
	}
	var candidates []struct{ ID, Email, Name string }
	err := tx.DB.Table("memberships m").Joins("JOIN accounts a ON a.id = m.account_id").Select("a.id, a.email, a.name").
		Where("m.tenant_id = ? AND m.status = 'active' AND m.email <> '' AND m.account_id <> ? AND m.account_id IN (?)", t.ID, r.AccountID,
			grant.Live(tx.DB, tx.Now).Select("g.account_id").Where("g.tenant_id = ? AND g.role IN ?", t.ID, roles)).
		Order("m.last_used_at DESC").Limit(maxCandidates).Scan(&candidates).Error
	var mails []mail.Message
	for i := 0; i < len(candidates) && len(mails) < maxApprovers && err == nil; i++ {
		var approver *access.Caller
		approver, err = access.Absent(tx.DB, c.Policy, candidates[i].ID, t.ID, tx.Now)
		if err == nil && approver.MayUntil(tx.DB, access.ToGive(access.WriteTenant, t.ID, r.Role), r.end(tx.Now)) == nil {
			m := s.message(mail.AccessRequested, t, r)
			m.To, m.ToName, m.Inviter, m.Reason = candidates[i].Email, candidates[i].Name, c.DisplayName(""), r.Reason
			mails = append(mails, m)
		}
	}
	if err != nil || len(mails) == 0 {
		return err
	}
	tx.AfterCommit(s.Outbox.Wake)
	_, err = s.Outbox.EnqueueAll(tx.DB, mails)
	return err
}
