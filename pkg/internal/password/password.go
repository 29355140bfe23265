// Package password checks, hashes and verifies passwords.
package password

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"time"
	"unicode/utf8"

	"golang.org/x/crypto/argon2"
	"golang.org/x/text/unicode/norm"

	"github.com/rolecall/rolecall/pkg/internal/fault"
)

// The length of a new password, in characters.
const (
	MinLength = 12
	MaxLength = 256
)

// maxWait is how long a hash may queue before the caller is told to come back.
const maxWait = 10 * time.Second

var errBusy = fault.New(fault.Unavailable, "busy", "Too many people are signing in. Try again shortly.")

// cost holds the parameters of argon2id.
type cost struct {
	memory, passes uint32
	lanes          uint8
}

var current = cost{memory: 19 * 1024, passes: 2, lanes: 1}

const costFormat = "m=%d,t=%d,p=%d"

// Check says what is wrong with a new password.
func Check(password string) error {
	length := utf8.RuneCountInString(norm.NFKC.String(password))
	if length < MinLength || length > MaxLength {
		return fmt.Errorf("must have %d to %d characters", MinLength, MaxLength)
	}
	return nil
}

// Hasher bounds how many passwords are hashed at once, and with that the memory they take.
type Hasher struct{ slots chan struct{} }

// NewHasher returns a hasher with one slot for each processor.
func NewHasher() *Hasher {
	return &Hasher{slots: make(chan struct{}, min(runtime.GOMAXPROCS(0), 8))}
}

// Hash returns what is stored for a password, in the PHC string format.
func (h *Hasher) Hash(ctx context.Context, password string) (string, error) {
	salt := make([]byte, 16)
	rand.Read(salt)
	var key []byte
	err := h.inSlot(ctx, func() { key = current.derive(norm.NFKC.String(password), salt, 32) })
	encode := base64.RawStdEncoding.EncodeToString
	return fmt.Sprintf("$argon2id$v=19$"+costFormat+"$%s$%s",
		current.memory, current.passes, current.lanes, encode(salt), encode(key)), err
}

// Verify reports whether a password fits a hash. An empty hash fits none, and
// takes as long to say so, which hides whether an account exists.
func (h *Hasher) Verify(ctx context.Context, password, hash string) (fits bool, err error) {
	if hash == "" {
		_, err := h.Hash(ctx, password)
		return false, err
	}
	stored, err := parse(hash)
	if err != nil {
		return false, err
	}
	err = h.inSlot(ctx, func() { fits = stored.fits(norm.NFKC.String(password)) })
	return fits, err
}

func (h *Hasher) inSlot(ctx context.Context, work func()) error {
	ctx, cancel := context.WithTimeout(ctx, maxWait)
	defer cancel()
	select {
	case h.slots <- struct{}{}:
		defer func() { <-h.slots }()
		work()
		return nil
	case <-ctx.Done():
		return errBusy
	}
}

func (c cost) derive(password string, salt []byte, length uint8) []byte {
	return argon2.IDKey([]byte(password), salt, c.passes, c.memory, c.lanes, uint32(length))
}

type argonHash struct {
	cost
	salt, key []byte
}

func parse(hash string) (*argonHash, error) {
	var h argonHash
	parts := strings.Split(hash, "$")
	if len(parts) != 6 || parts[1] != "argon2id" || parts[2] != "v=19" {
		return nil, errors.New("is not an argon2id hash")
	}
	_, costErr := fmt.Sscanf(parts[3], costFormat, &h.memory, &h.passes, &h.lanes)
	var saltErr, keyErr error
	h.salt, saltErr = base64.RawStdEncoding.DecodeString(parts[4])
	h.key, keyErr = base64.RawStdEncoding.DecodeString(parts[5])
	if errors.Join(costErr, saltErr, keyErr) != nil || h.passes == 0 || h.lanes == 0 || len(h.key) < 16 || len(h.key) > 128 {
		return nil, errors.New("is a damaged argon2id hash")
	}
	return &h, nil
}

func (h *argonHash) fits(password string) bool {
	return subtle.ConstantTimeCompare(h.derive(password, h.salt, uint8(len(h.key)&0xff)), h.key) == 1
}
