package token

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// sealMember starts the last claim of a renewable token, a MAC of all before it. The signature
// will not do for that, since every service that checks one with a shared secret can also make one.
const sealMember = `,"seal":"`

var errNotRenewable = fault.New(fault.CodeInvalidToken, "Only a token from this API's login can be refreshed here.")

func (s *Service) seal(payload []byte) []byte {
	open := string(bytes.TrimSuffix(payload, []byte("}")))
	return []byte(open + sealMember + secret.MAC(s.SealKey, open) + `"}`)
}

// Renewal is an access token that serves as its own refresh token, until it expires. Like a refresh
// token it outlasts a revocation that leaves its session, so that a change of roles reaches its successor.
type Renewal struct {
	// Payload is the token's JSON, all of which the daemon wrote.
	Payload []byte
	old     *claims.Claims
}

// ReadRenewal verifies a token that was issued as Renewable.
func (s *Service) ReadRenewal(ctx context.Context, origin journal.Origin, raw string) (*Renewal, error) {
	if raw == "" {
		return nil, ErrNoToken
	}
	payload := s.sealed(raw)
	if payload == nil {
		return nil, cmp.Or[error](s.Limits.UnknownSecret(ctx, origin.Address), errNotRenewable)
	}
	// Another replica may have issued it under a key or a policy that is new here.
	if err := s.Journal.Sync(ctx); err != nil {
		return nil, err
	}
	old, err := s.parse(raw, true)
	if err != nil {
		return nil, refusal(err)
	}
	return &Renewal{Payload: payload, old: old}, nil
}

// sealed returns the payload of a token if its seal is right, and otherwise nil.
func (s *Service) sealed(raw string) []byte {
	_, rest, _ := strings.Cut(raw, ".")
	encoded, _, _ := strings.Cut(rest, ".")
	payload, err := base64.RawURLEncoding.DecodeString(encoded)
	at := bytes.LastIndex(payload, []byte(sealMember))
	if err != nil || at < 0 || !secret.Equal(string(payload), string(s.seal([]byte(string(payload[:at])+"}")))) {
		return nil
	}
	return payload
}

func (*Renewal) name() string { return "renewal" }

func (w *Renewal) prove(ctx context.Context, f *flow) (*proof, error) {
	if err := f.catchUp(ctx); err != nil {
		return nil, err
	}
	old := w.old
	key := f.Keys.ByID(old.SigningKey)
	switch {
	case old.App != f.App.ID || key == nil || key.App != old.App:
		return nil, app.ErrClient
	case old.Endless && !f.App.Endless():
		return nil, refusal(claims.ErrExpired)
	case old.Account == claims.Service:
		return Address{Account: old.Subject}.prove(ctx, f)
	}
	line, err := f.Sessions.OnlyLine(ctx, old.Session, old.App)
	if err != nil {
		return nil, err
	}
	p, err := f.continuing(ctx, line)
	if err != nil {
		return nil, err
	}
	p.pinned = true
	p.finish = func(ctx context.Context) error {
		if err := f.checkDue(ctx, line); err != nil {
			return err
		}
		return f.Sessions.Prolong(ctx, line, f.lastToken(), f.App.RefreshLife())
	}
	return p, nil
}
