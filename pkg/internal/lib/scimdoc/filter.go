package scimdoc

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	filter "github.com/scim2/filter-parser/v2"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
)

// The bounds of a filter.
const (
	maxFilter      = 1000
	maxLevels      = 8
	maxComparisons = 20
)

// Filter is a condition on a document.
type Filter struct {
	// op is an operator of RFC 7644, or some.
	op string
	// path and value belong to a comparison.
	path  Path
	value any
	terms []*Filter
}

// some holds if its one term does for one of the values at its path.
const some = "some"

// The library reads the grammar. It does not unescape strings, and takes neither every URN, nor every filter between
// brackets, nor Entra's emails[type eq "work"].value. So those are read first, and stand-ins take their place.
var (
	stringPattern  = regexp.MustCompile(`"(?:[^"\\]|\\.)*"`)
	bracketPattern = regexp.MustCompile(`([\w$:.-]+)\[([^\[\]]*)\](?:\.(` + namePattern + ` +(?:(?i:pr)\b|\w+ +[^\s()]+)))?`)
	longPattern    = regexp.MustCompile(`(?i:urn):[\w$:.-]+`)
)

const standIn = "$x"

// reading holds what the stand-ins of one filter stand for.
type reading struct {
	texts       []string
	paths       map[string]string
	brackets    map[string]*Filter
	comparisons int
}

// ParseFilter reads a filter.
func ParseFilter(text string) (*Filter, error) {
	r := reading{paths: map[string]string{}, brackets: map[string]*Filter{}}
	f, err := r.read(text)
	if err != nil {
		return nil, fault.New(fault.CodeInvalidFilter, "The filter %v.", err)
	}
	return f, nil
}

var errUnreadable = errors.New(`cannot be read. One looks like userName eq "pat@example.com"`)

func (r *reading) read(text string) (f *Filter, err error) {
	if len(text) > maxFilter {
		return nil, fmt.Errorf("is longer than %d bytes", maxFilter)
	}
	text = stringPattern.ReplaceAllStringFunc(text, func(quoted string) string {
		var plain string
		if json.Unmarshal([]byte(quoted), &plain) != nil || !input.Storable(plain) {
			err = errUnreadable
		}
		r.texts = append(r.texts, plain)
		return fmt.Sprintf(`"%d"`, len(r.texts)-1)
	})
	if err != nil || strings.Contains(text, standIn) {
		return nil, errUnreadable
	}
	if levels(text) > maxLevels {
		return nil, fmt.Errorf("has more than %d levels", maxLevels)
	}
	text = bracketPattern.ReplaceAllStringFunc(strings.Join(strings.Fields(text), " "), func(found string) string {
		name := standIn + "b" + strconv.Itoa(len(r.brackets))
		if err == nil {
			r.brackets[name], err = r.bracket(bracketPattern.FindStringSubmatch(found))
		}
		return name + " pr"
	})
	if err != nil {
		return nil, err
	}
	return r.parse(text)
}

func levels(text string) (deepest int) {
	depth := 0
	for _, c := range text {
		switch c {
		case '(', '[':
			depth++
		case ')', ']':
			depth = max(0, depth-1)
		}
		deepest = max(deepest, depth)
	}
	return deepest
}

func (r *reading) bracket(parts []string) (*Filter, error) {
	path, err := ParsePath(parts[1])
	if err != nil {
		return nil, errUnreadable
	}
	term, err := r.parse(parts[2])
	if err == nil && parts[3] != "" {
		term = &Filter{op: "and", terms: []*Filter{term, nil}}
		term.terms[1], err = r.parse(parts[3])
	}
	return &Filter{op: some, path: path, terms: []*Filter{term}}, err
}

func (r *reading) parse(text string) (*Filter, error) {
	text = longPattern.ReplaceAllStringFunc(text, func(path string) string {
		name := standIn + "p" + strconv.Itoa(len(r.paths))
		r.paths[name] = path
		return name
	})
	parsed, err := filter.ParseFilterNumber([]byte(strings.TrimSpace(text)))
	if err != nil {
		return nil, errUnreadable
	}
	return r.convert(parsed)
}

func (r *reading) convert(parsed filter.Expression) (*Filter, error) {
	join := func(op string, terms ...filter.Expression) (*Filter, error) {
		f := &Filter{op: op}
		for _, term := range terms {
			converted, err := r.convert(term)
			if err != nil {
				return nil, err
			}
			f.terms = append(f.terms, converted)
		}
		return f, nil
	}
	switch e := parsed.(type) {
	case *filter.LogicalExpression:
		return join(string(e.Operator), e.Left, e.Right)
	case *filter.NotExpression:
		return join("not", e.Expression)
	case *filter.AttributeExpression:
		return r.comparison(e)
	}
	return nil, errUnreadable
}

func (r *reading) comparison(e *filter.AttributeExpression) (*Filter, error) {
	name := e.AttributePath.String()
	if bracket := r.brackets[name]; bracket != nil {
		return bracket, nil
	}
	if r.comparisons++; r.comparisons > maxComparisons {
		return nil, fmt.Errorf("has more than %d comparisons", maxComparisons)
	}
	path, err := ParsePath(cmp.Or(r.paths[name], name))
	if err != nil {
		return nil, errUnreadable
	}
	f := &Filter{op: string(e.Operator), path: path, value: e.CompareValue}
	switch value := e.CompareValue.(type) {
	case string:
		n, err := strconv.Atoi(value)
		if err != nil || n < 0 || n >= len(r.texts) {
			return nil, errUnreadable
		}
		f.value = r.texts[n]
	case bool, nil:
		if !oneOf(f.op, "eq", "ne", "pr") {
			return nil, fmt.Errorf("uses %s on something that has no order", f.op)
		}
	}
	return f, nil
}
