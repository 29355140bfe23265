package csvfile

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Column is a column to look for. Case, spaces and punctuation of a heading are ignored.
type Column struct {
	Name string
	// Aliases are other headings for it. Fallbacks count only where the file has none of those.
	Aliases, Fallbacks []string
	// Many lets a file have it several times. The cells then come as lines.
	Many bool
}

// Layout says which columns to read. The first holds emails.
type Layout struct {
	Columns []Column
	// Map says which column a heading is, and Ignore which headings or columns to skip.
	Map    map[string]string
	Ignore []string
	// Choose says how the user picks one of several headings for a column.
	Choose func(heading, column string) string
}

// How well a heading fits a column.
const (
	unfit = iota
	// byField is last, as Entra's Block sign in (Yes/No) [accountEnabled] means the opposite of its field.
	byField
	loosely
	exactly
	mapped
)

// fit returns the column of a heading, if it has one.
func (l Layout) fit(heading string) (column Column, rank int) {
	// A heading never holds a separator. If it seems to, the row was split by the wrong one.
	if strings.ContainsAny(trim(heading), separators) && l.Map[heading] == "" || l.ignores(heading) {
		return column, unfit
	}
	forms := formsOf(heading)
	plain := forms[:min(len(forms), 2)]
	for _, c := range l.Columns {
		names, r := append([]string{c.Name}, c.Aliases...), unfit
		switch target := l.target(heading); {
		case target == c.Name:
			r = mapped
		case target != "":
		case anyIs(names, forms[:1]):
			r = exactly
		case anyIs(names, plain) || anyIs(c.Fallbacks, plain):
			r = loosely
		case anyIs(names, forms) || anyIs(c.Fallbacks, forms):
			r = byField
		}
		if r > rank {
			column, rank = c, r
		}
	}
	return column, rank
}

// NamesEmails reports whether a heading is that of the first column.
func (l Layout) NamesEmails(heading string) bool {
	first := l.Columns[0].Name
	l.Columns = l.Columns[:1]
	_, rank := l.fit(heading)
	return rank == mapped || rank != unfit && !l.mapsTo(first)
}

func (l Layout) target(heading string) string {
	for theirs, ours := range l.Map {
		if theirs == heading || Means(heading, theirs) {
			return ours
		}
	}
	return ""
}

func (l Layout) ignores(heading string) bool {
	return slices.ContainsFunc(l.Ignore, func(name string) bool { return Means(heading, name) })
}

func (l Layout) decides(heading string) bool { return l.ignores(heading) || l.target(heading) != "" }

func (l Layout) mapsTo(column string) bool {
	return slices.Contains(slices.Collect(maps.Values(l.Map)), column)
}

func (l Layout) emailHeading() string {
	for theirs, ours := range l.Map {
		if ours == l.Columns[0].Name {
			return theirs
		}
	}
	return l.Columns[0].Name
}

// Means reports whether a heading is a name, as far as a person would tell.
func Means(heading, name string) bool {
	return trim(heading) == name || anyIs([]string{name}, formsOf(heading))
}

// decoration is what directories add: Email Address [Required], User name [userPrincipalName] Required, or user.email.
var decoration = regexp.MustCompile(`(?i)^'?(?:user|profile)\.|\[([^\]]*)\]|\((?:required|optional|yes/no)\)|\brequired$`)

// formsOf returns the letters of a heading, then without its decoration, and then those of a field that it names in brackets.
func formsOf(heading string) []string {
	const longest = 200
	heading = trim(heading)
	forms := []string{letters(heading)}
	if len(heading) <= longest && strings.ContainsAny(heading, ".[( ") {
		forms = append(forms, letters(decoration.ReplaceAllString(heading, "")))
		for _, match := range decoration.FindAllStringSubmatch(heading, -1) {
			forms = append(forms, cmp.Or(letters(match[1]), forms[0]))
		}
	}
	return forms
}

func anyIs(names, forms []string) bool {
	return forms[0] != "" && slices.ContainsFunc(names, func(name string) bool { return slices.Contains(forms, letters(name)) })
}

func letters(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, s)
}
