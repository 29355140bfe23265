package clients

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/client"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/need"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testplatform"
)

// The guide has a trust and then a file with a script for each platform.
func TestTheScriptsForGitHubAndKubernetesGetAToken(t *testing.T) {
	need.Program(t, "curl")
	need.Program(t, "jq")
	blocks := regexp.MustCompile("(?s)```json\n(.*?)```.*?```yaml\n.*?\\|\n(.*?)```").FindAllStringSubmatch(checkout.Read(t, "docs/guides/workloads.md"), -1)
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s, platform, file := newStage(w), testplatform.Start(t), filepath.Join(t.TempDir(), "token")
		platform.Job = obj{"repository_id": "34", "ref": "refs/heads/main"}
		must(t, os.WriteFile(file, []byte(platform.Token(w.URL, obj{
			"iss": "https://kubernetes.default.svc.cluster.local", "kubernetes.io": obj{"serviceaccount": obj{"uid": "7c1d0b0e-3f5a-4a52-9d3e-5b8f6c2a9e10"}},
		})), 0o600))
		keys, err := json.Marshal(platform.Keys())
		must(t, err)
		local := strings.NewReplacer("https://token.actions.githubusercontent.com", platform.URL, `{"keys": []}`, string(keys), "/var/run/rolecall/token", file)
		for _, example := range blocks[:2] {
			machine := s.admin.NewMachine("acme", "viewer")
			s.admin.Post(machine.Path+"/trusts", testd.Raw{Body: local.Replace(example[1])}).Want(201)
			script := exec.CommandContext(t.Context(), need.Program(t, "sh"), "-ec", local.Replace(example[2]))
			script.Env = append(os.Environ(), "ISSUER="+w.URL, "ACCOUNT="+machine.ID,
				"ACTIONS_ID_TOKEN_REQUEST_URL="+platform.JobURL(), "ACTIONS_ID_TOKEN_REQUEST_TOKEN="+testplatform.JobSecret)
			if printed, err := script.CombinedOutput(); string(printed) != "true\n" {
				t.Errorf("%s printed %s: %v", example[2], printed, err)
			}
		}
	}, testd.WithConfig(testd.ReachLoopback))
}

func TestTheGoClientReadsAPlatformsToken(t *testing.T) {
	s, platform := newStage(testd.Start(t, testdb.SQLite(t), testd.WithConfig(testd.ReachLoopback))), testplatform.Start(t)
	machine, file := s.admin.NewMachine("acme", "viewer"), filepath.Join(t.TempDir(), "token")
	s.admin.Post(machine.Path+"/trusts", obj{"issuer": platform.URL, "subject": "job"}).Want(201)
	platform.Job = obj{"sub": "job"}
	fails := func(assertion client.Assertion, want string) *client.TokenSource {
		tokens, err := client.New(client.Config{Issuer: s.URL, ServiceAccount: machine.ID, Assertion: assertion})
		must(t, err)
		if _, err := tokens.Token(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		return tokens
	}
	t.Setenv("ACTIONS_ID_TOKEN_REQUEST_URL", "")
	sources := []*client.TokenSource{fails(client.FromFile(file), file), fails(client.FromGitHub(s.URL), "id-token: write")}

	must(t, os.WriteFile(file, []byte(platform.Token(s.URL, platform.Job)+"\n"), 0o600))
	t.Setenv("ACTIONS_ID_TOKEN_REQUEST_URL", platform.JobURL())
	t.Setenv("ACTIONS_ID_TOKEN_REQUEST_TOKEN", testplatform.JobSecret)
	fails(client.FromGitHub("elsewhere"), "invalid_grant")
	for _, tokens := range sources {
		got, err := tokens.Token()
		must(t, err)
		s.Bearer(got.AccessToken).Post("/v1/check", obj{"permission": "net.example.ping.read"}).Is("allowed", true)
	}
}
