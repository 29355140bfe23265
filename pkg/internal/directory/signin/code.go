package signin

import (
	"context"

	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Code is a TOTP code or a recovery code, for the sign-in that waits behind a token.
type Code struct {
	Token string `json:"mfa_token"`
	Code  string `json:"code"`
}

// Method implements Proof.
func (Code) Method() string { return "code" }

func (p Code) prove(ctx context.Context, s *Service, origin journal.Origin) (*Outcome, error) {
	return s.second(ctx, p.Token, claims.ByCode, func(u *user.User) error { return s.Factors.CheckCode(ctx, origin, u, p.Code) })
}
