// Package need finds the programs that tests run, and skips a test whose program is missing.
package need

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Program returns the path of the first of the named programs that is installed.
// Without one it skips the test, or fails it when ROLECALL_TEST_NO_SKIP is 1.
func Program(tb testing.TB, names ...string) string {
	tb.Helper()
	for _, name := range names {
		for _, candidate := range candidates(name) {
			if path, err := exec.LookPath(candidate); err == nil {
				return path
			}
		}
	}
	missing(tb, strings.Join(names, " or "))
	return ""
}

// File is Program for a module or a library that a package installs at a path.
func File(tb testing.TB, path string) string {
	tb.Helper()
	if _, err := os.Stat(path); err != nil {
		missing(tb, path)
	}
	return path
}

// Python returns Debian's Python, if Debian's packages have given it all the modules.
func Python(tb testing.TB, modules ...string) string {
	tb.Helper()
	for _, module := range modules {
		File(tb, filepath.Join("/usr/lib/python3/dist-packages", module))
	}
	return Program(tb, "/usr/bin/python3")
}

func missing(tb testing.TB, wanted string) {
	tb.Helper()
	if os.Getenv("ROLECALL_TEST_NO_SKIP") == "1" {
		tb.Fatalf("this test needs %s, which is not installed, and ROLECALL_TEST_NO_SKIP forbids skipping it", wanted)
	}
	tb.Skipf("this test needs %s, which is not installed", wanted)
}

// candidates adds the folders in which Debian keeps servers, off an ordinary user's PATH.
func candidates(name string) []string {
	versions, _ := filepath.Glob(filepath.Join("/usr/lib/postgresql/*/bin", name)) // A bad pattern finds nothing.
	slices.Reverse(versions)
	return append([]string{name, filepath.Join("/usr/sbin", name)}, versions...)
}
