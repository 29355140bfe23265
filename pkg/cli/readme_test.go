package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
)

func TestReadmeWalkPrintsWhatItSays(t *testing.T) {
	t.Parallel()
	_, walk, _ := strings.Cut(checkout.Read(t, "README.md"), "## A walk through the API")
	walk, _, _ = strings.Cut(walk, "\n## ")
	r := newReader(workshop{t: t, dir: t.TempDir(), bin: buildPrograms(t)})
	for _, name := range []string{"config.yaml", "rbac.yaml"} {
		if err := os.WriteFile(filepath.Join(r.dir, name), []byte(checkout.Read(t, name)), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	daemon := r.serve()
	pinger := r.start("pinger", "-listen", "127.0.0.1:0", "-issuer", "http://"+daemon).await(`address=(\S+)\n`)

	r.follow(strings.NewReplacer("localhost:8081", pinger, "go run ./cmd/", "").Replace(walk))
}
