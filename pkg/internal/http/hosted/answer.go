package hosted

import (
	"net/http"
	"net/url"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
)

// byForm reports whether the app wants its answer posted, which only a web server can take.
func (r *authRequest) byForm() bool {
	scheme, _, _ := strings.Cut(strings.ToLower(r.query.Get("redirect_uri")), ":")
	return r.query.Get("response_mode") == "form_post" && (scheme == "https" || scheme == "http")
}

// answer sends the browser back to the app.
func (p *Pages) answer(r *authRequest, values url.Values) error {
	if r.device != nil {
		return p.answerDevice(r, values.Get("error_description"))
	}
	values.Set("iss", p.PublicURL)
	target, values := r.query.Get("redirect_uri"), withState(values, r.query)
	if !r.byForm() {
		return r.redirect(target, values)
	}
	r.Nonce, r.leaves = secret.New(), true
	return p.render(r.visit, http.StatusOK, "return", struct {
		App, URL string
		Fields   url.Values
	}{r.app.Name, target, values})
}

func (p *Pages) refuse(r *authRequest, code, description string) error {
	return p.answer(r, url.Values{"error": {code}, "error_description": {description}})
}

func withState(values, request url.Values) url.Values {
	if request.Has("state") {
		values.Set("state", request.Get("state"))
	}
	return values
}

// redirect goes to a registered URL, with some values added to its query.
func (v *visit) redirect(target string, values url.Values) error {
	switch {
	case len(values) == 0:
	case strings.Contains(target, "?"):
		target += "&" + values.Encode()
	default:
		target += "?" + values.Encode()
	}
	return v.c.Redirect(http.StatusSeeOther, target)
}
