package factor_test

import (
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestASessionFromBeforeTheFactorAddsNoWayIn(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		pat := w.Admin().NewTenant("acme")
		weak := password(w, pat.Email).Client()
		bodies := map[string]obj{
			"/v1/me/email":    {"email": "new@example.com", "password": testd.Password},
			"/v1/me/keys":     {"password": testd.Password},
			"/v1/me/password": {"current_password": testd.Password, "password": testd.Password},
		}
		weak.Post("/v1/me/email", obj{"email": "early@example.com"}).Want(202)
		early := w.SMTP.NextLink(t, "early@example.com").Link()
		phone := pat.Enrol()
		w.Browser().Get(early).Want(410)
		weak.Post("/v1/me/keys", nil).Fails(403, "mfa_required")
		for route, body := range bodies {
			weak.Post(route, body).Fails(403, "mfa_required")
		}
		strong := phone.Login(pat.Email, "acme")
		for route, body := range bodies {
			strong.Post(route, body).Below(300)
		}
	})
}

func TestSessionsLoseTheirStrengthWithTheLastFactor(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		pat := admin.NewTenant("acme")
		first, second := pat.Enrol(), pat.Enrol()
		admin.SetRules("acme", obj{"require_mfa": true}).Want(200)
		pat, other := first.Login(pat.Email, "acme"), second.Login(pat.Email, "acme")
		admin.Get("/v1/tenants/acme/members").Is("items.0.without_factor", nil)
		pat.Delete(factors + "/" + first.ID).Want(204)
		other = other.Refresh().Client()
		wantProof(t, other, "mfa", "pwd otp mfa")

		pat.Delete(factors + "/" + second.ID).Want(204)
		for _, c := range []*testd.Client{pat, other} {
			c.Get("/v1/me").Fails(401, "token_revoked")
			c.Refresh().Says("mfa_required")
		}
		admin.Get("/v1/tenants/acme/members").Is("items.0.without_factor", true)
		admin.SetRules("acme", obj{"require_mfa": false}).Want(200)
		admin.Get("/v1/tenants/acme/members").Is("items.0.without_factor", nil)
		wantProof(t, other.Refresh().Client(), "password", "pwd")
	})
}
