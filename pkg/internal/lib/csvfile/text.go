package csvfile

import (
	"regexp"
	"strings"
	"unicode"
)

const (
	formulaSigns = "=+@＝＋－＠-"
	// breaks are where a spreadsheet that expects another separator than the comma starts a cell or a row.
	// Quoting does not help there, since it sees the opening quotation mark in the middle of a cell.
	breaks = ";|\t\r\n"
)

// formulaAfterBreak looks past the spaces and quotation marks that a spreadsheet may strip.
var formulaAfterBreak = regexp.MustCompile(`([` + breaks + `])(["\pZ]*[` + formulaSigns + `])`)

// Text returns a cell that a spreadsheet shows as text instead of running it as a formula, whichever separator it splits on.
func Text(cell string) string {
	if strings.ContainsAny(cell, breaks) {
		cell = formulaAfterBreak.ReplaceAllString(cell, "$1'$2")
	}
	if start := strings.TrimLeftFunc(cell, unicode.IsSpace); start != cell || strings.IndexAny(start, formulaSigns) == 0 {
		return "'" + cell
	}
	return cell
}
