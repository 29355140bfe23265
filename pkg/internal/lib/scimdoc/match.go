package scimdoc

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
)

// Matches reports whether a document, or one value of an attribute, meets the filter. Every one meets a nil filter.
func (f *Filter) Matches(doc any) bool {
	if f == nil {
		return true
	}
	switch f.op {
	case "and":
		return f.terms[0].Matches(doc) && f.terms[1].Matches(doc)
	case "or":
		return f.terms[0].Matches(doc) || f.terms[1].Matches(doc)
	case "not":
		return !f.terms[0].Matches(doc)
	case some:
		return slices.ContainsFunc(f.path.values(doc), f.terms[0].Matches)
	}
	values := f.path.values(doc)
	switch {
	case f.op == "pr" || f.value == nil:
		return slices.ContainsFunc(values, func(v any) bool { return v != "" }) != (f.op == "eq")
	case len(values) == 0:
		return f.op == "ne"
	}
	return slices.ContainsFunc(values, f.compares)
}

// valueOf returns what stands for a complex value in a comparison.
func valueOf(item any) any {
	if _, isObject := item.(Object); isObject {
		return Get(item, "value")
	}
	return item
}

func (f *Filter) compares(item any) bool {
	item = valueOf(item)
	if _, isObject := item.(Object); isObject || item == nil {
		return f.op == "ne"
	}
	// As texts, true equals the "True" that Entra sends.
	has, wanted := fmt.Sprint(item), fmt.Sprint(f.value)
	order, ordered := compareAmounts(item, has, wanted)
	if !f.path.Is("id", "externalId") {
		has, wanted = input.Fold(has), input.Fold(wanted)
	}
	if !ordered {
		order = strings.Compare(has, wanted)
	}
	switch f.op {
	case "co":
		return strings.Contains(has, wanted)
	case "sw":
		return strings.HasPrefix(has, wanted)
	case "ew":
		return strings.HasSuffix(has, wanted)
	case "eq", "ne":
		return (order == 0) == (f.op == "eq")
	case "gt", "le":
		return (order > 0) == (f.op == "gt")
	}
	return (order < 0) == (f.op == "lt")
}

// compareAmounts compares two numbers or two times, and reports whether that is what they are.
func compareAmounts(item any, has, wanted string) (order int, ok bool) {
	if _, isNumber := item.(json.Number); isNumber {
		a, aErr := strconv.ParseFloat(has, 64)
		b, bErr := strconv.ParseFloat(wanted, 64)
		return cmp.Compare(a, b), aErr == nil && bErr == nil
	}
	a, err := time.Parse(time.RFC3339, has)
	if err != nil {
		return 0, false
	}
	b, err := time.Parse(time.RFC3339, wanted)
	return a.Compare(b), err == nil
}

// Requires returns some texts, one of which every match has as the value of a core attribute. That lets an index
// find the candidates. It returns nil if the filter does not pin the attribute down.
func (f *Filter) Requires(name string) []string {
	switch {
	case f == nil:
		return nil
	case f.op == "and" || f.op == "or":
		left, right := f.terms[0].Requires(name), f.terms[1].Requires(name)
		if f.op == "or" && (left == nil || right == nil) {
			return nil
		}
		return slices.Concat(left, right)
	case !f.path.Is(name):
		return nil
	case f.op == some && f.path.Sub == "":
		return f.terms[0].Requires("value")
	case f.op == "eq" && f.value != nil && oneOf(f.path.Sub, "", "value"):
		return []string{fmt.Sprint(f.value)}
	}
	return nil
}

// Among returns the values with which the filter compares an attribute that may be too long to read.
// The outcome depends on no other of its values. A filter of which that is not true is refused.
func (f *Filter) Among(name string) (values []string, err error) {
	if f == nil {
		return nil, nil
	}
	if f.path.Is(name) {
		if values = f.Requires(name); values == nil {
			err = fault.New(fault.CodeInvalidFilter, `A filter can only ask whether %s has some value, as in %[1]s[value eq "…"].`, name)
		}
		return values, err
	}
	for _, term := range f.terms {
		more, err := term.Among(name)
		if err != nil {
			return nil, err
		}
		values = append(values, more...)
	}
	return values, nil
}

// example returns the least value that meets a filter of eq and and, or nil for any other filter.
func (f *Filter) example() Object {
	switch {
	case f == nil:
		return Object{}
	case f.op == "eq" && f.value != nil && f.path.Schema+f.path.Sub == "":
		return Object{f.path.Name: f.value}
	case f.op == "and":
		left, right := f.terms[0].example(), f.terms[1].example()
		if left != nil && right != nil {
			maps.Copy(left, right)
			return left
		}
	}
	return nil
}
