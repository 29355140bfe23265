package onboard_test

import (
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func askToSignUp(w *testd.World, email string) *testd.Reply {
	return w.Anon().Post("/v1/signups", testd.Obj{"email": email})
}

func signUp(t *testing.T, w *testd.World, email string) *testd.Client {
	t.Helper()
	askToSignUp(w, email).Want(202)
	return w.Anon().Post("/v1/signups/confirm", testd.Obj{"token": w.SMTP.NextLink(t, email).Token(), "password": testd.Password, "tenant_name": "Nu & Co"}).Client()
}

func TestSignUpIsOffByDefault(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		askToSignUp(w, "pat@example.com").Fails(404, "not_found")
		w.Browser().Get("/signup").Want(404)
	})
}

func TestANewcomerJoinsByDomainOrFoundsATenantUnderTheCeiling(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		admin.NewTenant("acme")
		domain := admin.NewDomain("acme", "acme.example")
		founder := signUp(t, w, "first@acme.example")
		slug := founder.Get("/v1/me").Is("tenant.name", "Nu & Co").Is("roles", []string{"owner"}).Str("tenant.slug")
		admin.Get("/v1/tenants/"+slug).Is("ceiling", readOnly)

		admin.Patch(domain, testd.Obj{"auto_join": true}).Want(200)
		joiner := signUp(t, w, "pat@acme.example")
		joiner.Get("/v1/me").Is("tenant.slug", "acme").Is("roles", []string{"viewer"})
		admin.Delete("/v1/tenants/acme/members/" + joiner.ID).Want(204)
		admin.Delete("/v1/users/" + joiner.ID).Want(204)
		signUp(t, w, "pat@acme.example").Get("/v1/me").Is("tenant.name", "Nu & Co")

		browser := w.Browser()
		browser.Get(w.SignInURL()).Says("Create an account")
		browser.Get("/signup").Submit("email", "sam@acme.example").Says("Check your mail")
		browser.Get(w.SMTP.NextLink(t, "sam@acme.example").Link()).Submit("password", testd.Password).Says("Welcome to acme")
	}, testd.WithConfig(func(c *config.Config) { c.Signup.Enabled, c.Tenants.DefaultCeiling = true, readOnly }))
}

func TestSignUpTellsNothingChangesNoAccountAndIsThrottled(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		askToSignUp(w, "pat@acme.example").Want(202)
		earlier := w.SMTP.NextLink(t, "pat@acme.example").Token()
		alone := signUp(t, w, "pat@acme.example")
		create(alone, "free").Fails(403, "no_default_ceiling")
		w.Anon().Post("/v1/signups/confirm", testd.Obj{"token": earlier, "password": "another long password"}).Fails(422, "link_used")

		before := w.SMTP.Count()
		for _, email := range []string{"pat@elsewhere.example", "pat+1@acme.example", owner.Email} {
			askToSignUp(w, email).Want(202)
		}
		if mail := w.SMTP.Next(t, owner.Email); strings.Contains(mail.Text, "token=") || w.SMTP.Count() != before+1 {
			t.Errorf("%d mails went out, and the owner got %q", w.SMTP.Count()-before, mail.Text)
		}
		askToSignUp(w, "sam@acme.example").Fails(429, "throttled")
	}, anyoneCreates, testd.WithConfig(func(c *config.Config) {
		c.Signup, c.Throttle.SignupsPerAddress, c.Throttle.MailsPerRecipient = config.Signup{Enabled: true, Domains: []string{"acme.example"}}, 5, 2
	}))
}
