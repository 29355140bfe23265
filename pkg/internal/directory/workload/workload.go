// Package workload judges the tokens that platforms such as GitHub Actions and Kubernetes give to what runs on them.
package workload

import (
	"cmp"
	"encoding/json"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/safehttp"
)

const (
	maxText   = 500
	maxClaims = 20
)

// Terms says which of a platform's tokens stand for a service account.
type Terms struct {
	Issuer   string `json:"issuer"`
	Audience string `json:"audience"`
	// Subject is exact, or ends in a *. Empty allows any.
	Subject string `json:"subject"`
	// Claims holds exact values, by a claim's name or by a JSON Pointer.
	Claims map[string]Value `json:"claims"`
	// JWKS holds the keys of an issuer that the daemon cannot reach. Without it they are fetched.
	JWKS *KeySet `json:"jwks"`
}

// Value is a string, a number, true or false, as text. Platforms send ids as strings, and people type them as numbers.
type Value string

// UnmarshalJSON implements json.Unmarshaler.
func (v *Value) UnmarshalJSON(data []byte) error {
	if data[0] == '"' {
		return json.Unmarshal(data, (*string)(v))
	}
	if strings.ContainsAny(string(data[:1]), "{[n") {
		return &json.UnmarshalTypeError{Value: "that", Type: reflect.TypeFor[string]()}
	}
	*v = Value(data)
	return nil
}

// pinsNothing holds the claims that every token of a platform has alike, or that differ from token to token.
var pinsNothing = []string{"iss", "aud", "exp", "iat", "nbf", "jti"}

// Tidy fills in the defaults, and says what is wrong with some terms. ownIssuer is the daemon's public_url.
func (t *Terms) Tidy(ownIssuer string, problems *fault.List) {
	t.Issuer, t.Audience, t.Subject = strings.TrimSpace(t.Issuer), cmp.Or(strings.TrimSpace(t.Audience), ownIssuer), strings.TrimSpace(t.Subject)
	for field, text := range map[string]string{"issuer": t.Issuer, "audience": t.Audience, "subject": t.Subject} {
		problems.Check(field, checkText(text))
	}
	switch _, unreachable := safehttp.Host(t.Issuer); {
	case t.Issuer == "":
		problems.Check("issuer", input.ErrRequired)
	case strings.EqualFold(strings.TrimRight(t.Issuer, "/"), ownIssuer):
		problems.Add("issuer", "is this server, whose own tokens are never exchanged")
	case t.JWKS == nil && unreachable != nil:
		problems.Add("issuer", "must be an https URL, unless jwks gives its keys")
	}
	if t.JWKS != nil {
		problems.Check("jwks", t.JWKS.check())
	}
	t.checkPins(problems)
}

func (t *Terms) checkPins(problems *fault.List) {
	if t.Claims == nil {
		t.Claims = map[string]Value{}
	}
	const subjectStart = "repo:"
	start, open := strings.CutSuffix(t.Subject, "*")
	switch {
	case strings.Contains(start, "*"):
		problems.Add("subject", "can have a * only at its end")
	case len(t.Claims) > maxClaims:
		problems.Add("claims", "has more than %d entries", maxClaims)
		return
	case t.Issuer == gitHub && !t.namesGitHubOwner():
		problems.Add("claims", "must pin repository_id or repository_owner_id, unless the subject starts with repo:OWNER/, since anyone can run a job at GitHub")
	// GitHub Enterprise has other issuers, and its subjects all start with repo: too.
	case len(t.Claims) == 0 && (start == "" || open && strings.HasPrefix(subjectStart, start)):
		problems.Add("subject", "or a claim must say whose tokens these are, or anyone on that platform would get in")
	}
	for name, value := range t.Claims {
		if err := cmp.Or(checkText(name), checkText(string(value))); err != nil || name == "" || value == "" {
			problems.Add("claims", "needs names and values of 1 to %d bytes, without control characters", maxText)
		} else if slices.Contains(pinsNothing, strings.TrimPrefix(name, "/")) {
			problems.Add("claims", "cannot pin %s", name)
		}
	}
}

const gitHub = "https://token.actions.githubusercontent.com"

// gitHubOwner matches a subject that is whole up to its owner, in GitHub's own form or in one that an organisation has chosen.
var gitHubOwner = regexp.MustCompile(`(^|:)(repo:[^/:*]+/|repository_(id|owner|owner_id):[^:*]+(:|$))`)

// namesGitHubOwner reports whether the terms say whose repositories are meant. A branch or an environment does not.
func (t *Terms) namesGitHubOwner() bool {
	owning := []string{"repository_id", "repository_owner_id", "repository", "repository_owner", "enterprise_id", "workflow_ref", "sub"}
	return gitHubOwner.MatchString(t.Subject) || slices.ContainsFunc(owning, func(name string) bool { return t.Claims[name]+t.Claims["/"+name] != "" })
}

func checkText(text string) error {
	if len(text) > maxText || strings.ContainsFunc(text, unicode.IsControl) {
		return fmt.Errorf("must have at most %d bytes, and no control character", maxText)
	}
	return nil
}
