// Package console serves the admin console: the committed build of ui/, which `make ui` writes to dist/.
package console

import (
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"net/http"
	"net/url"
	"path"
	"strings"
)

// mount is where the console lives, below the public URL.
const mount = "/admin/"

//go:embed all:dist
var build embed.FS

// Options says where the console is reached.
type Options struct {
	// PublicURL is the daemon's public_url, which is also the issuer that the console signs in at.
	PublicURL string
}

type handler struct {
	page   *page
	assets map[string]*asset
	config []byte
}

// Handler serves GET and HEAD requests whose path starts with /admin/. The caller strips the path of the public URL.
func Handler(opts Options) (http.Handler, error) {
	public, err := url.Parse(opts.PublicURL)
	if err != nil || public.Host == "" || (public.Scheme != "http" && public.Scheme != "https") {
		return nil, fmt.Errorf("console: the public URL %q is not an absolute http or https URL", opts.PublicURL)
	}
	files, err := fs.Sub(build, "dist")
	if err != nil {
		return nil, fmt.Errorf("console: %w", err)
	}
	h := &handler{}
	if h.page, err = newPage(files, public); err != nil {
		return nil, fmt.Errorf("console: %w", err)
	}
	if h.assets, err = listAssets(files); err != nil {
		return nil, fmt.Errorf("console: %w", err)
	}
	if h.config, err = json.Marshal(map[string]string{"issuer": opts.PublicURL}); err != nil {
		return nil, fmt.Errorf("console: %w", err)
	}
	return h, nil
}

func (h *handler) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	w.Header().Set("X-Content-Type-Options", "nosniff")
	name, mounted := strings.CutPrefix(r.URL.Path, mount)
	switch file := h.assets[name]; {
	case !mounted:
		http.NotFound(w, r)
	case name == "config.json":
		send(w, r, "application/json", "no-cache", h.config)
	case file != nil:
		file.ServeHTTP(w, r)
	case name != indexFile && contentTypes[path.Ext(name)] != "" && path.Dir(name) != "system/apps":
		// A script of an earlier release must fail as missing, rather than be answered with the page. An app's id may end like a file.
		http.NotFound(w, r)
	default:
		h.page.ServeHTTP(w, r)
	}
}
