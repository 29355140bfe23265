package processes

import (
	"fmt"
	"net"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testhelm"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testproc"
)

// chartValues bring the manual's installation within a test's reach. The large number must not turn into 1e+06.
const chartValues = `
config:
  bootstrap: {email: ` + testd.AdminEmail + `}
  mail: {smtp: {host: 127.0.0.1, port: %d, tls: none, username: null}}
  throttle: {invitations_per_tenant: 1000000}
secrets: {BOOTSTRAP_PASSWORD: {name: first, key: password}, MAIL_SMTP_PASSWORD: null}
`

// serve checks that the daemon would listen on the pod's ports, starts it on free ones instead, and sends the probes.
func (p *pod) serve(s *site) daemon {
	t := p.t
	t.Helper()
	cfg, err := config.Load(p.root+p.WorkingDir+"/config.yaml", p.env)
	must(t, err)
	if len(cfg.Warnings) > 0 {
		t.Errorf("the settings get the warnings %q", cfg.Warnings)
	}
	for _, port := range p.Ports {
		address := map[string]string{"http": cfg.Listen, "metrics": cfg.MetricsListen}[port.Name]
		if host, number, _ := net.SplitHostPort(address); number != fmt.Sprint(port.ContainerPort) || !slices.Contains([]string{"", "0.0.0.0"}, host) {
			t.Errorf("the port %+v does not reach %q", port, address)
		}
	}
	process := testproc.Start(t, p.confined([]string{"ROLECALL_LISTEN=127.0.0.1:0", "ROLECALL_METRICS_LISTEN=127.0.0.1:0"}, p.Args...))
	d := daemon{testd.Attach(t, "http://"+process.Prints(`"msg":"ready","listen":"([^"]+)"`), s.smtp), process}
	for _, probe := range []testhelm.Probe{p.StartupProbe, p.LivenessProbe, p.ReadinessProbe} {
		if probe.HTTPGet.Port != "http" || probe.HTTPGet.Scheme != "HTTP" {
			t.Errorf("the probe %+v misses the daemon", probe)
		}
		d.Anon().Get(probe.HTTPGet.Path).Want(200)
	}
	return d
}

func TestChartsPodsServeOnSQLiteMoveAndServeOnPostgres(t *testing.T) {
	t.Parallel()
	const deployment = "Deployment/rolecall"
	s := installed(t, "", "")
	secrets := map[string]string{"rolecall/secret-key": secretKey, "first/password": testd.Password, "rolecall-database/url": testdb.Postgres(t).URL}
	// The manual's examples are SQLite, PostgreSQL and the move, in this order.
	examples := strings.Split(checkout.Read(t, "docs/operate/kubernetes.md"), "```yaml\n")[1:]
	install := func(example int) testhelm.Install {
		values, _, _ := strings.Cut(examples[example], "```")
		return testhelm.Manual(t, values, fmt.Sprintf(chartValues, s.smtp.Port()))
	}

	trial := newPod(t, install(0).Render(t), deployment, secrets, nil)
	d := trial.serve(s)
	doMainJob(d)
	machine := d.Admin().NewMachine("acme", "viewer")
	testproc.Run(t, trial.confined(nil, "audit", "verify")) // As with kubectl exec.
	s.stop(d)

	job := newPod(t, install(2).Render(t), "Job/rolecall-move", secrets, trial)
	testproc.Run(t, job.confined(nil, job.Args...))

	production := install(1)
	release := production.Render(t)
	first, second := newPod(t, release, deployment, secrets, nil), newPod(t, release, deployment, secrets, nil)
	one, other := first.serve(s), second.serve(s)
	one.Anon().Exchange(machine.Key).Client().At(other.World).Post("/v1/check", obj{"permission": read}).Is("allowed", true)

	production.Policy = strings.Replace(production.Policy, "\nroles:\n", "\nroles:\n  newcomer: {permissions: ["+read+"]}\n", 1)
	admin := other.Admin()
	digest := func() string { return admin.Get("/v1/policy").Want(200).Str("digest") }
	before := digest()
	first.project(production.Render(t))
	one.process.Await("the new policy has reached the other replica", func() bool { return digest() != before })
}
