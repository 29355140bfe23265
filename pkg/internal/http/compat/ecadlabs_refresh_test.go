package compat_test

import (
	"encoding/base64"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

// resigned is what a service that has the shared secret can make of a token: the same, with one text in place of another.
func (m *moved) resigned(token, old, replacement string) *testd.Client {
	m.t.Helper()
	parts := strings.Split(token, ".")
	payload, _ := base64.RawURLEncoding.DecodeString(parts[1])
	if !strings.Contains(string(payload), old) {
		m.t.Fatalf("%s lacks %s", payload, old)
	}
	input := parts[0] + "." + base64.RawURLEncoding.EncodeToString([]byte(strings.ReplaceAll(string(payload), old, replacement)))
	signature, err := jwt.SigningMethodHS256.Sign(input, []byte(oldSecret))
	if err != nil {
		m.t.Fatal(err)
	}
	return m.Bearer(input + "." + base64.RawURLEncoding.EncodeToString(signature))
}

func TestTheSharedSecretIsNotEnoughToRefresh(t *testing.T) {
	eachMoved(t, func(_ *testing.T, m *moved) {
		own := m.login()
		token, all := own.Str("token"), m.read(own)
		admins := m.read(ecadlabsLogin(m.Anon(), testd.AdminEmail, testd.Password))
		m.resigned(token, "sub", "sub").Get("/refresh").Want(200)
		for _, claim := range list("sub", "sid", "tenant", "seal") {
			refused(m.resigned(token, fmt.Sprint(all[claim]), fmt.Sprint(admins[claim])).Get("/refresh"), 401, "unauthorized")
		}
		refused(m.resigned(token, `"}`, `","sid":"`+fmt.Sprint(admins["sid"])+`"}`).Get("/refresh"), 401, "unauthorized")

		native := m.app.Login(m.pat.Email).Str("access_token")
		for _, other := range list(native, m.pat.Token, token[:strings.LastIndex(token, ".")]+".AAAA", "x", "") {
			refused(m.Bearer(other).Get("/refresh"), 401, "unauthorized")
		}
		refused(m.resigned(native, `"iss"`, `"seal":"`+fmt.Sprint(all["seal"])+`","iss"`).Get("/refresh"), 401, "unauthorized")

		m.Clock.Advance(time.Hour)
		refused(m.refresh(own), 401, "unauthorized")
		expiry, _ := all["exp"].(float64)
		refused(m.resigned(token, fmt.Sprint(`"exp":`, int64(expiry)), fmt.Sprint(`"exp":`, int64(expiry)+7200)).Get("/refresh"), 401, "unauthorized")
	})
}

func TestEcadlabsRefreshFollowsTheRolesAndEndsWithTheSession(t *testing.T) {
	eachMoved(t, func(_ *testing.T, m *moved) {
		sam := m.admin.NewMember("acme", "sam@example.com", "operator")
		m.admin.Patch(m.app.Path, obj{"refresh_ttl": "20m"}).Want(200)
		last := ecadlabsLogin(m.Anon(), sam.Email, testd.Password)
		m.admin.Patch("/v1/tenants/acme/members/"+sam.ID, obj{"roles": list("viewer")}).Want(200)
		for range 3 {
			m.Clock.Advance(10 * time.Minute)
			last = m.refresh(last)
			m.expect(m.read(last), obj{"roles": list("viewer"), "permissions": list(pingRead)})
		}
		m.Bearer(last.Str("token")).At(m.Replica()).Get("/refresh").Want(200)
		m.Login(sam.Email, "acme").Delete(fmt.Sprint("/v1/me/sessions/", m.read(last)["sid"])).Want(204)
		refused(m.refresh(last), 401, "unauthorized")

		revoked := m.login()
		m.app.Client().Post("/oauth/revoke", testd.Form("token", revoked.Str("token"))).Want(200)
		refused(m.refresh(revoked), 401, "unauthorized")

		withdrawn, admin := m.login(), m.Admin()
		key := admin.Get(m.app.Path + "/signing-keys").Str("items.0.id")
		admin.Post(m.app.Path+"/signing-keys", nil).Want(201)
		admin.Delete(m.app.Path + "/signing-keys/" + key).Want(204)
		refused(m.refresh(withdrawn), 401, "unauthorized")
	})
}

func (m *moved) machine(tenant, cidr string) testd.Machine {
	machine := m.admin.NewMachine(tenant, "viewer")
	m.admin.Patch(machine.Path, obj{"name": "Probe " + machine.ID, "address_login": true, "allowed_cidrs": list(cidr)}).Want(200)
	return machine
}

func TestEcadlabsMachineLogsInByItsAddress(t *testing.T) {
	eachMoved(t, func(t *testing.T, m *moved) {
		office, shop, outside := m.Anon().From("192.0.2.7"), m.Anon().From("198.51.100.7"), m.Anon().From("203.0.113.7")
		probe, till := m.machine("system", "192.0.2.0/24"), m.machine("acme", "198.51.100.0/24")
		// A tenant that claims the operator's network changes nothing there.
		m.machine("acme", "192.0.2.0/24")
		m.admin.Patch(m.admin.NewMachine("system").Path, obj{"allowed_cidrs": list("203.0.113.0/24")}).Want(200)

		first := office.Get("/login").Is("id", probe.ID)
		m.expect(m.read(first), obj{"address": "192.0.2.7", "name": "Probe " + probe.ID, "email": nil, "permissions": list(pingRead)})
		shop.Post("/login/"+m.acme, nil).Is("id", till.ID)
		refused(shop.Get("/login"), 401, "unauthorized")
		refused(outside.Get("/login"), 401, "unauthorized")
		refused(m.Anon().With("Forwarded", "for=192.0.2.7").Get("/login"), 401, "unauthorized")
		for _, body := range []any{obj{}, obj{"name": "", "password": ""}, obj{"email": m.pat.Email}, testd.Form("password", "x")} {
			refused(office.Post("/login", body), 401, "unauthorized")
		}
		refused(office.With("Authorization", "Basic !").Get("/login"), 401, "unauthorized")

		holder := m.Bearer(first.Str("token"))
		holder.From("192.0.2.8").Get("/refresh").Is("id", probe.ID)
		refused(holder.From("203.0.113.7").Get("/refresh"), 401, "unauthorized")

		twin := m.machine("system", "192.0.2.7")
		refused(office.Get("/login"), 401, "unauthorized")
		testd.Eventually(t, "the log names both accounts", func() bool { return strings.Contains(m.Log(), probe.ID+" and "+twin.ID) })
		m.admin.Patch(probe.Path, obj{"status": "disabled"}).Want(200)
		office.Get("/login").Is("id", twin.ID)
		refused(holder.From("192.0.2.7").Get("/refresh"), 401, "unauthorized")

		m.Config.Compat.Ecadlabs.AddressTenants = list("gone", "acme")
		if err := m.Restart(); err != nil {
			t.Fatal(err)
		}
		shop.Get("/login").Is("id", till.ID)
	})
}

func TestEcadlabsGuessesAreThrottled(t *testing.T) {
	eachMoved(t, func(_ *testing.T, m *moved) {
		for path, guesser := range map[string]*testd.Client{"/login": m.Anon().From("203.0.113.1"), "/refresh": m.Bearer("x").From("203.0.113.2")} {
			for range 3 {
				guesser.Get(path).Want(401)
			}
			guesser.Get(path).Want(429).Str("error")
		}
	}, testd.WithConfig(func(c *config.Config) { c.Throttle.FailuresPerAddress = 3 }))
}
