package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

func (p *program) policy() *cobra.Command {
	return group("policy", "Check, test and plan rbac.yaml",
		p.policyCommand("check", "Report every error and warning; needs no database", p.check),
		p.policyTest(),
		p.plan())
}

// policyCommand returns a command that works on a good policy file, and reports a bad one.
func (p *program) policyCommand(name, short string, fn func(cmd *cobra.Command, loaded *policy.Policy, asJSON bool) error) *cobra.Command {
	cmd := &cobra.Command{Use: name + " [FILE]", Short: short, Args: cobra.MaximumNArgs(1)}
	asJSON := cmd.Flags().Bool("json", false, "print the result as JSON")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 {
			cfg, err := config.Load(p.configPath, p.environ)
			if err != nil {
				return err
			}
			args = []string{cfg.Policy}
		}
		loaded, err := policy.Load(args[0])
		if problems, ok := errors.AsType[yamlfile.Problems](err); ok && *asJSON {
			err = errors.Join(err, p.printJSON(map[string]yamlfile.Problems{"errors": problems}))
		}
		if err != nil {
			return err
		}
		return fn(cmd, loaded, *asJSON)
	}
	return cmd
}

// printWarnings uses standard error. Warnings hold file names and lines, so they stay out of a result that is meant to be compared.
func (p *program) printWarnings(loaded *policy.Policy) {
	for _, warning := range loaded.Warnings {
		warning.Message = "warning: " + warning.Message
		_, _ = fmt.Fprintln(p.stderr, warning)
	}
}

func (p *program) check(_ *cobra.Command, loaded *policy.Policy, asJSON bool) error {
	p.printWarnings(loaded)
	if asJSON {
		return printWithRoles(p.stdout, struct {
			Namespace   string               `json:"namespace"`
			AdminRole   string               `json:"admin_role"`
			OwnerRole   string               `json:"owner_role"`
			Version     int64                `json:"version"`
			Roles       []*policy.Role       `json:"roles"`
			Permissions []*policy.Permission `json:"permissions"`
		}{loaded.Namespace, loaded.AdminRole, loaded.OwnerRole, loaded.Version, []*policy.Role{}, loaded.Permissions()}, loaded.Roles())
	}
	p.printf("The policy is valid: %s and %s, the daemon's own included; %s.\n",
		count(len(loaded.Roles()), "role"), count(len(loaded.Permissions()), "permission"), count(len(loaded.Warnings), "warning"))
	return nil
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
