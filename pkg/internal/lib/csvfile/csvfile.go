// Package csvfile reads and writes CSV as spreadsheets really do.
package csvfile

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

const (
	// headerWithin is how many rows may stand above the header, such as a title.
	headerWithin = 20
	// cellsPerRow, on average, bounds the memory for a file of nothing but separators.
	cellsPerRow = 100
	separators  = ",;\t|"
)

// Column is a column to look for.
type Column struct {
	Name string
	// Aliases are other headings for it. Case, spaces and punctuation are ignored.
	Aliases []string
}

// Row is a row that is not empty.
type Row struct {
	Line int
	// Cells holds the trimmed text of each known column that the file has.
	Cells map[string]string
	// Overflow is set when the row has more filled cells than the header, as after a missing pair of quotes.
	Overflow bool
}

// Sheet is a file's rows below its header.
type Sheet struct {
	Rows []Row
	// Found names the known columns that the file has, and Ignored the headings of the others.
	Found, Ignored []string
	// Guessed says that the file is not Unicode. It was read as Windows-1252, which is right only for ASCII if it is in another code page.
	Guessed bool
}

func problem(line int, format string, args ...any) error {
	return (&fault.List{{Field: "file", Line: line, Message: fmt.Sprintf(format, args...)}}).Err()
}

// Read finds the header, which is the first row that names the first column, and
// returns up to maxRows rows below it. It works out the encoding and the separator.
func Read(data []byte, columns []Column, maxRows int) (*Sheet, error) {
	content, guessed, err := Decode(data)
	if err != nil {
		return nil, err
	}
	maxCells := cellsPerRow * maxRows
	for _, separator := range separators {
		if bytes.Count(content, []byte(string(separator))) > maxCells {
			return nil, fault.New(fault.CodeTooLarge, "The file has more than %d cells. Delete unused rows and columns.", maxCells)
		}
	}
	reader, header, line := findHeader(content, columns[0])
	if reader == nil {
		return nil, problem(0, "has no header row with a column named %s", columns[0].Name)
	}
	sheet, names := &Sheet{Guessed: guessed}, make([]string, len(header))
	for i, heading := range header {
		switch known := slices.IndexFunc(columns, func(c Column) bool { return c.fits(heading) }); {
		case known >= 0 && slices.Contains(sheet.Found, columns[known].Name):
			return nil, problem(line, "has the column %s twice", columns[known].Name)
		case known >= 0:
			names[i] = columns[known].Name
			sheet.Found = append(sheet.Found, names[i])
		case trim(heading) != "":
			sheet.Ignored = append(sheet.Ignored, trim(heading))
		}
	}
	for len(names) > 0 && trim(header[len(names)-1]) == "" {
		names = names[:len(names)-1]
	}
	return sheet, sheet.fill(reader, names, maxRows)
}

func (s *Sheet) fill(reader *csv.Reader, names []string, maxRows int) error {
	for {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if parse, ok := errors.AsType[*csv.ParseError](err); ok {
			return problem(parse.StartLine, "has a quotation mark that is not closed, or stands inside a cell that is not quoted")
		}
		if err != nil {
			return err
		}
		row, filled := Row{Cells: map[string]string{}}, false
		row.Line, _ = reader.FieldPos(0)
		for i, cell := range cells {
			if cell = trim(cell); cell == "" {
				continue
			}
			filled = true
			if row.Overflow = i >= len(names); !row.Overflow && names[i] != "" {
				row.Cells[names[i]] = cell
			}
		}
		if filled && len(s.Rows) == maxRows {
			return TooManyRows(maxRows)
		}
		if filled {
			s.Rows = append(s.Rows, row)
		}
	}
}

// findHeader returns a reader that stands below the header. Of the separators it
// takes the one that finds the header first, and then the one that splits it most.
func findHeader(content []byte, first Column) (best *csv.Reader, header []string, line int) {
	for _, separator := range separators {
		reader := csv.NewReader(bytes.NewReader(content))
		reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = separator, -1, true
		reader.TrimLeadingSpace = separator != '\t'
		for range headerWithin {
			cells, err := reader.Read()
			if err != nil {
				break
			}
			if !slices.ContainsFunc(cells, first.fits) {
				continue
			}
			if at, _ := reader.FieldPos(0); best == nil || at < line || at == line && len(cells) > len(header) {
				best, header, line = reader, cells, at
			}
			// Below the header, a lax reading would let one stray quote swallow the rest of the file.
			reader.LazyQuotes = false
			break
		}
	}
	return best, header, line
}

func (c Column) fits(heading string) bool {
	wanted := letters(heading)
	same := func(name string) bool { return letters(name) == wanted }
	// A heading never holds a separator. If it seems to, the row was split by the wrong one.
	return wanted != "" && !strings.ContainsAny(trim(heading), separators) && (same(c.Name) || slices.ContainsFunc(c.Aliases, same))
}

func letters(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, s)
}

func trim(cell string) string { return strings.TrimFunc(cell, isBlank) }

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }

// List splits a cell that holds several names.
func List(cell string) []string {
	return strings.FieldsFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;|", r) })
}
