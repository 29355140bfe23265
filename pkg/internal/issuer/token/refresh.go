package token

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Refresh is a refresh token. It is used up only if a new token can be had, so a
// user whose tenant has become unusable can still switch to another.
type Refresh struct{ Token string }

func (Refresh) name() string { return "refresh_token" }

func (w Refresh) prove(ctx context.Context, f *flow) (*proof, error) {
	line, err := w.present(ctx, f)
	if err != nil {
		return nil, err
	}
	p, err := f.continuing(ctx, line)
	if err != nil {
		return nil, err
	}
	p.finish = func(ctx context.Context) (err error) {
		if err := f.checkDue(ctx, line); err != nil {
			return err
		}
		c := f.claims
		if f.refresh, err = f.Sessions.Rotate(ctx, line, c.Tenant, f.lastToken(), f.App.RefreshLife()); err != nil || c.Tenant == line.TenantID {
			return err
		}
		if err := f.noteSignIn(f.DB.Write(ctx)); err != nil {
			return err
		}
		return member.TouchAlone(ctx, f.DB, c.Tenant, c.Subject, store.At(f.Journal.Now()))
	}
	return p, nil
}

// present returns the token's line, and sets rev to a position from no later than its reading.
func (w Refresh) present(ctx context.Context, f *flow) (*session.Refresh, error) {
	line, err := f.Sessions.Present(ctx, f.Origin, w.Token, f.App.ID)
	if err != nil {
		return nil, err
	}
	if rev, current := f.Journal.Current(line.Seen); current {
		f.rev = rev
		return line, nil
	}
	if err := f.catchUp(ctx); err != nil {
		return nil, err
	}
	return f.Sessions.Present(ctx, f.Origin, w.Token, f.App.ID)
}

// continuing returns the proof that a line of refresh tokens gives.
func (f *flow) continuing(ctx context.Context, line *session.Refresh) (_ *proof, err error) {
	f.Upgradable = f.Upgradable && !line.ScopeFixed
	p := &proof{account: line.AccountID, tenant: line.TenantID, pinned: f.App.ThirdParty}
	p.proved = claims.Proof{Methods: line.Methods, At: line.AuthTime.Time().Unix(), Link: line.LinkID}
	if line.KeyID != "" {
		if p, err = f.keyOfSession(ctx, line.KeyID); err != nil {
			return nil, err
		}
	}
	p.session, p.scope, p.resource = line.SessionID, policy.Limit(line.Scope), &line.Resource
	f.authorizedFrom(line.Address)
	f.standard = strings.Fields(line.StandardScope)
	if line.OpenID {
		f.identity = &identity{}
	}
	return p, nil
}

var errNotDue = fault.New(fault.CodeRefreshTooEarly, "The last access token is still good, and this app refreshes only after that.")

// issued is what it takes to tell later whether an access token is still good.
type issued struct {
	Expiry     int64    `json:"exp"`
	Rev        int64    `json:"rev"`
	Roles      []string `json:"roles"`
	Key        string   `json:"key"`
	SigningKey string   `json:"kid"`
}

func (f *flow) lastToken() string {
	key, err := f.Keys.Active(f.App.ID, f.Journal.Now())
	if !f.App.RefreshNotBefore || err != nil {
		return ""
	}
	c := f.claims
	data, _ := json.Marshal(issued{Expiry: c.Expiry, Rev: c.Rev, Roles: c.Roles, Key: c.Key, SigningKey: key.ID}) // These types cannot fail.
	return string(data)
}

// checkDue applies refresh_not_before. A retry within the grace and a switch of tenant are not held up.
func (f *flow) checkDue(ctx context.Context, line *session.Refresh) error {
	var last issued
	if !f.App.RefreshNotBefore || !line.Newest() || f.claims.Tenant != line.TenantID || json.Unmarshal([]byte(line.LastToken), &last) != nil {
		return nil //nolint:nilerr // Without a record, the setting is newer than the token.
	}
	c := &claims.Claims{
		Subject: line.AccountID, Tenant: line.TenantID, Session: line.SessionID, App: line.App,
		Expiry: last.Expiry, Endless: last.Expiry == 0, Rev: last.Rev, Roles: last.Roles, Key: last.Key, SigningKey: last.SigningKey,
	}
	err := f.Journal.Check(ctx, c)
	if errors.Is(err, journal.ErrRevoked) || c.Expired(f.Journal.Now()) {
		return nil
	}
	return cmp.Or[error](err, errNotDue)
}
