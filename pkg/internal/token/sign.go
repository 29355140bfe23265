package token

import (
	"encoding/json"

	"github.com/rolecall/rolecall/pkg/internal/claims"
)

// Response is a token as the API hands it out.
type Response struct {
	AccessToken  string   `json:"access_token"`
	TokenType    string   `json:"token_type"`
	ExpiresIn    int64    `json:"expires_in"`
	Permissions  []string `json:"permissions"`
	RefreshToken string   `json:"refresh_token,omitempty"`
	IDToken      string   `json:"id_token,omitempty"`
	Scope        string   `json:"scope,omitempty"`

	Claims *claims.Claims `json:"-"`
}

// identity is the payload of an ID token.
type identity struct {
	UserInfo
	Issuer   string `json:"iss"`
	Audience string `json:"aud"`
	Expiry   int64  `json:"exp"`
	IssuedAt int64  `json:"iat"`
	AuthTime int64  `json:"auth_time"`
	Nonce    string `json:"nonce,omitempty"`
	Session  string `json:"sid"`
}

// UserInfo is what OpenID Connect says of a user.
type UserInfo struct {
	Subject string `json:"sub"`
	Email   string `json:"email,omitempty"`
	// An address comes from a mailed link or from the operator, never from a form alone.
	EmailVerified bool     `json:"email_verified,omitempty"`
	Name          string   `json:"name,omitempty"`
	Tenant        string   `json:"tenant,omitempty"`
	TenantSlug    string   `json:"tenant_slug,omitempty"`
	Roles         []string `json:"roles"`
}

// InfoOf returns what a token says of its user.
func InfoOf(c *claims.Claims) UserInfo {
	return UserInfo{
		Subject: c.Subject, Email: c.Email, EmailVerified: c.Email != "", Name: c.Name,
		Tenant: c.Tenant, TenantSlug: c.TenantSlug, Roles: c.Roles,
	}
}

func (f *flow) sign() (*Response, error) {
	c := f.claims
	key, err := f.Keys.Active(f.App.ID, f.Journal.Now())
	if err != nil {
		return nil, err
	}
	// OAuth clients read an expires_in of 0 as never.
	response := &Response{
		TokenType: "Bearer", ExpiresIn: max(1, c.Expiry-c.IssuedAt), Permissions: c.Permissions, RefreshToken: f.refresh, Scope: c.Scope, Claims: c,
	}
	payload, err := f.payload()
	if err != nil {
		return nil, err
	}
	if response.AccessToken, err = key.SignAccess(payload); err != nil || f.identity == nil {
		return response, err
	}
	id := f.identity
	id.UserInfo, id.Issuer, id.Audience, id.Session = InfoOf(c), c.Issuer, f.App.ID, c.Session
	id.IssuedAt, id.Expiry = c.IssuedAt, c.Expiry
	if payload, err = json.Marshal(id); err == nil {
		response.IDToken, err = key.SignIdentity(payload)
	}
	return response, err
}

// payload returns the claims in the app's shape.
func (f *flow) payload() ([]byte, error) {
	c := *f.claims
	if f.App.PermissionFormat == "bits" {
		c.PermissionBits, c.Permissions = f.Policies.Active().Bits.Encode(c.Permissions)
	}
	return json.Marshal(&c)
}
