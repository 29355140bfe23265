package cli

import (
	"encoding/xml"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestPolicyTestWritesJUnit(t *testing.T) {
	t.Parallel()
	const roles = "permissions: {a.read: Read}\nroles: {admin: {permissions: ['*']}}\n"
	for source, want := range map[string]string{
		roles + "tests: [{name: 'a <b>', roles: [], exactly: []}, {name: grown, roles: [admin], exactly: [a.read]}]": "2 1 [{a <b> } {grown the token holds",
		roles + "tests: [{roles: [nobody], exactly: []}]":                                                            "1 1 [{the policy loads ",
	} {
		out := filepath.Join(t.TempDir(), "junit.xml")
		policyRun(t, nil, 1, "test", policyFile(t, source), "--junit", out)
		var report struct {
			Suite struct {
				Tests    int `xml:"tests,attr"`
				Failures int `xml:"failures,attr"`
				Cases    []struct {
					Name    string `xml:"name,attr"`
					Failure string `xml:"failure"`
				} `xml:"testcase"`
			} `xml:"testsuite"`
		}
		written, err := os.ReadFile(out)
		if err := errors.Join(err, xml.Unmarshal(written, &report)); err != nil || !strings.Contains(fmt.Sprint(report.Suite), want) {
			t.Errorf("the report is %s, %v", written, err)
		}
	}
}

func TestPolicyTestAndCheckWarnOfADenyThatAMarkHasDisarmed(t *testing.T) {
	t.Parallel()
	file := policyFile(t, "permissions: {a.pay: {mfa: true}}\nroles: {admin: {permissions: ['*']}}\ntests: [{roles: [admin], deny: [a.pay]}]")
	for _, command := range []string{"test", "check"} {
		out := policyRun(t, nil, 0, command, file)
		out.has(&out.stderr, []string{"a.pay is denied only until the user shows a second factor"})
	}
}
