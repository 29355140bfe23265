package policy

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
	"github.com/rolecall/rolecall/pkg/internal/wire/httprule"
)

// maxValue bounds a parameter's value in bytes, since every token of its holder repeats it.
const maxValue = 256

// ErrUnknownRole is in the chain of CheckGrant's error when the policy has no such role.
var ErrUnknownRole = errors.New("unknown role")

// Grant is one role given to a membership.
type Grant struct {
	ID, Role string
	Params   map[string]string
	// ExpiresAt is zero for a permanent grant.
	ExpiresAt time.Time
	// GroupID and Group are the id and the name of the group that it comes from, if any.
	GroupID, Group string
}

func (g *Grant) expired(now time.Time) bool {
	return !g.ExpiresAt.IsZero() && !now.Before(g.ExpiresAt)
}

// checkValues holds values to exactly the needed parameters, and to the patterns of all the permissions.
func checkValues(needed map[string]string, permissions []*Permission, values map[string]string) error {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if _, known := needed[name]; !known {
			return fmt.Errorf("has no parameter %.64q%s", name, yamlfile.Suggest(name, slices.Sorted(maps.Keys(needed))))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(needed)) {
		value := values[name]
		if value == "" {
			return fmt.Errorf("needs a value for %q", name)
		}
		if len(value) > maxValue || !utf8.ValidString(value) || strings.ContainsFunc(value, unicode.IsControl) {
			return fmt.Errorf("needs printable text of at most %d bytes for %q", maxValue, name)
		}
	}
	for _, permission := range permissions {
		for _, pattern := range permission.patterns {
			if !pattern.values.MatchString(values[pattern.name]) {
				return fmt.Errorf("needs a value for %q that matches %s", pattern.name, permission.Params[pattern.name])
			}
		}
	}
	return nil
}

// with returns the permission as a grant with these values puts it in a token.
// Values are checked again here, since the policy may have changed since they were given.
func (p *Permission) with(values map[string]string) (string, bool) {
	own := make(map[string]string, len(p.patterns))
	for _, pattern := range p.patterns {
		value := values[pattern.name]
		if value == "" || !pattern.values.MatchString(value) {
			return "", false
		}
		own[pattern.name] = value
	}
	return httprule.Format(p.Name, own), true
}

// Distinct keeps, of the grants that give the same, the one that lasts longest. The formula makes the same of them.
func Distinct(grants []Grant) (kept []Grant) {
	places := map[string]int{}
	for _, g := range grants {
		given := httprule.Format(g.Role, g.Params)
		switch i, seen := places[given]; {
		case !seen:
			places[given], kept = len(kept), append(kept, g)
		case endsBefore(kept[i].ExpiresAt, g.ExpiresAt):
			kept[i] = g
		}
	}
	return kept
}
