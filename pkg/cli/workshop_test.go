package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"syscall"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testproc"
)

// buildPrograms returns a folder with the repository's programs.
func buildPrograms(t *testing.T) string {
	t.Helper()
	bin := t.TempDir()
	testproc.Build(t, "rolecall", bin)
	testproc.Build(t, "pinger", bin)
	return bin
}

// workshop is the folder in which a reader of the manual works, with the programs in bin on the PATH.
type workshop struct {
	t        *testing.T
	dir, bin string
}

func (c workshop) command(name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(c.t.Context(), name, args...)
	cmd.Dir = c.dir
	cmd.Env = []string{"PATH=" + c.bin + string(os.PathListSeparator) + os.Getenv("PATH"), "ROLECALL_LISTEN=127.0.0.1:0", "ROLECALL_METRICS_LISTEN=off"}
	return cmd
}

// start runs a program until the test ends, when it has to stop cleanly. It returns its log.
func (c workshop) start(name string, args ...string) programLog {
	c.t.Helper()
	log := c.newLog(name)
	cmd := c.command(filepath.Join(c.bin, name), args...)
	cmd.Stderr, cmd.Cancel = log.file, func() error { return cmd.Process.Signal(syscall.SIGTERM) }
	if err := cmd.Start(); err != nil {
		c.t.Fatal(err)
	}
	c.t.Cleanup(func() {
		_ = cmd.Wait() // Wait reports only that the test's context has ended.
		if !cmd.ProcessState.Success() || c.t.Failed() {
			c.t.Errorf("%s ended with %s:\n%s", name, cmd.ProcessState, log.text())
		}
	})
	return log
}

// programLog is a file to which a program writes its standard error.
type programLog struct {
	t    *testing.T
	name string
	file *os.File
}

func (c workshop) newLog(name string) programLog {
	c.t.Helper()
	file, err := os.Create(filepath.Join(c.dir, name+".log"))
	if err != nil {
		c.t.Fatal(err)
	}
	c.t.Cleanup(func() { _ = file.Close() }) // Nothing was written through this handle.
	return programLog{c.t, name, file}
}

func (l programLog) text() string {
	data, _ := os.ReadFile(l.file.Name()) // An unreadable log matches nothing.
	return string(data)
}

// await waits for a pattern, and returns its first group.
func (l programLog) await(pattern string) string {
	l.t.Helper()
	wanted := regexp.MustCompile(pattern)
	testd.Eventually(l.t, l.name+" logs "+pattern, func() bool { return wanted.MatchString(l.text()) })
	all := wanted.FindAllStringSubmatch(l.text(), -1)
	return all[len(all)-1][1]
}
