package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/rolecall/rolecall/pkg/internal/directory/importer"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/server"
)

// importFlags are those that the importer's options do not take as they are.
type importFlags struct {
	importer.Options
	from  string
	pairs []string
}

func (p *program) importUsers() *cobra.Command {
	cmd := &cobra.Command{
		Use: "import FILE", Short: "Add users and memberships from a file or another system; - is standard input", Args: cobra.ExactArgs(1),
	}
	var f importFlags
	flags := cmd.Flags()
	flags.BoolVar(&f.DryRun, "dry-run", false, "check everything and say what would change")
	flags.StringVar(&f.from, "from", "", "the other `system`: ecadlabs, whose database URL stands for FILE, or keycloak")
	flags.BoolVar(&f.CreateTenants, "create-tenants", false, "create the tenants that do not exist")
	flags.BoolVar(&f.AllowSystem, "allow-system", false, "let the import add members to the system tenant")
	flags.StringSliceVar(&f.Ignore, "ignore", nil, "the `columns` to skip, with commas between them")
	flags.StringSliceVar(&f.pairs, "map", nil, "`THEIRS=ours`: what a column is, or with --from what a role becomes")
	flags.StringVar(&f.Tenant, "tenant", "", "the `slug` of the tenant for users who come without one")
	flags.StringSliceVar(&f.Roles, "roles", nil, "the `roles` for members who come without any")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := f.check(args[0]); err != nil {
			return err
		}
		place := args[0]
		if f.Name = filepath.Base(place); f.from == "ecadlabs" {
			// The URL may hold a password.
			place, f.Name = "ecadlabs", "ecadlabs/auth"
		}
		err := p.runImport(cmd.Context(), args[0], f)
		if fault.Is(err, fault.Invalid) {
			p.printProblems(place, fault.From(err).Fields)
			return statusError(1)
		}
		return err
	}
	return cmd
}

func (f *importFlags) check(source string) error {
	f.Map = map[string]string{}
	for _, pair := range f.pairs {
		at := strings.LastIndexByte(pair, '=')
		theirs, ours := strings.TrimSpace(pair[:max(at, 0)]), strings.TrimSpace(pair[at+1:])
		if theirs == "" || ours == "" || f.Map[theirs] != "" {
			return fmt.Errorf("--map takes THEIRS=ours, and each name once, but got %q", pair)
		}
		f.Map[theirs] = ours
	}
	switch {
	case f.from != "" && f.from != "ecadlabs" && f.from != "keycloak":
		return errors.New("--from takes ecadlabs or keycloak; other systems' CSV and JSON Lines need no --from")
	case f.from != "ecadlabs" && strings.Contains(source, "://"):
		return errors.New("that is a URL, and only --from ecadlabs reads one")
	case f.from != "" && len(f.Ignore) > 0:
		return errors.New("--ignore is for the columns of a file, and not for --from")
	case f.from == "ecadlabs" && (f.Tenant != "" || len(f.Roles) > 0):
		return errors.New("--from ecadlabs brings its own tenants and roles, so it takes neither --tenant nor --roles")
	case f.from == "keycloak" && f.Tenant == "" && len(f.Roles)+len(f.Map) > 0:
		return errors.New("roles are held in a tenant, so pass --tenant too")
	}
	return nil
}

func (p *program) runImport(ctx context.Context, path string, f importFlags) error {
	file := p.stdin
	if path != "-" && f.from != "ecadlabs" {
		opened, err := os.Open(filepath.Clean(path))
		if err != nil {
			return err
		}
		defer func() { _ = opened.Close() }() // It was only read.
		file = opened
	}
	source := importer.File(file)
	switch f.from {
	case "ecadlabs":
		source = importer.Ecadlabs(path)
	case "keycloak":
		source = importer.Keycloak(file)
	}
	f.Progress, f.Report = p.progress(f.from != ""), func(note string) { p.printf("%s\n", note) }
	return p.withDaemon(ctx, false, func(d *server.Daemon) error {
		result, err := d.Importer.Import(ctx, source, f.Options)
		if err == nil {
			p.printImport(result, f.DryRun)
		}
		return err
	})
}
