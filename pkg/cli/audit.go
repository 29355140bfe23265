package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/rolecall/rolecall/pkg/internal/server"
)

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
