package testhelm

// Object has the fields that tests read, of every kind. Kubernetes' own types stay out of the daemon's module.
type Object struct {
	Kind     string
	Metadata Metadata
	Data     map[string]string
	Spec     struct {
		Replicas int
		Strategy struct{ Type string }
		// Selector holds labels for a Service, and matchLabels for the others.
		Selector map[string]any
		Template struct {
			Metadata Metadata
			Spec     Pod
		}
		Ports []struct {
			Name       string
			TargetPort string
		}
		Endpoints []struct{ Port, Path string }
		JobLabel  string
		Groups    []struct{ Rules []struct{ Alert string } }
		Rules     []struct {
			Host string
			HTTP struct{ Paths []struct{ Path string } }
		}
	}
}

// Metadata names an object.
type Metadata struct {
	Name                string
	Labels, Annotations map[string]string
}

// Pod is the specification of one.
type Pod struct {
	SecurityContext struct {
		RunAsUser    int
		RunAsNonRoot bool
	}
	Volumes []struct {
		Name                  string
		ConfigMap             *struct{ Name string }
		PersistentVolumeClaim *struct{ ClaimName string }
	}
	Containers []Container
}

// Container is one of a pod's.
type Container struct {
	WorkingDir string
	Args       []string
	Env        []struct {
		Name, Value string
		ValueFrom   *struct{ SecretKeyRef struct{ Name, Key string } }
	}
	Ports []struct {
		Name          string
		ContainerPort int
	}
	VolumeMounts    []struct{ Name, MountPath string }
	SecurityContext struct{ ReadOnlyRootFilesystem bool }

	StartupProbe, LivenessProbe, ReadinessProbe Probe
}

// Probe is a health check by HTTP.
type Probe struct {
	HTTPGet struct{ Path, Port, Scheme string }
}

// Selector returns the labels that the object selects by.
func (o Object) Selector() map[string]string {
	from, labels := o.Spec.Selector, map[string]string{}
	if nested, is := from["matchLabels"].(map[string]any); is {
		from = nested
	}
	for name, value := range from {
		labels[name], _ = value.(string)
	}
	return labels
}
