package app

import (
	"context"
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/remote"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// A described app needs no registration. Its id is the URL of a client ID metadata document, which
// says what it is called and where it may be redirected to. It is a public third-party app.

const (
	maxDescribedID = 300
	maxDocument    = 16 << 10
)

func isDescribed(id string) bool { return strings.HasPrefix(id, "https://") }

// Host returns the host that vouches for an app without a registration, or "".
func (a *App) Host() string {
	if !isDescribed(a.ID) {
		return ""
	}
	host, _, _ := strings.Cut(strings.TrimPrefix(a.ID, "https://"), "/")
	return host
}

// Title returns the app's name. Anyone can take any name, so that of an app without a registration comes with its host.
func (a *App) Title() string {
	if !isDescribed(a.ID) {
		return a.Name
	}
	return a.Name + " (" + a.Host() + ")"
}

// Signer returns the id of the app whose keys sign an app's tokens.
func Signer(id string) string {
	if isDescribed(id) {
		return claims.BuiltinApp
	}
	return id
}

// TakesMetadata reports whether any client can do without a registration.
func (s *Service) TakesMetadata() bool { return len(s.MetadataDomains) > 0 && len(s.Resources) > 0 }

// described returns the app whose id is a URL in an allowed domain, or nil. It lacks what only its document says.
func (s *Service) described(id string) *App {
	u, err := url.Parse(id)
	if err != nil || !isDescribed(id) || len(id) > maxDescribedID || !hostPattern.MatchString(u.Host) || u.User != nil || strings.ContainsAny(id, "#\"\\ ") {
		return nil
	}
	dotted := slices.ContainsFunc(strings.Split(u.Path, "/"), func(segment string) bool { return segment == "." || segment == ".." })
	if len(u.Path) < 2 || dotted || !slices.Contains(s.MetadataDomains, "*") && !slices.Contains(s.MetadataDomains, strings.ToLower(u.Hostname())) {
		return nil
	}
	a := &App{ID: id, Settings: defaults}
	a.Name, a.Public, a.ThirdParty, a.Audience = u.Host, true, true, id
	// The built-in app's keys are published for as long as its own tokens live.
	a.AccessTTL, a.RefreshTTL = min(a.AccessTTL, s.Builtin.AccessTTL), s.Builtin.RefreshTTL
	return a
}

// Document is what the daemon reads of a client ID metadata document.
type Document struct {
	ID           string   `json:"client_id"`
	Name         string   `json:"client_name"`
	RedirectURLs []string `json:"redirect_uris"`
	Method       string   `json:"token_endpoint_auth_method"`
	Methods      []string `json:"token_endpoint_auth_methods_supported"`
}

// NewDocuments returns an empty cache of them.
func NewDocuments(fetcher remote.Fetcher, now func() time.Time) *remote.Cache[Document] {
	// The host in the id is the one that users are shown, so no other may answer for it.
	fetcher = fetcher.Direct()
	return remote.NewCache(func(ctx context.Context, id string) (d Document, life time.Duration, err error) {
		if life, err = fetcher.JSON(ctx, id, maxDocument, &d); err == nil {
			err = d.check(id)
		}
		return d, life, err
	}, 0, now)
}

func (d *Document) check(id string) (err error) {
	// One that this server would not redirect to, such as a scheme without a dot, does not spoil the others.
	d.RedirectURLs = slices.DeleteFunc(d.RedirectURLs, func(target string) bool { return checkURL(target, true) != nil })
	d.Name, err = input.RequiredName(d.Name)
	switch {
	case d.ID != id:
		return errors.New("its client_id is not its own URL")
	case err != nil:
		return fmt.Errorf("its client_name %w", err)
	case len(d.RedirectURLs) == 0:
		return errors.New("its redirect_uris has no URL with https, or with http on localhost")
	case d.Method != "" && d.Method != "none" && !slices.Contains(d.Methods, "none"):
		return errors.New("its token_endpoint_auth_method must be none")
	}
	return nil
}

// Describe is Find for a sign-in, which needs the name and the redirect URLs of an app without a registration too.
func (s *Service) Describe(ctx context.Context, from netip.Addr, id string) (*App, error) {
	a, err := s.Find(ctx, id)
	if err != nil || !isDescribed(id) {
		return a, err
	}
	if !s.Documents.Knows(id) {
		if err := s.Limits.Document(ctx, from); err != nil {
			return nil, err
		}
	}
	d, err := s.Documents.Get(ctx, id, false)
	if err != nil {
		return nil, fault.New(fault.CodeUnknownClient, "The metadata document of the app that sent you here cannot be used: %v.", err)
	}
	a.Name, a.RedirectURLs = d.Name, d.RedirectURLs
	return a, nil
}
