// Package router is what the HTTP packages share: the router and its middleware,
// the caller's address, and the reading of requests and writing of errors.
package router

import (
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"net/http"
	"net/url"
	"regexp"
	"runtime/debug"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
)

// Options configures the router.
type Options struct {
	// Prefix is the path of public_url. A proxy may pass it on or strip it.
	Prefix         string
	TrustedProxies cidr.List
	CORSOrigins    []string
	// AppOrigin reports whether an origin is that of a registered app.
	AppOrigin func(origin string) bool
	Log       *slog.Logger
	// Observe is told of each request, by its route's template.
	Observe func(method, route string, status int, took time.Duration)
}

// Context is a request at work.
type Context struct {
	echo.Context
	Origin journal.Origin
	// Routine marks a request whose success is too frequent to log above the debug level.
	Routine bool
	// Fail writes the request's errors. By default that is a problem document.
	Fail func(c *Context, err *fault.Error) error
}

// Handler serves a route.
type Handler func(c *Context) error

// Router maps routes to handlers.
type Router struct {
	echo *echo.Echo
	opts Options
	// paths holds the routes' templates, and appPaths those that apps' pages may call.
	paths, appPaths map[string]bool
	gateway         *gateway
	// credentialed holds the CORS rules of the routes that take credentials across origins.
	credentialed map[string]echo.MiddlewareFunc
	lookalikes   *[]string
	// fallbacks holds, by prefix, who answers the requests below it that have no route.
	fallbacks map[string]func(c echo.Context, why error)

	// These belong to a view.
	fail    func(c *Context, err *fault.Error) error
	forApps bool
	ownCORS echo.MiddlewareFunc
}

// NewRouter returns a router without routes.
func NewRouter(opts Options) *Router {
	r := &Router{echo: echo.New(), opts: opts, paths: map[string]bool{}, appPaths: map[string]bool{}, gateway: &gateway{}, fail: WriteProblem}
	r.fallbacks, r.credentialed, r.lookalikes = map[string]func(echo.Context, error){}, map[string]echo.MiddlewareFunc{}, new([]string)
	r.echo.HTTPErrorHandler = r.unrouted
	r.echo.Use(r.cors())
	return r
}

// Add registers a route. A GET route also answers HEAD.
func (r *Router) Add(method, path string, h Handler) {
	r.paths[path], r.appPaths[path], r.credentialed[path] = true, r.forApps, r.ownCORS
	r.noteLookalike(path)
	r.echo.Add(method, path, r.handler(path, h))
	if method == http.MethodGet {
		r.echo.Add(http.MethodHead, path, r.handler(path, h))
	}
}

func (r *Router) handler(path string, h Handler) echo.HandlerFunc {
	return func(c echo.Context) error {
		r.serve(c, path, h)
		return nil
	}
}

// Failing returns a view of the router whose new routes write their errors another way,
// including those that come before the handler.
func (r *Router) Failing(fail func(c *Context, err *fault.Error) error) *Router {
	view := *r
	view.fail = fail
	return &view
}

// AsSent returns a copy of a routed request with its path under public_url, which is what the client asked for.
func (r *Router) AsSent(req *http.Request) *http.Request {
	sent := req.Clone(req.Context())
	sent.URL.Path, sent.URL.RawPath = r.opts.Prefix+req.URL.Path, (&url.URL{Path: r.opts.Prefix}).EscapedPath()+req.URL.EscapedPath()
	return sent
}

// Routes returns every registered route.
func (r *Router) Routes() []*echo.Route { return r.echo.Routes() }

func (r *Router) ServeHTTP(w http.ResponseWriter, req *http.Request) {
	r.stripPrefix(req)
	r.echo.ServeHTTP(w, req)
	drain(w, req)
}

// Unrouted has the requests below a prefix that have no route answered by a handler, which is told why.
func (r *Router) Unrouted(prefix string, answer func(why error) Handler) {
	r.fallbacks[prefix] = func(c echo.Context, why error) { r.serve(c, "unknown", answer(why)) }
}

func (r *Router) unrouted(err error, c echo.Context) {
	if r.gateway.takes(c.Request()) {
		_ = r.gateway.serve(c) // It writes its own errors.
		return
	}
	why := fault.Missing("route")
	if errors.Is(err, echo.ErrMethodNotAllowed) {
		why = fault.New(fault.CodeMethodNotAllowed, "This route does not take that method.")
	}
	for prefix, fallback := range r.fallbacks {
		if strings.HasPrefix(c.Request().URL.Path, prefix) {
			fallback(c, why)
			return
		}
	}
	r.serve(c, "unknown", func(*Context) error { return why })
}

var requestIDPattern = regexp.MustCompile(`^[\w.-]{1,64}$`)

// newRequestID only has to be distinct, not secret.
func newRequestID() string {
	var random [8]byte
	binary.BigEndian.PutUint64(random[:], rand.Uint64()) //nolint:gosec // See above.
	return hex.EncodeToString(random[:])
}

func (r *Router) serve(ec echo.Context, route string, h Handler) {
	began, req := time.Now(), ec.Request()
	c := &Context{Context: ec, Fail: r.fail}
	var proxied bool
	c.Origin, proxied = origin(req, r.opts.TrustedProxies)
	if c.Origin.RequestID = req.Header.Get(echo.HeaderXRequestID); !proxied || !requestIDPattern.MatchString(c.Origin.RequestID) {
		c.Origin.RequestID = newRequestID()
	}
	header := c.Response().Header()
	header[echo.HeaderXRequestID], header[echo.HeaderCacheControl], header[echo.HeaderXContentTypeOptions] =
		[]string{c.Origin.RequestID}, noStore, noSniff

	var failure *fault.Error
	err := run(c, h)
	begun := c.Response().Committed
	if err != nil {
		failure = fault.From(err)
		if !begun {
			failure = answer(c, failure)
		}
	}
	took := time.Since(began)
	r.opts.Observe(req.Method, route, c.Response().Status, took)
	r.log(c, route, took, failure)
	if err != nil && begun {
		// Breaking the connection keeps half a download from passing for a whole one.
		panic(http.ErrAbortHandler)
	}
}

// answer writes an error, and returns the one that the client was told.
func answer(c *Context, failure *fault.Error) *fault.Error {
	if err := c.Fail(c, failure); err != nil && !c.Response().Committed {
		// An error page that cannot be rendered would otherwise leave an empty 200.
		failure = fault.From(err)
		_ = WriteProblem(c, failure) // The client has gone if this fails.
	}
	return failure
}

// The slices are full, so adding to a header copies them.
var noStore, noSniff = []string{"no-store"}, []string{"nosniff"}

func run(c *Context, h Handler) (err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("panic: %v\n%s", p, debug.Stack())
		}
	}()
	if u := c.Request().URL; !input.Storable(u.Path) || !storableQuery(u.RawQuery) {
		return fault.New(fault.CodeMalformed, "The URL is badly encoded, is not UTF-8, or holds a NUL.")
	}
	return h(c)
}

func storableQuery(raw string) bool {
	decoded, err := url.QueryUnescape(raw)
	return err == nil && input.Storable(decoded)
}
