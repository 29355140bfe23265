// Package scimdoc reads, filters, patches and trims the documents of SCIM 2.0 (RFC 7643 and 7644), as
// directories really send them. Names are compared in any case, and kept as they were first sent.
package scimdoc

import (
	"bytes"
	"encoding/json"
	"maps"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
)

// The schemas of the resources.
const (
	UserSchema       = "urn:ietf:params:scim:schemas:core:2.0:User"
	GroupSchema      = "urn:ietf:params:scim:schemas:core:2.0:Group"
	EnterpriseSchema = "urn:ietf:params:scim:schemas:extension:enterprise:2.0:User"
)

// The bounds of a document.
const (
	maxSize = 32 << 10
	// maxEntries is for the names of one object, and for the values of one attribute.
	maxEntries = 200
	maxNesting = 6
)

// Object is a JSON object, whose numbers are json.Number.
type Object = map[string]any

// Parse reads a JSON object.
func Parse(data []byte) (doc Object, err error) {
	data = bytes.TrimSpace(bytes.TrimPrefix(data, []byte("\ufeff")))
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	// The decoder's own message could quote a password.
	if !utf8.Valid(data) || decoder.Decode(&doc) != nil || doc == nil || decoder.InputOffset() != int64(len(data)) {
		return nil, fault.New(fault.CodeMalformed, "The body must be one JSON object in UTF-8.")
	}
	return doc, nil
}

// keyOf returns how an object spells a name.
func keyOf(o Object, name string) string {
	if _, exact := o[name]; !exact {
		for key := range o {
			if strings.EqualFold(key, name) {
				return key
			}
		}
	}
	return name
}

// Get follows some names through nested objects, and returns what is there or nil.
func Get(value any, names ...string) any {
	for _, name := range names {
		o, _ := value.(Object)
		value = o[keyOf(o, name)]
	}
	return value
}

// Text is Get for a string. Anything else is empty.
func Text(value any, names ...string) string {
	text, _ := Get(value, names...).(string)
	return text
}

// Items returns the values of an attribute, whether it has none, one or a list.
func Items(value any) []any {
	if list, isList := value.([]any); isList || value == nil {
		return list
	}
	return []any{value}
}

func oneOf(name string, names ...string) bool {
	return slices.ContainsFunc(names, func(n string) bool { return strings.EqualFold(n, name) })
}

func sortedKeys(o Object) []string { return slices.Sorted(maps.Keys(o)) }

func invalid(name, format string, args ...any) error {
	return fault.BadField(input.Clip(name, 100), format, args...)
}

// measure returns about how long a value is in JSON, or says which bound it breaks.
func measure(name string, value any, depth int) (size int, err error) {
	add := func(name string, inner any) {
		if err == nil {
			var more int
			more, err = measure(name, inner, depth+1)
			size += more + 1
		}
	}
	switch v := value.(type) {
	case Object:
		err = checkEntries(name, len(v), depth)
		for key, inner := range v {
			add(name, key)
			add(key, inner)
		}
	case []any:
		err = checkEntries(name, len(v), depth)
		for _, inner := range v {
			add(name, inner)
		}
	case string:
		if size = len(v) + 1; !input.Storable(v) {
			err = invalid(name, "contains a NUL character")
		}
	case json.Number:
		size = len(v)
	}
	if err == nil && size > maxSize {
		err = invalid(name, "is larger than %d KiB", maxSize>>10)
	}
	return size + 1, err
}

func checkEntries(name string, entries, depth int) error {
	if entries > maxEntries || depth > maxNesting {
		return invalid(name, "has more than %d entries, or more than %d levels", maxEntries, maxNesting)
	}
	return nil
}

// Changed returns the names of the attributes in which two documents differ.
func Changed(before, after Object) []string {
	names := slices.Concat(sortedKeys(before), sortedKeys(after))
	names = slices.DeleteFunc(names, func(name string) bool { return reflect.DeepEqual(before[name], after[name]) })
	slices.Sort(names)
	return slices.Compact(names)
}

// Schemas returns the schemas that a document uses.
func Schemas(doc Object, core string) []any {
	schemas := []any{core}
	for _, key := range sortedKeys(doc) {
		if isURN(key) {
			schemas = append(schemas, key)
		}
	}
	return schemas
}
