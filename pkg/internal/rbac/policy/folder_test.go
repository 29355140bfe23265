package policy_test

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

func folder(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(text), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

var parts = map[string]string{
	"base.yaml":       "namespace: my\nroles: {admin: {permissions: ['*']}, owner: {includes: [payer]}}",
	"teams/bills.YML": "\ufeffpermissions:\r\n  bill.pay: Pay\r\nroles: {payer: {permissions: [bill.*]}}\r\ntests: [{roles: [payer], exactly: [bill.pay]}]\r\n",
	"empty.yaml":      "# Nothing yet.",
	"README.md":       "Not: [YAML", ".base.yaml.swp": "\x00", "._base.yaml": "\x00",
}

func TestAFolderIsOnePolicy(t *testing.T) {
	p, err := policy.Load(folder(t, parts))
	if err != nil {
		t.Fatal(err)
	}
	if !p.Role("owner").Holds("bill.pay") || p.Namespace != "my" || p.Verify() != nil {
		t.Errorf("the owner holds %v; the tests say %v", p.Role("owner").Permissions().List(), p.Verify())
	}
	if stored, err := policy.Parse("stored", p.Source); err != nil || stored.Digest != p.Digest || !policy.Compare(p, stored).Empty() {
		t.Errorf("the stored form reads differently: %v", err)
	}
}

func TestAConfigMapIsReadOnce(t *testing.T) {
	files := map[string]string{}
	for name, text := range parts {
		files["..2030_01_31/"+name] = text
	}
	dir := folder(t, files)
	for link, target := range map[string]string{"..data": "..2030_01_31", "base.yaml": "..data/base.yaml", "teams": "..data/teams"} {
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Skip(err)
		}
	}
	mounted, err := policy.Load(dir)
	if plain, _ := policy.Load(folder(t, parts)); err != nil || mounted.Digest != plain.Digest {
		t.Errorf("the mounted folder reads differently: %v", err)
	}
}

func TestErrorsInAFolderNameTheirFile(t *testing.T) {
	for added, want := range map[string]string{
		"roles: {payer: {}}":                        `z.yaml:1:9: roles: duplicate key "payer"; it is already in .*bills.YML on line 3`,
		"namespace: other":                          `z.yaml:1:12: duplicate key "namespace"; it is already in .*base.yaml on line 1`,
		"roles: {a: {includes: [payr]}}":            `z.yaml:1:24: .*did you mean "payer"`,
		"roles: [":                                  `z.yaml:\d`,
		"permissions: {bill.refund: Refund}":        `bills.YML:4:\d+: .*1 more than exactly lists: bill.refund`,
		"tests: [{roles: [], exactly: [b*]}]":       `z.yaml:1:31: .*no wildcards`,
		"tests: [{roles: [], exactly: [bill.pay]}]": `z.yaml:1:31: .*should be allowed`,
		"roles: {'custom:a': {}}\ntenant_roles: {permissions: [bill.pay]}": `z.yaml:1:9: .*belongs to the tenants`,
		"tenant_roles: {permissions: ['my.users.delegate:owner']}":         `z.yaml:1:30: .*is a delegation`,
		"tenant_roles: {max: 5}":        `z.yaml:1:15: .*needs the permissions`,
		"roles: {a: {max_request: 0s}}": `z.yaml:1:26: .*between a second and a year`,
	} {
		files := maps.Clone(parts)
		files["z.yaml"] = added
		p, err := policy.Load(folder(t, files))
		if err == nil {
			err = p.Verify()
		}
		if !regexp.MustCompile(want).MatchString(fmt.Sprint(err)) {
			t.Errorf("%s: got %v, want %s", added, err, want)
		}
	}
	if _, err := policy.Load(t.TempDir()); !strings.Contains(fmt.Sprint(err), "no .yaml or .yml file") {
		t.Errorf("an empty folder gave %v", err)
	}
}

func TestNoWildcardGainsAnOptionalPermission(t *testing.T) {
	p, err := policy.Parse("old", []byte("roles: {admin: {permissions: ['*']}, 'custom:mine': {permissions: [com.ecadlabs.tenants.full_control]}}"))
	if err != nil {
		t.Fatal(err)
	}
	for _, suffix := range []string{policy.TenantsWriteRoles, policy.TenantsWriteSSO} {
		if p.Permission(p.Own(suffix)) != nil || policy.Implies(policy.TenantsFullControl, suffix) {
			t.Errorf("%s exists, or is implied", suffix)
		}
	}
}
