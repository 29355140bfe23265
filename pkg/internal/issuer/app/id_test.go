package app_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/link"
)

func TestAChosenIDServesAsClientIDAndSlug(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		admin := w.Admin()
		shop := admin.NewApp(obj{"id": "Shop_2.0-eu"})
		admin.Get("/v1/apps/Shop_2.0-eu").Is("id", shop.ID).Is("audience", shop.ID)
		shop.Introspect(shop.Login(testd.AdminEmail).Str("access_token")).Is("client_id", "Shop_2.0-eu")
		admin.Get("/v1/audit?action=app.created&target=Shop_2.0-eu").Is("items.0.target.name", "Wiki")
		admin.Patch(shop.Path, obj{"id": "other"}).Invalid("id")

		key, err := link.ParseKey(link.HS256, shop.LinkKey)
		if err != nil {
			t.Fatal(err)
		}
		sender, err := link.NewSender(link.SenderConfig{App: "Shop_2.0-eu", To: "rolecall", ToURL: w.URL, Key: key, Mode: link.Token, Now: w.Clock.Now})
		if err != nil {
			t.Fatal(err)
		}
		req, err := http.NewRequestWithContext(t.Context(), http.MethodGet, w.URL+"/v1/app/users", nil)
		if err != nil {
			t.Fatal(err)
		}
		answer, err := sender.Client().Do(req)
		if err != nil {
			t.Fatal(err)
		}
		if err := answer.Body.Close(); err != nil || answer.StatusCode != 200 {
			t.Errorf("the linked request got %s: %v", answer.Status, err)
		}
	})
}

func TestAnIDIsNeverThatOfSomethingElse(t *testing.T) {
	testd.Each(t, func(_ *testing.T, w *testd.World) {
		admin := w.Admin()
		create := func(id string) *testd.Reply { return admin.Post("/v1/apps", obj{"name": "Shop", "id": id}) }
		chosen, made := admin.NewApp(obj{"id": "shop"}), admin.NewApp(nil)
		create("shop").Fails(409, "id_taken")
		admin.Delete(chosen.Path).Want(204)
		admin.Delete(made.Path).Want(204)
		machine, tenant := admin.NewMachine("system"), admin.Get("/v1/tenants/system").Str("id")
		gone := admin.NewMachine("system")
		admin.Delete(gone.Path).Want(204)
		for _, id := range []string{"shop", made.ID, gone.ID, "rolecall", "Rolecall", "everything", admin.ID, machine.ID, strings.ToUpper(machine.ID), tenant} {
			create(id).Fails(409, "id_taken")
		}
		for _, id := range []string{"https://agent.example.com/client.json", "urn:shop", "shop/id_token", "..", "a b", "wiki\n", "é", strings.Repeat("a", 65)} {
			create(id).Invalid("id")
		}
		// A refusal does not use the id up.
		admin.Post("/v1/apps", obj{"id": "wiki"}).Invalid("name")
		create("wiki").Want(201)
	}, testd.WithConfig(func(c *config.Config) { c.Tokens.Audience = "everything" }))
}
