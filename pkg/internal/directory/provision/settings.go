package provision

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/job"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

const (
	tokenPrefix    = "rcd_"
	defaultOverlap = 24 * 60 * 60
	maxOverlap     = 30 * defaultOverlap
)

// Settings turns sync on, or changes it.
type Settings struct {
	AllowedCIDRs input.Field[[]string] `json:"allowed_cidrs"`
}

func (in Settings) apply(d *Directory) error {
	ranges, err := cidr.ParseList(in.AllowedCIDRs.Or(d.AllowedCIDRs))
	if err != nil {
		return fault.BadField("allowed_cidrs", "%v", err)
	}
	d.AllowedCIDRs = ranges.Strings()
	return nil
}

func (d *Directory) newToken(maker *access.Caller, now time.Time) string {
	d.MakerID, d.MakerTenantID = maker.Subject, maker.Tenant
	token := tokenPrefix + secret.New()
	d.TokenHash, d.TokenCreatedAt = secret.Hash(token), store.At(now)
	return token
}

// Create turns sync on.
func (s *Service) Create(ctx context.Context, c *access.Caller, t *tenant.Tenant, in Settings) (*Described, error) {
	return s.configure(ctx, c, t, func(tx *journal.Tx) (string, error) {
		d := &Directory{TenantID: t.ID, ID: store.NewID(), CreatedAt: store.At(tx.Now)}
		_, missing := tenant.Find(tx.DB, t.ID)
		had, err := store.One[Directory](tx.DB.Where("tenant_id = ?", t.ID), nil)
		switch err := cmp.Or(missing, err, in.apply(d)); {
		case err != nil:
			return "", err
		case had != nil && had.ID == "":
			return "", fault.New(fault.CodeBusy, "Sync is still being turned off. Try again in a moment.")
		case had != nil:
			return "", fault.New(fault.CodeDirectoryOn, "Directory sync is on already. Replace its token to get a new one.")
		}
		token := d.newToken(c, tx.Now)
		tx.Record(d.event(journal.DirectoryCreated, t))
		return token, tx.DB.Create(d).Error
	})
}

// configure runs fn for a caller who may set up sync. It returns the token that it has made, if any.
func (s *Service) configure(ctx context.Context, c *access.Caller, t *tenant.Tenant, fn func(*journal.Tx) (string, error)) (*Described, error) {
	var token string
	err := s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Tenant(t.ID)}, func(tx *journal.Tx) (err error) {
		// Whoever holds the token decides who gets into the directory's groups.
		var groups []string
		if err := tx.DB.Table("directory_groups").Where("tenant_id = ?", t.ID).Pluck("id", &groups).Error; err != nil {
			return err
		}
		if err = c.MaySetUpSSO(tx.DB, t.Ref(), groups...); err == nil {
			token, err = fn(tx)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return s.describe(s.DB.Read(ctx), t, token)
}

// Update changes where the token works from.
func (s *Service) Update(ctx context.Context, c *access.Caller, t *tenant.Tenant, in Settings) (*Described, error) {
	return s.configure(ctx, c, t, func(tx *journal.Tx) (string, error) {
		d, err := find(tx.DB, t.ID)
		if err != nil {
			return "", err
		}
		old := d.event("", t).New
		if err := in.apply(d); err != nil {
			return "", err
		}
		event := d.event(journal.DirectoryUpdated, t)
		event.Old = old
		tx.Record(event)
		return "", tx.DB.Save(d).Error
	})
}

// Replacement asks for a new token. Overlap is for how many seconds the old one goes on working.
type Replacement struct {
	Overlap input.Field[int64] `json:"overlap"`
}

// ReplaceToken makes a new token. One that was replaced before stops at once.
func (s *Service) ReplaceToken(ctx context.Context, c *access.Caller, t *tenant.Tenant, in Replacement) (*Described, error) {
	return s.configure(ctx, c, t, func(tx *journal.Tx) (string, error) {
		overlap := in.Overlap.Or(defaultOverlap)
		if overlap < 0 || overlap > maxOverlap {
			return "", fault.BadField("overlap", "must be from 0 to %d seconds", maxOverlap)
		}
		d, err := find(tx.DB, t.ID)
		if err != nil {
			return "", err
		}
		d.OldTokenHash, d.OldTokenExpiresAt = d.TokenHash, 0
		if overlap > 0 {
			d.OldTokenExpiresAt = store.At(tx.Now.Add(time.Duration(overlap) * time.Second))
		}
		token, event := d.newToken(c, tx.Now), d.event(journal.DirectoryTokenReplaced, t)
		event.New = journal.Values{"overlap": overlap}
		tx.Record(event)
		return token, tx.DB.Save(d).Error
	})
}

// PurgeJob clears away the documents of a directory that has been turned off. Its one chunk is the tenant's id.
const PurgeJob job.Kind = "directory purge"

// Delete turns sync off. Members and groups stay.
func (s *Service) Delete(ctx context.Context, c *access.Caller, t *tenant.Tenant) error {
	if err := c.Need(access.WriteSSO, t.ID); err != nil {
		return err
	}
	return accepted(job.Run(ctx, s.Jobs, job.Job{
		Kind: PurgeJob, Actor: c.Actor(), Locks: lock.Set{lock.Tenant(t.ID)},
		Accept: func(tx *journal.Tx) error {
			d, err := find(tx.DB, t.ID)
			if err := cmp.Or(c.MaySetUpSSO(tx.DB, t.Ref()), err); err != nil {
				return err
			}
			event := d.event(journal.DirectoryDeleted, t)
			event.Old, event.New = event.New, nil
			tx.Record(event)
			return tx.DB.Exec("UPDATE directories SET id = '' WHERE tenant_id = ?", t.ID).Error
		},
	}, []string{t.ID}))
}

// accepted takes a job that a daemon will finish for done.
func accepted(err error) error {
	if errors.Is(err, job.ErrUnfinished) {
		return nil
	}
	return err
}

// Purge removes some of a directory's documents, and at last the directory. It is the handler of PurgeJob.
func Purge(tx *journal.Tx, tenantID string) (again bool, err error) {
	const step = 1000
	deleted := tx.DB.Exec("DELETE FROM directory_users WHERE id IN (SELECT id FROM directory_users WHERE tenant_id = ? LIMIT ?)", tenantID, step)
	if deleted.Error != nil || deleted.RowsAffected == step {
		return true, deleted.Error
	}
	return false, tx.DB.Exec("DELETE FROM directories WHERE tenant_id = ?", tenantID).Error
}
