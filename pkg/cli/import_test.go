package cli

import (
	"fmt"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

func TestImportReportsProgressProblemsAndResults(t *testing.T) {
	testdb.Each(t, func(t *testing.T, d testdb.Database) {
		environ := []string{"ROLECALL_DATA_DIR=" + d.Dir, "ROLECALL_DATABASE_URL=" + d.URL, "ROLECALL_SECRET_KEY=a key for tests that is long enough"}
		run := func(stdin string, status int, command string, says ...string) {
			t.Helper()
			var stdout, stderr strings.Builder
			got := (&program{stdin: strings.NewReader(stdin), stdout: &stdout, stderr: &stderr, environ: environ}).run(t.Context(), strings.Fields(command))
			output := "out: " + stdout.String() + "err: " + stderr.String()
			for _, text := range says {
				if got != status || !strings.Contains(output, text) {
					t.Fatalf("%s: want %d and %q, got %d and\n%s", command, status, text, got, output)
				}
			}
		}
		const file = "email,tenant,roles,id\npat@example.com,acme,owner,7\n"
		run(file, 1, "import -", "daemon")
		run("", 0, "admin root@example.com", "is an admin")
		run("", 1, "import missing.csv", "missing.csv")
		run(file, 1, "import -", "-:2: id: is not a UUID", "-:2: tenant: acme does not exist", "Nothing was imported")
		run("email\n"+strings.Repeat("nobody\n", 25), 1, "import -", "-:21: email:", "and 5 more")
		run(file, 0, "import - --ignore id --create-tenants --dry-run", "1 new (1 without a password)", "dry run")
		run(file, 0, "import - --ignore id --create-tenants", "out: Rows:         1\n", "Memberships:  1 new")
		run(file, 0, "import - --ignore id", "Memberships:  0 new, 1 left")
		run("Work,Home\na@example.com,b@example.com", 1, "import -", `"Work" and "Home"`, `--map "Work"=email`)
		run("Work,Home,Off\na@example.com,b@example.com,yes", 0, "import - --map Work=email,Off=blocked --ignore Home --tenant acme", "Not active:   1 of the new users")
		run(file, 1, "import - --map tenant", "THEIRS=ours")
		run(file, 1, "import - --from okta", "ecadlabs or keycloak")
		run("", 1, "import postgres://localhost/auth", "only --from ecadlabs")
		run("", 1, "import --from ecadlabs postgres://pat:secret@[", "needs a URL")
		run(`{"realm": "a", "users": [{"username": "kim"}]}`, 1, "import -", "--from keycloak")
		run(`{"realm": "a", "users": [{"username": "kim"}]}`, 0, "import - --from keycloak", `out: User "kim" is left out`)
		run("email\n"+strings.Repeat("pat@example.com\n", progressEvery), 0, "import -", fmt.Sprintf("checking rows: %d of", progressEvery))
	})
}
