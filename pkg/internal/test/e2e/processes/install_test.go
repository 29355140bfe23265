package processes

import (
	"debug/buildinfo"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testproc"
)

const module = "github.com/rolecall/rolecall"

// distFolder returns what `make dist` has filled.
func distFolder(t *testing.T) string {
	t.Helper()
	if os.Getenv("ROLECALL_TEST_DIST") == "" {
		t.Skip("this builds a release; run it with `make test-dist`")
	}
	return checkout.Path(t, "dist")
}

func wantWorkingInstall(t *testing.T, binary string) {
	t.Helper()
	s := installed(t, binary, t.TempDir())
	if version := s.run("version"); !strings.HasPrefix(version, "rolecall v") {
		t.Errorf("the binary names no version: %s", version)
	}
	d := s.serve()
	doMainJob(d)
	s.stop(d)
}

// wantNotices holds the notices in a folder to what the binary itself says that it was linked from.
func wantNotices(t *testing.T, binary, dir string) {
	t.Helper()
	notices, err := os.ReadFile(filepath.Join(dir, "THIRD_PARTY_NOTICES.txt"))
	must(t, err)
	build, err := buildinfo.ReadFile(binary)
	must(t, err)
	wanted := []string{"Go " + strings.TrimPrefix(build.GoVersion, "go") + ": LICENSE\n\nCopyright", "Package: @angular/core"}
	for _, linked := range build.Deps {
		wanted = append(wanted, linked.Path+" "+linked.Version+": ")
	}
	for _, heading := range wanted {
		if !strings.Contains(string(notices), "\n"+heading) {
			t.Errorf("the notices lack %q", heading)
		}
	}
}

func TestInstallFromTheArchiveDoesTheMainJob(t *testing.T) {
	archives, err := filepath.Glob(filepath.Join(distFolder(t), "rolecall_*_"+runtime.GOOS+"_"+runtime.GOARCH+".tar.gz"))
	if err != nil || len(archives) != 1 {
		t.Fatalf("want one archive for this machine, got %v, %v", archives, err)
	}
	dir := t.TempDir()
	testproc.Run(t, exec.CommandContext(t.Context(), "tar", "-xzf", archives[0], "--strip-components=1", "-C", dir))
	wantNotices(t, filepath.Join(dir, "rolecall"), dir)
	_, err = os.Stat(filepath.Join(dir, "deploy/helm/rolecall/Chart.yaml"))
	must(t, err)
	wantWorkingInstall(t, filepath.Join(dir, "rolecall"))
}

func TestInstallFromAGitURLDoesTheMainJob(t *testing.T) {
	if os.Getenv("ROLECALL_TEST_DIST") != "1" {
		t.Skip("this compiles the module once more; run it with `make test-dist`")
	}
	downloads := strings.TrimSpace(testproc.Run(t, exec.CommandContext(t.Context(), "go", "env", "GOMODCACHE"))) + "/cache/download"
	dir := t.TempDir()
	cmd := exec.CommandContext(t.Context(), "go", "install", "-trimpath", module+"/cmd/rolecall@HEAD")
	// The module comes from the checkout and its dependencies from this machine's cache, which stays as it is.
	cmd.Dir, cmd.Env = dir, append(os.Environ(),
		"GOBIN="+dir, "GOMODCACHE="+t.TempDir(), "GOFLAGS=-modcacherw", "CGO_ENABLED=0",
		"GOPROXY=file://"+downloads, "GONOPROXY="+module, "GOSUMDB=off", "GIT_ALLOW_PROTOCOL=file",
		"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://"+checkout.Path(t, ".")+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+module)
	testproc.Run(t, cmd)
	wantWorkingInstall(t, filepath.Join(dir, "rolecall"))
}

func TestComposeFileSetsOnlySettingsThatExist(t *testing.T) {
	var compose struct {
		Services map[string]struct{ Environment map[string]string }
	}
	must(t, yaml.Unmarshal([]byte(checkout.Read(t, "deploy/compose.yaml")), &compose))
	var environ []string
	for name, value := range compose.Services["rolecall"].Environment {
		environ = append(environ, name+"="+os.Expand(value, func(variable string) string {
			if _, fallback, optional := strings.Cut(variable, ":-"); optional {
				return fallback
			}
			return strings.Repeat("0f", 32)
		}))
	}
	cfg, err := config.Load("", environ)
	must(t, err)
	if len(cfg.Warnings) > 0 || cfg.Database.URL == "" {
		t.Errorf("the database is %q, with the warnings %q", cfg.Database.URL, cfg.Warnings)
	}
	if cfg.MetricsListen != "0.0.0.0:9090" {
		t.Errorf("no other container can scrape %s", cfg.MetricsListen)
	}
}
