package cli

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/activepolicy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

func (p *program) plan() *cobra.Command {
	var against string
	var exitCode bool
	cmd := p.policyCommand("plan", "Show what publishing the file would change, and for whom",
		func(cmd *cobra.Command, next *policy.Policy, asJSON bool) error {
			plan, err := p.compare(cmd.Context(), against, next)
			if err != nil {
				return err
			}
			if failures := next.Verify(); failures != nil {
				plan.Refusal = cmp.Or(plan.Refusal, "its tests fail:\n"+failures.Error())
			}
			if asJSON {
				frame := *plan
				frame.Roles = []activepolicy.RolePlan{}
				err = printWithRoles(p.stdout, frame, plan.Roles)
			} else {
				err = p.printPlan(plan)
			}
			switch {
			case err == nil && plan.Refusal != "":
				return errors.New("the daemon would not publish this file: " + plan.Refusal)
			case err == nil && exitCode && !plan.Empty():
				return statusError(2)
			}
			return err
		})
	cmd.Flags().StringVar(&against, "against", "", "compare with this `file` instead of the active policy; needs no database")
	cmd.Flags().BoolVar(&exitCode, "exit-code", false, "exit with 2 if anything would change")
	return cmd
}

func (p *program) compare(ctx context.Context, against string, next *policy.Policy) (plan *activepolicy.Plan, err error) {
	if against != "" {
		old, err := policy.Load(against)
		if err != nil {
			return nil, err
		}
		return activepolicy.Compare(nil, old, next, time.Now())
	}
	err = p.withStore(ctx, false, func(_ *config.Config, db *store.DB) error {
		active, err := activepolicy.Stored(db.Read(ctx))
		if err != nil {
			return fmt.Errorf("read the active policy; has a daemon run on this database? %w", err)
		}
		plan, err = activepolicy.Compare(db.Read(ctx), active, next, time.Now())
		return err
	})
	return plan, err
}

func (p *program) printPlan(plan *activepolicy.Plan) error {
	if plan.Empty() {
		p.printf("No changes.\n")
		return nil
	}
	// A plan can have millions of lines. Flush reports the first write that failed.
	out := bufio.NewWriter(p.stdout)
	lines := func(mark string, items iter.Seq[string]) {
		for item := range items {
			_, _ = out.WriteString(mark + " " + item + "\n")
		}
	}
	lines("~ setting", slices.Values(plan.Settings))
	lines("+ permission", slices.Values(plan.AddedPermissions))
	lines("- permission", slices.Values(plan.RemovedPermissions))
	lines("~ permission", slices.Values(plan.ChangedPermissions))
	for _, role := range plan.Roles {
		mark := "~"
		if role.Added {
			mark = "+"
		} else if role.Removed {
			mark = "-"
		}
		_, _ = fmt.Fprintf(out, "%s role %s%s\n", mark, role.Role, reach(role))
		lines("    +", role.Gained.All())
		lines("    -", role.Lost.All())
	}
	if own := plan.TenantRoles; own != nil {
		_, _ = fmt.Fprintf(out, "~ tenant_roles%s\n", reachOfTenantRoles(own))
		lines("    +", slices.Values(own.Gained))
		lines("    -", slices.Values(own.Lost))
	}
	if left := plan.TenantsWithoutOwner; left != nil && *left > 0 {
		_, _ = fmt.Fprintf(out, "! %s would be left without an owner\n", count(*left, "tenant"))
	}
	return out.Flush()
}

func reach(role activepolicy.RolePlan) string {
	var notes []string
	if r := role.Reach; r != nil {
		notes = append(notes, holders(r))
	}
	if role.Vanishes() {
		notes = append(notes, "VANISHES WHILE HELD")
	}
	if role.Shrank {
		notes = append(notes, "its tokens become void")
	}
	if notes == nil {
		return ""
	}
	return ": " + strings.Join(notes, "; ")
}

func reachOfTenantRoles(own *activepolicy.TenantRolesPlan) string {
	if own.Reach == nil {
		return ""
	}
	return ": " + count(*own.Roles, "role") + " with " + holders(own.Reach)
}

func holders(r *activepolicy.Reach) string {
	return fmt.Sprintf("%s, %s and %s in %s",
		count(r.Members, "member"), count(r.ServiceAccounts, "service account"), count(r.Invitations, "invitation"), count(r.Tenants, "tenant"))
}
