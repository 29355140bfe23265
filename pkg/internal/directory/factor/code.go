package factor

import (
	"context"
	"strings"
	"unicode"

	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
)

var errWrongCode = fault.New(fault.CodeWrongCode, "The code is wrong, or has been used already.")

// tidyCode drops the spaces and hyphens with which people and apps write a code.
func tidyCode(typed string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.In(r, unicode.Pd, unicode.Cf) {
			return -1
		}
		return unicode.ToLower(r)
	}, typed)
}

// CheckCode uses up a TOTP code or a recovery code of a user.
func (s *Service) CheckCode(ctx context.Context, origin journal.Origin, u *user.User, typed string) error {
	code := tidyCode(typed)
	if code == "" {
		return fault.BadField("code", "%v", input.ErrRequired)
	}
	recovery := len(code) == recoveryLength
	right, err := s.Limits.GuessCode(ctx, u.ID, recovery, func() (bool, error) {
		if recovery {
			return s.useRecoveryCode(ctx, origin, u, code)
		}
		return s.useTOTP(ctx, u, code)
	})
	if err != nil || right {
		return err
	}
	s.Refusals.Add(origin, journal.Event{Action: journal.LoginFailed, Target: u.Party()})
	return errWrongCode
}
