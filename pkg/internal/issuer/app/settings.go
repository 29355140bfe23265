package app

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/Masterminds/semver/v3"

	"github.com/rolecall/rolecall/pkg/internal/issuer/signing"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

const (
	// minShared is the least length of a shared secret. Any token lets a thief try guesses offline.
	minShared  = 16
	maxSeconds = Seconds(10 * 365 * 24 * 3600)
)

// Patch sets some of an app's settings.
type Patch struct {
	Name                input.Field[string]           `json:"name"`
	HomeURL             input.Field[string]           `json:"home_url"`
	Public              input.Field[bool]             `json:"public"`
	ThirdParty          input.Field[bool]             `json:"third_party"`
	AssignedOnly        input.Field[bool]             `json:"assigned_only"`
	RedirectURLs        input.Field[store.Strings]    `json:"redirect_urls"`
	Ceiling             input.Nullable[store.Strings] `json:"ceiling"`
	RequiredPermissions input.Field[store.Strings]    `json:"required_permissions"`
	OptionalPermissions input.Field[store.Strings]    `json:"optional_permissions"`
	Attributes          input.Field[Schema]           `json:"attributes"`
	Tenant              input.Nullable[string]        `json:"tenant"`
	ServiceAccount      input.Nullable[string]        `json:"service_account"`
	Audience            input.Field[string]           `json:"audience"`
	AccessTTL           input.Field[Seconds]          `json:"access_ttl"`
	RefreshTTL          input.Field[Seconds]          `json:"refresh_ttl"`
	RefreshNotBefore    input.Field[bool]             `json:"refresh_not_before"`
	Algorithm           input.Field[string]           `json:"algorithm"`
	PermissionFormat    input.Field[string]           `json:"permission_format"`
	ClaimPrefix         input.Field[string]           `json:"claim_prefix"`
	Versions            input.Field[string]           `json:"versions"`

	RequirePKCE          input.Field[bool]          `json:"require_pkce"`
	AnyLoopbackPort      input.Field[bool]          `json:"any_loopback_port"`
	LogoutURLs           input.Field[store.Strings] `json:"logout_urls"`
	BackchannelLogoutURL input.Field[string]        `json:"backchannel_logout_url"`
	IDTokenAlgorithm     input.Field[string]        `json:"id_token_algorithm"`
	RolesClaim           input.Field[string]        `json:"roles_claim"`
	GroupsClaim          input.Field[bool]          `json:"groups_claim"`
	DeviceFlow           input.Field[bool]          `json:"device_flow"`

	// SigningSecret is a secret that the app's services have already, for HS256 or HS512.
	SigningSecret string `json:"signing_secret"`
}

var defaults = Settings{
	RedirectURLs: store.Strings{}, RequiredPermissions: store.Strings{}, OptionalPermissions: store.Strings{}, Attributes: Schema{},
	AccessTTL: 15 * 60, RefreshTTL: 30 * 24 * 3600, Algorithm: "ES256", PermissionFormat: "list", LogoutURLs: store.Strings{}, AnyLoopbackPort: true,
}

func (in *Patch) apply(a App) *App {
	a.Settings = Settings{
		Name: in.Name.Or(a.Name), HomeURL: strings.TrimSpace(in.HomeURL.Or(a.HomeURL)), Public: in.Public.Or(a.Public),
		ThirdParty: in.ThirdParty.Or(a.ThirdParty), AssignedOnly: in.AssignedOnly.Or(a.AssignedOnly),
		RedirectURLs: in.RedirectURLs.Or(a.RedirectURLs), Ceiling: in.Ceiling.Or(a.Ceiling), Attributes: in.Attributes.Or(a.Attributes),
		RequiredPermissions: in.RequiredPermissions.Or(a.RequiredPermissions), OptionalPermissions: in.OptionalPermissions.Or(a.OptionalPermissions),
		TenantID: in.Tenant.Or(a.TenantID), ServiceAccountID: in.ServiceAccount.Or(a.ServiceAccountID),
		Audience:  cmp.Or(in.Audience.Or(a.Audience), a.ID),
		AccessTTL: in.AccessTTL.Or(a.AccessTTL), RefreshTTL: in.RefreshTTL.Or(a.RefreshTTL), RefreshNotBefore: in.RefreshNotBefore.Or(a.RefreshNotBefore),
		Algorithm: in.Algorithm.Or(a.Algorithm), PermissionFormat: in.PermissionFormat.Or(a.PermissionFormat),
		ClaimPrefix: in.ClaimPrefix.Or(a.ClaimPrefix), Versions: strings.TrimSpace(in.Versions.Or(a.Versions)),
		RequirePKCE: in.RequirePKCE.Or(a.RequirePKCE), AnyLoopbackPort: in.AnyLoopbackPort.Or(a.AnyLoopbackPort),
		LogoutURLs: in.LogoutURLs.Or(a.LogoutURLs), BackchannelLogoutURL: strings.TrimSpace(in.BackchannelLogoutURL.Or(a.BackchannelLogoutURL)),
		IDTokenAlgorithm: in.IDTokenAlgorithm.Or(a.IDTokenAlgorithm), RolesClaim: in.RolesClaim.Or(a.RolesClaim), GroupsClaim: in.GroupsClaim.Or(a.GroupsClaim),
		DeviceFlow: in.DeviceFlow.Or(a.DeviceFlow),
	}
	return &a
}

