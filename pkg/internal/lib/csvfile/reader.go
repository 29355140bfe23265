package csvfile

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"slices"
)

// Reader streams the rows of a file.
type Reader struct {
	Header
	text *bufio.Reader
	// table is nil for a list of addresses.
	table *table
}

// Head returns the whole lines at the start of a text, and leaves them to be read.
func Head(text *bufio.Reader) ([]byte, error) {
	head, err := text.Peek(text.Size())
	if errors.Is(err, io.EOF) {
		return head, nil
	}
	if end := bytes.LastIndexByte(head, '\n'); end >= 0 {
		head = head[:end+1]
	}
	return head, err
}

// NewReader finds the separator and the header of UTF-8 text with LF line ends. The header is the first row that names
// the layout's first column, which holds emails. Without such a row, that column is found by its contents.
func NewReader(text *bufio.Reader, layout Layout) (*Reader, error) {
	head, err := Head(text)
	if err != nil {
		return nil, err
	}
	r := &Reader{text: text, table: byHeading(head, layout)}
	if r.table == nil && isList(head) {
		r.Header, err = layout.Match([]string{"email", "name"}, 0)
		return r, err
	}
	if r.table == nil {
		if r.table, layout, err = byContents(head, layout); err != nil {
			return nil, err
		}
	}
	r.Header, err = layout.Match(r.table.headings, r.table.line)
	return r, err
}

// Each passes on the rows that are not empty.
func (r *Reader) Each(visit func(Row) error) error {
	if r.table == nil {
		return r.eachAddress(visit)
	}
	// encoding/csv holds a whole row, which after a stray quote is the rest of the file.
	budget := &io.LimitedReader{R: r.text}
	reader := laxReader(budget, r.table.separator)
	reader.ReuseRecord = true
	for n, line := 0, 1; ; n++ {
		// Below the header, a lax reading would let one stray quote swallow the rest of the file.
		budget.N, reader.LazyQuotes = MaxRowSize, n < r.table.above
		cells, err := reader.Read()
		parse, malformed := errors.AsType[*csv.ParseError](err)
		switch {
		case malformed:
			return problem(parse.StartLine, "has a quotation mark that is not closed, or stands inside a cell that is not quoted")
		case budget.N == 0:
			return errLongRow(line)
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
		line, _ = reader.FieldPos(0)
		if n < r.table.above || !slices.ContainsFunc(cells, isFilled) || len(cells) == 1 && IsFence(cells[0]) {
			continue
		}
		if err := visit(r.Row(line, cells)); err != nil {
			return err
		}
	}
}

func laxReader(text io.Reader, separator rune) *csv.Reader {
	reader := csv.NewReader(text)
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = separator, -1, true
	reader.TrimLeadingSpace = separator != '\t'
	return reader
}

func isFilled(cell string) bool { return trim(cell) != "" }
