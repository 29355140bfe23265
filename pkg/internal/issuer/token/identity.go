package token

import (
	"cmp"
	"context"
	"encoding/json"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// identity is the payload of an ID token.
type identity struct {
	userInfo
	Issuer   string   `json:"iss"`
	Audience string   `json:"aud"`
	Expiry   int64    `json:"exp"`
	IssuedAt int64    `json:"iat"`
	AuthTime int64    `json:"auth_time"`
	AMR      []string `json:"amr,omitempty"`
	ACR      string   `json:"acr"`
	Nonce    string   `json:"nonce,omitempty"`
	Session  string   `json:"sid"`
}

// userInfo is what OpenID Connect says of a user.
type userInfo struct {
	Subject       string   `json:"sub"`
	Email         string   `json:"email,omitempty"`
	EmailVerified *bool    `json:"email_verified,omitempty"`
	Name          string   `json:"name,omitempty"`
	Username      string   `json:"preferred_username,omitempty"`
	Tenant        string   `json:"tenant,omitempty"`
	TenantSlug    string   `json:"tenant_slug,omitempty"`
	Roles         []string `json:"roles"`
	Groups        []string `json:"groups,omitzero"`

	Attributes json.RawMessage `json:"attributes,omitempty"`
}

func infoOf(c *claims.Claims) userInfo {
	verified := c.EmailVerified
	if verified == nil && c.Email != "" {
		// An address comes from a mailed link, a verified domain or the operator, never from a form alone.
		verified = new(true)
	}
	return userInfo{
		Subject: c.Subject, Email: c.Email, EmailVerified: verified, Name: c.Name, Username: cmp.Or(c.Username, c.Email),
		Tenant: c.Tenant, TenantSlug: c.TenantSlug, Roles: c.Roles, Groups: c.Groups, Attributes: c.Attributes,
	}
}

// UserInfo returns, as JSON, what an access token says of its user.
func (s *Service) UserInfo(ctx context.Context, raw string) ([]byte, error) {
	c, err := s.Verify(ctx, raw)
	if err != nil {
		return nil, err
	}
	if s.Apps.IsForResource(c) {
		return nil, refusal(claims.ErrAudience)
	}
	return marshalWith(infoOf(c), s.Apps.Known(c.App).RolesCopy(c))
}

func (f *flow) signIdentity() (string, error) {
	c, id := f.claims, f.identity
	id.userInfo, id.Issuer, id.Audience, id.Session = infoOf(c), c.Issuer, f.App.ID, c.Session
	id.IssuedAt, id.Expiry = c.IssuedAt, c.IssuedAt+int64(app.IdentityTTL.Seconds())
	id.AuthTime, id.AMR, id.ACR = c.AuthTime, c.AMR, c.ACR
	payload, err := marshalWith(id, f.App.RolesCopy(c))
	if err != nil {
		return "", err
	}
	key, err := f.Apps.IdentityKey(f.App)
	if err != nil {
		return "", err
	}
	return key.SignIdentity(payload)
}

// noteSignIn remembers that the app gets an ID token, if it wants to hear when that sign-in ends.
func (f *flow) noteSignIn(db *gorm.DB) error {
	c := f.claims
	// This is the app as it is now, which may be newer than the flow's.
	if a := f.Apps.Known(c.App); f.identity == nil || a == nil || a.BackchannelLogoutURL == "" {
		return nil
	}
	return session.NoteApp(db, session.AppSignIn{SessionID: c.Session, AppID: c.App, AccountID: c.Subject, TenantID: c.Tenant})
}
