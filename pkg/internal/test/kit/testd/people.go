package testd

import (
	"html"
	"maps"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"regexp"
)

// Login signs a user in to a tenant, or with "" to their last.
func (w *World) Login(email, tenant string) *Client {
	w.tb.Helper()
	return w.Anon().Post("/v1/login", Obj{"email": email, "password": Password, "tenant": tenant}).Client()
}

// Admin signs the first admin in to system.
func (w *World) Admin() *Client { w.tb.Helper(); return w.Login(AdminEmail, "system") }

// Accept takes up the next mail to an address as an invitation.
func (w *World) Accept(email string) *Client {
	w.tb.Helper()
	return w.Anon().Post("/v1/invitations/accept", Obj{"token": w.SMTP.NextLink(w.tb, email).Token(), "password": Password}).Client()
}

// NewTenant has an admin create a tenant, and returns its owner, owner@<slug>.example.
func (c *Client) NewTenant(slug string) *Client {
	c.w.tb.Helper()
	email := "owner@" + slug + ".example"
	c.Post("/v1/tenants", Obj{"slug": slug, "owner_email": email}).Want(http.StatusCreated)
	return c.w.Accept(email)
}

// NewMember invites an address, and returns its user once they have accepted.
func (c *Client) NewMember(tenant, email string, roles ...string) *Client {
	c.w.tb.Helper()
	c.Post("/v1/tenants/"+tenant+"/invitations", Obj{"email": email, "roles": roles}).Want(http.StatusCreated)
	return c.w.Accept(email)
}

// NewGroup creates a group with some roles and members, and returns its path.
func (c *Client) NewGroup(tenant, name string, roles []string, accountIDs ...string) string {
	c.w.tb.Helper()
	all := "/v1/tenants/" + tenant + "/groups"
	path := all + "/" + c.Post(all, Obj{"name": name, "roles": append([]string{}, roles...)}).Want(http.StatusCreated).Str("id")
	for _, id := range accountIDs {
		c.Post(path+"/members", Obj{"account": id}).Want(http.StatusCreated)
	}
	return path
}

// Machine is a service account with one key.
type Machine struct {
	ID, Key, KeyID string
	// Path is that of the service account.
	Path string
}

// NewMachine creates a service account and a key for it.
func (c *Client) NewMachine(tenant string, roles ...string) Machine {
	c.w.tb.Helper()
	all := "/v1/tenants/" + tenant + "/service-accounts"
	id := c.Post(all, Obj{"name": "machine", "roles": roles}).Want(http.StatusCreated).Str("id")
	key := c.Post(all+"/"+id+"/keys", nil).Want(http.StatusCreated)
	return Machine{ID: id, Key: key.Str("key"), KeyID: key.Str("id"), Path: all + "/" + id}
}

// Exchange asks for a token for an API key.
func (c *Client) Exchange(key string) *Reply {
	c.w.tb.Helper()
	return c.Post("/oauth/token", Form("grant_type", "client_credentials", "client_secret", key))
}

// Trusted asks for a service account's token for a platform's.
func (c *Client) Trusted(accountID, platformToken string) *Reply {
	c.w.tb.Helper()
	return c.Post("/oauth/token", Form("grant_type", "urn:ietf:params:oauth:grant-type:jwt-bearer", "client_id", accountID, "assertion", platformToken))
}

// Refresh presents the client's refresh token, with more fields as names and values. The client stays as it is.
func (c *Client) Refresh(more ...string) *Reply {
	c.w.tb.Helper()
	return c.w.Anon().Post("/oauth/token", Form(append(more, "grant_type", "refresh_token", "refresh_token", c.RefreshToken)...))
}

// Browser returns a client that keeps cookies.
func (w *World) Browser() *Client {
	c := w.Anon()
	var err error
	c.jar, err = cookiejar.New(nil)
	w.must(err)
	return c
}

var (
	formPattern   = regexp.MustCompile(`(?s)<form [^>]*action="([^"]*)".*?</form>`)
	hiddenPattern = regexp.MustCompile(`<input type="hidden" name="([^"]*)" value="([^"]*)"`)
)

// Submit posts the page's first form with its hidden fields, and with more as names and values.
func (r *Reply) Submit(more ...string) *Reply {
	w := r.client.w
	w.tb.Helper()
	form := formPattern.FindStringSubmatch(r.Body)
	if form == nil {
		r.fatalf("want a form")
	}
	action, err := r.request.URL.Parse(html.UnescapeString(form[1]))
	w.must(err)
	values := url.Values{}
	for _, hidden := range hiddenPattern.FindAllStringSubmatch(form[0], -1) {
		values.Set(hidden[1], html.UnescapeString(hidden[2]))
	}
	maps.Copy(values, Form(more...))
	return r.client.Post(action.String(), values)
}

// Redirect insists on a redirect, and returns where it leads.
func (r *Reply) Redirect() *url.URL {
	r.client.w.tb.Helper()
	target, err := r.request.URL.Parse(r.Want(http.StatusSeeOther).Header.Get("Location"))
	r.client.w.must(err)
	return target
}
