// Package activepolicy makes a policy the active one. The database holds it, and every
// replica follows what was published last.
package activepolicy

import (
	"bytes"
	"context"
	"database/sql/driver"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"sync/atomic"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
	"github.com/rolecall/rolecall/pkg/internal/wire/feed"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

const targetType = "policy"

// ErrStale refuses a file whose version is lower than the active policy's.
var ErrStale = errors.New("the file's version is lower than the active policy's")

// Service publishes policies and holds the active one.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
	Log     *slog.Logger

	active atomic.Pointer[Active]
	// offered spares the replica that publishes a policy from parsing it twice.
	offered  atomic.Pointer[policy.Policy]
	rejected atomic.Pointer[Rejection]
}

// Active is the policy in force, and what is derived from it. It never changes.
type Active struct {
	// Policy is nil on a new database.
	Policy      *policy.Policy
	PublishedAt store.Time
	Bits        *claims.BitTable
	// Catalogue is the feed's event of that name.
	Catalogue json.RawMessage
}

type row struct {
	Source      []byte
	PublishedAt store.Time
}

func (row) TableName() string { return "active_policy" }

type bit struct {
	Bit  int64
	Name string
}

func (bit) TableName() string { return "permission_bits" }

// Follow loads the active policy and keeps it current.
func (s *Service) Follow(ctx context.Context) error {
	s.active.Store(&Active{})
	return s.Journal.Follow(ctx, targetType, s.reload)
}

// Active returns the policy in force with its derived tables.
func (s *Service) Active() *Active { return s.active.Load() }

// Policy returns the policy in force.
func (s *Service) Policy() *policy.Policy { return s.active.Load().Policy }

func (s *Service) reload(db *gorm.DB) error {
	stored, err := store.One[row](db, nil)
	if err != nil || stored == nil {
		return err
	}
	next := &Active{PublishedAt: stored.PublishedAt}
	if next.Policy, err = parse(stored, s.Policy(), s.offered.Load()); err != nil || next.Policy == s.Policy() {
		return err
	}
	positions, err := positions(db)
	if err != nil {
		return err
	}
	next.Bits = claims.NewBitTable(positions)
	if next.Catalogue, err = json.Marshal(feed.Catalogue{Permissions: next.Policy.RuleEntries(), Positions: positions}); err == nil {
		s.active.Store(next)
	}
	return err
}

func parse(stored *row, known ...*policy.Policy) (*policy.Policy, error) {
	for _, p := range known {
		if p != nil && bytes.Equal(p.Source, stored.Source) {
			return p, nil
		}
	}
	return parseAndCollect("the active policy", stored.Source)
}

func positions(db *gorm.DB) ([]string, error) {
	names := []string{}
	err := db.Model(&bit{}).Order("bit").Pluck("name", &names).Error
	return names, err
}

// Publish makes a policy the active one, and revokes the tokens of the roles that it shrinks.
func (s *Service) Publish(ctx context.Context, next *policy.Policy) error {
	if err := next.Verify(); err != nil {
		return err
	}
	s.offered.Store(next)
	return s.Journal.Change(ctx, journal.Actor{Party: journal.Daemon}, func(tx *journal.Tx) error {
		current := s.Policy()
		if current != nil && current.Digest == next.Digest {
			return nil
		}
		if current != nil && next.Version < current.Version {
			return fmt.Errorf("%w (%d, against %d)", ErrStale, next.Version, current.Version)
		}
		plan, err := Compare(tx.DB, current, next, tx.Now)
		if err != nil {
			return err
		}
		if plan.Refusal != "" {
			return errors.New(plan.Refusal)
		}
		event := journal.Event{
			Action: journal.PolicyPublished, Target: journal.Party{Type: targetType, ID: next.Digest, Name: "rbac.yaml"},
			New: journal.Values{"version": next.Version, "digest": next.Digest},
		}
		if current != nil {
			event.New["difference"], event.Revokes = plan.forAudit(), plan.revokes()
		}
		tx.Record(event)
		tx.AfterCommit(func() { s.report(ctx, next, plan) })
		if err := assignBits(tx.DB, next); err != nil {
			return err
		}
		return tx.DB.Exec(`INSERT INTO active_policy (id, source, published_at) VALUES (1, ?, ?)
			ON CONFLICT (id) DO UPDATE SET source = excluded.source, published_at = excluded.published_at`,
			blob(next.Source), store.At(tx.Now)).Error
	})
}

// blob keeps gorm from taking bytes for a list of values.
type blob []byte

func (b blob) Value() (driver.Value, error) { return []byte(b), nil }

func (p *Plan) revokes() (matches []revocation.Match) {
	for _, role := range p.Roles {
		if role.Shrank {
			matches = append(matches, revocation.Match{Role: role.Role})
		}
	}
	if p.TenantRoles != nil {
		matches = append(matches, p.TenantRoles.revokes...)
	}
	if p.TenantlessShrank {
		matches = append(matches, revocation.Match{Tenant: revocation.NoTenant})
	}
	return matches
}

func (s *Service) report(ctx context.Context, p *policy.Policy, plan *Plan) {
	s.Log.InfoContext(ctx, "published the policy", "digest", p.Digest[:12], "version", p.Version, "roles_changed", len(plan.Roles))
	if left := *plan.TenantsWithoutOwner; left > 0 {
		s.Log.WarnContext(ctx, "the policy leaves tenants without an owner; give a member of each the owner role",
			"owner_role", p.OwnerRole, "tenants_without_owner", left)
	}
	for _, role := range plan.Roles {
		if role.Vanishes() {
			s.Log.WarnContext(ctx, "a role that is still held is gone from the policy, and grants nothing", "role", role.Role,
				"members", role.Reach.Members, "service_accounts", role.Reach.ServiceAccounts,
				"invitations", role.Reach.Invitations, "tenants", role.Reach.Tenants)
		}
	}
}

// assignBits gives each new permission the next position. None is ever reused, so an old token gains nothing.
func assignBits(tx *gorm.DB, p *policy.Policy) error {
	names, err := positions(tx)
	if err != nil {
		return err
	}
	assigned := make(map[string]bool, len(names))
	for _, name := range names {
		assigned[name] = true
	}
	var added []bit
	for _, permission := range p.Permissions() {
		if !assigned[permission.Name] && len(permission.Params) == 0 {
			added = append(added, bit{Bit: int64(len(names) + len(added)), Name: permission.Name})
		}
	}
	if len(added) == 0 {
		return nil
	}
	return tx.Create(added).Error
}
