package claims

import (
	"reflect"
	"slices"
	"strings"
)

// reserved holds the names in Claims, and those that JWT, OpenID Connect and introspection give a meaning.
var reserved = func() []string {
	names := strings.Fields("nbf nonce azp at_hash c_hash act cnf events active token_type")
	for field := range reflect.TypeFor[Claims]().Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		names = append(names, name)
	}
	return names
}()

// IsReserved reports whether a claim means something already. Go's JSON decoder ignores case, so this does too.
func IsReserved(name string) bool {
	return slices.ContainsFunc(reserved, func(taken string) bool { return strings.EqualFold(taken, name) })
}
