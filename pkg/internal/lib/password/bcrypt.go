package password

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"golang.org/x/crypto/bcrypt"
)

const (
	maxBcryptCost = 14
	// bcryptReads is how many bytes of a password bcrypt looks at.
	bcryptReads = 72
)

// The variant 2x is left out: it marks the hashes of a faulty implementation.
var bcryptPattern = regexp.MustCompile(`^\$2[aby]\$\d\d\$[./A-Za-z0-9]{53}$`)

type bcryptHash []byte

func parseBcrypt(hash string) (verifier, error) {
	rounds, err := bcrypt.Cost([]byte(hash))
	switch {
	case err != nil || !bcryptPattern.MatchString(hash):
		return nil, errors.New("is not a whole bcrypt hash, which has 60 characters and starts with $2a$, $2b$ or $2y$")
	case rounds > maxBcryptCost:
		return nil, fmt.Errorf("is a bcrypt hash of cost %d; the limit is %d", rounds, maxBcryptCost)
	}
	return bcryptHash(hash), nil
}

func (h bcryptHash) fits(password string) bool {
	matches := bcrypt.CompareHashAndPassword(h, []byte(password[:min(len(password), bcryptReads)])) == nil
	// bcrypt repeats a password with a NUL in between, so it takes "abc\x00abc" for "abc".
	return matches && !strings.ContainsRune(password, 0)
}

// digestedBcrypt is Django's bcrypt of a password's SHA-256.
type digestedBcrypt struct{ verifier }

func parseDigestedBcrypt(hash string) (verifier, error) {
	inner, err := parseBcrypt(strings.TrimPrefix(hash, "bcrypt_sha256$"))
	return digestedBcrypt{inner}, err
}

func (h digestedBcrypt) fits(password string) bool {
	digest := sha256.Sum256([]byte(password))
	return h.verifier.fits(hex.EncodeToString(digest[:]))
}
