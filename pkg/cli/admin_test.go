package cli

import (
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestTheLastAdminGetsBackIn(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin().Enrol().Login(testd.AdminEmail, "system")
		admin.From("203.0.113.7").SetRules("system", testd.Obj{"require_mfa": true, "allowed_cidrs": []string{"203.0.113.7"}}).Want(200)
		login := func() *testd.Reply {
			return w.Anon().Post("/v1/login", testd.Obj{"email": testd.AdminEmail, "password": testd.Password, "tenant": "system"})
		}
		term := beside(t, w)
		term.expect(0, "is an admin", "admin", testd.AdminEmail)
		login().Fails(401, "mfa_required")
		term.expect(0, "no second factors", "admin", testd.AdminEmail, "--reset-factors")
		login().Fails(403, "address_not_allowed")
		term.expect(0, "no sign-in rules", "admin", testd.AdminEmail, "--clear-sign-in-rules")
		login().Client().Get("/v1/audit?action=factor.reset").Is("items.0.actor.type", "operator")
	})
}

func TestResetFactorsRefusesSomeoneOutsideSystem(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin, term := w.Admin(), beside(t, w)
		owner := admin.NewTenant("acme")
		owner.Enrol()
		for _, email := range []string{owner.Email, "mistyped@example.com"} {
			term.expect(1, "is not a member of system", "admin", email, "--reset-factors")
		}
		w.Anon().TryPassword(owner.Email, testd.Password).Fails(401, "mfa_required")
		admin.Get("/v1/tenants/system/members").Is("items.0.id", admin.ID).Is("items.1", nil)
	})
}
