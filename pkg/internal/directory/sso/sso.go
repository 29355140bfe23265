// Package sso speaks OpenID Connect and SAML with a tenant's own identity provider. It stores
// nothing, and only says what the provider has answered. Package connection judges that.
//
// Its errors are sentences for the tenant's admin. None holds a token or a secret.
package sso

import (
	"context"
	"errors"
	"io"
	"maps"
	"net/http"
	"slices"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/safehttp"
)

// The types of connection.
const (
	OIDC = "oidc"
	SAML = "saml"
)

const (
	maxFields = 60
	maxGroups = 2000
	maxText   = 255
)

// Peer is what a provider has published about itself.
type Peer struct {
	// Issuer is for SAML its entity id.
	Issuer    string `json:"issuer"`
	SignInURL string `json:"sign_in_url"`

	TokenURL    string   `json:"token_url,omitempty"`
	KeysURL     string   `json:"keys_url,omitempty"`
	UserInfoURL string   `json:"userinfo_url,omitempty"`
	Algorithms  []string `json:"algorithms,omitempty"`
	GroupsScope bool     `json:"groups_scope,omitempty"`

	// Certificates are those that sign SAML answers, in DER.
	Certificates [][]byte `json:"certificates,omitempty"`
}

// Client is our side of one connection.
type Client struct {
	Peer
	// ID is the client id, or for SAML our entity id. Callback is where the provider's answer goes.
	ID, Secret, Callback string
	// WantsGroups says that groups are mapped, and so worth asking for.
	WantsGroups bool
	// MaxAge, if set, is how old a sign-in at the provider may be.
	MaxAge time.Duration
	HTTP   *http.Client
	Now    func() time.Time
}

// Answer is what a provider says of someone who has just signed in there.
type Answer struct {
	Subject, Email, Name string
	// Unverified says that the provider itself doubts the address.
	Unverified bool
	// SharedIssuer is set where all of a vendor's customers have one issuer. Organisation then names the domain of this one.
	SharedIssuer bool
	Organisation string
	Groups       []string
	// GroupsLeftOut says that there were too many to send, so that Groups means nothing.
	GroupsLeftOut bool
	MFA           bool
	// AuthTime is zero if the provider does not say.
	AuthTime time.Time
	// Fields is what arrived, shortened, for a test run to show.
	Fields []Field
}

// Field is a claim or an attribute.
type Field struct{ Name, Value string }

// fields holds a provider's claims or attributes, each as a list of texts.
type fields map[string][]string

func (f fields) first(names ...string) string {
	for _, name := range names {
		if values := f[name]; len(values) > 0 && values[0] != "" {
			return values[0]
		}
	}
	return ""
}

// email returns the first of some fields that holds an address.
func (f fields) email(names ...string) string {
	for _, name := range names {
		if email, err := input.Email(f.first(name)); err == nil {
			return email
		}
	}
	return ""
}

// finish bounds an answer, and adds what arrived.
func (a *Answer) finish(f fields) (*Answer, error) {
	if a.Subject == "" || len(a.Subject) > maxText || !input.Storable(a.Subject) {
		return nil, failed("The answer does not say who signed in, or its subject is longer than %d bytes.", maxText)
	}
	a.Name, _ = input.Name(input.Clip(a.Name, 200)) // Someone can do without a name.
	a.Groups = slices.DeleteFunc(slices.Clone(a.Groups), func(name string) bool { return len(name) > maxText || !input.Storable(name) })
	if len(a.Groups) > maxGroups {
		a.Groups, a.GroupsLeftOut = nil, true
	}
	names := slices.Sorted(maps.Keys(f))
	for _, name := range names[:min(len(names), maxFields)] {
		a.Fields = append(a.Fields, Field{quote(name), input.OneLine(input.Clip(strings.Join(f[name], ", "), 1000))})
	}
	return a, nil
}

func failed(format string, args ...any) *fault.Error {
	return fault.New(fault.CodeProviderFailed, format, args...)
}

// quote makes a provider's own text fit for a message.
func quote(text string) string {
	return input.OneLine(strings.ToValidUTF8(strings.ReplaceAll(input.Clip(text, maxText), "\x00", ""), ""))
}

// Refused returns the error for a provider that has answered with one of its own.
func Refused(code, description string) error {
	return fault.New(fault.CodeProviderRefused, "The provider did not sign you in. It says: %s", quote(strings.TrimSpace(code+" "+description)))
}

// unreachable says why a request for something has failed.
func unreachable(what string, err error) error {
	if why, ok := errors.AsType[safehttp.FetchError](err); ok {
		return failed("%s could not be fetched: %v.", what, why)
	}
	return failed("%s could not be fetched: the server did not answer in time, or not in HTTP.", what)
}

// get returns a document. It sends an access token if there is one.
func get(ctx context.Context, client *http.Client, what, url, bearer string) ([]byte, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return nil, failed("%s has no valid URL.", what)
	}
	if bearer != "" {
		request.Header.Set("Authorization", "Bearer "+bearer)
	}
	response, err := client.Do(request)
	if err != nil {
		return nil, unreachable(what, err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, failed("%s could not be fetched: the server answered %d.", what, response.StatusCode)
	}
	return io.ReadAll(response.Body)
}
