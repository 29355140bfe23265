package cli

import (
	"fmt"

	"github.com/rolecall/rolecall/pkg/internal/directory/importer"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

const progressEvery = 10_000

// progress says nothing of a small step, unless always is set.
func (p *program) progress(always bool) func(step string, done, total int) {
	reported := map[string]int{}
	return func(step string, done, total int) {
		switch {
		case total == 0 && done%(10*progressEvery) == 0:
			fmt.Fprintf(p.stderr, "%s: %d\n", step, done)
		case total == 0:
		case done-reported[step] >= max(progressEvery, total/10) || done == total && (always || total >= progressEvery):
			reported[step] = done
			fmt.Fprintf(p.stderr, "%s: %d of %d\n", step, done, total)
		}
	}
}

func (p *program) printProblems(path string, problems []fault.Field) {
	for _, problem := range problems {
		place := path
		if problem.Line > 0 {
			place = fmt.Sprintf("%s:%d", path, problem.Line)
		}
		fmt.Fprintf(p.stderr, "%s: %s: %s\n", place, problem.Field, problem.Message)
	}
	fmt.Fprintln(p.stderr, "Nothing was imported.")
}

func (p *program) printImport(r importer.Result, dryRun bool) {
	p.printf("Rows:         %d\n", r.Rows)
	p.printf("Users:        %d new (%d without a password), %d left as they are (%d with a hash that was not used)\n",
		r.NewUsers, r.WithoutPassword, r.ExistingUsers, r.UnusedHashes)
	p.printf("Memberships:  %d new, %d left as they are\n", r.NewMembers, r.ExistingMembers)
	p.printf("Tenants:      %d new\n", r.NewTenants)
	if r.NewMachines+r.ExistingMachines > 0 {
		p.printf("Machines:     %d new service accounts, %d left as they are\n", r.NewMachines, r.ExistingMachines)
	}
	if r.DisabledUsers+r.SuspendedMembers+r.SuspendedTenants > 0 {
		p.printf("Not active:   %d of the new users, %d of the memberships, %d of the tenants\n", r.DisabledUsers, r.SuspendedMembers, r.SuspendedTenants)
	}
	if dryRun {
		p.printf("This was a dry run, so nothing was changed.\n")
	}
}
