package scimdoc

import (
	"slices"
)

// Attribute describes one attribute, as RFC 7643 section 7 does.
type Attribute struct {
	Name           string      `json:"name"`
	Type           string      `json:"type"`
	MultiValued    bool        `json:"multiValued"`
	Required       bool        `json:"required"`
	CaseExact      bool        `json:"caseExact"`
	Mutability     string      `json:"mutability"`
	Returned       string      `json:"returned"`
	Uniqueness     string      `json:"uniqueness"`
	ReferenceTypes []string    `json:"referenceTypes,omitempty"`
	SubAttributes  []Attribute `json:"subAttributes,omitempty"`
}

// Schema is the attributes under one URN. A document may have others too.
type Schema struct {
	ID, Name   string
	Attributes []Attribute
}

func attribute(name, kind string, parts ...Attribute) Attribute {
	return Attribute{Name: name, Type: kind, Mutability: "readWrite", Returned: "default", Uniqueness: "none", SubAttributes: parts}
}

func texts(names ...string) (all []Attribute) {
	for _, name := range names {
		all = append(all, attribute(name, "string"))
	}
	return all
}

func reference(name, to string) Attribute {
	a := attribute(name, "reference")
	a.ReferenceTypes = []string{to}
	return a
}

func uniqueName(name string) Attribute {
	a := attribute(name, "string")
	a.Required, a.Uniqueness = true, "server"
	return a
}

func listOf(name string, parts ...Attribute) Attribute {
	a := attribute(name, "complex", parts...)
	a.MultiValued = true
	return a
}

// labelled is a list whose values have a type, and one of which may be the primary.
func labelled(name string, parts ...Attribute) Attribute {
	return listOf(name, slices.Concat(parts, texts("type"), []Attribute{attribute("primary", "boolean")})...)
}

// plural is a labelled list of simple values.
func plural(name string, value Attribute) Attribute {
	return labelled(name, value, attribute("display", "string"))
}

// The schemas that are served.
var (
	User       = Schema{UserSchema, "User", userAttributes()}
	Group      = Schema{GroupSchema, "Group", []Attribute{uniqueName("displayName"), listOf("members", append(texts("value", "type"), reference("$ref", "User"))...)}}
	Enterprise = Schema{EnterpriseSchema, "EnterpriseUser", append(texts("employeeNumber", "costCenter", "organization", "division", "department"),
		attribute("manager", "complex", append(texts("value", "displayName"), reference("$ref", "User"))...))}
)

func userAttributes() []Attribute {
	value, groups := attribute("value", "string"), listOf("groups", append(texts("value", "display", "type"), reference("$ref", "Group"))...)
	groups.Mutability = "readOnly"
	return append(texts("displayName", "nickName", "title", "userType", "preferredLanguage", "locale", "timezone"),
		uniqueName("userName"), attribute("active", "boolean"), reference("profileUrl", "external"), groups,
		attribute("name", "complex", texts("formatted", "familyName", "givenName", "middleName", "honorificPrefix", "honorificSuffix")...),
		plural("emails", value), plural("phoneNumbers", value), plural("ims", value), plural("entitlements", value), plural("roles", value),
		plural("photos", reference("value", "external")), plural("x509Certificates", attribute("value", "binary")),
		labelled("addresses", texts("formatted", "streetAddress", "locality", "region", "postalCode", "country")...))
}

// Conform gives the attributes that a schema knows its spelling, and refuses a value of another type.
func (s Schema) Conform(doc Object) error {
	return conform("", doc, append(append(texts("externalId"), s.Attributes...), attribute(EnterpriseSchema, "complex", Enterprise.Attributes...)))
}

func conform(prefix string, o Object, attributes []Attribute) error {
	for _, a := range attributes {
		value, err := a.conform(prefix+a.Name, Get(o, a.Name))
		if err != nil {
			return err
		}
		if value != nil {
			delete(o, keyOf(o, a.Name))
			o[a.Name] = value
		}
	}
	return nil
}

func (a Attribute) conform(name string, value any) (_ any, err error) {
	switch v := value.(type) {
	case nil:
		if !a.Required {
			return nil, nil
		}
		return nil, invalid(name, "is required")
	case []any:
		if a.MultiValued {
			a.MultiValued = false
			for i := 0; i < len(v) && err == nil; i++ {
				v[i], err = a.conform(name, v[i])
			}
			return v, err
		}
	case Object:
		if a.Type == "complex" {
			return v, conform(name+".", v, a.SubAttributes)
		}
	}
	switch _, isText := value.(string); {
	case a.Type == "boolean":
		return boolean(name, value)
	case a.Type == "complex":
		return nil, invalid(name, "must be an object")
	case !isText:
		return nil, invalid(name, "must be a string")
	}
	return value, nil
}
