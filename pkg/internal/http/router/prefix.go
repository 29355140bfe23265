package router

import (
	"net/http"
	"slices"
	"strings"
)

// stripPrefix takes the path of public_url off a request, unless a proxy has done so already.
// A compatibility API's route may itself begin like that path, and is then left whole.
func (r *Router) stripPrefix(req *http.Request) {
	rest, found := strings.CutPrefix(req.URL.Path, r.opts.Prefix)
	if r.opts.Prefix == "" || !found || rest != "" && rest[0] != '/' || r.paths[req.URL.Path] {
		return
	}
	if !r.paths[rest] && slices.ContainsFunc(*r.lookalikes, func(route string) bool { return fits(req.URL.Path, route) }) {
		return
	}
	// The raw path keeps an encoded slash from becoming a separator.
	req.URL.Path, req.URL.RawPath = "/"+strings.TrimPrefix(rest, "/"), strings.TrimPrefix(req.URL.RawPath, r.opts.Prefix)
}

// noteLookalike remembers a route with parameters that begins like the path of public_url.
func (r *Router) noteLookalike(route string) {
	if r.opts.Prefix != "" && strings.HasPrefix(route, r.opts.Prefix+"/") && strings.Contains(route, "/:") {
		*r.lookalikes = append(*r.lookalikes, route)
	}
}

func fits(path, route string) bool {
	return slices.EqualFunc(strings.Split(path, "/"), strings.Split(route, "/"), func(segment, wanted string) bool {
		return segment == wanted || segment != "" && strings.HasPrefix(wanted, ":")
	})
}
