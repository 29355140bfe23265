package cli

import (
	"bufio"
	"context"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rolecall/rolecall/pkg/internal/claims"
	"github.com/rolecall/rolecall/pkg/internal/config"
	"github.com/rolecall/rolecall/pkg/internal/journal"
	"github.com/rolecall/rolecall/pkg/internal/server"
	"github.com/rolecall/rolecall/pkg/internal/store"
)

func (p *program) admin() *cobra.Command {
	cmd := &cobra.Command{
		Use: "admin EMAIL", Short: "Create or recover an admin, and print a link that sets their password", Args: cobra.ExactArgs(1),
	}
	fromStdin := cmd.Flags().Bool("password-stdin", false, "read the password from standard input instead")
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
			link, err := d.Onboard.Recover(cmd.Context(), args[0], password)
			if err != nil {
				return err
			}
			if p.printf("%s is an admin of system.\n", args[0]); link != "" {
				p.printf("Set the password within an hour at %s\n", link)
			}
			return nil
		})
	}
	return cmd
}

func (p *program) keys() *cobra.Command {
	operator := journal.Actor{Party: journal.Operator}
	command := func(use, short string, args int, fn func(context.Context, *server.Daemon, []string) error) *cobra.Command {
		return &cobra.Command{Use: use, Short: short, Args: cobra.ExactArgs(args), RunE: func(cmd *cobra.Command, args []string) error {
			return p.withDaemon(cmd.Context(), false, func(d *server.Daemon) error {
				if err := fn(cmd.Context(), d, args); err != nil {
					return err
				}
				for _, key := range d.Signing.Describe(claims.BuiltinApp) {
					p.printf("%s  %-5s  %-7s  signs from %s\n", key.ID, key.Algorithm, key.State, key.ActivatesAt)
				}
				return nil
			})
		}}
	}
	return group("keys", "Manage the keys that sign tokens",
		command("list", "Print the published keys", 0, func(context.Context, *server.Daemon, []string) error { return nil }),
		command("rotate", "Publish a new key, which signs after signing_keys.publish_ahead", 0,
			func(ctx context.Context, d *server.Daemon, _ []string) error {
				_, err := d.Signing.RotateAs(ctx, operator, claims.BuiltinApp)
				return err
			}),
		command("withdraw ID", "Withdraw a compromised key, and void its tokens at once", 1,
			func(ctx context.Context, d *server.Daemon, args []string) error {
				return d.Signing.WithdrawAs(ctx, operator, claims.BuiltinApp, args[0])
			}),
	)
}

func (p *program) audit() *cobra.Command {
	verify := &cobra.Command{Use: "verify", Short: "Check that no entry was edited or removed, and print the head", Args: cobra.NoArgs}
	head := verify.Flags().String("head", "", "a `head` that was printed earlier, which must still be in the log")
	verify.RunE = func(cmd *cobra.Command, _ []string) error {
		return p.withDaemon(cmd.Context(), false, func(d *server.Daemon) error {
			report, err := d.Journal.Verify(cmd.Context(), strings.TrimSpace(*head))
			if err == nil {
				p.printf("The audit log is whole: %d entries.\nHead: %s\n", report.Entries, report.Head)
			}
			return err
		})
	}
	return group("audit", "Work with the audit log", verify)
}

// withStore runs a command on the database as it is, which has to exist unless create is set.
func (p *program) withStore(ctx context.Context, create bool, fn func(*config.Config, *store.DB) error) error {
	cfg, log, err := p.settings()
	if err == nil && !create {
		err = server.MustExist(cfg)
	}
	if err != nil {
		return err
	}
	db, err := server.OpenStore(ctx, cfg, log)
	if err != nil {
		return err
	}
	return errors.Join(fn(cfg, db), db.Close())
}

func (p *program) backup() *cobra.Command {
	return &cobra.Command{
		Use: "backup FILE", Short: "Copy the SQLite database to a new file, while the daemon runs", Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			return p.withStore(cmd.Context(), false, func(cfg *config.Config, db *store.DB) error {
				if err := db.Backup(cmd.Context(), args[0]); err != nil {
					return err
				}
				key := "secret_key"
				if cfg.SecretKey == "" {
					key = filepath.Join(cfg.DataDir, server.SecretFile)
				}
				p.printf("Wrote %s. It opens only with %s, so keep a copy of that elsewhere.\n", args[0], key)
				return nil
			})
		},
	}
}

func (p *program) migrate() *cobra.Command {
	return &cobra.Command{
		Use: "migrate", Short: "Bring the schema up to date, as serve does at start", Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return p.withStore(cmd.Context(), true, func(_ *config.Config, db *store.DB) error {
				version, err := db.Migrate(cmd.Context())
				if err == nil {
					p.printf("The schema is at version %d.\n", version)
				}
				return err
			})
		},
	}
}
