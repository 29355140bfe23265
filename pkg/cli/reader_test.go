package cli

import (
	"bufio"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/need"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

var (
	codeBlock    = regexp.MustCompile("(?s)(?:Save this as `([^`]+)`:\n\n)?```(\\w+)\n(.*?)```")
	promisedLine = regexp.MustCompile("(?m)^# => (.*\n)")
	invitation   = regexp.MustCompile(`(?:"owner_email"|/invitations .*"email"): "([^"]+)"`)
)

// reader follows pages of the manual in one shell, as a person would.
// docs/develop/testing.md says how a page has to be written for that.
type reader struct {
	workshop
	keyboard io.Writer
	screen   *bufio.Reader
	stderr   programLog
	// standIns gives what this run has in place of a text in the manual, such as a fixed port.
	// Each is asked only when a block needs it, since it may have to wait for a program's log.
	standIns map[string]func() string
	// invitee is whom the commands have invited last.
	invitee string
}

func newReader(c workshop, env ...string) *reader {
	c.t.Helper()
	need.Program(c.t, "curl")
	need.Program(c.t, "jq")
	shell := c.command(need.Program(c.t, "bash"), "-euo", "pipefail")
	r := &reader{workshop: c, stderr: c.newLog("shell"), standIns: map[string]func() string{}}
	keyboard, err := shell.StdinPipe()
	if err != nil {
		c.t.Fatal(err)
	}
	screen, err := shell.StdoutPipe()
	if err != nil {
		c.t.Fatal(err)
	}
	// At the end of its input the shell exits, and the trap stops what a page has left in the background.
	shell.Env, shell.Stderr, shell.Cancel = append(shell.Env, env...), r.stderr.file, keyboard.Close
	if err := shell.Start(); err != nil {
		c.t.Fatal(err)
	}
	c.t.Cleanup(func() { _ = shell.Wait() }) // A command that failed has been reported by run.
	r.keyboard, r.screen = keyboard, bufio.NewReader(screen)
	r.run(`trap 'kill $(jobs -p) 2> /dev/null' EXIT` + "\n")
	return r
}

// follow saves a page's files and runs its commands, in their order.
func (r *reader) follow(page string) {
	r.t.Helper()
	if !promisedLine.MatchString(page) {
		r.t.Fatal("the page has no output to compare")
	}
	for _, block := range codeBlock.FindAllStringSubmatch(page, -1) {
		switch file, language, code := block[1], block[2], block[3]; {
		case file != "":
			// A program that the reader writes listens on any free port, and logs which.
			code = strings.ReplaceAll(code, guideService, "127.0.0.1:0")
			r.run(fmt.Sprintf("cat > %s <<'END_OF_FILE'\n%sEND_OF_FILE\n", file, code))
		case code == "rolecall serve\n":
			r.serve()
		case language == "sh":
			r.run(code)
		}
	}
}

// guideService is where the manual's own small programs listen.
const guideService = "localhost:8082"

// serve starts the daemon, as the reader does in a second terminal, and returns its host and port.
func (r *reader) serve() string {
	r.t.Helper()
	log := r.start("rolecall", "serve")
	daemon := log.await(`link, which works once: http://(localhost:\d+)/setup\?token=`)
	r.standIns["localhost:8080"] = func() string { return daemon }
	var used []string
	r.standIns["TOKEN_FROM_THE_LOG"] = func() string {
		var token string
		testd.Eventually(r.t, "a new link for "+r.invitee, func() bool {
			token = newLink(log.text(), r.invitee, used)
			return token != ""
		})
		used = append(used, token)
		return token
	}
	r.standIns[guideService] = func() string { return r.stderr.await(`listening on (\S+)\n`) }
	return daemon
}

// newLink returns the token of the last link that was mailed to an address, unless that has been used. Mail
// leaves after its request has been answered, so the last link in the log may still be that of an earlier mail.
func newLink(log, to string, used []string) string {
	all := regexp.MustCompile(` to=`+regexp.QuoteMeta(to)+` .*/invite\?token=(\w+)\W`).FindAllStringSubmatch(log, -1)
	if len(all) == 0 || slices.Contains(used, all[len(all)-1][1]) {
		return ""
	}
	return all[len(all)-1][1]
}

func TestTheReaderTakesNoEarlierMailForTheOneItAwaits(t *testing.T) {
	t.Parallel()
	const log = ` to=pat@example.com link="/invite?token=first"` + "\n" + ` to=kim@example.com link="/invite?token=second"` + "\n"
	got := []string{newLink(log, "sam@example.com", nil), newLink(log, "pat@example.com", []string{"first"}), newLink(log, "pat@example.com", nil)}
	if !slices.Equal(got, []string{"", "", "first"}) {
		t.Errorf("got %q", got)
	}
}

// run types commands, which have to succeed and to print their `# =>` lines and nothing else.
func (r *reader) run(commands string) {
	r.t.Helper()
	for text, standIn := range r.standIns {
		if strings.Contains(commands, text) {
			commands = strings.ReplaceAll(commands, text, standIn())
		}
	}
	for _, sent := range invitation.FindAllStringSubmatch(commands, -1) {
		r.invitee = sent[1]
	}
	var want strings.Builder
	for _, line := range promisedLine.FindAllStringSubmatch(commands, -1) {
		want.WriteString(line[1])
	}
	// A NUL marks the end of the output. If the shell has exited, the read says so.
	_, _ = fmt.Fprintf(r.keyboard, "{\n%s} < /dev/null\nprintf '\\0'\n", commands)
	got, err := r.screen.ReadString(0)
	got = strings.TrimSuffix(got, "\x00")
	if err != nil {
		r.t.Fatalf("a command failed in:\n%s\nafter printing:\n%s\nstandard error:\n%s", commands, got, r.stderr.text())
	}
	if got != want.String() {
		r.t.Errorf("these commands:\n%s\nprinted:\n%s\nwant:\n%s\nstandard error:\n%s", commands, got, &want, r.stderr.text())
	}
}
