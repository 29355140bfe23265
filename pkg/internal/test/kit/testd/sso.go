package testd

import (
	"fmt"
	"maps"
	"net/http"
	"net/netip"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testprovider"
)

// ReachLoopback lets tenants' connections call the servers of a test.
func ReachLoopback(c *config.Config) {
	c.Outbound.AllowedCIDRs = cidr.List{netip.MustParsePrefix("127.0.0.0/8")}
}

// NewDomain has an admin of system give a tenant a verified domain, and returns its path.
func (c *Client) NewDomain(tenant, name string) string {
	c.w.tb.Helper()
	all := "/v1/tenants/" + tenant + "/domains"
	return all + "/" + c.Post(all, Obj{"name": name, "verified": true}).Want(http.StatusCreated).Str("id")
}

// Connection is a tenant's connection to a provider that says whatever a test wants.
type Connection struct {
	ID, Path string
	Provider *testprovider.Server
	World    *World
}

// NewConnection adds one, with some more settings.
func (c *Client) NewConnection(tenant string, provider *testprovider.Server, more Obj) *Connection {
	c.w.tb.Helper()
	all, settings := "/v1/tenants/"+tenant+"/connections", provider.Settings()
	maps.Copy(settings, more)
	id := c.Post(all, settings).Want(http.StatusCreated).Str("id")
	return &Connection{ID: id, Path: all + "/" + id, Provider: provider, World: c.w}
}

// Answer has the provider answer a redirect to it with some claims, and returns what the callback makes of them.
func (c *Connection) Answer(sent *Reply, claims Obj) *Reply {
	c.World.tb.Helper()
	return sent.client.Get(c.Provider.SignIn(sent.Redirect(), claims).String())
}

// Click is Answer for a page that links to the connection.
func (c *Connection) Click(page *Reply, claims Obj) *Reply {
	c.World.tb.Helper()
	return c.Answer(page.client.Get(page.Find(`href="(/oauth/connections/`+c.ID+`[^"]*)"`)), claims)
}

// Try is Answer for a new browser that the console has sent to the connection.
func (c *Connection) Try(claims Obj) *Reply {
	c.World.tb.Helper()
	return c.Answer(c.World.Browser().Get(c.World.SignInURL("connection", c.ID)), claims)
}

// Login returns a client with the console's tokens from Try.
func (c *Connection) Login(claims Obj) *Client {
	c.World.tb.Helper()
	return c.Try(claims).Land()
}

// Land follows a redirect to the console's sign-in, and returns a client with its tokens.
func (r *Reply) Land() *Client {
	r.client.w.tb.Helper()
	return r.client.w.Redeem(r.client.Get(r.Redirect().String()).Redirect()).Client()
}

// Person returns the claims of someone whose subject follows from their address. More come as names and values.
func Person(email string, more ...any) Obj {
	claims := Obj{"sub": "id of " + email, "email": email}
	for pair := range slices.Chunk(more, 2) {
		claims[fmt.Sprint(pair[0])] = pair[1]
	}
	return claims
}
