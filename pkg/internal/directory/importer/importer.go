// Package importer brings users, tenants and memberships from another system.
// It only ever adds: what exists stays exactly as it is.
//
// A source is read into a scratch database, which sorts it by email. The plan compares that with
// what exists, and a job applies the plan. So the memory that it takes does not grow with the source.
package importer

import (
	"context"
	"errors"

	"github.com/rolecall/rolecall/pkg/internal/platform/job"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// Service imports for the operator. It checks nobody's access.
type Service struct {
	DB     *store.DB
	Jobs   *job.Runner
	Policy func() *policy.Policy
	// ScratchDir is where a large source waits. If it cannot be written, the temporary folder serves, or else memory.
	ScratchDir string
}

// Source is what is imported.
type Source struct {
	read func(context.Context, *stage) error
	// whole marks another system's whole store, which nobody can correct as they would a file. What cannot move is reported, and the rest moves.
	whole bool
}

// Options says how to import.
type Options struct {
	// Name stands for the source in the audit log.
	Name   string
	DryRun bool
	// Ignore names a file's columns to skip.
	Ignore []string
	// Map gives our name for a file's column, or for another system's role.
	Map map[string]string
	// Tenant and Roles serve the users who come without.
	Tenant string
	Roles  []string
	// CreateTenants lets the source create the tenants that it names.
	CreateTenants bool
	// AllowSystem lets it add members to the operator's own tenant.
	AllowSystem bool
	// Progress, if set, is told how many of a step's items are done. The total is 0 while it is not known.
	Progress func(step string, done, total int)
	// Report, if set, is told of each thing that does not move as it was, and why.
	Report func(note string)
}

// Result says what an import did, or in a dry run would do.
type Result struct {
	Rows int
	// WithoutPassword counts the new users who came without a hash, and UnusedHashes the existing ones who came with one.
	NewUsers, WithoutPassword, ExistingUsers, UnusedHashes int
	NewMembers, ExistingMembers, NewTenants                int
	NewMachines, ExistingMachines                          int
	// These count those of the new ones that are not active.
	DisabledUsers, SuspendedMembers, SuspendedTenants int
}

// Import adds all that a source holds and the database lacks, or nothing. What
// is wrong with the source comes as an Invalid fault, whose fields have lines if it is a file.
func (s *Service) Import(ctx context.Context, from Source, o Options) (Result, error) {
	if o.Progress == nil {
		o.Progress = func(string, int, int) {}
	}
	if o.Report == nil {
		o.Report = func(string) {}
	}
	active := s.Policy()
	if active == nil {
		return Result{}, errors.New("the database has no policy yet; start the daemon once before you import")
	}
	work, err := openScratch(ctx, s.ScratchDir)
	if err != nil {
		return Result{}, err
	}
	defer work.close()
	in := newStage(work, active, from.whole, o)
	if err := from.read(ctx, in); err != nil {
		return Result{}, err
	}
	// What an earlier run has left comes first, or this one would plan it again.
	if !o.DryRun {
		if err := s.Jobs.FinishAll(ctx, Job); err != nil {
			return Result{}, err
		}
	}
	p, err := in.plan(s.DB.Read(ctx))
	if err == nil && !o.DryRun && p.records() > 0 {
		err = s.run(ctx, p)
	}
	if err != nil {
		return Result{}, err
	}
	return p.Result, nil
}
