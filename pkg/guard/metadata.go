package guard

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"regexp"
)

const metadataPrefix = "/.well-known/oauth-protected-resource"

var (
	// resourcePattern splits a URL into its origin and path. It allows nothing that a challenge would have to escape.
	resourcePattern = regexp.MustCompile(`^(https?://[\w.:\[\]-]+)(/[\w.~%!$&'()*+,;=:@/-]*)?$`)
	// scopePattern is a scope-token of RFC 6749.
	scopePattern = regexp.MustCompile(`^[!#-\[\]-~]+$`)
)

// metadata is the document of RFC 9728, with where it is served. It is zero for a guard without a Resource.
type metadata struct {
	Resource      string   `json:"resource"`
	Issuers       []string `json:"authorization_servers"`
	BearerMethods []string `json:"bearer_methods_supported"`
	Scopes        []string `json:"scopes_supported,omitempty"`

	url, path string
}

func newMetadata(config Config) (metadata, error) {
	if config.Resource == "" {
		if len(config.Scopes) > 0 {
			return metadata{}, errors.New("the Scopes are those of a Resource, which is not set")
		}
		return metadata{}, nil
	}
	parts := resourcePattern.FindStringSubmatch(config.Resource)
	if parts == nil || !isHTTPURL(config.Resource) {
		return metadata{}, errors.New("the Resource must be the service's URL without a query or fragment, such as https://mcp.example.com/mcp")
	}
	for _, scope := range config.Scopes {
		if !scopePattern.MatchString(scope) {
			return metadata{}, fmt.Errorf("%q cannot be one of the Scopes", scope)
		}
	}
	origin, path := parts[1], metadataPrefix
	if parts[2] != "/" {
		path += parts[2]
	}
	return metadata{
		Resource: config.Resource, Issuers: []string{config.Issuer}, BearerMethods: []string{"header"}, Scopes: config.Scopes,
		url: origin + path, path: path,
	}, nil
}

// MetadataPath returns where to mount [Guard.Metadata], or "" without [Config.Resource].
// For https://mcp.example.com/mcp it is /.well-known/oauth-protected-resource/mcp.
func (g *Guard) MetadataPath() string { return g.metadata.path }

// Metadata returns the handler of the protected resource metadata (RFC 9728), which
// tells a client where to get a token. It needs no token itself, and pages of any origin
// may read it, so mount it for OPTIONS too. Without [Config.Resource] it answers 404.
func (g *Guard) Metadata() http.Handler {
	if g.metadata.path == "" {
		return http.NotFoundHandler()
	}
	return http.HandlerFunc(g.metadata.serve)
}

func (m metadata) serve(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("Access-Control-Allow-Origin", "*")
	switch r.Method {
	case http.MethodGet, http.MethodHead:
		w.Header().Set("Content-Type", "application/json")
		w.Header().Set("Cache-Control", "max-age=300")
		_ = json.NewEncoder(w).Encode(m) // An error here means that the caller has gone.
	case http.MethodOptions:
		// MCP clients send a header of their own, so a browser asks first.
		w.Header().Set("Access-Control-Allow-Headers", "*")
		w.WriteHeader(http.StatusNoContent)
	default:
		w.Header().Set("Allow", "GET, HEAD, OPTIONS")
		w.WriteHeader(http.StatusMethodNotAllowed)
	}
}
