package password

import (
	"errors"
	"math/bits"
	"strconv"

	"golang.org/x/crypto/scrypt"
)

const maxScryptBlocks = 32

func newScrypt(n, r, p uint64, salt, key []byte) (verifier, error) {
	// It takes 128 bytes times N times r, and the limits are in KiB.
	switch memory := n * r / 8; {
	case n < 2 || bits.OnesCount64(n) != 1 || r == 0 || p == 0 || !whole(salt, key):
		return nil, errors.New("is a damaged scrypt hash")
	case n > 8*maxMemory || r > maxScryptBlocks || p > maxLanes || memory > maxMemory || memory*p > maxWork:
		return nil, errors.New("is a scrypt hash that costs too much; the limits are N times r 2097152, that times p 8388608, r=32 and p=16")
	}
	return derived{func(password string) ([]byte, error) {
		return scrypt.Key([]byte(password), salt, int(n&0xffffff), int(r&0xff), int(p&0xff), len(key))
	}, key}, nil
}

func powerOfTwo(exponent uint64) uint64 { return 1 << min(exponent, 31) }

// parseScrypt reads $scrypt$ln=14,r=8,p=1$salt$key.
func parseScrypt(text string) (verifier, error) {
	parts := split(text, "$", 5)
	values := parameters(parts[2])
	return newScrypt(powerOfTwo(values["ln"]), values["r"], values["p"], fromBase64(parts[3]), fromBase64(parts[4]))
}

// parseDjangoScrypt reads scrypt$16384$salt$8$1$key.
func parseDjangoScrypt(text string) (verifier, error) {
	parts := split(text, "$", 6)
	return newScrypt(number(parts[1]), number(parts[3]), number(parts[4]), []byte(parts[2]), fromBase64(parts[5]))
}

// parseWerkzeugScrypt reads scrypt:16384:8:1$salt$key.
func parseWerkzeugScrypt(text string) (verifier, error) {
	parts := split(text, "$", 3)
	method := split(parts[0], ":", 4)
	return newScrypt(number(method[1]), number(method[2]), number(method[3]), []byte(parts[1]), fromHex(parts[2]))
}

// parseSpringScrypt reads {scrypt}$e0801$salt$key, whose number holds the exponent of N, then r and p.
func parseSpringScrypt(text string) (verifier, error) {
	parts := split(text, "$", 4)
	packed, _ := strconv.ParseUint(parts[1], 16, 32) // A failure leaves 0 or the maximum, and both are refused.
	return newScrypt(powerOfTwo(packed>>16), packed>>8&0xff, packed&0xff, fromBase64(parts[2]), fromBase64(parts[3]))
}
