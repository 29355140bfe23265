package hosted

import (
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// authRequest is an app's request to sign a user in. It stays in the page's query through every step.
type authRequest struct {
	*visit
	query url.Values
	app   *app.App
	// device is set if the app waits on another device, and is not redirected to.
	device *token.Device
}

// readAuthRequest checks the app and its redirect URL. Until both are known to be good, nothing is redirected to.
func (p *Pages) readAuthRequest(v *visit, query url.Values) (*authRequest, error) {
	if query.Has("user_code") && !query.Has("client_id") {
		return p.readDeviceRequest(v, query)
	}
	r := &authRequest{visit: v, query: query}
	var err error
	if r.app, err = p.Apps.Describe(v.c.Ctx(), v.c.Origin.Address, r.query.Get("client_id")); err != nil && !fault.Is(err, fault.Unauthenticated) {
		return nil, err
	}
	if err != nil || len(r.query["client_id"]) != 1 || r.query.Get("client_id") == "" {
		return nil, fault.New(fault.CodeUnknownClient, "The app that sent you here is not known (client_id).")
	}
	target := r.query.Get("redirect_uri")
	if len(r.query["redirect_uri"]) != 1 || !r.app.RedirectsTo(target) {
		return nil, fault.New(fault.CodeInvalidRedirect,
			"The app that sent you here gave a return address that it has not registered (redirect_uri).")
	}
	v.leadsTo = originOf(target)
	return r, nil
}

// originOf returns what a Content-Security-Policy needs to allow a URL.
func originOf(target string) string {
	u, err := url.Parse(target)
	switch {
	case err != nil:
		return ""
	case u.Host == "" || strings.HasPrefix(u.Host, "["):
		// A policy has no way to write an IPv6 host.
		return u.Scheme + ":"
	}
	return u.Scheme + "://" + u.Host
}

var challengePattern = regexp.MustCompile(`^[\w-]{43}$`)

// validate returns the error of RFC 6749 for a request that cannot be served, or "".
func (r *authRequest) validate() (code, description string) {
	if r.device != nil {
		return "", ""
	}
	q := r.query
	for _, values := range q {
		if len(values) > 1 || len(values[0]) > 4096 {
			return "invalid_request", "A parameter is repeated or too long."
		}
	}
	_, badAge := strconv.ParseUint(q.Get("max_age"), 10, 31)
	method, challenge := q.Get("code_challenge_method"), q.Get("code_challenge")
	switch {
	case q.Get("response_type") == "":
		return "invalid_request", "The response_type is missing."
	case q.Get("response_type") != "code":
		return "unsupported_response_type", "The response_type must be code."
	case q.Get("request") != "":
		return "request_not_supported", "Request objects are not supported."
	case q.Get("request_uri") != "":
		return "request_uri_not_supported", "Request objects are not supported."
	case q.Get("response_mode") != "" && q.Get("response_mode") != "query" && !r.byForm():
		return "invalid_request", "The response_mode must be query, or for a web URL form_post."
	case method+challenge == "" && r.app.NeedsPKCE():
		return "invalid_request", "PKCE is required: send a code_challenge with the code_challenge_method S256."
	case method+challenge != "" && (method != "S256" || !challengePattern.MatchString(challenge)):
		return "invalid_request", "PKCE needs a code_challenge of 43 characters, with the code_challenge_method S256."
	case q.Get("max_age") != "" && badAge != nil:
		return "invalid_request", "The max_age must be a number of seconds."
	case r.prompts("none") && len(strings.Fields(q.Get("prompt"))) > 1:
		return "invalid_request", "The prompt none cannot come with another."
	}
	return "", ""
}

func (r *authRequest) prompts(what string) bool {
	return slices.Contains(strings.Fields(r.query.Get("prompt")), what)
}

// freshness reads how recent an app wants the sign-in to be.
func freshness(query url.Values) signin.Freshness {
	if slices.Contains(strings.Fields(query.Get("prompt")), "login") {
		return signin.Within(0)
	}
	if seconds, err := strconv.Atoi(query.Get("max_age")); err == nil {
		return signin.Within(time.Duration(seconds) * time.Second)
	}
	return signin.Freshness{}
}

// level reads how strong an app wants the sign-in to be. Any of its acr_values will do, and those of other servers are ignored.
func level(query url.Values) claims.Level {
	asked := strings.Fields(query.Get("acr_values"))
	weakest := slices.IndexFunc(claims.ACRValues, func(acr string) bool { return slices.Contains(asked, acr) })
	return claims.Level(max(weakest, 0))
}

// keepTenant has the page's further forms come back to the tenant that has been chosen.
func (r *authRequest) keepTenant(id string) {
	r.Action = withQuery(r.Action, func(query url.Values) {
		query.Set("tenant", id)
		dropPrompt(query, "select_account")
	})
}

func dropPrompt(query url.Values, what string) {
	query.Set("prompt", strings.Join(slices.DeleteFunc(strings.Fields(query.Get("prompt")), func(prompt string) bool { return prompt == what }), " "))
}

// relayed reports whether an app posted its request as a form, and then turns that
// into a GET, with which the browser also sends the session's cookie.
func (p *Pages) relayed(v *visit) (bool, error) {
	if v.form == nil || v.form.Has("step") {
		return false, nil
	}
	return true, v.c.Redirect(http.StatusSeeOther, p.PublicURL+v.c.Request().URL.Path+"?"+v.form.Encode())
}
