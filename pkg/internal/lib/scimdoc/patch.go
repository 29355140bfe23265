package scimdoc

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
)

// Apply changes a document, which is of no more use if that fails. The operations stay as they are.
func Apply(doc Object, operations []Operation) error {
	for _, op := range operations {
		if _, err := measure(op.Path.Name, op.Value, 0); err != nil {
			return err
		}
		op.Path = op.Path.within(doc, op.Value)
		if err := op.applyTo(doc); err != nil {
			return err
		}
		if _, err := tidy("", doc); err != nil {
			return err
		}
		if _, err := measure("The document", doc, 0); err != nil {
			return err
		}
	}
	return nil
}

func (op Operation) applyTo(holder Object) error {
	p := op.Path
	if p.Schema != "" {
		holder = objectAt(holder, p.Schema)
	}
	key := keyOf(holder, p.Name)
	_, isList := holder[key].([]any)
	isList = isList || slices.ContainsFunc(User.Attributes, func(a Attribute) bool { return a.MultiValued && p.Is(a.Name) })
	switch {
	case p.Filter != nil || isList && p.Sub != "":
		return op.applyToItems(holder, key)
	case p.Sub != "":
		return put(objectAt(holder, key), p.Sub, op.Kind, op.Value)
	case isList && op.Value != nil:
		return put(holder, key, op.Kind, Items(op.Value))
	}
	return put(holder, key, op.Kind, op.Value)
}

// objectAt returns the object under a name, and makes it if need be.
func objectAt(holder Object, name string) Object {
	key := keyOf(holder, name)
	o, isObject := holder[key].(Object)
	if !isObject {
		o = Object{}
		holder[key] = o
	}
	return o
}

// put applies an operation to one name of an object. It copies the value.
func put(holder Object, name, kind string, value any) error {
	key := keyOf(holder, name)
	had, hadList := holder[key].([]any)
	if kind == Remove {
		delete(holder, key)
		if hadList && value != nil {
			// Entra names the values that go.
			holder[key] = slices.DeleteFunc(had, func(item any) bool {
				return valueOf(item) != nil && slices.ContainsFunc(Items(value), func(gone any) bool { return reflect.DeepEqual(valueOf(item), valueOf(gone)) })
			})
		}
		return nil
	}
	switch v := value.(type) {
	case Object:
		return merge(objectAt(holder, key), key, kind, v)
	case []any:
		if kind == Replace {
			had = nil
		}
		return extend(holder, key, had, v)
	}
	holder[key] = value
	return nil
}

func merge(into Object, name, kind string, from Object) error {
	if err := checkNames(name, from); err != nil {
		return err
	}
	for key, value := range from {
		if err := put(into, key, kind, value); err != nil {
			return err
		}
	}
	return nil
}

// extend stores a list with some more values, but for those that it has.
func extend(holder Object, key string, list, more []any) error {
	kept := len(list)
	for _, value := range more {
		copied := Object{}
		if err := put(copied, key, Replace, value); err != nil {
			return err
		}
		item, err := tidy("", copied[key])
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(list[:kept], func(has any) bool { return reflect.DeepEqual(has, item) }) {
			list = append(list, item)
		}
	}
	demote(list[:kept], list[kept:])
	holder[key] = list
	return nil
}

// demote leaves the primary value among those that have just changed, if there is one.
func demote(others, changed []any) {
	if !slices.ContainsFunc(changed, IsPrimary) {
		return
	}
	for _, item := range others {
		if o, isObject := item.(Object); isObject && IsPrimary(o) {
			o[keyOf(o, "primary")] = false
		}
	}
}

// IsPrimary reports whether a value is the primary one of its attribute.
func IsPrimary(item any) bool { return strings.EqualFold(fmt.Sprint(Get(item, "primary")), "true") }

// applyToItems applies an operation to the values of an attribute that its filter picks.
func (op Operation) applyToItems(holder Object, key string) error {
	var all, picked, others []any
	for _, item := range Items(holder[key]) {
		if _, isObject := item.(Object); !isObject || !op.Path.Filter.Matches(item) {
			all, others = append(all, item), append(others, item)
		} else if op.Kind != Remove || op.Path.Sub != "" {
			all, picked = append(all, item), append(picked, item)
		}
	}
	if len(picked) == 0 && op.Kind != Remove && op.Value != nil {
		// RFC 7644 would refuse any replace here, but Entra sets a first work email by replacing emails[type eq "work"].value.
		item := op.Path.Filter.example()
		if item == nil || op.Kind == Replace && (op.Path.Sub == "" || valueOf(item) != nil) {
			return fault.New(fault.CodeNoTarget, "No value of %s meets the filter of the path.", op.Path.Name)
		}
		all, picked = append(all, item), []any{item}
	} else if op.Kind == Replace && op.Path.Sub == "" {
		for _, item := range picked {
			o, _ := item.(Object)
			clear(o)
		}
	}
	for _, item := range picked {
		o, _ := item.(Object)
		if err := op.applyToItem(o); err != nil {
			return err
		}
	}
	demote(others, picked)
	holder[key] = all
	return nil
}

func (op Operation) applyToItem(item Object) error {
	if op.Path.Sub != "" {
		return put(item, op.Path.Sub, op.Kind, op.Value)
	}
	for _, value := range Items(op.Value) {
		from, isObject := value.(Object)
		if !isObject {
			return invalid(op.Path.Name, "takes objects as its values")
		}
		if err := merge(item, op.Path.Name, op.Kind, from); err != nil {
			return err
		}
	}
	return nil
}
