package scimdoc

import (
	"maps"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

// View is the attributes that a client has asked for. The zero value is all of them.
type View struct{ only, without []Path }

// ParseView reads the parameters attributes and excludedAttributes.
func ParseView(only, without string) (v View, err error) {
	if v.only, err = parseNames(only); err == nil {
		v.without, err = parseNames(without)
	}
	return v, err
}

func parseNames(list string) (paths []Path, err error) {
	names := strings.FieldsFunc(list, func(c rune) bool { return c == ',' || c == ' ' })
	if len(names) > maxEntries || strings.Contains(list, "[") {
		return nil, fault.New(fault.CodeInvalidPath, "A list of attributes has up to %d names, and no filters.", maxEntries)
	}
	for _, name := range names {
		path, err := ParsePath(name)
		if err != nil {
			return nil, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}

// Picks reports whether the client has named the attributes that it wants.
func (v View) Picks() bool { return len(v.only) > 0 }

// Shows reports whether some part of a core attribute is asked for.
func (v View) Shows(name string) bool {
	return (!v.Picks() || slices.ContainsFunc(v.only, func(p Path) bool { return p.Is(name) })) &&
		!slices.ContainsFunc(v.without, func(p Path) bool { return p.Is(name) && p.Sub == "" })
}

// Of returns what the view shows of a document. That is always its id and its schemas.
func (v View) Of(doc Object) Object {
	shown := doc
	if v.Picks() {
		shown, _ = trim(shown, chains(doc, v.only), true).(Object)
	}
	if len(v.without) > 0 {
		shown, _ = trim(shown, chains(doc, v.without), false).(Object)
	}
	whole := Object{"id": doc["id"], "schemas": doc["schemas"]}
	maps.Copy(whole, shown)
	return whole
}

// chains returns each path as the names that lead to it.
func chains(doc Object, paths []Path) (all [][]string) {
	for _, p := range paths {
		p = p.within(doc, nil)
		all = append(all, slices.DeleteFunc([]string{p.Schema, p.Name, p.Sub}, func(name string) bool { return name == "" }))
	}
	return all
}

// trim returns a value with only, or without, what some chains of names lead to. It is nil if nothing is left.
func trim(value any, named [][]string, keep bool) any {
	if reached := slices.ContainsFunc(named, func(chain []string) bool { return len(chain) == 0 }); reached || len(named) == 0 {
		if reached == keep {
			return value
		}
		return nil
	}
	switch v := value.(type) {
	case Object:
		return trimObject(v, named, keep)
	case []any:
		var left []any
		for _, item := range v {
			left = append(left, Items(trim(item, named, keep))...)
		}
		if left == nil {
			return nil
		}
		return left
	}
	return trim(value, nil, keep)
}

func trimObject(o Object, named [][]string, keep bool) any {
	left := Object{}
	for key, inner := range o {
		var below [][]string
		for _, chain := range named {
			if strings.EqualFold(chain[0], key) {
				below = append(below, chain[1:])
			}
		}
		if inner = trim(inner, below, keep); inner != nil {
			left[key] = inner
		}
	}
	if len(left) == 0 {
		return nil
	}
	return left
}
