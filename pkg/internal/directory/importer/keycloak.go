package importer

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
)

type keycloakUser struct {
	ID, Username, Email, FirstName, LastName string
	ServiceAccountClientID                   string
	Enabled, EmailVerified                   bool
	RequiredActions, RealmRoles, Groups      []string
	ClientRoles                              map[string][]string
	Credentials                              []keycloakCredential
}

// keycloakCredential has its hash in two JSON strings, and before Keycloak 8 in fields of its own. A realm that was
// written by hand has the password itself as Value.
type keycloakCredential struct {
	Type, SecretData, CredentialData string
	Value, HashedSaltedValue, Salt   string
	Algorithm                        string
	HashIterations                   int
	Temporary                        bool
}

func (r *keycloakReader) addUser(ctx context.Context, u *keycloakUser) (err error) {
	e := entry{
		Line: r.rows, ID: tidyID(u.ID), Email: u.Email, Username: u.Username,
		Name: strings.TrimSpace(u.FirstName + " " + u.LastName), Unverified: !u.EmailVerified,
	}
	if u.ServiceAccountClientID != "" {
		r.note("User %s is left out: it is a client's service account.", e.label())
		return nil
	}
	if e.Email == "" && strings.Contains(u.Username, "@") {
		e.Email, e.Unverified = u.Username, true
	}
	if e.Hash, err = r.hashOf(ctx, &e, u); err != nil || !r.tidy(&e) {
		return err
	}
	if e.ID == "" && u.ID != "" {
		r.note("User %s gets a new id: theirs %s.", e.label(), notUUID)
	}
	switch {
	case !u.Enabled:
		e.State = csvfile.Disabled
		r.note("User %s comes disabled, as in Keycloak.", e.label())
	case e.Unverified && slices.Contains(u.RequiredActions, "VERIFY_EMAIL"):
		e.State = csvfile.Pending
		r.note("User %s comes disabled: Keycloak was waiting for them to verify their email.", e.label())
	case e.Unverified:
		r.unverified++
	}
	if r.Tenant != "" {
		e.Tenant, e.Roles = r.addTenant(tenantRef{Slug: strings.ToLower(r.Tenant)}), r.rolesOr(r.mapped(u))
	}
	r.entries.add(e.Email, e)
	return nil
}

// mapped takes no role by its name alone, since admin there need not be admin here.
func (r *keycloakReader) mapped(u *keycloakUser) (roles []string) {
	theirs := slices.Clone(u.RealmRoles)
	for _, group := range u.Groups {
		// A subgroup's members have what its parents give.
		for ; group != ""; group = group[:max(strings.LastIndexByte(group, '/'), 0)] {
			theirs = append(theirs, group)
		}
	}
	for client, names := range u.ClientRoles {
		theirs = append(theirs, each(names, func(name string) string { return client + ":" + name })...)
	}
	for _, name := range theirs {
		if ours := r.Map[name]; ours != "" {
			roles, r.matched[name] = append(roles, ours), true
		}
	}
	return roles
}

func (r *keycloakReader) hashOf(ctx context.Context, e *entry, u *keycloakUser) (string, error) {
	if slices.ContainsFunc(u.Credentials, func(c keycloakCredential) bool { return !strings.HasPrefix(c.Type, "password") }) {
		r.note("User %s leaves their second factor or passkey behind, and has to add one again.", e.label())
	}
	at := slices.IndexFunc(u.Credentials, func(c keycloakCredential) bool { return c.Type == "password" })
	if at < 0 {
		r.withoutHash++
		return "", nil
	}
	c := u.Credentials[at]
	if c.Temporary || slices.Contains(u.RequiredActions, "UPDATE_PASSWORD") {
		r.note("User %s comes without a password: theirs was temporary, or had to be changed.", e.label())
		return "", nil
	}
	if c.Value != "" {
		return r.hasher.Hash(ctx, c.Value)
	}
	hash, algorithm := c.hash()
	if hash == "" {
		r.note("User %s comes without a password: the hash is missing, or its algorithm %.40q is not known.", e.label(), algorithm)
	}
	return hash, nil
}

// hash returns the PHC string of a password, or "".
func (c keycloakCredential) hash() (hash, algorithm string) {
	secret := struct{ Value, Salt string }{c.HashedSaltedValue, c.Salt}
	data := struct {
		Algorithm            string
		HashIterations       int
		AdditionalParameters map[string][]string
	}{Algorithm: c.Algorithm, HashIterations: c.HashIterations}
	if c.SecretData != "" && cmp.Or(json.Unmarshal([]byte(c.SecretData), &secret), json.Unmarshal([]byte(c.CredentialData), &data)) != nil {
		return "", data.Algorithm
	}
	parameter := func(name, standard string) string {
		return cmp.Or(strings.Join(data.AdditionalParameters[name], ""), standard)
	}
	switch {
	case secret.Value == "":
	case strings.HasPrefix(data.Algorithm, "pbkdf2"):
		hash = fmt.Sprintf("$%s$%d$%s$%s", data.Algorithm, data.HashIterations, secret.Salt, secret.Value)
	case data.Algorithm == "argon2":
		version := map[string]int{"1.0": 16, "1.3": 19}[parameter("version", "1.3")]
		hash = fmt.Sprintf("$argon2%s$v=%d$m=%s,t=%d,p=%s$%s$%s", parameter("type", "id"), version,
			parameter("memory", "7168"), data.HashIterations, parameter("parallelism", "1"), secret.Salt, secret.Value)
	case data.Algorithm == "bcrypt":
		hash = secret.Value
	}
	return hash, data.Algorithm
}

func (r *keycloakReader) sumUp() {
	switch {
	case r.unverified > 0 && r.mustVerify:
		r.note("Users whose email is not verified come disabled (%d), as the realm did not let them in.", r.unverified)
	case r.unverified > 0:
		r.note("Users whose email is not verified come active (%d), as the file does not say that the realm kept them out.", r.unverified)
	}
	if r.withoutHash > 0 {
		r.note("Users who have no password in the file (%d) can set one by mail.", r.withoutHash)
	}
	for _, name := range slices.Sorted(maps.Keys(r.Map)) {
		if !r.matched[name] {
			r.note("--map gives nobody a role for %.80q: no user in the tenant has that role or group.", name)
		}
	}
	r.note("Clients, linked accounts and attributes do not move, nor do the roles and groups that --map does not name.")
}
