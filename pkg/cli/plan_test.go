package cli

import (
	"slices"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/rbac/activepolicy"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

type printedPlan struct {
	Roles               []printedRole
	TenantsWithoutOwner *int `json:"tenants_without_owner"`
}

type printedRole struct {
	Removed bool
	Reach   *activepolicy.Reach
}

func TestPlanComparesTwoFilesWithoutADatabase(t *testing.T) {
	t.Parallel()
	old := policyFile(t, "version: 2\n"+policySource)
	plan := func(status int, source string, flags ...string) *policyOutput {
		t.Helper()
		return policyRun(t, policyNoDatabase, status, append([]string{"plan", policyFile(t, source), "--against", old}, flags...)...)
	}
	plan(0, "# Only a comment.\nversion: 2\n"+policySource, "--exit-code").prints("No changes.")

	changed := "version: 3\n" + policyEdited("ping.read", "ping.list")
	plan(0, changed).prints("+ permission ping.list", "- permission ping.read", "~ role owner: its tokens become void\n    + ping.list\n    - ping.read\n")
	var result printedPlan
	plan(2, changed, "--exit-code", "--json").decode(&result)
	if len(result.Roles) != 3 || result.Roles[0].Reach != nil {
		t.Errorf("the plan in JSON is %+v", result)
	}

	plan(1, policySource, "--exit-code").complains("would not publish", "version is lower")
	plan(1, "version: 2\n"+policyEdited(`["*"]`, "[ping.*]")).complains("no admin")
	plan(1, "version: 2\n"+policyEdited("[ping.read]", "[ping.*]")).complains("viewers only look")
	plan(1, "roles: [")
	policyRun(t, policyNoDatabase, 1, "plan", old).complains("there is no database")
}

func TestPlanCountsWhomAChangeReachesAndChangesNothing(t *testing.T) {
	t.Parallel()
	testdb.Each(t, policyPlanOnADatabase)
}

func policyPlanOnADatabase(t *testing.T, d testdb.Database) {
	w := testd.Start(t, d, testd.WithPolicy(policySource))
	admin := w.Admin()
	for _, slug := range []string{"acme", "globex"} {
		tenant := "/v1/tenants/" + slug
		admin.Post("/v1/tenants", testd.Obj{"slug": slug}).Want(201)
		admin.NewMachine(slug, "viewer")
		admin.Post(tenant+"/invitations", testd.Obj{"email": "pat@example.com", "roles": []string{"viewer", "owner"}}).Want(201)
	}
	// Two grants of one role are one member, and a revoked invitation is none.
	for _, expiry := range []any{nil, w.Clock.In(time.Hour)} {
		admin.Post("/v1/tenants/system/members/"+admin.ID+"/grants", testd.Obj{"role": "viewer", "expires_at": expiry}).Want(201)
	}
	admin.Delete("/v1/tenants/globex/invitations/" + admin.Get("/v1/tenants/globex/invitations").Str("items.0.id")).Want(204)
	head := admin.Get("/v1/audit").Str("items.0.hash")

	environ := []string{"ROLECALL_DATA_DIR=" + d.Dir, "ROLECALL_DATABASE_URL=" + d.URL, "ROLECALL_SECRET_KEY=" + w.Config.SecretKey}
	renamed := policyFile(t, policyEdited("viewer:", "reader:", "[viewer]", "[reader]"))
	policyRun(t, environ, 0, "plan", "--exit-code", w.Config.Policy).prints("No changes.")
	policyRun(t, environ, 2, "plan", "--exit-code", renamed).prints(
		"- role viewer: 1 member, 2 service accounts and 1 invitation in 3 tenants; VANISHES WHILE HELD",
		"+ role reader: 0 members")

	var result printedPlan
	policyRun(t, environ, 0, "plan", "--json", renamed).decode(&result)
	vanishing := slices.DeleteFunc(result.Roles, func(r printedRole) bool { return !r.Removed || r.Reach.Tenants == 0 })
	if len(vanishing) != 1 || *vanishing[0].Reach != (activepolicy.Reach{Members: 1, ServiceAccounts: 2, Invitations: 1, Tenants: 3}) {
		t.Errorf("the roles that vanish are %+v", vanishing)
	}
	admin.Get("/v1/audit").Is("items.0.hash", head)
}

func TestPlanCountsWhomAMarkReachesThroughGroups(t *testing.T) {
	t.Parallel()
	testdb.Each(t, func(t *testing.T, d testdb.Database) {
		w := testd.Start(t, d, testd.WithPolicy(policySource))
		admin := w.Admin()
		// The admin is its owner.
		admin.Post("/v1/tenants", testd.Obj{"slug": "acme"}).Want(201)
		admin.NewGroup("acme", "Leads", []string{"owner"}, admin.NewMachine("acme").ID)
		admin.Post("/v1/tenants/acme/invitations", testd.Obj{"email": "pat@example.com", "groups": []string{"Leads"}}).Want(201)

		environ := []string{"ROLECALL_DATA_DIR=" + d.Dir, "ROLECALL_DATABASE_URL=" + d.URL, "ROLECALL_SECRET_KEY=" + w.Config.SecretKey}
		policyRun(t, environ, 0, "plan", policyFile(t, policyEdited("Send a ping", "{description: Send a ping, mfa: true}"))).prints(
			`mfa of permission ping.create: "false" -> "true"`,
			"~ role owner: 1 member, 1 service account and 1 invitation in 1 tenant; its tokens become void")
	})
}
