package token

import "github.com/rolecall/rolecall/pkg/internal/wire/claims"

// Shape rewrites the JSON payload of an access token, for the clients of another system.
// The name is that of the account, which the claims hold only for a user.
type Shape func(payload []byte, c *claims.Claims, name string) ([]byte, error)

// finalPayload returns what is signed: the claims in the app's shape, then in the request's.
func (f *flow) finalPayload() ([]byte, error) {
	payload, err := f.payload()
	if err == nil && f.Shape != nil {
		payload, err = f.Shape(payload, f.claims, f.accountName)
	}
	if err != nil || !f.Renewable {
		return payload, err
	}
	return f.seal(payload), nil
}
