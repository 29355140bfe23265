package scimdoc

import (
	"regexp"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
)

// Path names an attribute, or a part of it: schema:name[filter].sub.
type Path struct {
	// Schema is empty for the core schemas. A whole extension is an attribute whose Name is its URN.
	Schema, Name string
	Filter       *Filter
	Sub          string
}

const namePattern = `\$?[A-Za-z_][\w-]*`

var (
	pathPattern = regexp.MustCompile(`(?s)^(?:((?i:urn):[\w:.-]+):)?(` + namePattern + `)(?:\[(.*)\])?(?:\.(` + namePattern + `))?$`)
	urnPattern  = regexp.MustCompile(`^(?i:urn):[\w:.-]+$`)
)

func isURN(name string) bool { return urnPattern.MatchString(name) }

// ParsePath reads the path of a PATCH operation, or the name of an attribute.
func ParsePath(text string) (p Path, err error) {
	text = strings.TrimSpace(text)
	parts := pathPattern.FindStringSubmatch(input.Clip(text, maxFilter))
	switch {
	case len(text) > maxFilter || parts == nil && !isURN(text):
		return p, fault.New(fault.CodeInvalidPath, "The path %q cannot be read.", input.Clip(text, 100))
	case parts == nil || parts[1] != "" && oneOf(parts[2], "User", "Group") && isURN(text) && parts[4] == "":
		return Path{Name: text}, nil
	}
	p = Path{Schema: parts[1], Name: parts[2], Sub: parts[4]}
	if oneOf(p.Schema, UserSchema, GroupSchema) {
		p.Schema = ""
	}
	if p.Is("manager") {
		p.Schema = EnterpriseSchema // Entra's first dialect leaves it out.
	}
	if strings.Contains(text, "[") {
		if p.Filter, err = ParseFilter(parts[3]); err != nil {
			return p, fault.New(fault.CodeInvalidPath, "In the path of %s: %s", p.Name, fault.From(err).Message)
		}
	}
	return p, nil
}

// Is reports whether the path leads into one of some attributes of the core schemas.
func (p Path) Is(names ...string) bool { return p.Schema == "" && oneOf(p.Name, names...) }

// within returns the path as a document means it. A URN alone does not tell where an extension's name ends.
func (p Path) within(doc Object, value any) Path {
	if p.Schema == "" || p.Filter != nil || p.Sub != "" {
		return p
	}
	whole := p.Schema + ":" + p.Name
	_, isObject := value.(Object)
	extension := strings.HasSuffix(p.Schema, ":User") || strings.HasSuffix(p.Schema, ":Group") || Get(doc, p.Schema) != nil
	if Get(doc, whole) != nil || isObject && !extension {
		return Path{Name: whole}
	}
	return p
}

// values returns what a path without a filter leads to.
func (p Path) values(doc any) (found []any) {
	if p.Schema != "" {
		doc = Get(doc, p.Schema)
	}
	items := Items(Get(doc, p.Name))
	if p.Sub == "" {
		return items
	}
	for _, item := range items {
		found = append(found, Items(Get(item, p.Sub))...)
	}
	return found
}
