package signin_test

import (
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestTheStepSaysWhatASignInStillNeeds(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		acme, globex := admin.NewTenant("acme"), admin.NewTenant("globex")
		pat := acme.NewMember("acme", "pat@example.com")
		globex.NewMember("globex", pat.Email)
		password := signin.Password{Login: pat.Email, Password: testd.Password}
		first, err := w.Daemon.SignIn.Step(t.Context(), signin.Request{Browser: true}, password)
		if err != nil || first.Need != signin.Done || first.Jar == nil {
			t.Fatalf("a password gave %+v, %v", first, err)
		}
		cookie, acmeID := first.Jar.Own, acme.Claims()["tenant"].(string)
		w.Clock.Advance(2 * time.Minute)
		minute := signin.Within(time.Minute)
		for name, test := range map[string]struct {
			req    signin.Request
			proof  signin.Proof
			need   signin.Need
			tenant string
		}{
			"no cookie":                     {signin.Request{}, signin.Cookie(""), signin.NeedProof, ""},
			"a cookie":                      {signin.Request{}, cookie, signin.Done, ""},
			"a sign-in that is too old":     {signin.Request{Freshness: minute}, cookie, signin.NeedProof, ""},
			"a later step of that sign-in":  {signin.Request{Freshness: minute.Continued()}, cookie, signin.Done, ""},
			"a new proof is always fresh":   {signin.Request{Freshness: signin.Within(0)}, password, signin.Done, ""},
			"another user is wanted":        {signin.Request{UserID: admin.ID}, cookie, signin.NeedOtherUser, ""},
			"two tenants":                   {signin.Request{Tenant: &signin.TenantChoice{}}, cookie, signin.NeedTenant, ""},
			"a tenant that is not theirs":   {signin.Request{Tenant: &signin.TenantChoice{Wanted: "system"}}, cookie, signin.NeedTenant, ""},
			"a named tenant":                {signin.Request{Tenant: &signin.TenantChoice{Wanted: "acme"}}, cookie, signin.Done, "acme"},
			"an app of one tenant":          {signin.Request{Tenant: &signin.TenantChoice{Only: acmeID, Wanted: "globex"}}, cookie, signin.Done, "acme"},
			"the last used, without asking": {signin.Request{Tenant: &signin.TenantChoice{Silent: true}}, cookie, signin.Done, "globex"},
		} {
			t.Run(name, func(t *testing.T) {
				o, err := w.Daemon.SignIn.Step(t.Context(), test.req, test.proof)
				if err != nil || o.Need != test.need || o.Tenant.Slug != test.tenant {
					t.Errorf("got %+v, %v", o, err)
				}
			})
		}
	})
}
