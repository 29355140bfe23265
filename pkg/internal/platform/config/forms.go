package config

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/mail"
	"net/netip"
	"os"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
)

const minSecretKey = 32

var hexColor = regexp.MustCompile(`^#([0-9a-f]{3}|[0-9a-f]{6})$`)

// form checks text and returns it in its one stored spelling. Its error never quotes the text.
type form func(string) (string, error)

// forms is the table behind the "as" tag, for a value that stands at n.
func (l *loader) forms(n yamlfile.Node) map[string]form {
	return map[string]form{
		"address":          address,
		"optional_address": optionalAddress,
		"host":             host,
		"public_url":       publicURL,
		"origin":           origin,
		"endpoint":         endpoint,
		"resource_url":     resourceURL,
		"host_or_any":      hostOrAny,
		"base_url":         baseURL,
		"database_url":     databaseURL,
		"secret_key":       secretKey,
		"email":            input.Email,
		"domain":           input.Domain,
		"name":             input.Name,
		"mailbox":          mailbox,
		"color":            color,
		"path":             func(path string) (string, error) { return l.resolve(path), nil },
		// Only a warning, since most commands never open these files.
		"existing_path": func(path string) (string, error) {
			path = l.resolve(path)
			if _, err := os.Stat(path); err != nil {
				n.Warnf("the path cannot be read: %v", withoutPath(err))
			}
			return path, nil
		},
	}
}

func withoutPath(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err
	}
	return err
}

func address(s string) (string, error) {
	name, port, err := net.SplitHostPort(s)
	if _, portErr := strconv.ParseUint(port, 10, 16); err != nil || portErr != nil || strings.ContainsAny(name, "/ ") {
		return "", errors.New("must be host:port, such as 127.0.0.1:8080, or :8080 for all interfaces")
	}
	return s, nil
}

func optionalAddress(s string) (string, error) {
	// Tools that follow YAML 1.1 rewrite off as false.
	if s == "" || strings.EqualFold(s, "off") || strings.EqualFold(s, "false") {
		return "", nil
	}
	return address(s)
}

func host(s string) (string, error) {
	if addr, err := netip.ParseAddr(strings.Trim(s, "[]")); err == nil {
		return addr.String(), nil
	}
	if strings.ContainsAny(s, ":/@ ") {
		return "", errors.New("must be a host name or an IP address alone; the port has its own key")
	}
	return s, nil
}

// secretKey drops surrounding space, so that a key is the same from the file, a variable or a mounted secret.
func secretKey(s string) (string, error) {
	if s = strings.TrimSpace(s); utf8.RuneCountInString(s) < minSecretKey {
		return "", fmt.Errorf("must have at least %d characters; `openssl rand -hex 32` makes a good one", minSecretKey)
	}
	return s, nil
}

func mailbox(s string) (string, error) {
	if _, err := mail.ParseAddress(s); err != nil {
		return "", errors.New(`must be an address such as Example <auth@example.com>; put a name that holds a comma in "quotes"`)
	}
	return s, nil
}

func color(s string) (string, error) {
	if s = strings.ToLower(s); !hexColor.MatchString(s) {
		return "", errors.New(`must be a colour such as "#3b5bdb"`)
	}
	if len(s) == len("#rgb") {
		s = string([]byte{'#', s[1], s[1], s[2], s[2], s[3], s[3]})
	}
	return s, nil
}
