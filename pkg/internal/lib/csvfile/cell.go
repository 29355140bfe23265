package csvfile

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// nulls are what database clients write for a missing value. Null, with one capital, is a surname.
var nulls = []string{"NULL", "null", `\N`, "(null)", "(NULL)", "[NULL]", "<null>"}

// value undoes what programs do to a cell. escaped says that this one puts an apostrophe before all text, as Auth0 does.
func value(cell string, escaped bool) string {
	cell = strings.ReplaceAll(trim(cell), "\u00a0", " ")
	if slices.Contains(nulls, cell) {
		return ""
	}
	if text, marked := strings.CutPrefix(cell, "'"); marked && (escaped || text == "" || strings.IndexAny(text, formulaSigns) == 0) {
		return trim(text)
	}
	return cell
}

// IsFence reports whether a line is the mark that a chat or a wiki puts around a file.
func IsFence(line string) bool { return fence.MatchString(line) }

var fence = regexp.MustCompile("^```\\w*\\s*$")

// isEscaped tells such a program by an address. A mail program puts apostrophes on both sides.
func isEscaped(email string) bool {
	email = trim(email)
	return strings.HasPrefix(email, "'") && (len(email) == 1 || !strings.HasSuffix(email, "'") && !strings.HasSuffix(email, ">"))
}

func trim(cell string) string { return strings.TrimFunc(cell, isBlank) }

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }

// List splits a cell that holds several names.
func List(cell string) []string {
	return strings.FieldsFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;|", r) })
}
