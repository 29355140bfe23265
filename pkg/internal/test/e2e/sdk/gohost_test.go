package sdk

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/guard"
)

type goSetup struct {
	Config struct {
		Issuer, Audience, Resource string
		Scopes                     []string
		BaseURL                    string `json:"base_url"`
		APIKey                     string `json:"api_key"`
		FailClosedAfter            int    `json:"fail_closed_after"`
		AllowNonExpiring           bool   `json:"allow_non_expiring"`
	}
	Route struct {
		Tenant string
		AllOf  []string `json:"all_of"`
		AnyOf  []string `json:"any_of"`
		MFA    bool
		MaxAge *int `json:"max_age"`
		Holds  *struct {
			Permission string
			Params     map[string]string
		}
	}
}

// goHost is the host of the Go guard.
type goHost struct {
	now atomic.Int64

	mu      sync.Mutex
	guard   *guard.Guard
	service *http.ServeMux
}

func startGoHost(tb testing.TB) host {
	h := &goHost{}
	server := httptest.NewServer(h)
	tb.Cleanup(func() {
		server.Close()
		h.closeGuard()
	})
	return host{server.URL}
}

func (h *goHost) closeGuard() {
	if h.guard != nil {
		h.guard.Close()
	}
}

func (h *goHost) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	h.mu.Lock()
	defer h.mu.Unlock()
	var (
		err     error
		setup   goSetup
		seconds float64
	)
	switch body := json.NewDecoder(r.Body); r.URL.Path {
	case "/control/setup":
		err = errors.Join(body.Decode(&setup), h.setUp(&setup))
	case "/control/clock":
		err = body.Decode(&seconds)
		h.now.Store(int64(seconds))
	case "/control/ready":
		err = body.Decode(&seconds)
		ctx, cancel := context.WithTimeout(r.Context(), time.Duration(seconds*float64(time.Second)))
		defer cancel()
		err = errors.Join(err, h.guard.Ready(ctx))
	default:
		h.service.ServeHTTP(w, r)
		return
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusConflict)
		return
	}
	w.WriteHeader(http.StatusNoContent)
}

func (h *goHost) setUp(s *goSetup) (err error) {
	h.closeGuard()
	c := s.Config
	h.guard, err = guard.New(guard.Config{
		Issuer: c.Issuer, Audience: c.Audience, Resource: c.Resource, Scopes: c.Scopes, BaseURL: c.BaseURL, APIKey: c.APIKey,
		FailClosedAfter: time.Duration(c.FailClosedAfter) * time.Second, AllowNonExpiring: c.AllowNonExpiring,
		Logger: slog.New(slog.DiscardHandler), Now: func() time.Time { return time.Unix(h.now.Load(), 0) },
	})
	if err != nil {
		return err
	}
	tenant := map[string]guard.TenantSource{
		"":        guard.TenantFromPath("tenant"),
		"token":   guard.TenantFromToken(),
		"failing": guard.TenantFromFunc(func(*http.Request) (string, error) { return "", errors.New("the database is down") }),
	}[s.Route.Tenant]
	h.service = http.NewServeMux()
	h.service.Handle("GET /tenants/{tenant}/pings", h.guard.Require(tenant, s.requirements()...)(http.HandlerFunc(showClaims)))
	if c.Resource != "" {
		h.service.Handle(h.guard.MetadataPath(), h.guard.Metadata())
	}
	return nil
}

// requirements come in the order in which the other guards check them.
func (s *goSetup) requirements() (all []guard.Requirement) {
	route := s.Route
	if route.AllOf != nil {
		all = append(all, guard.All(route.AllOf[0], route.AllOf[1:]...))
	}
	if route.AnyOf != nil {
		all = append(all, guard.Any(route.AnyOf[0], route.AnyOf[1:]...))
	}
	if route.MFA {
		all = append(all, guard.MFA())
	}
	if route.MaxAge != nil {
		all = append(all, guard.MaxAge(time.Duration(*route.MaxAge)*time.Second))
	}
	if holds := route.Holds; holds != nil {
		all = append(all, guard.Func(func(_ *http.Request, c *guard.Claims) bool { return c.HasWith(holds.Permission, holds.Params) }))
	}
	return all
}

func showClaims(w http.ResponseWriter, r *http.Request) {
	c := guard.FromContext(r.Context())
	answer(w, obj{
		"sub": c.Subject, "account": c.Account, "tenant": c.Tenant, "tenant_slug": c.TenantSlug, "roles": c.Roles,
		"permissions": c.Permissions(), "email": c.Email, "name": c.Name, "app": c.App, "client_id": c.ClientID,
		"sid": c.SessionID, "key": c.APIKeyID, "jti": c.TokenID, "exp": max(c.ExpiresAt.Unix(), 0), "acr": c.ACR,
		"auth_time": max(c.AuthTime.Unix(), 0), "attributes": c.Attributes,
	})
}
