package access

import (
	"database/sql/driver"
	"encoding/json"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/cidr"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// writtenRules is SignInRules in the API and in the database.
type writtenRules struct {
	RequireMFA   bool      `json:"require_mfa"`
	RequireSSO   bool      `json:"require_sso"`
	AllowedCIDRs cidr.List `json:"allowed_cidrs"`
	MaxAge       int64     `json:"max_age"`
	PersonalKeys bool      `json:"personal_keys"`
}

// MarshalJSON implements json.Marshaler.
func (r SignInRules) MarshalJSON() ([]byte, error) {
	return json.Marshal(writtenRules{
		RequireMFA: r.RequireMFA, RequireSSO: r.RequireSSO, AllowedCIDRs: append(cidr.List{}, r.AllowedCIDRs...),
		MaxAge: int64(r.MaxAge / time.Second), PersonalKeys: !r.NoPersonalKeys,
	})
}

// UnmarshalJSON implements json.Unmarshaler.
func (r *SignInRules) UnmarshalJSON(data []byte) error {
	w := writtenRules{PersonalKeys: true}
	err := json.Unmarshal(data, &w)
	*r = SignInRules{
		RequireMFA: w.RequireMFA, RequireSSO: w.RequireSSO, AllowedCIDRs: w.AllowedCIDRs,
		MaxAge: time.Duration(w.MaxAge) * time.Second, NoPersonalKeys: !w.PersonalKeys,
	}
	return err
}

// Value implements driver.Valuer. No rules are NULL, which costs nothing to read.
func (r SignInRules) Value() (driver.Value, error) { return store.ToJSON(r, !r.Any()) }

// Scan implements sql.Scanner.
func (r *SignInRules) Scan(column any) error { return store.FromJSON(column, r) }

// GormDataType tells gorm that this is a column and not a relation.
func (SignInRules) GormDataType() string { return "text" }
