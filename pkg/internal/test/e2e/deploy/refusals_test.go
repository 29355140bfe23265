package deploy

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testhelm"
)

func wantRefusal(t *testing.T, install testhelm.Install, complaint string) {
	t.Helper()
	if _, err := install.Try(t); !strings.Contains(fmt.Sprint(err), complaint) || strings.Contains(fmt.Sprint(err), "hunter2") {
		t.Errorf("with %q, want %q, got %v", install.Values[1:], complaint, err)
	}
}

func TestValuesThatCannotWorkAreRefused(t *testing.T) {
	t.Parallel()
	for values, complaint := range map[string]string{
		"replicas: 2":                                                             "SQLite serves one replica",
		"replicaCount: 2":                                                         "replicaCount",
		"image: {tag: ''}":                                                        "set image.repository and image.tag",
		"config: {public_url: example.com}":                                       "set config.public_url",
		"config: {data_dir: /tmp}":                                                "remove config.data_dir",
		"secrets: {SECRET_KEY: null}":                                             "SECRET_KEY",
		"secrets: {DATABASE_URL: hunter2}":                                        "DATABASE_URL",
		"secrets: {DATABASE_URL: {name: db}}":                                     "DATABASE_URL",
		"secrets: {DATABSE_URL: {name: a, key: b}}":                               "write secrets.DATABASE_URL",
		"existingPolicy: ours":                                                    "set either policy",
		"tolerations: [{operater: Exists}]":                                       `unknown field "spec.template.spec.tolerations[0].operater"`,
		"secrets: {ROLECALL_DATABASE_URL: {name: a, key: b}}":                     "without ROLECALL_",
		"extraEnv: [{name: ROLECALL_DATABASE_URL_FILE, value: /url}]":             "use secrets.DATABASE_URL",
		"{moveTo: {name: a, key: b}, secrets: {DATABASE_URL: {name: a, key: b}}}": "moveTo starts from SQLite",
	} {
		wantRefusal(t, testhelm.Manual(t, values), complaint)
	}
	for policy, complaint := range map[string]string{"": "set either policy", "rbac.yaml": "not its name", "\xff\xfea\x00:\x00": "not UTF-8"} {
		install := testhelm.Manual(t)
		install.Policy = policy
		wantRefusal(t, install, complaint)
	}
}

// secretSettings lists the keys that the daemon marks as secret.
func secretSettings(of reflect.Type, path string) (keys []string) {
	for field := range of.Fields() {
		key := path + field.Tag.Get("key")
		switch {
		case field.Tag.Get("secret") == "true":
			keys = append(keys, key)
		case field.Type == reflect.TypeFor[[]*config.Provider]():
			keys = append(keys, secretSettings(reflect.TypeFor[config.Provider](), key+".google.")...)
		case field.Type.Kind() == reflect.Struct:
			keys = append(keys, secretSettings(field.Type, key+".")...)
		}
	}
	return keys
}

func TestNoSecretSettingGetsIntoTheConfigMap(t *testing.T) {
	t.Parallel()
	keys := secretSettings(reflect.TypeFor[config.Config](), "")
	if len(keys) == 0 {
		t.Fatal("found no secret settings")
	}
	for _, key := range keys {
		values := "config: {" + strings.ReplaceAll(key, ".", ": {") + ": hunter2" + strings.Repeat("}", strings.Count(key, ".")+1)
		wantRefusal(t, testhelm.Manual(t, values), "use secrets."+strings.ToUpper(strings.ReplaceAll(key, ".", "_")))
	}
}
