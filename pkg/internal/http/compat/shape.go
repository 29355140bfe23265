package compat

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf16"

	"github.com/google/uuid"

	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// edited returns a token's payload after a change to its claims.
func edited(payload []byte, change func(all object)) ([]byte, error) {
	var all object
	decoder := json.NewDecoder(bytes.NewReader(payload))
	decoder.UseNumber()
	if err := decoder.Decode(&all); err != nil {
		return nil, err
	}
	change(all)
	return json.Marshal(all)
}

const ecadlabsPrefix = "com.ecadlabs.auth."

// ecadlabsShape gives a token the claims that the services of ecadlabs/auth read.
type ecadlabsShape struct {
	prefix, address string
	permissions     bool
}

func (s ecadlabsShape) apply(payload []byte, c *claims.Claims, name string) ([]byte, error) {
	texts := map[string]string{"email": c.Email, "name": name, "tenant": c.Tenant}
	if c.Tenant != "" {
		// A membership has no id of its own. This one is the same in every token.
		texts["member"] = uuid.NewSHA1(uuid.NameSpaceURL, []byte("rolecall:member:"+c.Tenant+":"+c.Subject)).String()
	}
	if c.Account == claims.Service {
		// The old middleware takes a machine's token only from the address that logged in.
		texts["address"] = s.address
	}
	return edited(payload, func(all object) {
		for claim, text := range texts {
			if text != "" {
				all[s.prefix+claim] = text
			}
		}
		all[s.prefix+"roles"], all[s.prefix+"permissions"] = c.Roles, c.Permissions
		if !s.permissions {
			for _, claim := range []string{s.prefix + "permissions", "permissions", "permission_bits", "step_up"} {
				delete(all, claim)
			}
		}
	})
}

// hasEcadlabsPermissions tells from a payload whether its login asked for the permissions.
func hasEcadlabsPermissions(payload []byte) bool {
	var all map[string]json.RawMessage
	return json.Unmarshal(payload, &all) == nil && all["permissions"] != nil
}

// corbelShape adds the claims that corbel's clients read. corbel-js builds its URLs from domainId.
func corbelShape(payload []byte, c *claims.Claims, _ string) ([]byte, error) {
	payload, err := edited(payload, func(all object) {
		all["domainId"], all["clientId"] = c.TenantSlug, c.App
		if c.Account == claims.User {
			all["userId"] = c.Subject
		}
	})
	return inBothAlphabets(payload), err
}

// inBothAlphabets escapes the characters of JSON text that could make base64url differ from
// standard base64, which is all that corbel-js decodes. They occur only within strings.
func inBothAlphabets(text []byte) []byte {
	var escaped []byte
	for _, r := range string(text) {
		if r < 0x7f && !strings.ContainsRune(">?~", r) {
			escaped = append(escaped, string(r)...)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			escaped = fmt.Appendf(escaped, `\u%04x`, unit)
		}
	}
	return escaped
}
