package config

import (
	"cmp"
	"errors"
	"net/url"
	"reflect"
	"regexp"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

// Apps holds what the operator has to allow before an admin can ask for it.
type Apps struct {
	AllowNonExpiringTokens bool `key:"allow_non_expiring_tokens"`
}

// Webhooks says where deliveries may go beside public addresses.
type Webhooks struct {
	AllowedCIDRs cidr.List `key:"allowed_cidrs"`
}

// Outbound says how the daemon reaches the providers and domains that tenants name.
type Outbound struct {
	AllowedCIDRs cidr.List `key:"allowed_cidrs"`
	// DNSServer is empty for the system's.
	DNSServer string `key:"dns_server" as:"optional_address"`
}

// Signup lets people make their own account.
type Signup struct {
	Enabled bool `key:"enabled"`
	// Domains is empty to allow any.
	Domains []string `key:"domains" as:"domain"`
}

// Compat says which protocols of other systems are served.
type Compat struct {
	AAA struct {
		On  bool   `key:"enabled"`
		App string `key:"app"`
	} `key:"aaa"`
	JWTAuthAPI struct {
		On bool `key:"enabled"`
	} `key:"jwt_auth_api"`
	Corbel struct {
		On       bool   `key:"enabled"`
		Audience string `key:"audience" default:"http://iam.bqws.io"`
	} `key:"corbel"`
	Ecadlabs struct {
		On  bool   `key:"enabled"`
		App string `key:"app"`
		// AddressTenants are searched by a login that has no credential and names no tenant.
		AddressTenants []string `key:"address_tenants"`
	} `key:"ecadlabs"`
}

// Provider is an outside service that users sign in with: OpenID Connect if it has
// an Issuer, and otherwise plain OAuth 2 with a profile endpoint.
type Provider struct {
	// Name is its key in the file. Linked identities are stored under it.
	Name         string
	Label        string   `key:"label" as:"name"`
	ClientID     string   `key:"client_id"`
	ClientSecret string   `key:"client_secret" secret:"true"`
	Scopes       []string `key:"scopes"`
	// LinkDomains are the mail domains for which a verified address alone links an identity.
	LinkDomains []string `key:"link_domains"`

	Issuer string `key:"issuer" as:"endpoint"`

	AuthorizeURL string `key:"authorize_url" as:"endpoint"`
	TokenURL     string `key:"token_url" as:"endpoint"`
	ProfileURL   string `key:"profile_url" as:"endpoint"`
	// These name fields of the profile.
	IDField       string `key:"id_field"`
	EmailField    string `key:"email_field"`
	VerifiedField string `key:"email_verified_field"`
	NameField     string `key:"name_field"`
}

var providerName = regexp.MustCompile(`^[a-z][a-z0-9_]{0,31}$`)

// readProviders adds the settings of each provider that the file names, so that variables reach them too.
func (l *loader) readProviders(s *setting, n yamlfile.Node) {
	for _, pair := range n.Pairs() {
		if !providerName.MatchString(pair.Name) {
			pair.Key.Errorf("a provider's name has up to 32 lower-case letters, digits and underscores")
			continue
		}
		provider, key := &Provider{Name: pair.Name}, s.key+"."+pair.Name
		settings := settingsOf(reflect.ValueOf(provider).Elem(), key+".")
		l.config.Providers, s.children, l.given[key] = append(l.config.Providers, provider), append(s.children, settings...), pair.Key.Named(key)
		l.readSection(pair.Value.Named(key), settings)
	}
}

func (l *loader) checkProviders() {
	for _, p := range l.config.Providers {
		n, plain := l.given["providers."+p.Name], p.AuthorizeURL+p.TokenURL+p.ProfileURL+p.IDField+p.VerifiedField != ""
		switch {
		case p.ClientID == "" || p.ClientSecret == "":
			n.Errorf("needs client_id and client_secret")
		case p.Issuer != "" && plain:
			n.Errorf("has an issuer, which says all that the other URLs and fields would")
		case p.Issuer == "" && (p.AuthorizeURL == "" || p.TokenURL == "" || p.ProfileURL == ""):
			n.Errorf("needs either issuer, or authorize_url, token_url and profile_url")
		case p.Issuer == "" && len(p.LinkDomains) > 0 && p.VerifiedField == "":
			n.Errorf("link_domains needs email_verified_field, since anyone can claim an address that is not verified")
		}
		p.Label = cmp.Or(p.Label, p.Name)
	}
}

// endpoint is a URL of another server. Secrets and identities travel to and from it, so it needs TLS.
func endpoint(s string) (string, error) {
	u, err := url.Parse(s)
	if err != nil || u.Host == "" || u.Scheme != "https" && (u.Scheme != "http" || !isLoopback(u.Hostname())) {
		return "", errors.New("must be an https URL")
	}
	return s, nil
}
