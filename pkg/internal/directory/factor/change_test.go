package factor_test

import (
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestChangingFactorsNeedsARecentSignInWithOne(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		pat := w.Admin().NewTenant("acme")
		weak := password(w, pat.Email).Client()
		early := weak.Post(factors, obj{"type": "totp"}).Want(201)
		byKey := w.Anon().Exchange(pat.Post("/v1/me/keys", nil).Str("key")).Client()
		pat.Post("/v1/me/recovery-codes", nil).Fails(409, "no_factor")
		phone := pat.Enrol()
		refused := func(c *testd.Client, code string) {
			t.Helper()
			c.Post(factors, obj{"type": "totp", "password": testd.Password}).Fails(403, code)
			c.Delete(factors+"/"+phone.ID).Fails(403, code)
			c.Post("/v1/me/recovery-codes", nil).Fails(403, code)
		}
		refused(weak, "mfa_required")
		weak.Post(factors+"/"+early.Str("id")+"/confirm", obj{"code": w.Phone(early.Str("secret")).Code()}).Fails(403, "mfa_required")
		weak.Patch(factors+"/"+phone.ID, obj{"name": "Mine"}).Fails(403, "mfa_required")
		refused(byKey, "limited_token")
		byKey.Get(factors).Fails(403, "limited_token")
		w.Admin().Delete(factors + "/" + phone.ID).Want(404)
		w.Clock.Advance(11 * time.Minute)
		refused(pat.Refresh().Client(), "sign_in_too_old")

		phone.Login(pat.Email, "").Delete(factors + "/" + phone.ID).Want(204)
		pat = password(w, pat.Email).Client()
		pat.Get(factors).Is("recovery_codes_left", 0)
		w.Clock.Advance(11 * time.Minute)
		pat.Post(factors, obj{"type": "totp"}).Fails(403, "password_required")
		pat.Post(factors, obj{"type": "totp", "password": "wrong"}).Fails(403, "wrong_password")
		pat.Post(factors, obj{"type": "totp", "password": testd.Password}).Want(201)
	})
}

func TestEachChangeIsAuditedAndMailed(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		pat := admin.NewTenant("acme")
		phone := pat.Enrol()
		noticed := func(action, subject string) {
			t.Helper()
			wantMail(t, w, pat.Email, subject)
			admin.Get("/v1/audit?action="+action).Is("items.0.target.id", pat.ID).Is("items.1", nil)
		}
		noticed("factor.added", "was added")
		pat.Patch(factors+"/"+phone.ID, obj{"name": "Old phone"}).Is("name", "Old phone")
		noticed("factor.renamed", "was renamed")

		password(w, pat.Email).WithCode(strings.ToUpper(strings.ReplaceAll(phone.RecoveryCodes[0], "-", " "))).Want(200)
		noticed("recovery_codes.used", "A recovery code was used")
		password(w, pat.Email).WithCode(phone.RecoveryCodes[0]).Fails(401, "wrong_code")
		pat.Get(factors).Is("recovery_codes_left", 9)

		pat.Post("/v1/me/recovery-codes", nil).Want(200)
		noticed("recovery_codes.replaced", "were replaced")
		password(w, pat.Email).WithCode(phone.RecoveryCodes[1]).Fails(401, "wrong_code")

		pat.Delete(factors + "/" + phone.ID).Want(204)
		noticed("factor.removed", "was removed")
	})
}

func TestOnlySystemResetsFactors(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		owner := admin.NewTenant("acme")
		pat, desk := owner.NewMember("acme", "pat@example.com", "operator"), admin.NewMember("system", "desk@example.com", "desk")
		phone := pat.Enrol()
		pat = phone.Login(pat.Email, "")
		key := pat.Post("/v1/me/keys", nil).Str("key")
		reset := "/v1/users/" + pat.ID + "/factors"
		owner.Delete(reset).Fails(403, "forbidden")
		desk.Delete(reset).Fails(403, "not_delegable")
		admin.AsMachine("system", "admin").Delete(reset).Fails(403, "limited_token")
		admin.Delete("/v1/users/"+admin.ID+"/factors").Fails(403, "own_factors")
		admin.Get("/v1/users/"+pat.ID).Is("has_factor", true)
		wantProof(t, w.Anon().Exchange(key).Client(), "mfa", "pwd otp mfa")

		admin.Delete(reset).Want(204)
		for _, subject := range []string{"was added", "API key", "removed all second factors"} {
			wantMail(t, w, pat.Email, subject)
		}
		admin.Get("/v1/audit?action=factor.reset").Is("items.0.actor.id", admin.ID)
		pat.Get("/v1/me").Want(401)
		pat.Refresh().Want(400)
		wantProof(t, w.Anon().Exchange(key).Client(), "password", "pwd")
		password(w, pat.Email).Client().Get(factors).Is("items", "[]").Is("recovery_codes_left", 0)
	}, testd.WithPolicy(testd.StarterWith("desk: {permissions: [com.ecadlabs.users.write]}")))
}
