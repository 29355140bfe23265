package onboard

import (
	"context"
	"errors"

	"github.com/rolecall/rolecall/pkg/internal/directory/account"
	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/provision"
	"github.com/rolecall/rolecall/pkg/internal/platform/job"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// purgeStep is how many members, and how many invitations, one change removes from a deleted tenant.
const purgeStep = 500

// PurgeJob removes what a deleted tenant had. Its one chunk is the tenant's id.
const PurgeJob job.Kind = "tenant purge"

// DeleteTenant removes a tenant with its memberships, service accounts, keys and invitations. It is gone for all at once.
func (s *Service) DeleteTenant(ctx context.Context, c *access.Caller, t *tenant.Tenant) error {
	if err := c.Need(access.WriteTenant, t.ID); err != nil {
		return err
	}
	err := job.Run(ctx, s.Jobs, job.Job{
		Kind: PurgeJob, Actor: c.Actor(), Locks: lock.Set{lock.Tenant(t.ID), lock.Named("job", string(PurgeJob))},
		Accept: func(tx *journal.Tx) error { return tenant.Delete(tx, c, t.ID) },
	}, []string{t.ID})
	if errors.Is(err, job.ErrUnfinished) {
		return nil
	}
	return err
}

// Purge removes some of what a deleted tenant had, and at last the tenant. It is the handler of PurgeJob.
func (*Service) Purge(tx *journal.Tx, id string) (again bool, err error) {
	var members []string
	if err := tx.DB.Table("memberships").Where("tenant_id = ?", id).Limit(purgeStep).Pluck("account_id", &members).Error; err != nil {
		return false, err
	}
	t, err := store.One[tenant.Tenant](tx.DB.Where("id = ?", id), nil)
	if t == nil {
		return false, err
	}
	if t.Restricted() {
		if err := account.MarkRestricted(tx.DB, members...); err != nil {
			return false, err
		}
	}
	if err := member.Purge(tx.DB, id, members); err != nil {
		return false, err
	}
	invitations, err := invite.Purge(tx.DB, id, purgeStep)
	if err != nil || len(members) == purgeStep || invitations == purgeStep {
		return true, err
	}
	if again, err := provision.Purge(tx, id); again || err != nil {
		return true, err
	}
	return false, tenant.Forget(tx.DB, id)
}
