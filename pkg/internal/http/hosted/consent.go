package hosted

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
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

func (p *Pages) askConsent(r *authRequest, o *signin.Outcome) error {
	// The app may have changed since the request was read, and the page must show what is asked now.
	asking := cmp.Or(p.Apps.Known(r.app.ID), r.app)
	agreed, err := p.Apps.Agreed(r.c.Ctx(), asking, o.UserID, o.Tenant.ID)
	if err != nil {
		return err
	}
	ticked := slices.Concat(agreed, token.ParseScope(p.Policy(), r.query.Get("scope")))
	items := func(names, except []string) (list []consentItem) {
		for _, name := range names {
			item := consentItem{Field: tickPrefix + name, Words: name, Ticked: slices.Contains(ticked, name)}
			if permission := p.Policy().Permission(name); permission != nil {
				item.Words = cmp.Or(permission.Description, name)
			}
			if !slices.Contains(except, name) {
				list = append(list, item)
			}
		}
		return list
	}
	page := struct {
		App, Host          string
		Tenant             member.Membership
		Required, Optional []consentItem
	}{
		App: asking.Name, Tenant: o.Tenant,
		Required: items(asking.RequiredPermissions, nil), Optional: items(asking.OptionalPermissions, asking.RequiredPermissions),
	}
	if target, err := url.Parse(r.query.Get("redirect_uri")); err == nil {
		page.Host = cmp.Or(target.Host, target.Scheme)
	}
	return p.render(r.visit, http.StatusOK, "consent", page)
}
