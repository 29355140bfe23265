package processes

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testproc"
)

// image is the Dockerfile carried out without an engine: its commands run on this machine, and its files fill a folder.
type image struct {
	t *testing.T
	// context holds what .dockerignore lets in, and out stands for /out of the build stage.
	context, out, root string

	user                      int
	workdir                   string
	env, command, healthCheck []string
}

func buildImage(t *testing.T) *image {
	t.Helper()
	i := &image{t: t, context: t.TempDir(), out: t.TempDir(), root: t.TempDir()}
	must(t, os.Chmod(i.root, 0o755)) //nolint:gosec // It becomes the root of another user.
	for line := range strings.Lines(checkout.Read(t, ".dockerignore")) {
		if name, included := strings.CutPrefix(strings.TrimSpace(line), "!"); included {
			folder := filepath.Join(i.context, filepath.Dir(name))
			must(t, os.MkdirAll(folder, 0o700))
			testproc.Run(t, exec.CommandContext(t.Context(), "cp", "-R", checkout.Path(t, name), folder))
		}
	}
	for line := range strings.Lines(checkout.Read(t, "Dockerfile")) {
		instruction, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		i.apply(instruction, rest)
	}
	return i
}

func (i *image) apply(instruction, rest string) {
	var err error
	switch instruction {
	case "RUN":
		if strings.Contains(rest, "/out") {
			cmd := exec.CommandContext(i.t.Context(), "sh", "-c", strings.ReplaceAll(rest, "/out", i.out))
			cmd.Dir = i.context
			testproc.Run(i.t, cmd)
		}
	case "COPY":
		err = i.copy(strings.Fields(rest))
	case "ENV":
		i.env = append(i.env, strings.Fields(rest)...)
	case "USER":
		i.user, err = strconv.Atoi(strings.Split(rest, ":")[0])
	case "WORKDIR":
		i.workdir, err = rest, os.MkdirAll(i.root+rest, 0o755) //nolint:gosec // As an engine does.
	case "HEALTHCHECK":
		_, words, _ := strings.Cut(rest, "CMD ")
		err = json.Unmarshal([]byte(words), &i.healthCheck)
	case "ENTRYPOINT", "CMD":
		var words []string
		err = json.Unmarshal([]byte(rest), &words)
		i.command = append(i.command, words...)
	}
	must(i.t, err)
}

func (i *image) copy(words []string) error {
	from, built := strings.CutPrefix(words[len(words)-2], "/out")
	if !built {
		return nil
	}
	to := i.root + words[len(words)-1]
	err := errors.Join(os.MkdirAll(filepath.Dir(to), 0o755), os.Rename(i.out+from, to)) //nolint:gosec // As an engine does.
	if owner, given := strings.CutPrefix(words[1], "--chown="); given && os.Geteuid() == 0 {
		testproc.Run(i.t, exec.CommandContext(i.t.Context(), "chown", owner, to))
	}
	return err
}

// confined returns a command that sees only the image's files, as the image's user.
func (i *image) confined(env []string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(i.t.Context(), "/usr/local/bin/"+i.command[0], args...)
	cmd.Dir, cmd.Env, cmd.SysProcAttr = i.workdir, append(i.env, env...), &syscall.SysProcAttr{Chroot: i.root}
	if attr := cmd.SysProcAttr; os.Geteuid() == 0 {
		attr.Credential = &syscall.Credential{Uid: uint32(i.user), Gid: uint32(i.user)} //nolint:gosec // It is small.
	} else {
		attr.Cloneflags = syscall.CLONE_NEWUSER
		attr.UidMappings = []syscall.SysProcIDMap{{ContainerID: i.user, HostID: os.Geteuid(), Size: 1}}
		attr.GidMappings = []syscall.SysProcIDMap{{ContainerID: i.user, HostID: os.Getegid(), Size: 1}}
	}
	return cmd
}

func (i *image) needConfinement() {
	if err := i.confined(nil, "version").Run(); errors.Is(err, syscall.EPERM) || errors.Is(err, syscall.ENOSPC) {
		i.t.Skipf("this user may use neither chroot nor a user namespace: %v", err)
	}
}

func TestImagesBinaryRunsUnprivilegedInAnEmptyRoot(t *testing.T) {
	t.Parallel()
	i := buildImage(t)
	if i.user == 0 {
		t.Fatal("the image runs as root")
	}
	wantNotices(t, i.root+"/usr/local/bin/rolecall", i.root+"/usr/share/doc/rolecall")
	i.needConfinement()
	must(t, os.Remove(i.root+"/tmp")) // As with a read-only root, only /data can be written.
	s := installed(t, "", "")
	d := s.await(testproc.Start(t, i.confined(s.env, i.command[1:]...)))
	doMainJob(d)
	healthCheck := s.with("LISTEN=" + strings.Replace(d.URL, "http://127.0.0.1", "0.0.0.0", 1)).env
	testproc.Run(t, i.confined(healthCheck, i.healthCheck[1:]...))

	// Work of this size makes SQLite write temporary files.
	people := "email,tenant,roles\n"
	for n := range 2000 {
		people += fmt.Sprintf("user%d@example.com,acme,viewer\n", n)
	}
	importing := i.confined(s.env, "import", "-")
	importing.Stdin = strings.NewReader(people)
	testproc.Run(t, importing)
	invitations := strings.NewReplacer(",tenant", "", ",acme", "", "user", "guest").Replace(people)
	if reply := d.Admin().Post("/v1/tenants/acme/invitations", testd.Raw{Type: "text/csv", Body: invitations}); reply.Status >= 300 {
		t.Errorf("inviting gave %d: %s", reply.Status, reply.Body)
	}
	testproc.Run(t, i.confined(s.env, "backup", "/data/backup.db"))
	s.stop(d)
	if i.confined(healthCheck, i.healthCheck[1:]...).Run() == nil {
		t.Error("the health check passes without a daemon")
	}
}
