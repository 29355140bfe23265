package token

import (
	"cmp"
	"context"
	"encoding/base64"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/directory/apikey"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Introspection is the answer of RFC 7662. The zero value says that the token is no good.
type Introspection struct {
	// tokenType and object make up an active answer. The object is JSON.
	tokenType string
	object    []byte
}

// JSON returns what is known of the token, beside the two members that the RFC adds.
func (i Introspection) JSON() []byte {
	if i.object == nil {
		return []byte(`{"active":false}`)
	}
	return slices.Concat([]byte(`{"active":true,"token_type":"`+i.tokenType+`",`), i.object[1:])
}

// Introspect says whether a token is good. Outside system, a caller learns only of its own tenant's. A refresh
// token counts only with that hint, since a service that checks no more than "active" would take it for an access token.
func (s *Service) Introspect(ctx context.Context, c *access.Caller, raw, hint string) (Introspection, error) {
	if session.IsRefresh(raw) && hint == refreshType {
		return s.introspectRefresh(ctx, raw, func(line *session.Refresh) bool { return c.Reaches(line.TenantID) })
	}
	token, err := s.Verify(ctx, raw)
	if err != nil || !c.Reaches(token.Tenant) {
		return Introspection{}, unlessRefused(err)
	}
	if token.PermissionBits != "" {
		return s.described(token)
	}
	// The daemon wrote the token, so its claims can be passed on as they are.
	object, err := base64.RawURLEncoding.DecodeString(raw[strings.IndexByte(raw, '.')+1 : strings.LastIndexByte(raw, '.')])
	return Introspection{tokenType: bearerType, object: object}, err
}

// IntrospectFor is Introspect for an app, which learns only of its own tokens.
func (s *Service) IntrospectFor(ctx context.Context, asker *app.App, raw string) (Introspection, error) {
	if session.IsRefresh(raw) {
		return s.introspectRefresh(ctx, raw, func(line *session.Refresh) bool { return line.App == asker.ID })
	}
	token, err := s.VerifyFor(ctx, raw, asker)
	if err != nil {
		return Introspection{}, unlessRefused(err)
	}
	return s.described(token)
}

const bearerType, refreshType = "Bearer", "refresh_token"

func (s *Service) described(c *claims.Claims) (Introspection, error) {
	object, err := marshalWith(c, s.Apps.Known(c.App).RolesCopy(c))
	return Introspection{tokenType: bearerType, object: object}, err
}

// introspectRefresh calls a refresh token active if its account could have a token for it now. It changes nothing.
func (s *Service) introspectRefresh(ctx context.Context, raw string, visible func(*session.Refresh) bool) (Introspection, error) {
	line, err := s.Sessions.Lookup(ctx, raw)
	if err != nil || !visible(line) || !line.Usable(s.Journal.Now()) {
		return Introspection{}, unlessRefused(err)
	}
	issuedFor, err := s.Apps.Find(ctx, line.App)
	if err != nil {
		return Introspection{}, unlessRefused(err)
	}
	f, err := s.run(ctx, Request{App: issuedFor}, inspected{line})
	if fault.Is(err, fault.Forbidden) {
		return Introspection{}, nil
	}
	if err != nil {
		return Introspection{}, unlessRefused(err)
	}
	c := f.claims
	object, err := marshalWith(map[string]any{
		"iss": c.Issuer, "sub": c.Subject, "client_id": c.App, "sid": c.Session, "tenant": c.Tenant,
		"scope": f.grantedScope(), "exp": line.ExpiresAt.Time().Unix(),
		"amr": append([]string{}, c.AMR...), "auth_time": c.AuthTime, "acr": c.ACR,
	}, nil)
	return Introspection{tokenType: refreshType, object: object}, err
}

// inspected finds out what a refresh token would get, and stores nothing.
type inspected struct{ line *session.Refresh }

func (inspected) name() string { return "dry_run" }

func (w inspected) prove(ctx context.Context, f *flow) (*proof, error) {
	if err := f.catchUp(ctx); err != nil {
		return nil, err
	}
	line := *w.line
	var key *apikey.Key
	if line.KeyID != "" {
		// The asker is not the key's holder, so this is no use of the key, and its allow list has no say.
		var err error
		key, err = store.One[apikey.Key](f.DB.Read(ctx).Where("id = ?", line.KeyID), session.ErrRefresh)
		if err != nil || key.ExpiresAt.Passed(f.Journal.Now()) {
			return nil, cmp.Or[error](err, session.ErrRefresh)
		}
		line.KeyID = ""
	}
	p, err := f.continuing(ctx, &line)
	if err != nil {
		return nil, err
	}
	p.key, p.inspected = key, true
	return p, nil
}
