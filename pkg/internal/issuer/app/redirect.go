package app

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
)

const maxRedirects = 50

func checkURLs(problems *fault.List, field string, targets []string) {
	if len(targets) > maxRedirects {
		problems.Add(field, "has more than %d entries", maxRedirects)
	}
	for _, target := range targets[:min(len(targets), maxRedirects)] {
		problems.Check(field, checkURL(target, true))
	}
}

var (
	hostPattern = regexp.MustCompile(`^([a-zA-Z0-9._-]+|\[[0-9a-fA-F:.]+\])(:[0-9]+)?$`)
	// An installed app's own scheme is a reversed domain (RFC 8252), which javascript and data are not.
	ownScheme = regexp.MustCompile(`^[a-z][a-z0-9-]*(\.[a-z0-9-]+)+$`)
)

func checkURL(typed string, redirect bool) error {
	u, err := url.Parse(typed)
	if err != nil || len(typed) > 2000 || u.User != nil || strings.ContainsAny(typed, " \\*") || redirect && strings.Contains(typed, "#") {
		return fmt.Errorf("%q is not an exact URL without spaces, wildcards, a user or a fragment", input.Clip(typed, 200))
	}
	addr, _ := netip.ParseAddr(u.Hostname())
	local := addr.IsLoopback() || u.Hostname() == "localhost" || strings.HasSuffix(u.Hostname(), ".localhost")
	web := hostPattern.MatchString(u.Host) && (u.Scheme == "https" || u.Scheme == "http" && (local || !redirect))
	if web || redirect && ownScheme.MatchString(u.Scheme) {
		return nil
	}
	if !redirect {
		return errors.New("must start with https:// or http://")
	}
	return fmt.Errorf("%q must use https, or http on localhost, or a scheme such as com.example.app", input.Clip(typed, 200))
}

// RedirectsTo reports whether a sign-in may return to a URL.
func (a *App) RedirectsTo(target string) bool { return a.lists(a.RedirectURLs, target) }

// ReturnsTo reports whether a browser may be sent to a URL after signing out.
func (a *App) ReturnsTo(target string) bool {
	return target != "" && (target == a.HomeURL || a.lists(a.LogoutURLs, target) || a.RedirectsTo(target))
}

func (a *App) lists(registered []string, target string) bool {
	host, _, rest := splitLoopback(target)
	return slices.ContainsFunc(registered, func(listed string) bool {
		listedHost, listedRest := a.onAnyPort(listed)
		return listed == target || host != "" && host == listedHost && rest == listedRest
	})
}

var loopbackURL = regexp.MustCompile(`^(http://(?:127(?:\.\d+){3}|\[::1\]|localhost))(?::([1-9]\d*))?([/?].*)?$`)

// splitLoopback cuts an http URL on loopback around its port. For any other the parts are empty.
func splitLoopback(target string) (host, port, rest string) {
	parts := loopbackURL.FindStringSubmatch(target)
	if parts == nil {
		return "", "", ""
	}
	if _, err := strconv.ParseUint("0"+parts[2], 10, 16); err != nil {
		return "", "", ""
	}
	return parts[1], parts[2], parts[3]
}

// onAnyPort splits a registered URL whose port does not count (RFC 8252). With a port, localhost is a web app under development.
func (a *App) onAnyPort(registered string) (host, rest string) {
	host, port, rest := splitLoopback(registered)
	if !a.AnyLoopbackPort || host == "http://localhost" && port != "" {
		return "", ""
	}
	return host, rest
}

// anyPort follows the host in an origin whose port does not count.
const anyPort = ":*"

// origins returns where the app's pages are, as browsers write it. An app with a secret has no page that calls the daemon.
func (a *App) origins() (origins []string) {
	for _, registered := range a.RedirectURLs {
		u, err := url.Parse(registered)
		if !a.Public || err != nil || u.Scheme != "http" && u.Scheme != "https" {
			continue
		}
		usual := map[string]string{"http": ":80", "https": ":443"}[u.Scheme]
		origins = append(origins, u.Scheme+"://"+strings.TrimSuffix(strings.ToLower(u.Host), usual))
		if host, _ := a.onAnyPort(registered); host != "" {
			origins = append(origins, host+anyPort)
		}
	}
	return origins
}

// HasOrigin reports whether the pages of some public app are at an origin.
func (s *Service) HasOrigin(origin string) bool {
	origins := s.known.Load().origins
	host, _, _ := splitLoopback(origin)
	// A "*" opens no origin: any page could then log in with the IP address of its visitor.
	described, secure := strings.CutPrefix(origin, "https://")
	return origins[origin] || origins[host+anyPort] || secure && described != "*" && slices.Contains(s.MetadataDomains, described)
}
