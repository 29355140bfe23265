package token

import (
	"crypto/rand"
	"encoding/json"
	"maps"

	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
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

func (f *flow) sign() (*Response, error) {
	c := f.claims
	c.ID = rand.Text()
	key, err := f.Keys.Active(app.Signer(f.App.ID), f.Journal.Now())
	if err != nil {
		return nil, err
	}
	response := &Response{TokenType: bearerType, Permissions: c.Permissions, RefreshToken: f.refresh, Scope: f.grantedScope(), Claims: c}
	if !c.Endless {
		// OAuth clients read an expires_in of 0 as never.
		response.ExpiresIn = max(c.Expiry-c.IssuedAt, 1)
	}
	payload, err := f.finalPayload()
	if err != nil {
		return nil, err
	}
	if response.AccessToken, err = key.SignAccess(payload); err != nil || f.identity == nil {
		return response, err
	}
	response.IDToken, err = f.signIdentity()
	return response, err
}

// payload returns the claims in the app's shape.
func (f *flow) payload() ([]byte, error) {
	c := *f.claims
	if f.App.PermissionFormat == "bits" {
		c.PermissionBits, c.Permissions = f.Policies.Active().Bits.Encode(c.Permissions)
	}
	copies := f.App.RolesCopy(&c)
	if prefix := f.App.ClaimPrefix; prefix != "" {
		// These are for services that know nothing of bits, so they hold the whole list.
		prefixed := map[string]any{prefix + "tenant": c.Tenant, prefix + "roles": c.Roles, prefix + "permissions": f.claims.Permissions}
		maps.Copy(prefixed, copies)
		copies = prefixed
	}
	return marshalWith(&c, copies)
}

// marshalWith returns an object in JSON, with more members.
func marshalWith(object any, more map[string]any) ([]byte, error) {
	encoded, err := json.Marshal(object)
	if err != nil || len(more) == 0 {
		return encoded, err
	}
	added, err := json.Marshal(more)
	if err != nil {
		return nil, err
	}
	return append(append(encoded[:len(encoded)-1], ','), added[1:]...), nil
}
