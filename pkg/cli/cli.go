// Package cli is the rolecall command.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/server"
)

// Main runs the command of this process, and returns its exit status.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	// After the first signal, a second one ends the process at once.
	context.AfterFunc(ctx, stop)
	defer stop()
	return (&program{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, environ: os.Environ()}).run(ctx, os.Args[1:])
}

// program is one run of the command. Results go to stdout, and logs to stderr.
type program struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	environ        []string
	configPath     string
}

// statusError ends a command that has said all there is to say.
type statusError int

func (s statusError) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func (p *program) run(ctx context.Context, args []string) int {
	root := &cobra.Command{
		Use: "rolecall", Short: "A multi-tenant authentication and RBAC daemon", Version: version(),
		SilenceUsage: true, SilenceErrors: true, CompletionOptions: cobra.CompletionOptions{HiddenDefaultCmd: true},
	}
	root.PersistentFlags().StringVar(&p.configPath, "config", "", "the settings `file` (default: config.yaml, if it is there)")
	root.AddCommand(p.serve(), p.initFiles(), p.policy(), p.admin(), p.keys(), p.audit(), p.importUsers(), p.backup(), p.migrate(), p.version())
	root.AddCommand(p.health(), p.move())
	root.SetArgs(args)
	root.SetOut(p.stdout)
	root.SetErr(p.stderr)
	err := root.ExecuteContext(ctx)
	if status, quiet := errors.AsType[statusError](err); quiet || err == nil {
		return int(status)
	}
	_, _ = fmt.Fprintln(p.stderr, err)
	return 1
}

// group returns a command that only holds others. Unlike cobra's default, a misspelt one fails.
func group(use, short string, commands ...*cobra.Command) *cobra.Command {
	parent := &cobra.Command{Use: use, Short: short, Args: cobra.NoArgs, RunE: func(cmd *cobra.Command, _ []string) error {
		return fmt.Errorf("name a command:\n%s", cmd.UsageString())
	}}
	parent.AddCommand(commands...)
	return parent
}

func (p *program) printf(format string, args ...any) { _, _ = fmt.Fprintf(p.stdout, format, args...) }

// settings loads the configuration, and returns the log that it describes.
func (p *program) settings() (*config.Config, *slog.Logger, error) {
	cfg, err := config.Load(p.configPath, p.environ)
	if err != nil {
		return nil, nil, err
	}
	options := &slog.HandlerOptions{Level: cfg.Log.Level}
	log := slog.New(slog.NewTextHandler(p.stderr, options))
	if cfg.Log.Format == "json" {
		log = slog.New(slog.NewJSONHandler(p.stderr, options))
	}
	for _, warning := range cfg.Warnings {
		log.Warn(warning)
	}
	return cfg, log, nil
}

// withDaemon runs a command on the daemon's database, which has to exist unless create is set.
func (p *program) withDaemon(ctx context.Context, create bool, fn func(*server.Daemon) error) error {
	cfg, log, err := p.settings()
	if err == nil && !create {
		err = server.MustExist(cfg)
	}
	if err != nil {
		return err
	}
	daemon, err := server.Open(ctx, cfg, log, time.Now)
	if err != nil {
		return err
	}
	// A database in use keeps the policy that its daemons published.
	switch unused := daemon.Policies.Policy() == nil; {
	case unused && create:
		err = daemon.Provision(ctx)
	case unused:
		err = errors.New("no daemon has run on this database; start one, or give its --config")
	}
	if err == nil {
		err = fn(daemon)
	}
	return errors.Join(err, daemon.Close())
}
