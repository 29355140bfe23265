package scimdoc

import (
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

// The kinds of an operation.
const (
	Add     = "add"
	Replace = "replace"
	Remove  = "remove"
)

const maxOperations = 1000

// Operation changes one attribute.
type Operation struct {
	Kind  string
	Path  Path
	Value any
}

// readOnly are the attributes that the server keeps.
var readOnly = []string{"id", "meta", "schemas", "groups"}

var errTooMany = fault.New(fault.CodeTooLarge, "A request can have at most %d operations.", maxOperations)

// Operations reads the body of a PATCH. An operation without a path becomes one for each attribute that it names.
func Operations(body Object) (all []Operation, err error) {
	listed := Items(Get(body, "Operations"))
	if len(listed) == 0 {
		return nil, fault.New(fault.CodeMalformed, "A PATCH needs a list of Operations.")
	}
	for _, item := range listed {
		more, err := operation(item)
		if err != nil {
			return nil, err
		}
		if all = append(all, more...); len(all) > maxOperations {
			return nil, errTooMany
		}
	}
	return all, nil
}

func operation(item any) ([]Operation, error) {
	kind, value := strings.ToLower(Text(item, "op")), Get(item, "value")
	if !oneOf(kind, Add, Replace, Remove) {
		return nil, fault.New(fault.CodeMalformed, "The op of an operation must be add, replace or remove.")
	}
	fields, _ := item.(Object)
	if _, given := fields[keyOf(fields, "value")]; !given && kind != Remove {
		return nil, invalid("value", "is required to %s something", kind)
	}
	if named := Get(item, "path"); named == nil || named == "" {
		if kind == Remove {
			return nil, fault.New(fault.CodeNoTarget, "An operation that removes needs a path.")
		}
		return spread(kind, value)
	}
	path, err := ParsePath(Text(item, "path"))
	switch {
	case err != nil:
		return nil, err
	case path.Is(readOnly...):
		return nil, fault.New(fault.CodeReadOnly, "The attribute %s cannot be changed.", path.Name)
	case path.Is(UserSchema, GroupSchema):
		return spread(kind, value)
	}
	return []Operation{{kind, path, value}}, nil
}

// Whole returns the operations that make the body of a POST or a PUT out of an empty document.
func Whole(body Object) ([]Operation, error) { return spread(Replace, body) }

// spread returns an operation for each attribute of a value. It passes over those that the server keeps, since clients send back what they have read.
func spread(kind string, value any) (all []Operation, err error) {
	attributes, isObject := value.(Object)
	if !isObject {
		return nil, invalid("value", "must be an object in an operation without a path")
	}
	if err := checkNames("value", attributes); err != nil {
		return nil, err
	}
	for _, name := range sortedKeys(attributes) {
		path, err := ParsePath(name)
		if err != nil && strings.ContainsAny(name, "[]") {
			return nil, err
		} else if err != nil {
			path = Path{Name: name}
		}
		more := []Operation{{kind, path, attributes[name]}}
		if path.Is(UserSchema, GroupSchema) {
			if more, err = spread(kind, attributes[name]); err != nil {
				return nil, err
			}
		}
		if !path.Is(readOnly...) {
			all = append(all, more...)
		}
		if len(all) > maxOperations {
			return nil, errTooMany
		}
	}
	return all, nil
}

// checkNames refuses an object that could be read in two ways.
func checkNames(name string, o Object) error {
	seen := make(map[string]bool, len(o))
	for key := range o {
		folded := strings.ToLower(strings.ToUpper(key))
		if seen[folded] {
			return invalid(key, "comes twice")
		}
		seen[folded] = true
	}
	return checkEntries(name, len(o), 0)
}
