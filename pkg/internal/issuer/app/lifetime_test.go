package app_test

import (
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/guard"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestTokenThatNeverExpiresIsStillRevoked(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner, feed := admin.NewTenant("acme"), admin.NewMachine("system", "service")
		device := admin.NewApp(obj{"access_ttl": 0})
		user := device.Login(owner.Email).Is("expires_in", 0).Client()
		verify := func(allow bool) error {
			g, err := guard.New(guard.Config{Issuer: w.URL, Audience: device.ID, APIKey: feed.Key, AllowNonExpiring: allow, Now: w.Clock.Now})
			if err != nil {
				t.Fatal(err)
			}
			defer g.Close()
			if err := g.Ready(t.Context()); err != nil {
				t.Fatal(err)
			}
			_, err = g.Verify(t.Context(), user.Token)
			return err
		}
		yearsPass := func() {
			w.Clock.Advance(3 * 365 * 24 * time.Hour)
			if err := w.Daemon.Sweep(t.Context()); err != nil {
				t.Fatal(err)
			}
		}
		yearsPass()
		device.Introspect(user.Token).Is("active", true).Is("exp", nil)
		if strict, told := verify(false), verify(true); strict == nil || told != nil {
			t.Errorf("by default the guard says %v, and when told %v", strict, told)
		}

		w.Login(owner.Email, "acme").Delete("/v1/me/sessions").Want(204)
		yearsPass()
		if err := w.Restart(); err != nil {
			t.Fatal(err)
		}
		device.Introspect(user.Token).Is("active", false)
		if verify(true) == nil {
			t.Error("the guard takes a revoked token")
		}

		w.Config.Apps.AllowNonExpiringTokens = false
		if err := w.Restart(); err != nil {
			t.Fatal(err)
		}
		device.Login(owner.Email).Fails(403, "non_expiring")
	}, testd.WithConfig(func(c *config.Config) { c.Apps.AllowNonExpiringTokens = true }))
}

func TestRefreshWaitsUntilTheAccessTokenIsNoLongerGood(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		strict := admin.NewApp(obj{"refresh_not_before": true, "versions": ">=1.2 <3"})
		login := func(version string) *testd.Reply {
			return strict.Client().Post("/v1/login", obj{"email": owner.Email, "password": testd.Password, "version": version, "device": "Pat's phone"})
		}
		login("1.1.9").Fails(403, "unsupported_version")
		user := login("2.0.0").Client()
		owner.Get("/v1/me/sessions").Is("items.0.device", "Pat's phone")
		refresh := func() *testd.Reply { return strict.Token("refresh_token", "refresh_token", user.RefreshToken) }

		refresh().Fails(400, "invalid_grant").Says("still good")
		admin.Patch("/v1/tenants/acme", obj{"ceiling": list(pingRead)}).Want(200)
		user = refresh().Client()
		refresh().Fails(400, "invalid_grant")
		w.Clock.Advance(16 * time.Minute)
		refresh().Want(200)
	})
}
