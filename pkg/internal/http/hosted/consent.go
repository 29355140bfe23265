package hosted

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
)

// tickPrefix starts the form field of a permission that the user agrees to.
const tickPrefix = "allow:"

// consent reads the consent page, if that is what was submitted.
func (r *authRequest) consent() token.Consent {
	consent := token.Consent{Prompt: r.prompts("consent"), Silent: r.prompts("none")}
	if r.form.Get("step") != "consent" {
		return consent
	}
	consent.Answer = &token.Answer{Allowed: r.form.Get("decision") == "allow", Tenant: r.form.Get("tenant")}
	for field := range r.form {
		if name, found := strings.CutPrefix(field, tickPrefix); found {
			consent.Answer.Permissions = append(consent.Answer.Permissions, name)
		}
	}
	return consent
}

// consentItem is a permission as the consent page puts it.
type consentItem struct {
	Field, Words string
	Ticked       bool
}

// consentPage is what a user is asked to allow.
type consentPage struct {
	// Host is that of the app's redirect URL. For an app without a registration it is that of its id, and ReturnHost has the other.
	App, Host, ReturnHost string
	// Local says that ReturnHost is on the user's own device.
	Local bool
	// Resource names the one server that it is for, and UserCode is what the device shows. Each may be empty.
	Resource, UserCode string
	// Passing says that no consent is stored.
	Passing            bool
	Tenant             member.Membership
	Required, Optional []consentItem
}

func (p *Pages) askConsent(r *authRequest, o *signin.Outcome) error {
	asking, policy := r.app, p.Policy()
	// The app may have changed since the request was read, and the page must show what is asked now.
	if now := p.Apps.Known(r.app.ID); now != nil && now.Host() == "" {
		asking = now
	}
	agreed, err := p.Apps.Agreed(r.c.Ctx(), r.app, o.UserID, o.Tenant.ID)
	if err != nil {
		return err
	}
	scope, required, optional := token.ParseScope(policy, r.query.Get("scope")), asking.RequiredPermissions, asking.Optional(policy)
	page := consentPage{App: asking.Name, Tenant: o.Tenant, Resource: r.app.Resource.Name, Passing: r.device != nil && !asking.ThirdParty}
	page.place(r)
	if page.Passing {
		required, optional = store.Strings(scope), nil
	}
	items := func(names, except []string) (list []consentItem) {
		for _, name := range names {
			// An app without a registration can say what it wants only by its scope, and without one wants all.
			wanted := slices.Contains(scope, name) || asking.Host() != "" && policy.Within(scope, name)
			item := consentItem{Field: tickPrefix + name, Words: name, Ticked: wanted || slices.Contains(agreed, name)}
			if permission := policy.Permission(name); permission != nil {
				item.Words = cmp.Or(permission.Description, name)
			}
			if !slices.Contains(except, name) {
				list = append(list, item)
			}
		}
		return list
	}
	page.Required, page.Optional = items(required, nil), items(optional, required)
	return p.render(r.visit, http.StatusOK, "consent", page)
}

// place says where the app is.
func (page *consentPage) place(r *authRequest) {
	if r.device != nil {
		page.UserCode = r.device.UserCode
		return
	}
	target, err := url.Parse(r.query.Get("redirect_uri"))
	if err != nil {
		return
	}
	page.Host = cmp.Or(target.Host, target.Scheme)
	if host := r.app.Host(); host != "" {
		page.Host, page.ReturnHost, page.Local = host, page.Host, target.Scheme != "https"
	}
}
