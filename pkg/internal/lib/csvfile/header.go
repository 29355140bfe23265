package csvfile

import (
	"fmt"
	"slices"
	"strings"
)

// maxNamed is how many headings a message about one column names.
const maxNamed = 5

// Header says what a file's columns are.
type Header struct {
	Headings []string
	// Found names the known columns that the file has. Unknown are the other headings, but for those that the layout skips.
	Found, Unknown []string
	// Export names the program that wrote the file, if its headings tell.
	Export string

	// names are the columns by position, and first is the layout's first.
	names []string
	first string
}

// Match gives each heading its column. It refuses two that fit one equally well.
func (l Layout) Match(headings []string, line int) (Header, error) {
	for len(headings) > 0 && !isFilled(headings[len(headings)-1]) {
		headings = headings[:len(headings)-1]
	}
	h := Header{Headings: headings, Export: exportOf(headings), names: make([]string, len(headings)), first: l.Columns[0].Name}
	// A column's own name skips it under any heading, unless a heading has that very name.
	skipped := slices.DeleteFunc(slices.Clone(l.Ignore), h.Has)
	ranks, best, places := make([]int, len(headings)), map[string]int{}, map[string][]int{}
	columns := make([]Column, len(headings))
	for i, heading := range headings {
		columns[i], ranks[i] = l.fit(heading)
		best[columns[i].Name] = max(best[columns[i].Name], ranks[i])
	}
	for i, heading := range headings {
		switch c := columns[i]; {
		case !isFilled(heading) || l.ignores(heading):
		case ranks[i] == unfit:
			h.Unknown = append(h.Unknown, value(heading, true))
		case ranks[i] != mapped && slices.ContainsFunc(skipped, func(name string) bool { return Means(c.Name, name) }):
		case c.Many || ranks[i] == best[c.Name]:
			h.names[i], places[c.Name] = c.Name, append(places[c.Name], i)
		case best[c.Name] != mapped:
			h.Unknown = append(h.Unknown, value(heading, true))
		}
	}
	for _, c := range l.Columns {
		if len(places[c.Name]) > 1 && !c.Many {
			return h, l.ambiguous(line, c.Name, headings, places[c.Name])
		}
		if len(places[c.Name]) > 0 {
			h.Found = append(h.Found, c.Name)
		}
	}
	return h, nil
}

func (l Layout) ambiguous(line int, column string, headings []string, places []int) error {
	var named []string
	for _, at := range places[:min(len(places), maxNamed)] {
		named = append(named, fmt.Sprintf("%.40q", value(headings[at], true)))
	}
	how := "keep only the one that you mean, and name it " + column
	if l.Choose != nil && named[0] != named[1] {
		how = l.Choose(named[0], column)
	}
	return problem(line, "has the column %s twice, as %s; %s", column, strings.Join(named, " and "), how)
}

// Has reports whether one of the headings means a name.
func (h Header) Has(name string) bool {
	return slices.ContainsFunc(h.Headings, func(heading string) bool { return Means(heading, name) })
}

// Column returns the column at a position, or "".
func (h Header) Column(at int) string { return h.names[at] }

// Row reads cells that are in the order of the headings.
func (h Header) Row(line int, cells []string) Row {
	row := Row{Line: line, Cells: make(map[string]string, len(h.Found))}
	at := slices.Index(h.names, h.first)
	escaped := at >= 0 && at < len(cells) && isEscaped(cells[at])
	for i, cell := range cells {
		switch cell = value(cell, escaped); {
		case cell == "":
		case i >= len(h.names):
			row.Overflow = true
		case h.names[i] == "":
		case row.Cells[h.names[i]] == "":
			row.Cells[h.names[i]] = cell
		case len(row.Cells[h.names[i]]) < MaxRowSize>>10:
			row.Cells[h.names[i]] += "\n" + cell
		}
	}
	return row
}
