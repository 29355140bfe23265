// Package hosted serves what people see without the console: the hosted sign-in
// and the pages behind mailed links. Only passkeys need a script, and opening a link
// changes nothing: only a submitted form does.
package hosted

import (
	"bytes"
	"fmt"
	"html/template"
	"io/fs"
	"net/http"
	"net/url"
	"path"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/rolecall/rolecall/pkg/internal/directory/connection"
	"github.com/rolecall/rolecall/pkg/internal/directory/factor"
	"github.com/rolecall/rolecall/pkg/internal/directory/idp"
	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/onboard"
	"github.com/rolecall/rolecall/pkg/internal/directory/passwordreset"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/http/router"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/platform/vault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// Pages holds the features behind the pages.
type Pages struct {
	Tokens      *token.Service
	Apps        *app.Service
	Sessions    *session.Service
	Users       *user.Service
	SignIn      *signin.Service
	Factors     *factor.Service
	Connections *connection.Service
	Resets      *passwordreset.Service
	Invitations *invite.Service
	Onboard     *onboard.Service
	Policy      func() *policy.Policy
	Now         func() time.Time
	Providers   []*idp.Provider
	Vault       *vault.Vault
	Files       fs.FS
	PublicURL   string
	Branding    config.Branding

	public    *url.URL
	templates map[string]*template.Template
	origins   *http.CrossOriginProtection
}

// Register parses the templates and adds the routes.
func (p *Pages) Register(routes *router.Router) (err error) {
	if p.public, err = url.Parse(p.PublicURL); err != nil {
		return err
	}
	p.origins = http.NewCrossOriginProtection()
	if err := p.origins.AddTrustedOrigin(p.public.Scheme + "://" + p.public.Host); err != nil {
		return err
	}
	if err := p.parse(); err != nil {
		return err
	}
	pages := routes.Failing(p.fail)
	for route, h := range map[string]handler{
		"/setup": p.setUp, "/invite": p.invitation, "/reset": p.reset, "/email": p.email, "/signup": p.signUp,
		"/oauth/authorize": p.authorize, "/oauth/logout": p.signOut, "/oauth/link": p.linkAccount, "/oauth/passkey": p.addPasskey,
		"/oauth/device": p.enterUserCode,
	} {
		pages.Add(http.MethodGet, route, p.serve(h))
		pages.Add(http.MethodPost, route, p.serve(h))
	}
	pages.Add(http.MethodGet, "/oauth/providers/:provider", p.serve(p.providerRedirect))
	pages.Add(http.MethodGet, "/oauth/providers/:provider/callback", p.serve(p.providerCallback))
	pages.Add(http.MethodGet, "/oauth/connections/:connection", p.serve(p.through(p.connectionRedirect)))
	pages.Add(http.MethodGet, "/oauth/connections/:connection/callback", p.serve(p.through(p.connectionCallback)))
	pages.Add(http.MethodGet, "/oauth/connections/:connection/metadata", p.serve(p.through(p.connectionMetadata)))
	pages.Add(http.MethodPost, "/oauth/connections/:connection/acs", p.serve(p.through(p.connectionAnswer)))
	return p.assetRoutes(routes)
}

func (p *Pages) parse() error {
	files, err := fs.Glob(p.Files, "pages/*.html")
	if err != nil {
		return err
	}
	p.templates = map[string]*template.Template{}
	for _, file := range files {
		parsed, err := template.New("layout.html").Funcs(template.FuncMap{"input": newFormField}).
			ParseFS(p.Files, "pages/parts/*.html", "pages/layout.html", file)
		if err != nil {
			return fmt.Errorf("read the page templates: %w", err)
		}
		p.templates[strings.TrimSuffix(path.Base(file), ".html")] = parsed
	}
	return nil
}

// visit is one request for a page. Templates see it as their dot.
type visit struct {
	c *router.Context
	// form is nil unless a form was posted.
	form url.Values
	// leadsTo is another origin to which a form on the page may redirect.
	leadsTo string

	Brand Brand
	// Base is the path of public_url, and Action the address of the page itself.
	Base, Action string
	CSRF         string
	// Nonce is set on a page that has a script, and leaves on the one that posts an answer to an app.
	Nonce  string
	leaves bool
	// showsQRCode allows an image in a data: URL.
	showsQRCode bool
	// Alert is what went wrong with the form as a whole.
	Alert  string
	errors map[string]string
	// Data is what the page is about.
	Data any
}

type handler func(v *visit) error

func (p *Pages) visit(c *router.Context) *visit {
	return &visit{c: c, Brand: p.brand(p.public.Path), Base: p.public.Path, Action: p.public.Path + c.Request().URL.RequestURI()}
}

func (p *Pages) fail(c *router.Context, err *fault.Error) error {
	return p.render(p.visit(c), c.Status(err), "message", failure(err))
}

func (p *Pages) serve(h handler) router.Handler {
	return func(c *router.Context) (err error) {
		v := p.visit(c)
		if c.Request().Method == http.MethodPost {
			if v.form, err = c.Form(); err != nil {
				return err
			}
		}
		return h(v)
	}
}

func (p *Pages) render(v *visit, status int, page string, data any) error {
	v.Data = data
	if page != "message" {
		v.CSRF = p.csrfToken(v)
	}
	var body bytes.Buffer
	if err := p.templates[page].Execute(&body, v); err != nil {
		return err
	}
	header := v.c.Response().Header()
	header.Set(echo.HeaderContentSecurityPolicy, v.securityPolicy())
	// The address of a page holds its link's secret. With no referrer at all, browsers would also blank the Origin header.
	header.Set(echo.HeaderReferrerPolicy, "strict-origin")
	header.Set(echo.HeaderXFrameOptions, "DENY")
	if status == http.StatusUnauthorized {
		status = http.StatusForbidden // A 401 is for credentials in a header.
	}
	return v.c.HTMLBlob(status, body.Bytes())
}

func (v *visit) securityPolicy() string {
	policy := []string{"default-src 'none'", "style-src 'self'", "img-src 'self'", "base-uri 'none'", "frame-ancestors 'none'"}
	if v.showsQRCode {
		policy[2] += " data:"
	}
	if v.Nonce != "" {
		policy = append(policy, "script-src 'nonce-"+v.Nonce+"'")
	}
	// Browsers would hold a form-action against wherever the app redirects to next.
	if !v.leaves {
		policy = append(policy, strings.TrimSpace("form-action 'self' "+v.leadsTo))
	}
	return strings.Join(policy, "; ")
}
