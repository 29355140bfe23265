// Package testnode runs JavaScript with the npm packages of the folder interop,
// so that tests can hold the daemon to clients that share no code with it.
package testnode

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/need"
)

// Run runs the source of an ES module, and returns its standard output without
// the last line break. The environment gains env, as NAME=value. A script that
// fails ends the test, and without Node.js the test is skipped.
func Run(tb testing.TB, script string, env ...string) string {
	tb.Helper()
	cmd := Command(tb, script, env...)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil {
		tb.Fatalf("node: %v\n%s%s", err, output, stderr.Bytes())
	}
	return strings.TrimSuffix(string(output), "\n")
}

// Command is Run for a test that talks to the script while it runs. It is not started.
func Command(tb testing.TB, script string, env ...string) *exec.Cmd {
	tb.Helper()
	cmd := exec.CommandContext(tb.Context(), need.Program(tb, "node"), "--input-type=module", "--eval", script)
	cmd.Dir, cmd.Env = install(tb, "interop"), append(os.Environ(), env...)
	return cmd
}

// Path returns where a file of an npm package is.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	return filepath.Join(Modules(tb, "interop"), filepath.FromSlash(name))
}

// Modules returns a node_modules that has the packages in the lock file of a folder of the repository.
func Modules(tb testing.TB, folder string) string {
	tb.Helper()
	return filepath.Join(install(tb, folder), "node_modules")
}

var installing sync.Mutex

// install returns a folder that has the packages. It is named after the lock file,
// and appears by one rename, so test binaries that race never see half of one.
func install(tb testing.TB, folder string) string {
	tb.Helper()
	installing.Lock()
	defer installing.Unlock()
	sum := sha256.Sum256([]byte(checkout.Read(tb, folder+"/package-lock.json")))
	dir := checkout.Path(tb, fmt.Sprintf("%s/node_modules/.installed/%x", folder, sum[:8]))
	if exists(dir) {
		return dir
	}
	npm := exec.CommandContext(tb.Context(), need.Program(tb, "npm"), "ci", "--ignore-scripts")
	if err := installAt(dir, checkout.Path(tb, folder), npm); err != nil && !exists(dir) {
		tb.Fatalf("install the packages of %s: %v", folder, err)
	}
	return dir
}

func installAt(dir, source string, npm *exec.Cmd) (err error) {
	if err := os.MkdirAll(filepath.Dir(dir), 0o750); err != nil {
		return err
	}
	if npm.Dir, err = os.MkdirTemp(filepath.Dir(dir), "partial-"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(npm.Dir)) }()
	for _, name := range []string{"package.json", "package-lock.json", ".npmrc"} {
		data, err := os.ReadFile(filepath.Join(source, name))
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(npm.Dir, name), data, 0o600); err != nil {
			return err
		}
	}
	if output, err := npm.CombinedOutput(); err != nil {
		return fmt.Errorf("npm ci: %w\n%s", err, output)
	}
	return os.Rename(npm.Dir, dir)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
