package cli

import (
	"os/exec"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/need"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testproc"
)

const quickstart, migrating = "start/quickstart.md", "guides/migrating.md"

// guides has the pages whose commands are run, each after the pages from which it continues.
var guides = []struct {
	name     string
	pages    []string
	programs []string
}{
	{name: "first policy", pages: []string{"start/first-policy.md"}, programs: []string{"awk"}},
	{name: "Go service", pages: []string{quickstart, "guides/protect-a-go-service.md"}},
	{name: "sign-in", pages: []string{quickstart, "guides/add-sign-in.md"}, programs: []string{"openssl"}},
	{name: "machines", pages: []string{quickstart, "guides/machines.md"}},
	{name: "factors", pages: []string{quickstart, "guides/second-factors.md", "guides/sign-in-rules.md"}, programs: []string{"oathtool"}},
	{name: "groups", pages: []string{quickstart, "guides/groups.md", "guides/tenant-roles.md"}},
	{name: "access requests", pages: []string{quickstart, "guides/access-requests.md"}},
	{name: "from aaa", pages: []string{migrating, "guides/from-aaa.md"}},
	{name: "from jwt-auth-api", pages: []string{migrating, "guides/from-jwt-auth-api.md"}},
	{name: "from corbel", pages: []string{migrating, "guides/from-corbel.md"}, programs: []string{"openssl"}},
	{name: "from ecadlabs", pages: []string{migrating, "guides/from-ecadlabs.md"}, programs: []string{"openssl"}},
	{name: "from 4Geeks", pages: []string{migrating, "guides/from-4geeks.md"}, programs: []string{"openssl"}},
	{name: "checklist", pages: []string{quickstart, "operate/checklist.md"}},
	{name: "troubleshooting", pages: []string{quickstart, "operate/troubleshooting.md"}},
}

func TestGuidesPrintWhatTheySay(t *testing.T) {
	t.Parallel()
	bin, env := buildPrograms(t), offlineGo(t)
	for _, guide := range guides {
		t.Run(guide.name, func(t *testing.T) {
			t.Parallel()
			for _, program := range guide.programs {
				need.Program(t, program)
			}
			r := newReader(workshop{t: t, dir: t.TempDir(), bin: bin}, env...)
			r.standIns["/path/to/rolecall"] = func() string { return "'" + checkout.Path(t, ".") + "'" }
			for _, page := range guide.pages {
				r.follow(checkout.Read(t, "docs/"+page))
			}
		})
	}
}

// offlineGo returns the variables with which a guide's go commands use this machine's caches and no network.
func offlineGo(t *testing.T) []string {
	t.Helper()
	// The last two are as in `make build`, whose compiled packages then serve here too.
	env := []string{"GOPROXY=off", "GOSUMDB=off", "GOTOOLCHAIN=local", "GOWORK=off", "GOFLAGS=-buildvcs=false -trimpath", "CGO_ENABLED=0"}
	for _, name := range []string{"GOPATH", "GOMODCACHE", "GOCACHE"} {
		value := testproc.Run(t, exec.CommandContext(t.Context(), need.Program(t, "go"), "env", name))
		env = append(env, name+"="+strings.TrimSpace(value))
	}
	return env
}
