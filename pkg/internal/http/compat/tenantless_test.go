package compat_test

import (
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestAnAssignedUserWithoutATenantIsExplained(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		admin.NewTenant("acme")
		pat, legacy := admin.NewMember("acme", "pat@example.com"), admin.NewApp(obj{"assigned_only": true})
		admin.Post(legacy.Path+"/users", obj{"user": pat.Email}).Is("no_tenant", false)
		admin.Patch(legacy.Path, obj{"tenant": "system"}).Want(200)
		admin.Get(legacy.Path+"/users").Is("items.0.no_tenant", true)
		admin.Patch(legacy.Path, obj{"tenant": nil}).Want(200)

		admin.Delete("/v1/tenants/acme/members/" + pat.ID).Want(204)
		admin.Get(legacy.Path+"/users").Is("items.0.no_tenant", true)
		w.Bearer(legacy.Secret).Post("/api/v1/auth/login", obj{"email": pat.Email, "password": testd.Password}).Want(400).Is("", obj{})
		testd.Eventually(t, "the log names the cause", func() bool { return strings.Contains(w.Log(), "active member of no tenant") })
	}, allDialects)
}
