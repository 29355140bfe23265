package importer

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"os"
	"regexp"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

// The limits of a file.
const (
	maxFileSize = 256 << 20
	maxRows     = 1_000_000
)

var (
	errTooLarge = fmt.Errorf("the file is larger than %d MiB; split it", maxFileSize>>20)

	jsonArray  = regexp.MustCompile(`^\s*\[\s*[{\]]`)
	jsonObject = regexp.MustCompile(`^\s*\{|\n\{\s*"[^"]`)
	realm      = regexp.MustCompile(`"realm"\s*:`)
)

// File is CSV, a list of addresses or JSON Lines, which it tells apart.
func File(from io.Reader) Source {
	return Source{read: func(_ context.Context, s *stage) error {
		if file, ok := from.(*os.File); ok {
			if info, err := file.Stat(); err == nil && info.Size() > maxFileSize {
				return errTooLarge
			}
		}
		f, err := newFileReader(s)
		if err != nil {
			return err
		}
		limited := &io.LimitedReader{R: from, N: maxFileSize + 1}
		text, err := csvfile.Unicode(limited, true)
		if err == nil {
			err = f.read(text)
		}
		if limited.N == 0 {
			return errTooLarge
		}
		return err
	}}
}

func (f *fileReader) read(text *bufio.Reader) error {
	head, err := csvfile.Head(text)
	if err != nil {
		return err
	}
	switch isJSON := jsonArray.Match(head) || jsonObject.Match(head); {
	case isJSON && realm.Match(head) && !bytes.Contains(head, []byte("}\n{")) && !f.ignores("realm"):
		return fault.BadField("file", "looks like a Keycloak realm; pass --from keycloak")
	case jsonArray.Match(head):
		return fault.BadField("file", "is a JSON array; write one object on each line, as jq -c '.[]' does")
	case isJSON:
		err = f.readJSON(text)
	default:
		err = f.readCSV(text)
	}
	if err == nil && f.rows == 0 {
		return fault.BadField("file", "has no rows below its header")
	}
	f.finish()
	return err
}

func (f *fileReader) readCSV(text *bufio.Reader) error {
	reader, err := csvfile.NewReader(text, f.layout)
	if err != nil {
		return err
	}
	f.judge(reader.Header, 0)
	return reader.Each(func(row csvfile.Row) error {
		f.add(row, reader.Export)
		return f.next()
	})
}

func (f *fileReader) next() error {
	if f.rows == maxRows {
		return csvfile.TooManyRows(maxRows)
	}
	return f.count(0)
}
