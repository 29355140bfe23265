package csvfile

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
)

const (
	// headerWithin is how many rows may stand above the header, such as a title.
	headerWithin = 20
	// sampled is how many rows tell what a column holds.
	sampled = 200
	// maxColumns is as many as a spreadsheet has.
	maxColumns = 1 << 14
)

// table says how to read a file.
type table struct {
	separator rune
	headings  []string
	// line is the header's, or 0 without one. above counts the records before the first row.
	line, above int
}

type record struct {
	line  int
	cells []string
}

func sample(head []byte, separator rune, count int) (records []record) {
	reader := laxReader(bytes.NewReader(head), separator)
	for len(records) < count {
		cells, err := reader.Read()
		if err != nil || len(cells) > maxColumns {
			break
		}
		line, _ := reader.FieldPos(0)
		records = append(records, record{line, cells})
	}
	return records
}

// byHeading takes the separator that finds the header first, and then the one that splits it most.
func byHeading(head []byte, layout Layout) (best *table) {
	for _, separator := range separators {
		records := sample(head, separator, headerWithin)
		at := slices.IndexFunc(records, func(r record) bool { return slices.ContainsFunc(r.cells, layout.NamesEmails) })
		if at < 0 {
			continue
		}
		if r := records[at]; best == nil || r.line < best.line || r.line == best.line && len(r.cells) > len(best.headings) {
			best = &table{separator, r.cells, r.line, at + 1}
		}
	}
	return best
}

// byContents takes the separator that sets most addresses apart. It returns a layout that names their column.
func byContents(head []byte, layout Layout) (*table, Layout, error) {
	var t table
	var rows []record
	most := 0
	for _, separator := range separators {
		records, count := sample(head, separator, sampled), 0
		for _, r := range records {
			if r.hasAddress() {
				count++
			}
		}
		if count > most {
			t.separator, rows, most = separator, records, count
		}
	}
	if most > 0 {
		t.findHeader(rows)
	}
	var candidates []int
	for i, heading := range t.headings {
		sameCells := func(other int) bool {
			return !slices.ContainsFunc(rows[t.above:], func(r record) bool { return !strings.EqualFold(r.cell(i), r.cell(other)) })
		}
		if !layout.decides(heading) && holdsAddresses(rows[t.above:], i) && !slices.ContainsFunc(candidates, sameCells) {
			candidates = append(candidates, i)
		}
		if len(candidates) > maxNamed {
			break
		}
	}
	switch {
	case slices.ContainsFunc(t.headings, layout.NamesEmails):
		return &t, layout, nil
	case len(candidates) == 0 || layout.mapsTo(layout.Columns[0].Name):
		return nil, layout, problem(0, "has no header row with a column named %s, and no other column of emails", layout.emailHeading())
	case len(candidates) > 1:
		return nil, layout, layout.ambiguous(t.line, layout.Columns[0].Name, t.headings, candidates)
	}
	chosen := map[string]string{t.headings[candidates[0]]: layout.Columns[0].Name}
	maps.Copy(chosen, layout.Map)
	layout.Map = chosen
	return &t, layout, nil
}

// findHeader takes the fullest row above the first address that has a heading for it. Columns without one are numbered.
func (t *table) findHeader(records []record) {
	first := slices.IndexFunc(records, record.hasAddress)
	column, most := slices.IndexFunc(records[first].cells, isAddress), 0
	for at, r := range records[:first] {
		filled := len(slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return !isFilled(cell) }))
		// A mistyped address is no heading, and has to be reported.
		if heading := r.cell(column); heading != "" && !strings.Contains(heading, "@") && !IsFence(heading) && filled > most {
			t.headings, t.line, t.above, most = r.cells, r.line, at+1, filled
		}
	}
	if t.headings != nil {
		return
	}
	for _, r := range records {
		for i, cell := range r.cells {
			if isFilled(cell) {
				t.headings = append(t.headings, make([]string, max(i+1-len(t.headings), 0))...)
				t.headings[i] = fmt.Sprint("column ", i+1)
			}
		}
	}
}

func holdsAddresses(rows []record, column int) bool {
	lead := 0
	for _, r := range rows {
		if cell := r.cell(column); isAddress(cell) {
			lead += 2
		} else if cell != "" {
			lead--
		}
	}
	return lead > 0
}

func (r record) hasAddress() bool { return slices.ContainsFunc(r.cells, isAddress) }

func (r record) cell(column int) string {
	if column >= len(r.cells) {
		return ""
	}
	return value(r.cells[column], false)
}
