package deploy

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testhelm"
)

const (
	postgres = "{replicas: 3, secrets: {DATABASE_URL: {name: rolecall, key: database-url}}}"
	moving   = "moveTo: {name: rolecall, key: database-url}"
	// everything sets each value that is off or empty by default.
	everything = `
imagePullSecrets: [{name: registry}]
persistence: {size: 10Gi, storageClass: fast}
service: {type: LoadBalancer, port: 8443, annotations: {a: "1"}}
ingress: {annotations: {a: "true"}}
disruptionBudget: {maxUnavailable: 34%}
serviceMonitor: {enabled: true, labels: {release: prometheus}}
alerts: {enabled: true, labels: {release: prometheus}}
dashboard: {enabled: true}
resources: {limits: {memory: 1Gi}}
podAnnotations: {a: "1"}
podLabels: {team: "7", app.kubernetes.io/name: other}
serviceAccountName: auth
priorityClassName: high
nodeSelector: {disk: ssd}
tolerations: [{key: auth, operator: Exists}]
affinity: {nodeAffinity: {}}
extraEnv: [{name: GOMAXPROCS, value: "2"}]
extraVolumes: [{name: tls, secret: {secretName: tls}}]
extraVolumeMounts: [{name: tls, mountPath: /tls}]
config: {public_url: "https://Example.com:8443/auth/", tls: {cert_file: /tls/tls.crt, key_file: /tls/tls.key}}
`
)

func wantObjects(t *testing.T, release testhelm.Release, more ...string) {
	t.Helper()
	want := append(more, "ConfigMap/rolecall", "Deployment/rolecall", "Ingress/rolecall", "Service/rolecall", "Service/rolecall-metrics")
	if got := slices.Sorted(maps.Keys(release)); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestSQLiteGetsOnePodAtATimeAndAVolumeThatIsKept(t *testing.T) {
	t.Parallel()
	release := testhelm.Manual(t).Render(t)
	wantObjects(t, release, "ConfigMap/rolecall-policy", "PersistentVolumeClaim/rolecall")
	if spec := release["Deployment/rolecall"].Spec; spec.Replicas != 1 || spec.Strategy.Type != "Recreate" {
		t.Errorf("got %d replicas with %s", spec.Replicas, spec.Strategy.Type)
	}
	if release["PersistentVolumeClaim/rolecall"].Metadata.Annotations["helm.sh/resource-policy"] != "keep" {
		t.Error("an uninstall would delete the database")
	}
}

func TestAnExistingClaimAndPolicyAreMountedInsteadOfNewOnes(t *testing.T) {
	t.Parallel()
	install := testhelm.Manual(t, "{existingPolicy: ours, persistence: {existingClaim: restored}}")
	install.Policy = ""
	release := install.Render(t)
	wantObjects(t, release)
	if volumes := release["Deployment/rolecall"].Spec.Template.Spec.Volumes; volumes[1].ConfigMap.Name != "ours" || volumes[2].PersistentVolumeClaim.ClaimName != "restored" {
		t.Errorf("got %+v", volumes)
	}
}

func TestReplicasOnPostgresAreFoundByAllThatSelectsThem(t *testing.T) {
	t.Parallel()
	release := testhelm.Manual(t, postgres, everything).Render(t)
	wantObjects(t, release, "ConfigMap/rolecall-policy", "ConfigMap/rolecall-dashboard",
		"PodDisruptionBudget/rolecall", "ServiceMonitor/rolecall", "PrometheusRule/rolecall")
	pod := release["Deployment/rolecall"].Spec.Template
	for _, name := range []string{"Deployment/rolecall", "PodDisruptionBudget/rolecall", "Service/rolecall", "Service/rolecall-metrics"} {
		if !testhelm.Selects(release[name].Selector(), pod.Metadata.Labels) {
			t.Errorf("%s misses the pods", name)
		}
	}
	monitor, metrics, public := release["ServiceMonitor/rolecall"], release["Service/rolecall-metrics"], release["Service/rolecall"]
	if !testhelm.Selects(monitor.Selector(), metrics.Metadata.Labels) || testhelm.Selects(monitor.Selector(), public.Metadata.Labels) ||
		monitor.Spec.Endpoints[0].Port != metrics.Spec.Ports[0].Name || metrics.Metadata.Labels[monitor.Spec.JobLabel] != "rolecall" {
		t.Errorf("%+v does not scrape %+v as the job rolecall", monitor, metrics)
	}
	if len(public.Spec.Ports) != 1 || public.Spec.Ports[0].TargetPort != "http" {
		t.Errorf("the public Service has the ports %+v", public.Spec.Ports)
	}
	if rule := release["Ingress/rolecall"].Spec.Rules[0]; rule.Host != "example.com" || rule.HTTP.Paths[0].Path != "/auth" {
		t.Errorf("the Ingress has %+v", rule)
	}
	if scheme := pod.Spec.Containers[0].ReadinessProbe.HTTPGet.Scheme; scheme != "HTTPS" {
		t.Errorf("a daemon with a certificate is probed by %s", scheme)
	}
	if release["ConfigMap/rolecall-dashboard"].Data["rolecall.json"] != checkout.Read(t, dashboardFile) ||
		len(release["PrometheusRule/rolecall"].Spec.Groups[0].Rules) != len(alerts(t)) {
		t.Error("the dashboard or the rules differ from their files")
	}
}

func TestAMoveStopsTheDaemonAndGetsNoRequests(t *testing.T) {
	t.Parallel()
	release := testhelm.Manual(t, moving, everything).Render(t)
	labels := release["Job/rolecall-move"].Spec.Template.Metadata.Labels
	if release["Deployment/rolecall"].Spec.Replicas != 0 || len(labels) == 0 || testhelm.Selects(release["Service/rolecall"].Selector(), labels) {
		t.Errorf("got %+v", release)
	}
}

func TestNewSettingsRestartThePodsAndANewPolicyDoesNot(t *testing.T) {
	t.Parallel()
	annotations := func(i testhelm.Install) map[string]string {
		return i.Render(t)["Deployment/rolecall"].Spec.Template.Metadata.Annotations
	}
	before, newPolicy := annotations(testhelm.Manual(t)), testhelm.Manual(t)
	newPolicy.Policy += "version: 2\n"
	if !maps.Equal(before, annotations(newPolicy)) || maps.Equal(before, annotations(testhelm.Manual(t, "config: {log: {level: debug}}"))) {
		t.Error("the wrong change restarts the pods")
	}
}

func TestThePolicyArrivesAsItWasSaved(t *testing.T) {
	t.Parallel()
	for _, text := range []string{"\ufeffa: b\r\nc: d\r\n", "  a: '{{ .Release.Name }} å\\ 🙂'\t\n---\n\n\n", "a: b"} {
		install := testhelm.Manual(t)
		install.Policy = text
		if got := install.Render(t)["ConfigMap/rolecall-policy"].Data["rbac.yaml"]; got != text {
			t.Errorf("got %q, want %q", got, text)
		}
	}
}

func TestAnyNameOfAReleaseGivesValidNames(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"7", "auth.prod", strings.Repeat("n", 53)} {
		install := testhelm.Manual(t, everything)
		install.Name = name
		if _, err := install.Try(t); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
