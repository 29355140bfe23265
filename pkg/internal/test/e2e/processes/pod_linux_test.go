package processes

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testhelm"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testproc"
)

// pod does for a rendered pod what a kubelet would: it fills a root with the binary and the volumes, and resolves the variables.
type pod struct {
	*image
	testhelm.Container
	spec testhelm.Pod
}

// newPod takes the Secrets by "name/key". A claimed volume is taken over from the pod before, if there is one.
func newPod(t *testing.T, release testhelm.Release, workload string, secrets map[string]string, before *pod) *pod {
	t.Helper()
	spec := release[workload].Spec.Template.Spec
	p := &pod{&image{t: t, root: t.TempDir(), user: spec.SecurityContext.RunAsUser}, spec.Containers[0], spec}
	if p.user == 0 || !spec.SecurityContext.RunAsNonRoot || !p.SecurityContext.ReadOnlyRootFilesystem {
		t.Fatalf("%s runs as root, or may write to its root", workload)
	}
	for line := range strings.Lines(checkout.Read(t, "Dockerfile")) {
		if instruction, rest, _ := strings.Cut(strings.TrimSpace(line), " "); instruction == "ENV" || instruction == "ENTRYPOINT" {
			p.apply(instruction, rest)
		}
	}
	p.apply("WORKDIR", p.WorkingDir)
	p.run("chmod", "755", p.root)
	p.run("install", "-D", newSite(t, testdb.Database{}).binary, p.root+"/usr/local/bin/rolecall")
	for _, variable := range p.Env {
		if from := variable.ValueFrom; from != nil {
			variable.Value = secrets[from.SecretKeyRef.Name+"/"+from.SecretKeyRef.Key]
		}
		p.env = append(p.env, variable.Name+"="+variable.Value)
		for i, arg := range p.Args {
			p.Args[i] = strings.ReplaceAll(arg, "$("+variable.Name+")", variable.Value)
		}
	}
	p.project(release)
	for _, volume := range spec.Volumes {
		if dir := p.mountPath(volume.Name); volume.PersistentVolumeClaim != nil && before != nil {
			p.run("mv", before.root+dir, p.root+dir)
		} else if volume.ConfigMap == nil {
			p.run("install", "-d", "-m", "777", p.root+dir)
		}
	}
	p.needConfinement()
	return p
}

func (p *pod) run(program string, args ...string) {
	testproc.Run(p.t, exec.CommandContext(p.t.Context(), program, args...))
}

func (p *pod) mountPath(volume string) string {
	for _, mount := range p.VolumeMounts {
		if mount.Name == volume {
			return mount.MountPath
		}
	}
	p.t.Fatalf("the volume %s is not mounted", volume)
	return ""
}

// project writes the ConfigMaps. Each file is a link through ..data, which is swapped for an update.
func (p *pod) project(release testhelm.Release) {
	for _, volume := range p.spec.Volumes {
		if volume.ConfigMap == nil {
			continue
		}
		dir := p.root + p.mountPath(volume.Name)
		p.run("install", "-d", dir)
		version, err := os.MkdirTemp(dir, "..version")
		must(p.t, err)
		for name, text := range release["ConfigMap/"+volume.ConfigMap.Name].Data {
			must(p.t, os.WriteFile(filepath.Join(version, name), []byte(text), 0o600))
			if err := os.Symlink("..data/"+name, filepath.Join(dir, name)); !os.IsExist(err) {
				must(p.t, err)
			}
		}
		p.run("chmod", "-R", "a+rX", version)
		must(p.t, os.Symlink(filepath.Base(version), dir+"/..next"))
		must(p.t, os.Rename(dir+"/..next", dir+"/..data"))
	}
}
