package factor_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestAnAppCountsOnceItIsConfirmed(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		pat := w.Admin().NewTenant("acme")
		pat.Post(factors, obj{"type": "passkey"}).Invalid("type")
		begun := pat.Post(factors, obj{"type": "totp", "name": "Phone"}).Want(201)
		phone, confirm := w.Phone(begun.Str("secret")), factors+"/"+begun.Str("id")+"/confirm"
		if want := "otpauth://totp/Acme%20Prod:" + pat.Email + "?secret=" + phone.Secret + "&issuer=Acme%20Prod"; begun.Str("uri") != want {
			t.Errorf("the URI is %s, want %s", begun.Str("uri"), want)
		}
		other := password(w, pat.Email).Client()
		pat.Get(factors).Is("items", "[]")
		pat.Post(confirm, obj{"code": "12345"}).Invalid("code")
		other.Post(confirm, obj{"code": phone.Code()}).Want(404)

		if codes := pat.Post(confirm, obj{"code": phone.Code()}).Is("name", "Phone").Each("recovery_codes", ""); len(codes) != 10 {
			t.Errorf("the recovery codes are %v", codes)
		}
		pat.Post(confirm, obj{"code": phone.Code()}).Want(404)
		wantMail(t, w, pat.Email, "An authenticator app was added")
		wantProof(t, pat.Refresh().Client(), "mfa", "pwd otp mfa")
		wantProof(t, other.Refresh().Client(), "password", "pwd")
		password(w, pat.Email).Fails(401, "mfa_required").Is("methods", "[totp recovery_code]").Is("access_token", nil)
		if second := pat.Enrol(); len(second.RecoveryCodes) > 0 {
			t.Error("a second factor replaced the recovery codes")
		}
		pat.Post(factors, obj{"type": "totp"}).Fails(409, "limit_reached")
	}, testd.WithConfig(func(c *config.Config) { c.Branding.Name, c.Limits.FactorsPerUser = "Acme: Prod", 2 }))
}

func TestAStepIsGoodOnceOnAnyReplica(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		pat, replica := w.Admin().NewTenant("acme"), w.Replica()
		code := pat.Enrol().Code()
		here, there := password(w, pat.Email), password(replica, pat.Email)
		statuses := testd.Collide(func() *testd.Reply { return here.WithCode(code) }, func() *testd.Reply { return there.WithCode(code) })
		if !slices.Equal(statuses, []int{200, 401}) {
			t.Errorf("one code twice at once gave %v", statuses)
		}
		password(replica, pat.Email).WithCode(code).Fails(401, "wrong_code")
	})
}

func TestCodesAsPeopleAndClocksGiveThem(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		pat := w.Admin().NewTenant("acme")
		phone := pat.Enrol()
		for steps, status := range map[int]int{-2: 401, -1: 200, 1: 200, 2: 401} {
			// This is the start of a later step, so the request does not reach the next.
			w.Clock.Advance(w.Clock.Now().Add(3 * time.Minute).Truncate(30 * time.Second).Sub(w.Clock.Now()))
			password(w, pat.Email).WithCode(phone.CodeAt(w.Clock.Now().Add(time.Duration(steps) * 30 * time.Second))).Want(status)
		}
		w.Clock.Advance(time.Minute)
		code := phone.Code()
		for code[0] != '0' {
			code = phone.Code()
		}
		password(w, pat.Email).WithCode(" ").Invalid("code")
		password(w, pat.Email).WithCode(code[1:]).Fails(401, "wrong_code")
		wantProof(t, password(w, pat.Email).WithCode(code[:3]+"\u00a0"+code[3:]+" \n").Client(), "mfa", "pwd otp mfa")
	})
}

