package password

import (
	"encoding/base64"
	"encoding/hex"
	"errors"
	"regexp"
	"strconv"
	"strings"
)

// importedPrefix marks a hash from another system. Its form alone would not tell, as that may have used argon2id too.
const importedPrefix = "imported:"

// Import checks a hash from another system, and returns what is stored for it. No error quotes the hash.
// Django's mark for an account without a password comes back empty.
func Import(hash string) (string, error) {
	if unusable.MatchString(hash) {
		return "", nil
	}
	if _, err := parse(hash); err != nil {
		return "", err
	}
	return importedPrefix + hash, nil
}

// IsImported reports whether a stored hash is another system's, and so due to be replaced.
func IsImported(stored string) bool { return strings.HasPrefix(stored, importedPrefix) }

// LooksLikeHash reports whether text starts as a hash does, and so must not be shown.
func LooksLikeHash(text string) bool {
	const shortest = 20
	return len(text) >= shortest && parserOf(label.ReplaceAllString(text, "$1")) != nil
}

type verifier interface{ fits(password string) bool }

var (
	unusable = regexp.MustCompile(`^![A-Za-z0-9]{0,40}$`)
	// label is what Spring, Django or LDAP puts before a hash that names its own kind.
	label = regexp.MustCompile(`^(?:\{(?i:bcrypt|crypt|argon2)(?:@\w+)?\}|argon2|bcrypt\$)(\$)`)

	errUnknown = errors.New("must start as a bcrypt, argon2id, argon2i, PBKDF2 or scrypt hash does")
)

var parsers = []struct {
	prefix string
	parse  func(hash string) (verifier, error)
}{
	{"$argon2id$", parseArgon}, {"$argon2i$", parseArgon},
	{"$2", parseBcrypt}, {"bcrypt_sha256$", parseDigestedBcrypt},
	{"$pbkdf2", parsePBKDF2}, {"pbkdf2_", parseDjangoPBKDF2}, {"pbkdf2:", parseWerkzeugPBKDF2}, {"{pbkdf2", parseSpringPBKDF2},
	{"$scrypt$", parseScrypt}, {"scrypt$", parseDjangoScrypt}, {"scrypt:", parseWerkzeugScrypt}, {"{scrypt", parseSpringScrypt},
}

func parserOf(hash string) func(string) (verifier, error) {
	for _, p := range parsers {
		if strings.HasPrefix(hash, p.prefix) {
			return p.parse
		}
	}
	return nil
}

func parse(hash string) (verifier, error) {
	const longest = 1000
	if !strings.HasPrefix(hash, "$") {
		hash = label.ReplaceAllString(hash, "$1")
	}
	if parser := parserOf(hash); parser != nil && len(hash) <= longest {
		return parser(hash)
	}
	return nil, errUnknown
}

// split cuts text into so many parts. They are all empty if it has another number, which no parser accepts.
func split(text, separator string, count int) []string {
	if parts := strings.Split(text, separator); len(parts) == count {
		return parts
	}
	return make([]string, count)
}

// number is 0 for text that is none, and the maximum for one that is too large. Every parser refuses both.
func number(digits string) uint64 {
	n, _ := strconv.ParseUint(digits, 10, 32)
	return n
}

// parameters reads a list such as m=256,t=2.
func parameters(text string) map[string]uint64 {
	values := map[string]uint64{}
	for pair := range strings.SplitSeq(text, ",") {
		name, digits, _ := strings.Cut(pair, "=")
		values[name] = number(digits)
	}
	return values
}

// fromBase64 is nil for damaged text. Padding is optional, and passlib writes a dot for the plus sign.
func fromBase64(text string) []byte {
	return orNil(base64.RawStdEncoding.DecodeString(strings.ReplaceAll(strings.TrimRight(text, "="), ".", "+")))
}

func fromHex(text string) []byte { return orNil(hex.DecodeString(text)) }

func orNil(data []byte, err error) []byte {
	if err != nil {
		return nil
	}
	return data
}

// whole reports whether a salt and a key have believable lengths. A short key would fit many passwords.
func whole(salt, key []byte) bool {
	return len(salt) > 0 && len(salt) <= 128 && len(key) >= 16 && len(key) <= 128
}
