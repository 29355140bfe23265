package compat_test

import (
	"encoding/base64"
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
	"github.com/google/uuid"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const oldSecret, oldURL, prefix = "the old daemon's jwt_secret", "https://auth.example.com/api/v1", "com.ecadlabs.auth."

var oldServices = testd.WithConfig(func(c *config.Config) { c.Compat.Ecadlabs.App = "old-services" })

// moved is an installation with the app of the guide, and an owner of acme.
type moved struct {
	*testd.World
	t          *testing.T
	admin, pat *testd.Client
	app        *testd.App
	acme       string
}

func eachMoved(t *testing.T, test func(t *testing.T, m *moved), options ...testd.Option) {
	t.Helper()
	testd.Each(t, func(t *testing.T, w *testd.World) {
		m := &moved{World: w, t: t, admin: w.Admin()}
		m.app = m.admin.NewApp(obj{"id": "old-services", "algorithm": "HS256", "signing_secret": oldSecret, "audience": oldURL})
		m.pat, m.acme = m.admin.NewTenant("acme"), m.admin.Get("/v1/tenants/acme").Str("id")
		test(t, m)
	}, append(options, allDialects, oldServices)...)
}

func ecadlabsLogin(from *testd.Client, email, password string) *testd.Reply {
	return from.Post("/login", obj{"name": email, "password": password})
}

func basic(from *testd.Client, name, password string) *testd.Client {
	return from.With("Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte(name+":"+password)))
}

func (m *moved) login() *testd.Reply { return ecadlabsLogin(m.Anon(), m.pat.Email, testd.Password) }

func (m *moved) refresh(last *testd.Reply) *testd.Reply {
	return m.Bearer(last.Str("token")).Get(last.Str("refresh"))
}

// read verifies a token as an old service does, and returns its claims.
func (m *moved) read(reply *testd.Reply) jwt.MapClaims {
	m.t.Helper()
	all := jwt.MapClaims{}
	_, err := jwt.ParseWithClaims(reply.Want(200).Str("token"), all, func(*jwt.Token) (any, error) { return []byte(oldSecret), nil },
		jwt.WithValidMethods(list("HS256")), jwt.WithTimeFunc(m.Clock.Now))
	// The old library takes no list of audiences.
	if err != nil || all["aud"] != oldURL || all["sub"] != reply.Str("id") {
		m.t.Fatalf("the token has %v: %v", all, err)
	}
	return all
}

func (m *moved) expect(all jwt.MapClaims, want obj) {
	m.t.Helper()
	for name, value := range want {
		got, _ := json.Marshal(all[prefix+name])
		if wanted, _ := json.Marshal(value); string(got) != string(wanted) {
			m.t.Errorf("%s is %s, want %s", name, got, wanted)
		}
	}
}

func refused(reply *testd.Reply, status int, code string) {
	reply.Want(status).Is("code", code).Str("error")
}

func TestEcadlabsClientsSignInAndServicesFindTheirClaims(t *testing.T) {
	eachMoved(t, func(t *testing.T, m *moved) {
		const password = "50% + more: ünïcode"
		m.Anon().Post("/password_reset", obj{"token": m.ResetLink(m.pat.Email), "password": password}).Want(204)
		m.admin.Patch("/v1/users/"+m.pat.ID, obj{"name": "Pat Åberg"}).Want(200)
		// The web client sends a content type with its GET.
		web := basic(m.Anon(), m.pat.Email, password).With("Content-Type", "application/x-www-form-urlencoded")
		first := web.Get("/login").Is("id", m.pat.ID).Is("refresh", m.URL+"/refresh")
		member, _ := m.read(first)[prefix+"member"].(string)
		if uuid.Validate(member) != nil {
			t.Errorf("the member is %q", member)
		}
		for _, reply := range []*testd.Reply{
			first, m.refresh(first), m.refresh(m.refresh(first)), web.Post("/login/"+strings.ToUpper(m.acme), nil),
			ecadlabsLogin(m.Anon(), m.pat.Email, password), m.Anon().Post("/login/"+m.acme, obj{"Name": m.pat.Email, "Password": password}),
		} {
			m.expect(m.read(reply), obj{
				"tenant": m.acme, "member": member, "roles": list("owner"), "email": m.pat.Email, "name": "Pat Åberg", "address": nil,
				"permissions": list("net.example.ping.create", "net.example.ping.delete", pingRead),
			})
		}
	})
}

func TestEcadlabsTokenKeepsItsTenantAndItsLackOfPermissions(t *testing.T) {
	eachMoved(t, func(t *testing.T, m *moved) {
		globex := m.admin.Post("/v1/tenants", obj{"slug": "globex", "owner_email": m.pat.Email}).Str("id")
		m.pat.Post("/v1/invitations/accept", obj{"token": m.SMTP.NextLink(t, m.pat.Email).Token()}).Want(200)
		web := basic(m.Anon(), m.pat.Email, testd.Password)
		bare, other := web.Get("/login/"+m.acme+"?permissions=false"), web.Post("/login/"+globex, testd.Form("permissions", "0"))
		for tenant, reply := range map[string]*testd.Reply{m.acme: m.refresh(bare), globex: m.refresh(other)} {
			all := m.read(reply)
			if m.expect(all, obj{"tenant": tenant, "roles": list("owner"), "permissions": nil}); all["permissions"] != nil {
				t.Errorf("the token holds %v", all["permissions"])
			}
		}
		if m.read(bare)[prefix+"member"] == m.read(other)[prefix+"member"] {
			t.Error("two memberships have one id")
		}
	})
}

func TestEcadlabsLoginIsRefusedInItsOwnWords(t *testing.T) {
	eachMoved(t, func(_ *testing.T, m *moved) {
		sam := m.admin.NewMember("acme", "sam@example.com")
		web := basic(m.Anon(), sam.Email, testd.Password)
		refused(basic(m.Anon(), sam.Email, "wrong").Get("/login"), 401, "unauthorized")
		refused(basic(m.Anon(), "\xe5\x00", "x").Get("/login"), 401, "unauthorized")
		refused(m.Anon().Post("/login", testd.Raw{Type: "application/json", Body: "{"}), 400, "bad_request")
		refused(web.Get("/login/acme"), 400, "bad_request")
		refused(web.Get("/login/"+uuid.NewString()), 404, "membership_not_found")
		refused(web.Get("/login/"+m.admin.Get("/v1/tenants/system").Str("id")), 404, "membership_not_found")
		m.admin.Patch("/v1/tenants/acme/members/"+sam.ID, obj{"status": "suspended"}).Want(200)
		refused(web.Get("/login/"+m.acme), 403, "membership_not_active")
		m.pat.Enrol()
		refused(m.login().Is("mfa_token", nil), 401, "unauthorized")
	})
}

func TestEcadlabsPasswordReset(t *testing.T) {
	eachMoved(t, func(t *testing.T, m *moved) {
		anon, before := m.Anon(), m.login()
		anon.Post("/request_password_reset", obj{"email": "nobody@example.com"}).Want(204)
		refused(anon.Post("/request_password_reset", obj{}), 400, "empty_email")
		var link string
		for _, ask := range []func() *testd.Reply{
			func() *testd.Reply { return anon.Post("/request_password_reset", obj{"email": m.pat.Email}) },
			func() *testd.Reply { return anon.Post("/request_password_reset", testd.Form("email", m.pat.Email)) },
			func() *testd.Reply { return anon.Get("/request_password_reset?email=" + m.pat.Email) },
		} {
			ask().Want(204)
			link = m.SMTP.NextLink(t, m.pat.Email).Token()
		}
		const next = "a new and long password"
		refused(anon.Post("/password_reset", obj{"password": next}), 400, "empty_token")
		refused(anon.Post("/password_reset", obj{"token": link}), 400, "empty_password")
		refused(anon.Post("/password_reset", obj{"token": link, "password": "short"}), 400, "bad_request")
		refused(m.Bearer(before.Str("token")).Post("/password_reset", obj{"password": next}), 401, "invalid_token")
		m.Bearer(link).Post("/password_reset", obj{"password": next}).Want(204)
		refused(anon.Post("/password_reset", obj{"token": link, "password": next}), 400, "token_expired")
		refused(m.refresh(before), 401, "unauthorized")
		ecadlabsLogin(anon, m.pat.Email, next).Want(200)

		m.Clock.Advance(2 * time.Hour)
		for range 5 {
			anon.Get("/request_password_reset?email=nobody@example.com").Want(204)
		}
		anon.Get("/request_password_reset?email=nobody@example.com").Want(429).Str("code")
	}, testd.WithConfig(func(c *config.Config) { c.Throttle.ResetsPerAddress, c.Throttle.MailsPerRecipient = 5, 0 }))
}

func TestEcadlabsRoutesWorkUnderAnyPublicURL(t *testing.T) {
	t.Parallel()
	for _, path := range list("/login", "/refresh", "/api/v1", "/v1.0") {
		t.Run(path, func(t *testing.T) {
			eachMoved(t, func(_ *testing.T, m *moved) {
				// The second is what a proxy sends that strips the path.
				for _, base := range list(m.URL, strings.TrimSuffix(m.URL, path)) {
					web := basic(m.Anon(), m.pat.Email, testd.Password)
					m.read(m.refresh(web.Get(base + "/login")))
					m.Bearer(web.Get(base + "/login/" + m.acme).Str("token")).Get(base + "/refresh").Want(200)
					m.pat.Get(base+"/v1.0/acme/user/me").Is("id", m.pat.ID)
					m.Anon().Get(base + "/healthz").Want(200)
					m.Anon().Get(base + "/admin/").Want(200)
				}
			}, testd.WithPrefix(path))
		})
	}
}