var printable = regexp.MustCompile(`^[!#-\[\]-~]{0,200}$`)

// check says what is wrong with an app after a patch. Permissions that the patch leaves alone may have left the policy since.
func (s *Service) check(a *App, in *Patch, p *policy.Policy) (err error) {
	var problems fault.List
	a.Name, err = input.RequiredName(a.Name)
	problems.Check("name", err)
	if a.HomeURL != "" {
		problems.Check("home_url", checkURL(a.HomeURL, false))
	}
	checkURLs(&problems, "redirect_urls", a.RedirectURLs)
	problems.Check("ceiling", p.CheckLimit(policy.Limit(in.Ceiling.Value)))
	problems.Check("required_permissions", checkNames(p, in.RequiredPermissions.Value))
	problems.Check("optional_permissions", checkNames(p, in.OptionalPermissions.Value))
	problems.Check("attributes", checkSchema(a.Attributes))
	s.checkTokens(a, in, &problems)
	checkOpenID(a, &problems)
	return problems.Err()
}

func (s *Service) checkTokens(a *App, in *Patch, problems *fault.List) {
	for field, value := range map[string]string{"audience": a.Audience, "claim_prefix": a.ClaimPrefix, "roles_claim": a.RolesClaim} {
		if !printable.MatchString(value) {
			problems.Add(field, "must have up to 200 printable ASCII characters, without spaces, quotes or backslashes")
		}
	}
	if a.Endless() && !s.AllowEndless {
		problems.Add("access_ttl", "can be 0, for tokens that never expire, only with apps.allow_non_expiring_tokens in config.yaml")
	}
	if a.AccessTTL < 0 || a.AccessTTL > maxSeconds {
		problems.Add("access_ttl", "must be between a second and ten years")
	}
	if a.RefreshTTL < 1 || a.RefreshTTL > maxSeconds {
		problems.Add("refresh_ttl", "must be between a second and ten years")
	}
	problems.Check("algorithm", input.OneOf(a.Algorithm, "ES256", "EdDSA", "RS256", "HS256", "HS512"))
	problems.Check("permission_format", input.OneOf(a.PermissionFormat, "list", "bits"))
	if length := len(in.SigningSecret); length > 0 && (!signing.IsShared(a.Algorithm) || length < minShared || length > 1024) {
		problems.Add("signing_secret", "needs the algorithm HS256 or HS512, and %d to 1024 bytes", minShared)
	}
	if _, err := semver.NewConstraint(a.Versions); a.Versions != "" && err != nil {
		problems.Add("versions", `must be a range of versions such as ">=1.2 <3"`)
	}
}

// checkNames refuses wildcards, since a user has to see each permission that they agree to.
func checkNames(p *policy.Policy, names []string) error {
	for _, name := range names {
		if p.Permission(name) == nil {
			return fmt.Errorf("%q is not the name of a permission", input.Clip(name, 200))
		}
	}
	return nil
}

// narrows reports whether a token from before a change could hold more than one from after it.
func narrows(old, a *App, p *policy.Policy) bool {
	sameKind := func(x, y json.RawMessage) bool {
		kindX, choicesX, _ := readKind(x)
		kindY, choicesY, _ := readKind(y)
		return kindX == kindY && slices.Equal(choicesX, choicesY)
	}
	return slices.ContainsFunc(p.Permissions(), func(x *policy.Permission) bool { return old.allows(x) && !a.allows(x) }) ||
		old.Ceiling != nil && policy.Narrows(policy.Limit(old.Ceiling), policy.Limit(a.Ceiling)) ||
		a.ThirdParty && !old.ThirdParty || a.AssignedOnly && !old.AssignedOnly || a.Audience != old.Audience ||
		a.TenantID != old.TenantID && a.TenantID != "" || a.ServiceAccountID != old.ServiceAccountID && old.ServiceAccountID != "" ||
		!within(a.RequiredPermissions, old.RequiredPermissions) || !within(old.Asked(), a.Asked()) ||
		!maps.EqualFunc(a.Attributes, old.Attributes, sameKind) || old.Endless() && !a.Endless() ||
		old.GroupsClaim && (!a.GroupsClaim || a.TenantID != old.TenantID)
}

// allows reports whether the app's ceiling lets a permission through.
func (a *App) allows(permission *policy.Permission) bool {
	if a.Ceiling == nil {
		return !permission.Builtin
	}
	return !policy.Narrows(policy.Limit{permission.Name}, policy.Limit(a.Ceiling))
}

// Asked returns the permissions that a user can agree to.
func (a *App) Asked() []string { return slices.Concat(a.RequiredPermissions, a.OptionalPermissions) }

func within(some, all []string) bool {
	return !slices.ContainsFunc(some, func(name string) bool { return !slices.Contains(all, name) })
}
