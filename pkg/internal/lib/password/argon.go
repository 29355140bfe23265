package password

import (
	"crypto/subtle"
	"errors"
	"strings"

	"golang.org/x/crypto/argon2"
)

// Anyone who knows an address can make the daemon compute its hash, so the cost is bounded. Memory is in KiB.
const (
	maxMemory = 256 * 1024
	maxWork   = 4 * maxMemory
	maxLanes  = 16
)

var (
	errDamagedArgon = errors.New("is a damaged argon2 hash")
	errCostlyArgon  = errors.New("is an argon2 hash that costs too much; the limits are m=262144, m times t 1048576, and p=16")
)

// cost holds the parameters of argon2.
type cost struct {
	memory, passes uint32
	lanes          uint8
}

func (c cost) derive(password string, salt []byte, length uint8) []byte {
	return argon2.IDKey([]byte(password), salt, c.passes, c.memory, c.lanes, uint32(length))
}

// parseCost takes the parameters in any order, since libraries differ.
func parseCost(text string) (cost, error) {
	values := parameters(text)
	memory, passes, lanes := values["m"], values["t"], values["p"]
	switch {
	case strings.Count(text, ",") != 2 || passes == 0 || lanes == 0 || memory < 8*lanes:
		return cost{}, errDamagedArgon
	case memory > maxMemory || passes > maxWork || memory*passes > maxWork || lanes > maxLanes:
		return cost{}, errCostlyArgon
	}
	return cost{memory: uint32(memory), passes: uint32(passes), lanes: uint8(lanes)}, nil
}

type argonHash struct {
	cost
	salt, key []byte
	// independent marks argon2i.
	independent bool
}

func parseArgon(hash string) (verifier, error) {
	parts := strings.Split(hash, "$")
	if len(parts) != 6 {
		return nil, errDamagedArgon
	}
	if parts[2] != "v=19" {
		return nil, errors.New("is an argon2 hash of another version than 19")
	}
	c, err := parseCost(parts[3])
	if err != nil {
		return nil, err
	}
	salt, key := fromBase64(parts[4]), fromBase64(parts[5])
	if len(salt) < 8 || !whole(salt, key) {
		return nil, errDamagedArgon
	}
	return &argonHash{c, salt, key, parts[1] == "argon2i"}, nil
}

func (h *argonHash) fits(password string) bool {
	derive := argon2.IDKey
	if h.independent {
		derive = argon2.Key
	}
	return subtle.ConstantTimeCompare(derive([]byte(password), h.salt, h.passes, h.memory, h.lanes, uint32(len(h.key)&0xff)), h.key) == 1
}
