package input

import (
	"errors"
	"regexp"
	"strings"
)

var domainPattern = regexp.MustCompile(`^([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z][a-z0-9-]{1,62}$`)

// DomainOf returns the part of an address after its @.
func DomainOf(email string) string { return email[strings.LastIndexByte(email, '@')+1:] }

// Domain returns a mail domain as Email stores it. An @ in front and a dot at the end are dropped.
func Domain(s string) (string, error) {
	email, err := Email("a@" + strings.TrimSuffix(strings.TrimPrefix(strings.TrimSpace(s), "@"), "."))
	if err != nil || !domainPattern.MatchString(DomainOf(email)) {
		return "", errors.New("must be a domain, such as example.com")
	}
	return DomainOf(email), nil
}
