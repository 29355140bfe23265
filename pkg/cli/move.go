package cli

import (
	"errors"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rolecall/rolecall/pkg/internal/server"
)

// errMoveUsage replaces cobra's complaints, which quote the arguments and so the password.
var errMoveUsage = errors.New("usage: rolecall move --to postgres://USER@HOST/DATABASE [--config FILE]")

// plainURL has at most one @, which ends the password. In any other URL the driver
// could take a piece of the password for the host or the database, and name it in an error.
var plainURL = regexp.MustCompile(`^postgres(ql)?://([^@/?#]*@)?[^@]*$`)

func (p *program) move() *cobra.Command {
	cmd := &cobra.Command{
		Use: "move --to URL", Short: "Copy the SQLite database into an empty PostgreSQL database, with the daemon stopped", Args: cobra.ArbitraryArgs,
	}
	to := cmd.Flags().String("to", "", "the target's postgres:// `URL`; its password may be in PGPASSWORD instead")
	cmd.SetFlagErrorFunc(func(*cobra.Command, error) error { return errMoveUsage })
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		url := strings.TrimSpace(*to)
		if len(args) > 0 || url == "" {
			return errMoveUsage
		}
		if !plainURL.MatchString(url) {
			return errors.New("--to must be a URL that starts with postgres://; percent-encode special characters in the user name and the password")
		}
		cfg, log, err := p.settings()
		if err != nil {
			return err
		}
		var tables, total int64
		err = server.Move(cmd.Context(), cfg, log, url, func(table string, rows int64) {
			tables, total = tables+1, total+rows
			log.InfoContext(cmd.Context(), "copied", "table", table, "rows", rows)
		})
		if err != nil {
			return err
		}
		key := "Keep secret_key as it is."
		if cfg.SecretKey == "" {
			key = "Set secret_key to the text in " + filepath.Join(cfg.DataDir, server.SecretFile) + ", or ROLECALL_SECRET_KEY_FILE to that path."
		}
		p.printf("Moved %d rows in %d tables, and the counts match. The SQLite database is unchanged. Next:\n"+
			"1. Set database.url to the URL that you gave.\n2. %s\n3. Start the daemon, and run `rolecall audit verify`.\n"+
			"Start no daemon on the SQLite database again: it would accept what is revoked from now on.\n", total, tables, key)
		return nil
	}
	return cmd
}
