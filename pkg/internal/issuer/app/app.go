// Package app keeps what tokens are issued for. An app has an audience, lifetimes
// and a token shape, and adds two terms to the formula: its ceiling and the user's consent.
package app

import (
	"cmp"
	"encoding/json"
	"reflect"
	"time"

	"github.com/Masterminds/semver/v3"

	"github.com/rolecall/rolecall/pkg/internal/lib/yamlfile"
	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

const (
	targetType = "app"
	// forever stands in for the life of a token that never expires, wherever something has to outlast it.
	forever = 100 * 365 * 24 * time.Hour
)

// App is what a token is issued for. One that the Service has handed out never changes.
type App struct {
	ID         string `json:"id"`
	SecretHash string `json:"-"`
	Settings
	CreatedAt store.Time `json:"created_at" gorm:"autoCreateTime:false"`

	// Resource is set in the copy that asks for tokens for one.
	Resource config.Resource `json:"-" gorm:"-"`

	linkKeys []LinkKey
}

// Settings is all that an admin sets.
type Settings struct {
	Name    string `json:"name"`
	HomeURL string `json:"home_url"`
	// Public says that the app runs on the user's device, and so signs users in without its secret.
	Public bool `json:"public"`
	// ThirdParty says that the app is another company's, and needs each user's consent.
	ThirdParty   bool          `json:"third_party"`
	AssignedOnly bool          `json:"assigned_only"`
	RedirectURLs store.Strings `json:"redirect_urls" gorm:"column:redirect_urls"`
	// Ceiling is nil by default, which allows all but the daemon's own permissions.
	Ceiling             store.Strings `json:"ceiling"`
	RequiredPermissions store.Strings `json:"required_permissions"`
	OptionalPermissions store.Strings `json:"optional_permissions"`
	Attributes          Schema        `json:"attributes"`
	TenantID            string        `json:"tenant"`
	ServiceAccountID    string        `json:"service_account"`

	Audience         string  `json:"audience"`
	AccessTTL        Seconds `json:"access_ttl"`
	RefreshTTL       Seconds `json:"refresh_ttl"`
	RefreshNotBefore bool    `json:"refresh_not_before"`
	Algorithm        string  `json:"algorithm"`
	PermissionFormat string  `json:"permission_format"`
	ClaimPrefix      string  `json:"claim_prefix"`
	// Versions is the range of client versions that may get tokens, such as ">=1.2 <3".
	Versions string `json:"versions"`

	RequirePKCE          bool          `json:"require_pkce" gorm:"column:require_pkce"`
	AnyLoopbackPort      bool          `json:"any_loopback_port"`
	LogoutURLs           store.Strings `json:"logout_urls" gorm:"column:logout_urls"`
	BackchannelLogoutURL string        `json:"backchannel_logout_url"`
	// IDTokenAlgorithm is empty if ID tokens are signed like access tokens.
	IDTokenAlgorithm string `json:"id_token_algorithm"`
	// RolesClaim names another claim that holds the roles.
	RolesClaim string `json:"roles_claim"`
	// GroupsClaim puts the names of the account's groups into its tokens.
	GroupsClaim bool `json:"groups_claim"`
	// DeviceFlow lets users sign in to the app from another device (RFC 8628).
	DeviceFlow bool `json:"device_flow"`
}

// Seconds is a length of time. In JSON it is a number, or on the way in also text such as "15m".
type Seconds int64

// UnmarshalJSON implements json.Unmarshaler.
func (s *Seconds) UnmarshalJSON(data []byte) error {
	var text string
	if json.Unmarshal(data, &text) != nil {
		return json.Unmarshal(data, (*int64)(s))
	}
	// Rounding down to 0 would turn a short life into an endless one.
	length, ok := yamlfile.ParseDuration(text)
	if !ok || length%time.Second != 0 {
		return &json.UnmarshalTypeError{Value: "string", Type: reflect.TypeFor[time.Duration]()}
	}
	*s = Seconds(length / time.Second)
	return nil
}

// Builtin returns the app that config.yaml describes. The console signs in through it.
func Builtin(cfg *config.Config) *App {
	t := cfg.Tokens
	return &App{ID: claims.BuiltinApp, Settings: Settings{
		Name: cfg.Branding.Name, Public: true, RedirectURLs: append([]string{cfg.PublicURL + "/admin/"}, cfg.Console.URLs...),
		Audience: t.Audience, AccessTTL: Seconds(t.AccessTTL / time.Second), RefreshTTL: Seconds(t.RefreshTTL / time.Second),
		RefreshNotBefore: t.RefreshNotBefore, Algorithm: t.Algorithm, PermissionFormat: t.PermissionFormat, ClaimPrefix: t.ClaimPrefix,
	}}
}

// IsBuiltin reports whether this is the app of config.yaml.
func (a *App) IsBuiltin() bool { return a.ID == claims.BuiltinApp }

// Endless reports whether the app's tokens never expire.
func (a *App) Endless() bool { return a.AccessTTL == 0 }

// TokenLife returns how long an access token can live.
func (a *App) TokenLife() time.Duration {
	return cmp.Or(time.Duration(a.AccessTTL)*time.Second, forever)
}

// RefreshLife returns how long an unused refresh token lasts. The session of an
// endless token has to stay, or its user could not end it.
func (a *App) RefreshLife() time.Duration {
	if a.Endless() {
		return forever
	}
	return time.Duration(a.RefreshTTL) * time.Second
}

// NeedsAssignment reports whether only assigned users get tokens.
func (a *App) NeedsAssignment() bool { return a.AssignedOnly || len(a.Attributes) > 0 }

// Supports reports whether a client that names its version may get tokens.
func (a *App) Supports(version string) bool {
	if a.Versions == "" || version == "" {
		return true
	}
	allowed, rangeErr := semver.NewConstraint(a.Versions)
	parsed, err := semver.NewVersion(version)
	return rangeErr == nil && err == nil && allowed.Check(parsed)
}

// Party returns the app as the journal names it.
func (a *App) Party() journal.Party { return journal.Party{Type: targetType, ID: a.ID, Name: a.Name} }

func (a *App) values() (values journal.Values, err error) {
	data, err := json.Marshal(a.Settings)
	if err == nil {
		err = json.Unmarshal(data, &values)
	}
	return values, err
}
