package scimdoc

import (
	"slices"
)

// tidy puts a value into the form of the RFC, in place. It drops passwords, and returns nil for what is empty.
func tidy(name string, value any) (_ any, err error) {
	switch {
	case value == nil || oneOf(name, "password"):
		return nil, nil
	case oneOf(name, "primary"):
		return boolean(name, value)
	case oneOf(name, "manager"):
		value = manager(value)
	}
	switch v := value.(type) {
	case Object:
		return tidyObject(v)
	case []any:
		for i := range v {
			if v[i], err = tidy("", v[i]); err != nil {
				return nil, err
			}
		}
		if value = slices.DeleteFunc(v, func(item any) bool { return item == nil }); len(Items(value)) == 0 {
			return nil, nil
		}
	}
	return value, nil
}

func tidyObject(o Object) (_ any, err error) {
	for key := range o {
		if o[key], err = tidy(key, o[key]); err != nil {
			return nil, err
		}
		if o[key] == nil {
			delete(o, key)
		}
	}
	if len(o) == 0 {
		return nil, nil
	}
	return o, nil
}

// manager takes Entra's two forms as well: a bare id, and a list of one.
func manager(value any) any {
	if items := Items(value); len(items) == 1 {
		value = items[0]
	}
	switch id, isText := value.(string); {
	case isText && id == "":
		return nil
	case isText:
		return Object{"value": id}
	}
	return value
}

// boolean reads true or false, which Entra sends as "True" and "False".
func boolean(name string, value any) (bool, error) {
	if text, isText := value.(string); isText && oneOf(text, "true", "false") {
		return oneOf(text, "true"), nil
	}
	if set, isBool := value.(bool); isBool {
		return set, nil
	}
	return false, invalid(name, "must be true or false")
}
