// Package csvfile reads and writes CSV as spreadsheets, directories and mail programs really do.
package csvfile

import (
	"bufio"
	"bytes"
	"fmt"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

const (
	// MaxRowSize bounds a row, and is how much of a file is searched for the header.
	MaxRowSize = 1 << 20
	// cellsPerRow, on average, bounds the work for a file of nothing but separators.
	cellsPerRow = 100
	separators  = ",;\t|"
)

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
	Header
	Rows []Row
	// Guessed says that the file is not Unicode. It was read as Windows-1252, which is right only for ASCII if it is in another code page.
	Guessed bool
}

func problem(line int, format string, args ...any) error {
	return (&fault.List{{Field: "file", Line: line, Message: fmt.Sprintf(format, args...)}}).Err()
}

func errLongRow(line int) error {
	return problem(line, "has a row of more than 1 MiB, or a quotation mark that is not closed")
}

// TooManyRows refuses a file with more than maxRows rows.
func TooManyRows(maxRows int) error {
	return fault.New(fault.CodeTooManyRows, "The file has more than %d rows. Split it.", maxRows)
}

// Read returns up to maxRows rows of a file that is held in memory. It works out the encoding.
func Read(data []byte, layout Layout, maxRows int) (*Sheet, error) {
	content, guessed, err := decode(data)
	if err != nil {
		return nil, err
	}
	maxCells := cellsPerRow * maxRows
	for _, separator := range separators {
		if bytes.Count(content, []byte(string(separator))) > maxCells {
			return nil, fault.New(fault.CodeTooLarge, "The file has more than %d cells. Delete unused rows and columns.", maxCells)
		}
	}
	reader, err := NewReader(bufio.NewReaderSize(bytes.NewReader(content), min(len(content)+1, MaxRowSize)), layout)
	if err != nil {
		return nil, err
	}
	sheet := &Sheet{Header: reader.Header, Guessed: guessed}
	return sheet, reader.Each(func(row Row) error {
		if len(sheet.Rows) == maxRows {
			return TooManyRows(maxRows)
		}
		sheet.Rows = append(sheet.Rows, row)
		return nil
	})
}
