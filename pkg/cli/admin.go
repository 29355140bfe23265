package cli

import (
	"bufio"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rolecall/rolecall/pkg/internal/server"
)

func (p *program) admin() *cobra.Command {
	cmd := &cobra.Command{
		Use: "admin EMAIL", Short: "Create or recover an admin, and print a link that sets their password", Args: cobra.ExactArgs(1),
	}
	fromStdin := cmd.Flags().Bool("password-stdin", false, "read the password from standard input instead")
	resetFactors := cmd.Flags().Bool("reset-factors", false, "also remove all of their second factors")
	clearRules := cmd.Flags().Bool("clear-sign-in-rules", false, "also take all sign-in rules from the system tenant")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		var password *string
		if *fromStdin {
			line, err := bufio.NewReader(p.stdin).ReadString('\n')
			if err != nil && !errors.Is(err, io.EOF) {
				return err
			}
			password = new(strings.TrimRight(line, "\r\n"))
		}
		return p.withDaemon(cmd.Context(), true, func(d *server.Daemon) error {
			return p.recoverAdmin(cmd.Context(), d, recovery{email: args[0], password: password, resetFactors: *resetFactors, clearRules: *clearRules})
		})
	}
	return cmd
}

// recovery is what the operator asks for. Without a password they get a link.
type recovery struct {
	email                    string
	password                 *string
	resetFactors, clearRules bool
}

func (p *program) recoverAdmin(ctx context.Context, d *server.Daemon, r recovery) error {
	if r.resetFactors {
		if err := d.Onboard.CheckOperator(ctx, r.email); err != nil {
			return err
		}
	}
	link, err := d.Onboard.Recover(ctx, r.email, r.password)
	if err != nil {
		return err
	}
	if r.resetFactors {
		if err := d.Factors.ResetByOperator(ctx, r.email); err != nil {
			return err
		}
		p.printf("They have no second factors now.\n")
	}
	if r.clearRules {
		if err := d.Tenants.ClearSystemRules(ctx); err != nil {
			return err
		}
		p.printf("The system tenant has no sign-in rules now.\n")
	}
	p.printf("%s is an admin of system.\n", r.email)
	if link != "" {
		p.printf("Set the password within an hour at %s\n", link)
	}
	return nil
}
