package activepolicy_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestAFolderIsWatchedAndReachesReplicas(t *testing.T) {
	write := func(w *testd.World, name, text string) {
		if err := os.WriteFile(filepath.Join(w.Config.Policy, name), []byte(text), 0o600); err != nil {
			t.Error(err)
		}
	}
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		write(w, "bills.yaml", "permissions: {bill.pay: Pay}\nroles: {payer: {includes: [nobody]}}")
		w.HangUp()
		admin.Get("/v1/policy").Says("bills.yaml:2:")
		write(w, "bills.yaml", "permissions: {bill.pay: Pay}\nroles: {payer: {permissions: ['com.ecadlabs.users.delegate:nobody']}}")
		testd.Eventually(t, "the new file was published", func() bool { return admin.Get("/v1/roles?q=payer").Value("items.0") != nil })

		w.Config.Policy, w.Config.PolicyIsDefault = filepath.Join(t.TempDir(), "none"), true
		admin.At(w.Replica()).Get("/v1/policy").Says("bills.yaml, line 2")
	}, func(w *testd.World) {
		w.Config.Policy = t.TempDir()
		write(w, "starter.yaml", string(policy.Starter))
	})
}
