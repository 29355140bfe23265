package importer_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/directory/importer"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

const (
	oldPassword = "pässword"
	realmSalt   = "c2FsdHNhbHRzYWx0c2FsdA=="
)

// realmKeys are of oldPassword, from Python's hashlib and argon2-cffi, with the lengths that Keycloak uses.
var realmKeys = map[string]string{
	"pbkdf2":        "nT3SVA5FId1hcf7wb9j8Hx8nMrppRGxC7jextP0xySNknIChC0qdfROjQDbYT48KDHVpxBFYLIXsk4HcNcvTXA==",
	"pbkdf2-sha256": "44BB/kuqzmr/ut3TfRA5FICF9lCacvDadedMzKF3mrp3RYtP+BkcmeYlz0r90+fQrFdu5DEAce+UzS+mfHYqHw==",
	"pbkdf2-sha512": "mCHcrq+G2FnUjsUa3fFxxkUJct/1W2R5BGgN0yGRFoszX3S9lZ9U5X84f8GfJhMcJZUdhPJV+ETOs5b/9SzkTQ==",
	"argon2":        "S9wsVYw0cx4BYdzopyfy6DWdnQOcK98rQeNA5Nw91lQ=",
}

func credential(algorithm string) testd.Obj {
	data := `{"hashIterations":1200,"algorithm":"` + algorithm + `","additionalParameters":{}}`
	if algorithm == "argon2" {
		data = `{"hashIterations":5,"algorithm":"argon2","additionalParameters":{"hashLength":["32"],"memory":["7168"],"type":["id"],"version":["1.3"],"parallelism":["1"]}}`
	}
	return testd.Obj{"type": "password", "credentialData": data, "secretData": `{"value":"` + realmKeys[algorithm] + `","salt":"` + realmSalt + `","additionalParameters":{}}`}
}

func realmUser(name string, more ...any) testd.Obj {
	u := testd.Obj{"username": name, "email": name + "@example.com", "enabled": true, "emailVerified": true, "credentials": []any{credential("pbkdf2-sha256")}}
	for pair := range slices.Chunk(more, 2) {
		u[fmt.Sprint(pair[0])] = pair[len(pair)-1]
	}
	return u
}

func realmOf(t *testing.T, name string, verify bool, users ...testd.Obj) string {
	t.Helper()
	data, err := json.MarshalIndent(testd.Obj{"realm": name, "clients": []any{testd.Obj{"clientId": "web"}}, "users": users, "verifyEmail": verify}, "", "  ")
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func keycloak(text string) importer.Source { return importer.Keycloak(strings.NewReader(text)) }

func TestKeycloaksUsersSignInWithTheirOldPasswords(t *testing.T) {
	users := []testd.Obj{
		realmUser("pat", "id", idOf(1), "firstName", "Pat", "lastName", "Åberg", "emailVerified", false),
		realmUser("typed", "credentials", []any{testd.Obj{"type": "password", "value": oldPassword}}),
		realmUser("release7", "credentials", []any{testd.Obj{
			"type": "password", "algorithm": "pbkdf2", "hashIterations": 1200, "salt": realmSalt, "hashedSaltedValue": realmKeys["pbkdf2"],
		}}),
	}
	for algorithm := range realmKeys {
		users = append(users, realmUser(algorithm, "credentials", []any{credential(algorithm)}))
	}
	testd.Each(t, func(t *testing.T, w *testd.World) {
		moves(t, command(t, w), keycloak(realmOf(t, "corp", false, users...)), importer.Options{}, `come active \(1\)`)
		for _, u := range users {
			signIn(w, fmt.Sprint(u["username"]), "password").Want(401)
			signIn(w, fmt.Sprint(u["username"]), oldPassword).Want(200)
		}
		if hash := storedPat(t, w).PasswordHash; !strings.HasPrefix(hash, "$argon2id$") {
			t.Errorf("the hash is now %s", hash)
		}
		signIn(w, "pat@example.com", oldPassword).Client().Get("/v1/me").Is("id", idOf(1)).Is("name", "Pat Åberg")
	})
}

func TestNobodyGainsAccessFromARealm(t *testing.T) {
	file := realmOf(t, "corp", true,
		realmUser("off", "enabled", false), realmUser("unverified", "emailVerified", false),
		realmUser("temporary", "requiredActions", []string{"UPDATE_PASSWORD"}), realmUser("odd", "credentials", []any{credential("md5")}),
		realmUser("_pat", "email", "pat@example.com", "realmRoles", []string{"admin", "owner"}, "credentials", []any{testd.Obj{"type": "otp"}, credential("argon2")}),
		realmUser("twin", "email", "Pat@example.com", "realmRoles", []string{"boss"}), realmUser("sam", "groups", []string{"/Staff/Ops"}),
		realmUser("nomail", "email", nil), realmUser("service-account-web", "serviceAccountClientId", "web"),
	)
	testd.Each(t, func(t *testing.T, w *testd.World) {
		o := importer.Options{Tenant: "acme", CreateTenants: true, Map: map[string]string{"boss": "owner", "/Staff": "owner", "manger": "owner"}}
		got := moves(t, command(t, w), keycloak(file), o, "off@.* disabled", `come disabled \(1\)`, "temporary@.* without a password", "odd@.*md5",
			"second factor", "without a username", "left out: but for capitals", "nomail.* left out", "service-account-web.* left out", `nobody a role for "manger"`)
		if got.NewUsers != 6 || got.DisabledUsers != 2 {
			t.Errorf("got %+v", got)
		}
		for _, name := range []string{"off", "unverified"} {
			signIn(w, name, oldPassword).Fails(401, "account_disabled")
		}
		for _, name := range []string{"temporary", "odd", "twin"} {
			signIn(w, name, oldPassword).Fails(401, "invalid_credentials")
		}
		signIn(w, "pat@example.com", oldPassword).Client().Get("/v1/me").Is("roles", []string{"viewer"})
		signIn(w, "sam", oldPassword).Client().Get("/v1/me").Is("roles", []string{"owner"})
	})
}

func TestRealmReadsTheSameHoweverItWasSaved(t *testing.T) {
	testd.Each(t, func(t *testing.T, w *testd.World) {
		s, o := command(t, w), importer.Options{DryRun: true}
		pat, sam := realmUser("pat"), realmUser("sam", "emailVerified", false)
		file := realmOf(t, "corp", true, pat, sam)
		for _, saved := range []string{
			file, "\ufeff" + strings.ReplaceAll(file, "\n", "\r\n"), "\xff\xfe" + strings.Join(strings.Split(file, ""), "\x00") + "\x00", "[" + file + "]",
			realmOf(t, "corp", true) + realmOf(t, "corp", false, pat) + realmOf(t, "corp", false, sam),
		} {
			if got := moves(t, s, keycloak(saved), o); got != (importer.Result{Rows: 2, NewUsers: 2, DisabledUsers: 1}) {
				t.Errorf("got %+v for %.40q", got, saved)
			}
		}
		for saved, says := range map[string]string{
			file[:len(file)-1]: "not a whole", "[" + file: "not a whole", "email\npat@example.com": "not a whole", `{"users": 7}`: "not a whole",
			realmOf(t, "corp", true): "has no users", "[" + file + "," + realmOf(t, "master", false, pat) + "]": `"corp" and "master"`,
		} {
			if _, err := s.Import(t.Context(), keycloak(saved), o); err == nil || !strings.Contains(err.Error(), says) {
				t.Errorf("got %v, want %q", err, says)
			}
		}
	})
}
