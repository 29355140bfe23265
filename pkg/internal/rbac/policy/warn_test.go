package policy_test

import (
	"strings"
	"testing"
)

func TestPermissionsThatNoRoleHoldsAreNamedAsLinesToAdd(t *testing.T) {
	const foreign = `namespace: old
roles:
  owner:
  auditor: {permissions: [old.apps.read]}
  admin:
    permissions:
      - old.users.full_control
      - old.tenants.full_control`
	warnings := parse(t, foreign).Warnings
	if len(warnings) != 1 || warnings[0].Line != 5 {
		t.Fatalf("the warnings are %v", warnings)
	}
	_, lines, _ := strings.Cut(warnings[0].Message, "\n")
	if got := strings.Join(strings.Fields(lines), " "); got != "- old.service_accounts.read - old.service_accounts.write - old.apps.write - old.keys.write" {
		t.Errorf("the lines to add are %s", got)
	}
	mentions(t, parse(t, foreign+"\n"+lines).Warnings.Err(), "")
}
