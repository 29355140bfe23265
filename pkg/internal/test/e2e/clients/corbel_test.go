package clients

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testnode"
)

// corbelSteps is a JavaScript function that uses corbel-js as an app does, and returns what it saw.
const corbelSteps = `async (corbel, given) => {
  const seen = [];
  const driver = corbel.getDriver({ urlBase: given.url + '/v1.0/', clientId: 'a9fb0e79', clientSecret: given.key, scopes: 'net.example.ping.read' });
  const signIn = (more) => driver.iam.token().create({
    claims: { 'basic_auth.username': given.login, 'basic_auth.password': given.password, ...more },
  }, true);
  const failure = (call) => call.then(() => 'allowed', (answer) => answer.status + ' ' + answer.data.error);
  const held = () => corbel.jwt.decode(driver.config.get('iamToken').accessToken);

  await driver.iam.token().create();
  seen.push(held().account);
  seen.push(await failure(signIn({ 'basic_auth.password': 'wrong???>>>' })));
  seen.push(await failure(signIn({ request_domain: 'system' })));
  // Each length moves the password against the groups of base64.
  for (const device_id of ['a', 'ab', 'abc']) await signIn({ device_id, request_domain: 'acme' });
  seen.push(driver.config.get('domain'));
  const me = (await driver.iam.user('me').get()).data;
  seen.push([me.email, me.firstName, me.lastName].join('|'), held().name, held().userId === me.id);

  // After a 401 the library refreshes and tries again by itself.
  driver.config.set('iamToken', { ...driver.config.get('iamToken'), accessToken: 'expired' });
  seen.push((await driver.iam.user().get()).data.domain, held().permissions.join());

  const upgraded = await driver.assets.asset().access();
  driver.config.set('iamToken', { ...driver.config.get('iamToken'), ...upgraded.data });
  seen.push(held().permissions.join());

  seen.push((await driver.iam.user().signOutMe()).status);
  seen.push(await failure(driver.iam.user('me').get()));
  return seen.join('\n');
}`

const corbelSees = `service
401 no_such_principal
401 unauthorized
acme
` + patEmail + `|Åsa|Ødegård ???~~~ 🎵
Åsa Ødegård ???~~~ 🎵
true
acme
net.example.ping.read
net.example.ping.create,net.example.ping.delete,net.example.ping.read
204
401 unauthorized`

var withCorbel = testd.WithConfig(func(c *config.Config) { c.Compat.Corbel.On = true })

// corbelGiven sets up a client and a user with an asset, and returns the variable that tells corbelSteps of them.
func corbelGiven(w *testd.World) string {
	const password = "what is the time???"
	admin, key := w.Admin(), strings.Repeat("0123456789abcdef", 4)
	admin.NewTenant("acme")
	pat := admin.NewMember("acme", patEmail, "viewer")
	w.Anon().Post("/v1/password-resets/confirm", obj{"token": w.ResetLink(patEmail), "password": password}).Want(204)
	admin.Patch("/v1/users/"+pat.ID, obj{"name": "Åsa Ødegård ???~~~ 🎵"}).Want(200)
	admin.Post("/v1/tenants/acme/members/"+pat.ID+"/grants", obj{"role": "operator", "expires_at": w.Clock.In(time.Hour)}).Want(201)
	w.Clock.Advance(5 * time.Second)
	player := admin.NewApp(obj{"id": "a9fb0e79", "tenant": "acme", "service_account": admin.NewMachine("acme", "viewer").ID})
	admin.Post(player.Path+"/link-keys", obj{"secret": key}).Want(201)
	given, _ := json.Marshal(obj{"url": w.URL, "key": key, "login": patEmail, "password": password}) // Strings cannot fail.
	return "GIVEN=" + string(given)
}

func TestCorbelJSInNode(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		got := testnode.Run(t, `
import corbel from 'corbel-js';
const print = console.log;
console.log = () => {}; // The library logs each call.
print(await (`+corbelSteps+`)(corbel, JSON.parse(process.env.GIVEN)));`, corbelGiven(w))
		if got != corbelSees {
			t.Errorf("the client saw:\n%s", got)
		}
	}, withCorbel)
}

func TestCorbelJSInChromium(t *testing.T) {
	library, mux := testnode.Path(t, "corbel-js/dist/corbel.min.js"), http.NewServeMux()
	mux.HandleFunc("/corbel.js", func(w http.ResponseWriter, r *http.Request) { http.ServeFile(w, r, library) })
	mux.HandleFunc("/{$}", func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, `<!doctype html><meta charset="utf-8"><script src="/corbel.js"></script><script>window.steps = `+corbelSteps+`</script>`)
	})
	site := httptest.NewServer(mux)
	t.Cleanup(site.Close)
	testd.Each(t, func(t *testing.T, w *testd.World) {
		got := inChromium(t, `
await page.goto(env.SITE);
console.log(await page.evaluate((given) => window.steps(window.corbel, given), JSON.parse(env.GIVEN)));`, "SITE="+site.URL, corbelGiven(w))
		if got != corbelSees {
			t.Errorf("the page saw:\n%s", got)
		}
	}, withCorbel, testd.WithConfig(func(c *config.Config) { c.CORS.Origins = []string{site.URL} }))
}
