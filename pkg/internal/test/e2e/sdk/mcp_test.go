package sdk

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testnode"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testproc"
)

// mcpClient is the official client, with a provider that keeps its state in memory and leaves the browser to the test.
const mcpClient = `
import { createInterface } from 'node:readline';
import { UnauthorizedError } from '@modelcontextprotocol/sdk/client/auth.js';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';

const { env } = process, kept = {}, lines = createInterface(process.stdin)[Symbol.asyncIterator]();
const authProvider = {
  clientMetadataUrl: env.CLIENT_ID, redirectUrl: env.CALLBACK, clientMetadata: { redirect_uris: [env.CALLBACK] },
  clientInformation: () => kept.client, saveClientInformation: (value) => { kept.client = value; },
  tokens: () => kept.tokens, saveTokens: (value) => { kept.tokens = value; },
  codeVerifier: () => kept.verifier, saveCodeVerifier: (value) => { kept.verifier = value; },
  invalidateCredentials: () => { delete kept.tokens; },
  redirectToAuthorization: (url) => console.log('Open ' + url),
};
const transport = () => new StreamableHTTPClientTransport(new URL(env.RESOURCE), { authProvider });
const unauthorized = (error) => { if (!(error instanceof UnauthorizedError)) throw error; };
const first = transport(), client = new Client({ name: 'agent', version: '1.0.0' });
await new Client({ name: 'agent', version: '1.0.0' }).connect(first).catch(unauthorized);
await first.finishAuth((await lines.next()).value);
await client.connect(transport());
console.log((await client.callTool({ name: 'ping' })).content[0].text + ' with ' + kept.tokens.access_token);
await lines.next();
await client.callTool({ name: 'ping' }).catch((error) => console.log(unauthorized(error) ?? 'Stopped'));
process.exit();
`

func testMCP(t *testing.T, p project) {
	// The server has to know its own URL before it has a port.
	var behind atomic.Pointer[url.URL]
	front := httptest.NewServer(&httputil.ReverseProxy{Rewrite: func(r *httputil.ProxyRequest) { r.SetURL(behind.Load()) }})
	t.Cleanup(front.Close)
	resource := front.URL + "/mcp"
	a := newAgents(t, testd.Start(t, testdb.SQLite(t), withResources(resource)))

	must(t, os.Symlink(testnode.Path(t, "@modelcontextprotocol"), filepath.Join(p.dir, "node_modules", "@modelcontextprotocol")))
	p.saveExample(t, "mcp.md", "mcp.mjs")
	server, err := url.Parse(p.serve(t, []string{"ISSUER=" + a.URL, "FEED_KEY=" + a.admin.NewMachine("system", "service").Key, "RESOURCE=" + resource}, "mcp.mjs"))
	must(t, err)
	behind.Store(server)

	cmd := testnode.Command(t, mcpClient, "CLIENT_ID="+a.id, "CALLBACK="+callback, "RESOURCE="+resource)
	input, err := cmd.StdinPipe()
	must(t, err)
	agent := testproc.Start(t, cmd)
	page := a.Browser().Get(agent.Prints(`Open (\S+)\n`)).Submit("login", a.pat.Email, "password", testd.Password).Says(strings.TrimPrefix(a.site.URL, "https://"))
	fmt.Fprintln(input, allow(page).Redirect().Query().Get("code"))
	held := a.Bearer(agent.Prints(`Pong for pat@example.com in acme with (\S+)\n`))
	isFor(t, held, resource, pingRead)
	a.pat.Post(resource, obj{}).Want(401)

	a.pat.Delete("/v1/me/consents/" + a.pat.Get("/v1/me/consents").Str("items.0.id")).Want(204)
	testd.Eventually(t, "the server refused the token", func() bool { return held.Post(resource, obj{}).Status == http.StatusUnauthorized })
	fmt.Fprintln(input)
	agent.Prints(`(Stopped)`)
}