func TestWrongCodesCountForTheAccount(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		pat, replicas := admin.NewTenant("acme"), []*testd.World{w, w.Replica()}
		phone := pat.Enrol()
		guess := func(i int) *testd.Reply {
			return replicas[i%2].Anon().From("203.0.113."+strconv.Itoa(i)).TryPassword(pat.Email, testd.Password).WithCode("0")
		}
		guess(1).Fails(401, "wrong_code")
		phone.Login(pat.Email, "")
		guess(2).Fails(401, "wrong_code")
		guess(3).Fails(429, "throttled")
		password(w, pat.Email).WithCode(phone.Code()).Fails(429, "throttled")
		password(w, pat.Email).WithCode(phone.RecoveryCodes[0]).Want(200)
		w.Flush()
		admin.Get("/v1/audit?action=login.failed").Is("items.0.target.id", pat.ID)

		for range 4 {
			w.Clock.Advance(16 * time.Minute)
			waiting := password(w, pat.Email)
			wrong := func() *testd.Reply { return waiting.WithCode("0") }
			if statuses := testd.Collide(wrong, wrong); !slices.Equal(statuses, []int{401, 401}) {
				t.Errorf("the guesses of a new window gave %v", statuses)
			}
		}
		w.Clock.Advance(16 * time.Minute)
		password(w, pat.Email).WithCode(phone.Code()).Want(429).Says("hours")
	}, testd.WithConfig(func(c *config.Config) { c.Throttle.WrongCodesPerAccount = 2 }))
}

func TestAWaitingSignInKeepsItsRequestAndEnds(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		pat, wiki := admin.NewTenant("acme"), admin.NewApp(nil)
		admin.NewTenant("globex").NewMember("globex", pat.Email)
		phone := pat.Enrol()

		waiting := wiki.Client().Post("/v1/login", obj{"email": pat.Email, "password": testd.Password, "tenant": "acme", "scope": "net.example.ping.read"})
		w.Bearer(waiting.Str("mfa_token")).Get("/v1/me").Want(401)
		waiting.WithCode("0").Fails(401, "wrong_code")
		wiki.Introspect(waiting.WithCode(phone.Code()).Str("access_token")).Is("tenant_slug", "acme").Is("scope", "net.example.ping.read").Is("acr", acrMFA)
		waiting.WithCode(phone.RecoveryCodes[0]).Fails(401, "invalid_mfa_token")

		waiting = password(w, pat.Email)
		w.Clock.Advance(5 * time.Minute)
		waiting.WithCode(phone.Code()).Fails(401, "invalid_mfa_token")

		waiting = password(w, pat.Email)
		w.Anon().Post("/v1/password-resets/confirm", obj{"token": w.ResetLink(pat.Email), "password": testd.Password}).Want(204)
		waiting.WithCode(phone.Code()).Fails(401, "invalid_mfa_token")

		waiting = password(w, pat.Email)
		phone.Login(pat.Email, "").Get(factors).Is("recovery_codes_left", 10)
		admin.Patch("/v1/users/"+pat.ID, obj{"status": "disabled"}).Want(200)
		waiting.WithCode(phone.Code()).Fails(401, "account_disabled")
	})
}

func TestSecretsAreNotStoredAndSurviveANewSecretKey(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		pat := w.Admin().NewTenant("acme")
		phone := pat.Enrol()
		var stored []string
		for _, query := range []string{"SELECT sealed FROM factors", "SELECT hash FROM recovery_codes", "SELECT new_values FROM journal"} {
			var column []string
			if err := w.Daemon.DB.Read(t.Context()).Raw(query).Scan(&column).Error; err != nil {
				t.Fatal(err)
			}
			stored = append(stored, column...)
		}
		for _, hidden := range []string{phone.Secret, phone.RecoveryCodes[0], strings.ReplaceAll(phone.RecoveryCodes[0], "-", "")} {
			if strings.Contains(fmt.Sprint(stored)+w.Log(), hidden) {
				t.Errorf("%s is stored or logged", hidden)
			}
		}
		w.Config.PreviousSecretKeys, w.Config.SecretKey = []string{w.Config.SecretKey}, "another key for tests that is long enough"
		for range 2 {
			if err := w.Restart(); err != nil {
				t.Fatal(err)
			}
			w.Config.PreviousSecretKeys = nil
		}
		phone.Login(pat.Email, "")
		password(w, pat.Email).WithCode(phone.RecoveryCodes[0]).Want(200)
	})
}
