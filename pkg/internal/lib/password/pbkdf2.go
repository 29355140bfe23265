package password

import (
	"cmp"
	"crypto/pbkdf2"
	"crypto/sha1" //nolint:gosec // Old hashes are only verified, and then replaced.
	"crypto/sha256"
	"crypto/sha512"
	"crypto/subtle"
	"errors"
	"fmt"
	"hash"
	"strings"
)

// digests are PBKDF2's hash functions, each with the most rounds that a sign-in may cost.
var digests = map[string]struct {
	make      func() hash.Hash
	maxRounds uint64
}{"sha1": {sha1.New, 6_000_000}, "sha256": {sha256.New, 6_000_000}, "sha512": {sha512.New, 3_000_000}}

var errDamagedPBKDF2 = errors.New("is a damaged PBKDF2 hash, or uses another function than SHA-1, SHA-256 or SHA-512")

// derived is a hash whose function keys an HMAC with the password.
type derived struct {
	derive func(password string) ([]byte, error)
	key    []byte
}

func (h derived) fits(password string) bool {
	key, err := h.derive(password)
	// HMAC pads its key with NULs, so it takes "abc\x00" for "abc".
	return err == nil && subtle.ConstantTimeCompare(key, h.key) == 1 && !strings.ContainsRune(password, 0)
}

func newPBKDF2(name string, iterations uint64, salt, key []byte) (verifier, error) {
	digest, known := digests[name]
	if !known || iterations == 0 || !whole(salt, key) {
		return nil, errDamagedPBKDF2
	}
	// A key that is longer than the digest repeats the work for each block.
	size := digest.make().Size()
	if limit := digest.maxRounds / uint64((len(key)+size-1)/size&0xff); iterations > limit {
		return nil, fmt.Errorf("is a PBKDF2 hash of %d iterations; the limit is %d", iterations, limit)
	}
	return derived{func(password string) ([]byte, error) {
		return pbkdf2.Key(digest.make, password, salt, int(iterations&0xffffff), len(key))
	}, key}, nil
}

// parsePBKDF2 reads $pbkdf2-sha256$1000$salt$key as passlib writes it, or with i=1000 as the PHC format does.
func parsePBKDF2(text string) (verifier, error) {
	parts := split(text, "$", 5)
	name := cmp.Or(strings.TrimPrefix(strings.TrimPrefix(parts[1], "pbkdf2"), "-"), "sha1")
	return newPBKDF2(name, cmp.Or(number(parts[2]), parameters(parts[2])["i"]), fromBase64(parts[3]), fromBase64(parts[4]))
}

// parseDjangoPBKDF2 reads pbkdf2_sha256$1000$salt$key. Its key has one block, so a shorter one was cut off.
func parseDjangoPBKDF2(text string) (verifier, error) {
	parts := split(strings.TrimPrefix(text, "pbkdf2_"), "$", 4)
	key := fromBase64(parts[3])
	if digest, known := digests[parts[0]]; known && len(key) < digest.make().Size() {
		return nil, errDamagedPBKDF2
	}
	return newPBKDF2(parts[0], number(parts[1]), []byte(parts[2]), key)
}

// parseWerkzeugPBKDF2 reads pbkdf2:sha256:1000$salt$key.
func parseWerkzeugPBKDF2(text string) (verifier, error) {
	parts := split(text, "$", 3)
	method := split(parts[0], ":", 3)
	return newPBKDF2(method[1], number(method[2]), []byte(parts[1]), fromHex(parts[2]))
}

// parseSpringPBKDF2 reads a salt and a key that come without their parameters. The length tells Spring's two defaults apart.
func parseSpringPBKDF2(text string) (verifier, error) {
	switch data := fromHex(split(text, "}", 2)[1]); len(data) {
	case 8 + 32:
		return newPBKDF2("sha1", 185_000, data[:8], data[8:])
	case 16 + 32:
		return newPBKDF2("sha256", 310_000, data[:16], data[16:])
	}
	return nil, errors.New("is a damaged PBKDF2 hash, or was not made with Spring's default settings")
}
