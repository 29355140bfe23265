package factor_test

import (
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

func TestAKeyThatAnAdminMakesForAUserHasNoSecondFactor(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		admin := w.Admin().Enrol().Login(testd.AdminEmail, "system")
		keys, inAcme := "/v1/users/"+owner.ID+"/keys", obj{"tenant": "acme"}
		key := admin.Post(keys, inAcme).Want(201).Str("key")
		if got := w.Anon().Exchange(key).Client().Claims(); got["amr"] != nil || got["acr"] == acrMFA {
			t.Errorf("the key's token has the amr %v and the acr %v", got["amr"], got["acr"])
		}

		admin.SetRules("acme", obj{"require_mfa": true}).Want(200)
		w.Anon().Exchange(key).Is("code", "mfa_required")
		admin.Post(keys, inAcme).Fails(403, "mfa_required")
	})
}
