package deploy

import (
	"encoding/json"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/need"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testhelm"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testproc"
)

const (
	alertsFile    = testhelm.Chart + "/files/alerts.yaml"
	dashboardFile = testhelm.Chart + "/files/dashboard.json"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// rule is an alert, or the query of a panel.
type rule struct {
	Alert string `yaml:"alert"`
	Expr  string `yaml:"expr"`
}

func alerts(t *testing.T) []rule {
	t.Helper()
	var file struct{ Groups []struct{ Rules []rule } }
	must(t, yaml.Unmarshal([]byte(checkout.Read(t, alertsFile)), &file))
	return file.Groups[0].Rules
}

// panels returns the dashboard's queries, with Grafana's variables filled in.
func panels(t *testing.T) (queries []rule) {
	t.Helper()
	var dashboard struct {
		Panels []struct {
			Title   string
			Targets []rule
		}
	}
	must(t, json.Unmarshal([]byte(checkout.Read(t, dashboardFile)), &dashboard))
	variables := strings.NewReplacer("$__rate_interval", "5m", "$__range", "6h", "$instance", ".*")
	for _, panel := range dashboard.Panels {
		if len(panel.Targets) == 0 {
			t.Errorf("%q shows nothing", panel.Title)
		}
		for _, target := range panel.Targets {
			queries = append(queries, rule{strings.NewReplacer(" ", "_", ",", "").Replace(panel.Title), variables.Replace(target.Expr)})
		}
	}
	return queries
}

// scrape returns the labels of each metric of a daemon that has been used.
func scrape(t *testing.T) map[string]string {
	t.Helper()
	w := testd.Start(t, testdb.SQLite(t))
	admin := w.Admin()
	admin.Refresh().Want(200)
	admin.Post("/v1/check", testd.Obj{"permission": "net.example.ping.read"}).Want(200)
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, w.MetricsURL, nil)
	must(t, err)
	response, err := http.DefaultClient.Do(request)
	must(t, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	must(t, err)
	labels := map[string]string{"up": ""} // Prometheus makes this one.
	for _, series := range regexp.MustCompile(`(?m)^(\w+)(?:\{(.*)\})? `).FindAllStringSubmatch(string(text), -1) {
		labels[series[1]] += "," + series[2]
	}
	return labels
}

func TestEveryMetricAndLabelThatIsNamedExists(t *testing.T) {
	t.Parallel()
	served := scrape(t)
	var (
		selector = regexp.MustCompile(`(\w+)\{job="rolecall"`)
		// notNames leaves of a query only its metrics and labels.
		notNames = regexp.MustCompile(`"[^"]*"|\[\w+\]|\w+ ?\(|\b(sum|max|and|or|job|instance|namespace|service)\b`)
	)
	for _, r := range slices.Concat(alerts(t), panels(t)) {
		var metrics []string
		labels := ""
		for _, match := range selector.FindAllStringSubmatch(r.Expr, -1) {
			own, exists := served[match[1]]
			if !exists {
				t.Errorf("%s names the metric %s, which the daemon lacks", r.Alert, match[1])
			}
			metrics, labels = append(metrics, match[1]), labels+own
		}
		for _, name := range regexp.MustCompile(`[a-zA-Z_]\w*`).FindAllString(notNames.ReplaceAllString(r.Expr, " "), -1) {
			if !slices.Contains(metrics, name) && !strings.Contains(labels, ","+name+`="`) {
				t.Errorf("%s names %s, which is neither a metric of the job nor one of its labels", r.Alert, name)
			}
		}
		for _, match := range regexp.MustCompile(`(route|outcome)=~?"([^"]*)"`).FindAllStringSubmatch(r.Expr, -1) {
			for value := range strings.SplitSeq(match[2], "|") {
				if !strings.Contains(labels, match[1]+`="`+value+`"`) {
					t.Errorf("%s waits for the %s %s, which the daemon does not report", r.Alert, match[1], value)
				}
			}
		}
	}
}

func TestEveryAlertIsExplainedAndMadeToFire(t *testing.T) {
	for _, r := range alerts(t) {
		for file, mention := range map[string]string{
			"docs/operate/monitoring.md": "`" + r.Alert + "`", "pkg/internal/test/e2e/deploy/testdata/alerts_test.yaml": `alertname="` + r.Alert + `"`,
		} {
			if !strings.Contains(checkout.Read(t, file), mention) {
				t.Errorf("%s lacks %s", file, r.Alert)
			}
		}
	}
}

func TestPrometheusAcceptsTheQueriesAndFiresTheAlerts(t *testing.T) {
	t.Parallel()
	promtool, dir := need.Program(t, "promtool"), t.TempDir()
	queries, err := yaml.Marshal(testd.Obj{"groups": []testd.Obj{{"name": "panels", "rules": panels(t)}}})
	must(t, err)
	for name, text := range map[string]string{
		"panels.yaml": string(queries), "alerts.yaml": checkout.Read(t, alertsFile),
		"cases.yaml": checkout.Read(t, "pkg/internal/test/e2e/deploy/testdata/alerts_test.yaml"),
	} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600))
	}
	for _, args := range [][]string{{"check", "rules", "alerts.yaml", "panels.yaml"}, {"test", "rules", "cases.yaml"}} {
		cmd := exec.CommandContext(t.Context(), promtool, args...)
		cmd.Dir = dir
		testproc.Run(t, cmd)
	}
}
