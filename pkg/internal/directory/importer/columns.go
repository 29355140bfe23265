package importer

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
)

var columns = csvfile.People(
	csvfile.Column{Name: "password_hash"},
	csvfile.Column{Name: "email_verified"},
	csvfile.Column{Name: "id"},
	csvfile.Column{Name: "tenant"},
	csvfile.Column{Name: "tenant_id"},
	csvfile.Column{Name: "tenant_name"},
)

// maxUnknown is how many headings are remembered and named.
const maxUnknown = 200

// fileReader stages the rows of a file in either format.
type fileReader struct {
	*stage
	layout csvfile.Layout
	// told holds what has been said once for the whole file, and unused the headings to map that have not been seen.
	told   map[string]bool
	unused []string
}

func newFileReader(s *stage) (*fileReader, error) {
	var names []string
	for _, c := range columns {
		names = append(names, c.Name)
	}
	for _, ours := range s.Map {
		if err := input.OneOf(ours, names...); err != nil {
			return nil, fault.BadField("--map", "names the column %q, but that %v", ours, err)
		}
	}
	choose := func(heading, column string) string {
		return fmt.Sprintf("choose one, as with --map %s=%s", heading, column)
	}
	return &fileReader{s, csvfile.Layout{Columns: columns, Map: s.Map, Ignore: s.Ignore, Choose: choose}, map[string]bool{}, slices.Sorted(maps.Keys(s.Map))}, nil
}

func (f *fileReader) ignores(heading string) bool {
	return csvfile.Header{Headings: f.Ignore}.Has(heading)
}

func (f *fileReader) first(time string) bool {
	if f.told[time] || len(f.told) > maxUnknown {
		return false
	}
	f.told[time] = true
	return true
}

// judge refuses an unknown column, since it may hold the hashes, or say who is locked out, and a second run would mend neither.
func (f *fileReader) judge(h csvfile.Header, line int) {
	f.unused = slices.DeleteFunc(f.unused, h.Has)
	var refused, skipped []string
	doubtful := h.Doubtful()
	for _, heading := range doubtful[:min(len(doubtful), maxUnknown)] {
		if !f.told["doubt "+heading] {
			f.first("doubt " + heading)
			refused = append(refused, input.Clip(heading, 80))
		}
	}
	for _, heading := range h.Unknown[:min(len(h.Unknown), maxUnknown)] {
		if !slices.Contains(doubtful, heading) && f.first("skip "+heading) {
			skipped = append(skipped, input.Clip(heading, 80))
		}
	}
	if len(refused) > 0 {
		f.complain(line, "file", "has %q, which is not a known column; say what it is, as with --map %q, or skip all unknown ones with --ignore %q",
			refused[0], refused[0]+"=name", strings.Join(refused, ","))
	}
	if len(skipped) > 0 {
		f.note("These columns of the %s export are skipped: %q.", h.Export, strings.Join(skipped, ", "))
	}
}

func (f *fileReader) finish() {
	for _, heading := range f.unused {
		f.complain(0, "--map", "names %q, but the file has no such column", heading)
	}
}
