package password_test

import (
	"strings"
	"testing"

	"golang.org/x/crypto/bcrypt"

	"github.com/rolecall/rolecall/pkg/internal/lib/password"
)

// Both are of "password". The first is from libxcrypt, the second from the tests of the Argon2 reference implementation.
const (
	foreignBcrypt = "$2b$04$abcdefghijklmnopqrstuughE8Ev8uGFaUgY2cNEySvxngrb/Jzdm"
	foreignArgon  = "$argon2id$v=19$m=256,t=2,p=1$c29tZXNhbHQ$nf65EOgLrQMR/uIPnA4rEsF5h7TKyQwu9U1bMCHGi/4"
)

func fitsImported(t *testing.T, typed, hash string) bool {
	t.Helper()
	stored, err := password.Import(hash)
	if err != nil || !password.IsImported(stored) {
		t.Fatalf("%s: %v", hash, err)
	}
	fits, err := password.NewHasher().Verify(t.Context(), typed, stored)
	if err != nil {
		t.Fatal(err)
	}
	return fits
}

func TestHashesOfOtherLibrariesFitThePasswordAsTyped(t *testing.T) {
	for _, hash := range []string{
		foreignBcrypt, "$2a" + foreignBcrypt[3:], "$2y" + foreignBcrypt[3:],
		foreignArgon, foreignArgon + "=", strings.Replace(foreignArgon, "t=2,p=1", "p=1,t=2", 1),
	} {
		// NFKC would turn the wide letter into a plain p.
		if !fitsImported(t, "password", hash) || fitsImported(t, "ｐassword", hash) || fitsImported(t, "password\x00password", hash) {
			t.Errorf("%s fits the wrong passwords", hash)
		}
	}
}

func TestImportedHashOfNothingFitsNothing(t *testing.T) {
	hash, err := bcrypt.GenerateFromPassword(nil, bcrypt.MinCost)
	if err != nil || fitsImported(t, "", string(hash)) {
		t.Errorf("the empty password fits, or: %v", err)
	}
}

func TestDamagedOrCostlyHashIsNotImported(t *testing.T) {
	argonWith := func(old, replacement string) string { return strings.Replace(foreignArgon, old, replacement, 1) }
	for want, hashes := range map[string][]string{
		"must start":  {"", "password", argonWith("argon2id", "argon2d"), "{noop}password", "imported:" + foreignBcrypt},
		"not a whole": {foreignBcrypt[:59], foreignBcrypt + "x", "$2x" + foreignBcrypt[3:], "$2b$03" + foreignBcrypt[6:], "$2"},
		"limit": {
			"$2b$15" + foreignBcrypt[6:], argonWith("m=256", "m=262145"), argonWith("t=2", "t=4097"), argonWith("p=1", "p=17"),
			argonWith("t=2", "t=99999999999999999999999"),
		},
		"version": {argonWith("v=19", "v=16")},
		"damaged": {
			foreignArgon[:50], argonWith("t=2", "t=0"), argonWith("p=1", "p=-1"), argonWith("p=1", "p=1,keyid=a"), argonWith("p=1", "t=1"),
			argonWith("c29tZXNhbHQ", ""), argonWith("m=256", "m=7"), "$argon2id$v=19$m=256",
		},
	} {
		for _, hash := range hashes {
			if _, err := password.Import(hash); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q: got %v, want %q", hash, err, want)
			}
		}
	}
	for _, hash := range []string{"$2b$14" + foreignBcrypt[6:], argonWith("m=256,t=2,p=1", "m=262144,t=4,p=16")} {
		if _, err := password.Import(hash); err != nil {
			t.Errorf("%s is at the limit, but: %v", hash, err)
		}
	}
}
