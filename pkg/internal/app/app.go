// Package app keeps what tokens are issued for: an audience, lifetimes and a token shape.
package app

import (
	"slices"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/claims"
	"github.com/rolecall/rolecall/pkg/internal/config"
	"github.com/rolecall/rolecall/pkg/internal/fault"
)

// ErrClient refuses an app that is unknown or has not proved itself.
var ErrClient = fault.New(fault.Unauthenticated, "invalid_client", "The app is unknown, or its secret is wrong.")

// App is what a token is issued for.
type App struct {
	ID, Name              string
	Audience              string
	AccessTTL, RefreshTTL time.Duration
	Algorithm             string
	PermissionFormat      string
	RedirectURLs          []string
}

// Builtin returns the app that config.yaml describes. The console signs in through it.
func Builtin(cfg *config.Config) *App {
	return &App{
		ID: claims.BuiltinApp, Name: cfg.Branding.Name, Audience: cfg.Tokens.Audience,
		AccessTTL: cfg.Tokens.AccessTTL, RefreshTTL: cfg.Tokens.RefreshTTL,
		Algorithm: cfg.Tokens.Algorithm, PermissionFormat: cfg.Tokens.PermissionFormat,
		RedirectURLs: append([]string{cfg.PublicURL + "/admin/"}, cfg.Console.URLs...),
	}
}

// ReturnsTo reports whether a browser may be sent to a URL after signing out.
func (a *App) ReturnsTo(target string) bool { return slices.Contains(a.RedirectURLs, target) }

// Registry knows the apps.
type Registry struct{ Builtin *App }

// Find returns the app with an id. The empty id is the built-in app's.
func (r *Registry) Find(id string) (*App, error) {
	if id == "" || id == claims.BuiltinApp {
		return r.Builtin, nil
	}
	return nil, ErrClient
}
