package config

import (
	"cmp"
	"errors"
	"net/url"
	"reflect"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

// Resource is a server that gets tokens of its own (RFC 8707), such as an MCP server.
type Resource struct {
	// URL is the aud of its tokens, as it is written.
	URL     string   `key:"url" as:"resource_url"`
	Name    string   `key:"name" as:"name"`
	Ceiling []string `key:"ceiling"`
}

// ClientMetadata says which clients need no registration.
type ClientMetadata struct {
	// Domains are the hosts whose documents are read, or "*" for any.
	Domains []string `key:"domains" as:"host_or_any"`
}

// Is reports whether a URL is the resource's. Clients add a final slash, and may write the host in capitals.
func (r Resource) Is(typed string) bool { return comparableURL(typed) == comparableURL(r.URL) }

func comparableURL(typed string) string {
	u, err := url.Parse(typed)
	if err != nil {
		return typed
	}
	u.Host = strings.ToLower(u.Host)
	if u.Scheme == "https" {
		u.Host = strings.TrimSuffix(u.Host, ":443")
	}
	return strings.TrimSuffix(u.String(), "/")
}

func resourceURL(s string) (string, error) {
	if _, err := endpoint(s); err != nil || len(s) > 200 || strings.ContainsAny(s, "?#\"\\ ") {
		return "", errors.New("must be an https URL of up to 200 bytes, without a query or a fragment")
	}
	return s, nil
}

func hostOrAny(s string) (string, error) {
	if s == "*" {
		return s, nil
	}
	if _, err := host(s); err != nil || strings.Contains(s, "*") {
		return "", errors.New(`must be a host such as agent.example.com, or "*" for any`)
	}
	return strings.ToLower(s), nil
}

func (l *loader) readResources(s *setting, list yamlfile.Node) (all []Resource) {
	for _, n := range list.Items() {
		var r Resource
		if !n.IsMapping() {
			n.Errorf("takes entries with url, name and ceiling, in the file alone")
			continue
		}
		l.readSection(n, settingsOf(reflect.ValueOf(&r).Elem(), s.key+"."))
		switch {
		case r.URL == "" || len(r.Ceiling) == 0:
			n.Errorf(`needs a url and a ceiling, such as [net.example.ping.*]`)
		case slices.ContainsFunc(all, func(earlier Resource) bool { return earlier.Is(r.URL) }):
			n.Errorf("names %s twice", r.URL)
		}
		r.Name = cmp.Or(r.Name, r.URL)
		all = append(all, r)
	}
	return all
}

func (l *loader) checkResources() {
	c := l.config
	for _, r := range c.Resources {
		if r.Is(c.PublicURL) || r.Is(c.Tokens.Audience) {
			l.given["resources"].Errorf("%s is the audience of the daemon's own tokens; a resource needs a URL of its own", r.URL)
		}
	}
	if len(c.ClientMetadata.Domains) > 0 && len(c.Resources) == 0 {
		l.given["client_metadata.domains"].Warnf("such clients get tokens only for a resource, and resources is empty")
	}
}
