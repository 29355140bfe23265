package importer

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

// errNoObject stands in for the decoder's errors, which quote their input.
var errNoObject = errors.New("is not one whole JSON object")

func (f *fileReader) readJSON(text *bufio.Reader) error {
	headers := memo[csvfile.Header]{}
	for line := 1; ; line++ {
		object, err := text.ReadSlice('\n')
		if err != nil && !errors.Is(err, io.EOF) {
			return err
		}
		if len(bytes.TrimSpace(object)) > 0 && !csvfile.IsFence(string(object)) {
			if err := f.addObject(object, line, headers); err != nil {
				f.complain(line, "row", "%v", err)
			}
			if err := f.next(); err != nil {
				return err
			}
		}
		if err != nil {
			return nil
		}
	}
}

func (f *fileReader) addObject(object []byte, line int, headers memo[csvfile.Header]) error {
	names, values, err := fields(object)
	if err != nil {
		return err
	}
	key := strings.Join(names, "\x00")
	h, known := headers[key]
	if !known {
		layout := f.layout
		if slices.Contains(names, "_id") && slices.Contains(names, "connection") {
			// In Auth0's export of hashes, the tenant is the whole installation.
			layout.Ignore = append([]string{"_id", "tenant"}, layout.Ignore...)
		}
		if h, err = layout.Match(names, line); err != nil {
			return errors.New(fault.From(err).Fields[0].Message)
		}
		f.judge(h, line)
		if len(key) < 1<<12 {
			headers.keep(key, h)
		}
	}
	cells := make([]string, len(h.Headings))
	for i := range cells {
		if cells[i], err = jsonCell(h.Column(i), values[i]); err != nil {
			return err
		}
	}
	f.add(h.Row(line, cells), h.Export)
	return nil
}

// fields reads an object field by field, as a map would hide a field that is there twice.
func fields(object []byte) (names []string, values []any, err error) {
	decoder := json.NewDecoder(bytes.NewReader(object))
	if open, err := decoder.Token(); err != nil || open != json.Delim('{') {
		return nil, nil, errNoObject
	}
	for decoder.More() {
		key, err := decoder.Token()
		var value any
		if err != nil || decoder.Decode(&value) != nil {
			return nil, nil, errNoObject
		}
		names, values = append(names, fmt.Sprint(key)), append(values, value)
	}
	_, unclosed := decoder.Token()
	if _, after := decoder.Token(); unclosed != nil || !errors.Is(after, io.EOF) {
		return nil, nil, errNoObject
	}
	return names, values, nil
}

func jsonCell(column string, value any) (string, error) {
	switch {
	case column == "" || value == nil:
		return "", nil
	case column == "enabled" || column == "blocked" || column == "email_verified":
		return fmt.Sprint(value), nil
	}
	list, isList := value.([]any)
	if !isList || column != "roles" {
		list = []any{value}
	}
	parts := make([]string, len(list))
	for i, item := range list {
		var isText bool
		if parts[i], isText = item.(string); !isText {
			return "", fmt.Errorf("has something other than text in %s; correct it, or pass --ignore %[1]s", column)
		}
	}
	return strings.Join(parts, " "), nil
}
