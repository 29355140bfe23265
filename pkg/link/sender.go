package link

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"
)

// SenderConfig describes this server and the one that it calls. App, To, ToURL and Key are required.
type SenderConfig struct {
	// App is this server's slug, as the receiver has registered it.
	App string
	// URL is this server's URL, which becomes a token's iss.
	URL string
	// To is the receiver's slug.
	To string
	// ToURL is the receiver's URL. A request for any other scheme or host fails, also after a redirect.
	ToURL string
	// Key is the key of this pair. For EdDSA it is the private half.
	Key Key
	// Mode is the usual mode. The default is Signature.
	Mode Mode
	// Headers names what a signature covers beside Content-Type and Content-Encoding.
	// Set them on the request, not in Transport.
	Headers []string

	// Transport carries the signed requests. The default is http.DefaultTransport.
	Transport http.RoundTripper
	// Now is the clock. The default is time.Now.
	Now func() time.Time
}

// Sender is an [http.RoundTripper] that signs requests to one receiver. It is safe for concurrent use.
type Sender struct {
	config SenderConfig
	to     *url.URL
	user   string
	// forUser tells an empty user, which is a mistake, from a sender that acts for itself.
	forUser bool
}

// NewSender returns a sender that acts for itself.
func NewSender(config SenderConfig) (*Sender, error) {
	config.Mode, config.Now = cmp.Or(config.Mode, Signature), clockOr(config.Now)
	if config.Transport == nil {
		config.Transport = http.DefaultTransport
	}
	config.Headers = slices.Concat(config.Headers, []string{"Content-Encoding", "Content-Type", idHeader})
	for i, name := range config.Headers {
		if config.Headers[i] = strings.ToLower(name); !signable(config.Headers[i]) {
			return nil, fmt.Errorf("link: the header %q cannot be signed", name)
		}
	}
	slices.Sort(config.Headers)
	config.Headers = slices.Compact(config.Headers)

	switch to, err := url.Parse(config.ToURL); {
	case err != nil || to.Host == "" || to.Scheme != "https" && to.Scheme != "http":
		return nil, errors.New("link: ToURL must be the receiver's http or https URL")
	case !slugPattern.MatchString(config.App) || !slugPattern.MatchString(config.To):
		return nil, errors.New("link: App and To must be slugs of letters, digits, dots, hyphens and underscores")
	case !config.Key.canSign():
		return nil, errors.New("link: the Key must be a shared secret or a private key from ParseKey")
	case fieldsOf[config.Mode] == nil:
		return nil, errUnknownMode
	default:
		return &Sender{config: config, to: to}, nil
	}
}

var errUnknownMode = errors.New("link: the mode must be Signature or Token")

// ForUser returns a sender that acts for one user. The id has 1 to 256 printable ASCII
// characters and no space. With any other, an empty one included, its requests fail.
func (s *Sender) ForUser(id string) *Sender {
	derived := *s
	derived.user, derived.forUser = id, true
	return &derived
}

// WithMode returns a sender that uses the given mode instead of the usual one.
func (s *Sender) WithMode(mode Mode) *Sender {
	derived := *s
	derived.config.Mode = mode
	return &derived
}

// Client returns an HTTP client whose transport is the sender.
func (s *Sender) Client() *http.Client { return &http.Client{Transport: s} }

// RoundTrip implements http.RoundTripper. In Signature mode it holds the body in memory.
func (s *Sender) RoundTrip(r *http.Request) (*http.Response, error) {
	signed := r.Clone(r.Context())
	if signed.Header == nil {
		signed.Header = http.Header{}
	}
	// A proxy that passes on its caller's headers must not pass on a choice of user.
	signed.Header.Del(userHeader)
	c, err := s.credentials(signed)
	if err != nil {
		if r.Body != nil {
			_ = r.Body.Close() // RoundTrip has to, whatever happens.
		}
		return nil, err
	}
	signed.Header.Set("Authorization", c.String())
	return s.config.Transport.RoundTrip(signed)
}

func (s *Sender) credentials(r *http.Request) (credentials, error) {
	switch {
	case r.URL.Scheme != s.to.Scheme || !strings.EqualFold(r.URL.Host, s.to.Host):
		return credentials{}, fmt.Errorf("link: this sender signs only for %s://%s", s.to.Scheme, s.to.Host)
	case s.forUser && !userPattern.MatchString(s.user):
		return credentials{}, errors.New("link: a user's id must have 1 to 256 printable ASCII characters and no space")
	case s.config.Mode == Signature:
		return s.signature(r)
	case s.config.Mode == Token:
		return s.token()
	}
	return credentials{}, errUnknownMode
}
