// Package testhelm renders the chart with Helm, and has Kubernetes' own types check the result.
package testhelm

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/need"
)

// Chart is its folder in the repository.
const Chart = "deploy/helm/rolecall"

// Release is what the chart rendered, by kind and name, as in "Service/rolecall".
type Release map[string]Object

// Install says how the chart is rendered.
type Install struct {
	// Name is the release's, and Policy goes in with --set-file unless it is empty.
	Name, Policy string
	// Values are the texts of values files, of which later ones win.
	Values []string
}

// Manual returns the installation on SQLite that the manual shows, with more values.
func Manual(tb testing.TB, more ...string) Install {
	tb.Helper()
	return Install{"rolecall", string(policy.Starter), append([]string{checkout.Snippet(tb, "docs/operate/kubernetes.md", "yaml")}, more...)}
}

// Render insists that Helm and Kubernetes' types accept the installation.
func (i Install) Render(tb testing.TB) Release {
	tb.Helper()
	release, err := i.Try(tb)
	if err != nil {
		tb.Fatal(err)
	}
	return release
}

// Try returns the complaint of Helm or of the decoder.
func (i Install) Try(tb testing.TB) (Release, error) {
	tb.Helper()
	helm := need.Program(tb, checkout.Path(tb, "bin/helm"), "helm")
	decoder := need.Program(tb, checkout.Path(tb, "bin/kubedecode"))
	// Go runs a cached test again only if the test itself has read a file that has changed.
	dir := tb.TempDir()
	if err := os.CopyFS(filepath.Join(dir, "chart"), os.DirFS(checkout.Path(tb, Chart))); err != nil {
		tb.Fatal(err)
	}
	args := []string{"template", i.Name, "./chart"}
	for _, values := range i.Values {
		args = append(args, "--values", write(tb, values))
	}
	if i.Policy != "" {
		args = append(args, "--set-file", "policy="+write(tb, i.Policy))
	}
	manifests, err := output(tb, dir, nil, helm, args...)
	if err != nil {
		return nil, err
	}
	decoded, err := output(tb, dir, manifests, decoder)
	if err != nil {
		return nil, err
	}
	var objects []Object
	err = json.Unmarshal(decoded, &objects)
	release := Release{}
	for _, object := range objects {
		release[object.Kind+"/"+object.Metadata.Name] = object
	}
	return release, err
}

// Selects reports whether a selector names something, and matches the labels.
func Selects(selector, labels map[string]string) bool {
	both := maps.Clone(labels)
	maps.Copy(both, selector)
	return len(selector) > 0 && maps.Equal(both, labels)
}

func write(tb testing.TB, text string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), "file")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}

// output runs a program with a home of its own, so that Helm finds no cluster and no plugin.
func output(tb testing.TB, home string, input []byte, program string, args ...string) ([]byte, error) {
	var complaint bytes.Buffer
	cmd := exec.CommandContext(tb.Context(), program, args...)
	cmd.Dir, cmd.Env, cmd.Stdin, cmd.Stderr = home, []string{"HOME=" + home}, bytes.NewReader(input), &complaint
	printed, err := cmd.Output()
	if err != nil {
		return nil, errors.Join(err, errors.New(complaint.String()))
	}
	return printed, nil
}
