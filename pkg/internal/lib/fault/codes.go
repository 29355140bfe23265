package fault

import (
	"slices"
)

// Code is the stable name of a failure, with its kind. docs/reference/errors.md
// explains each. A released name is never removed or spelt another way.
type Code struct {
	Name string
	Kind Kind
}

var codes []Code

func define(name string, kind Kind) Code {
	codes = append(codes, Code{name, kind})
	return Code{name, kind}
}

// Codes returns every code of the daemon, the guard and linked requests.
func Codes() []Code { return slices.Clone(codes) }

// Codes that any request can get.
var (
	CodeMalformed        = define("malformed", Malformed)
	CodeInvalid          = define("invalid", Invalid)
	CodeForbidden        = define("forbidden", Forbidden)
	CodeNotFound         = define("not_found", NotFound)
	CodeMethodNotAllowed = define("method_not_allowed", NotAllowed)
	CodeTooLarge         = define("too_large", TooLarge)
	CodeTooManyRows      = define("too_many_rows", TooLarge)
	CodeThrottled        = define("throttled", Throttled)
	CodeInternal         = define("internal", Internal)
	CodeUnavailable      = define("unavailable", Unavailable)
	CodeBusy             = define("busy", Unavailable)
	CodeStorageFull      = define("storage_full", Unavailable)
)

// Refusals of an access token.
var (
	CodeTokenMissing      = define("token_missing", Unauthenticated)
	CodeInvalidToken      = define("invalid_token", Unauthenticated)
	CodeTokenExpired      = define("token_expired", Unauthenticated)
	CodeTokenRevoked      = define("token_revoked", Unauthenticated)
	CodeLimitedToken      = define("limited_token", Forbidden)
	CodeDenied            = define("denied", Forbidden)
	CodeBadGatewayRequest = define("bad_gateway_request", Forbidden)
	CodeStepUp            = define("insufficient_user_authentication", Unauthenticated)
)

// Reasons why no token is issued.
var (
	CodeInvalidCredentials   = define("invalid_credentials", Unauthenticated)
	CodeAccountDisabled      = define("account_disabled", Unauthenticated)
	CodeAccountDeleted       = define("account_deleted", Unauthenticated)
	CodeNoMembership         = define("no_membership", Forbidden)
	CodeMembershipSuspended  = define("membership_suspended", Forbidden)
	CodeTenantSuspended      = define("tenant_suspended", Forbidden)
	CodeTenantFixed          = define("tenant_fixed", Forbidden)
	CodeInvalidScope         = define("invalid_scope", Forbidden)
	CodeInvalidKey           = define("invalid_key", Unauthenticated)
	CodeKeyExpired           = define("key_expired", Unauthenticated)
	CodeAddressNotAllowed    = define("address_not_allowed", Unauthenticated)
	CodeUntrustedProxy       = define("untrusted_proxy", Unauthenticated)
	CodeInvalidRefreshToken  = define("invalid_refresh_token", Unauthenticated)
	CodeRefreshTokenReused   = define("refresh_token_reused", Unauthenticated)
	CodeRefreshTooEarly      = define("refresh_too_early", Unauthenticated)
	CodeSessionEnded         = define("session_ended", Unauthenticated)
	CodeNoSession            = define("no_session", Conflict)
	CodeInvalidCode          = define("invalid_code", Unauthenticated)
	CodeUnsupportedGrantType = define("unsupported_grant_type", Malformed)
	CodeUnsupportedTokenType = define("unsupported_token_type", Malformed)
	CodeInvalidRequest       = define("invalid_request", Malformed)
)

// Refusals under a tenant's sign-in rules.
var (
	CodeFactorNeeded         = define("mfa_required", Forbidden)
	CodeSSORequired          = define("sso_required", Forbidden)
	CodeAddressOutsideTenant = define("address_not_allowed", Forbidden)
	CodeSignInTooOld         = define("sign_in_too_old", Forbidden)
	CodePersonalKeysOff      = define("personal_keys_disabled", Forbidden)
	CodeLockout              = define("would_lock_out", Conflict)
)

// Refusals that concern an app.
var (
	CodeInvalidClient      = define("invalid_client", Unauthenticated)
	CodeUnknownClient      = define("invalid_client", Malformed)
	CodeInvalidRedirect    = define("invalid_redirect", Malformed)
	CodeAppTenant          = define("app_tenant", Forbidden)
	CodeNotAssigned        = define("not_assigned", Forbidden)
	CodeInvalidAttributes  = define("invalid_attributes", Forbidden)
	CodeConsentRequired    = define("consent_required", Forbidden)
	CodeDeclined           = define("declined", Forbidden)
	CodeNoServiceAccount   = define("no_service_account", Forbidden)
	CodeUnsupportedVersion = define("unsupported_version", Forbidden)
	CodeNonExpiring        = define("non_expiring", Forbidden)
	CodeMalformedAssertion = define("malformed_assertion", Unauthenticated)
	CodeInvalidAssertion   = define("invalid_assertion", Unauthenticated)
	CodeAssertionTime      = define("assertion_time", Unauthenticated)
	CodeAssertionAudience  = define("assertion_audience", Unauthenticated)
	CodeAssertionUsed      = define("assertion_used", Unauthenticated)
	CodeAlreadyAssigned    = define("already_assigned", Conflict)
	CodeAppHasUsers        = define("app_has_users", Conflict)
	CodeTooManyKeys        = define("too_many_keys", Conflict)
	CodeNoSuccessor        = define("no_successor", Conflict)
)

// Refusals of a change to a tenant, a member or a role.
var (
	CodeNotDelegable     = define("not_delegable", Forbidden)
	CodeBeyondOwnGrant   = define("beyond_own_grant", Forbidden)
	CodeLastOwner        = define("last_owner", Conflict)
	CodeAlreadyMember    = define("already_member", Conflict)
	CodeAlreadyGranted   = define("already_granted", Conflict)
	CodeTooManyGrants    = define("too_many_grants", Conflict)
	CodeLimitReached     = define("limit_reached", Conflict)
	CodeNoDefaultCeiling = define("no_default_ceiling", Forbidden)
	CodeSlugTaken        = define("slug_taken", Conflict)
	CodeSystemTenant     = define("system_tenant", Conflict)
	CodeNoOwnerRole      = define("no_owner_role", Conflict)
	CodeNotPending       = define("not_pending", Conflict)
)

// Refusals of a change to a user.
var (
	CodeEmailTaken       = define("email_taken", Conflict)
	CodeIDTaken          = define("id_taken", Conflict)
	CodeUsernameTaken    = define("username_taken", Conflict)
	CodeOwnEmail         = define("own_email", Forbidden)
	CodePasswordRequired = define("password_required", Forbidden)
	CodeWrongPassword    = define("wrong_password", Forbidden)
	CodeIdentityUnlinked = define("identity_unlinked", Unauthenticated)
	CodeOtherIdentity    = define("identity_unlinked", Forbidden)
	CodeIdentityTaken    = define("identity_taken", Conflict)
	CodeProviderRefused  = define("provider_refused", Forbidden)
	CodeProviderFailed   = define("provider_failed", Forbidden)
	CodeProviderState    = define("provider_state", Forbidden)
	CodeNotAdmitted      = define("not_admitted", Forbidden)
	CodeDomainTaken      = define("domain_taken", Conflict)
	CodeDomainUnproved   = define("domain_not_verified", Conflict)
	CodeCSRF             = define("csrf", Forbidden)
)

// Refusals that concern a group, a tenant's own role or an access request.
var (
	CodeNameTaken        = define("name_taken", Conflict)
	CodeRoleInUse        = define("role_in_use", Conflict)
	CodeTenantRolesOff   = define("tenant_roles_disabled", Forbidden)
	CodeAlreadyRequested = define("already_requested", Conflict)
	CodeOwnRequest       = define("own_request", Forbidden)
)

// Refusals that concern a device or a resource. Each is also an error of OAuth.
var (
	CodeUnauthorizedClient = define("unauthorized_client", Malformed)
	CodePending            = define("authorization_pending", Malformed)
	CodeSlowDown           = define("slow_down", Malformed)
	CodeDeviceExpired      = define("expired_token", Malformed)
	CodeDeviceDenied       = define("access_denied", Malformed)
	CodeInvalidTarget      = define("invalid_target", Malformed)
)

// Refusals that concern a tenant's directory.
var (
	CodeManaged       = define("managed", Conflict)
	CodeDirectoryOn   = define("directory_exists", Conflict)
	CodeInvalidFilter = define("invalid_filter", Malformed)
	CodeInvalidPath   = define("invalid_path", Malformed)
	CodeNoTarget      = define("no_target", Malformed)
	CodeReadOnly      = define("read_only", Malformed)
)

// Refusals that concern a second factor.
var (
	CodeSecondStep      = define("mfa_required", Unauthenticated)
	CodeInvalidMFAToken = define("invalid_mfa_token", Unauthenticated)
	CodeWrongCode       = define("wrong_code", Unauthenticated)
	CodePasskeyRefused  = define("passkey_refused", Forbidden)
	CodeNoFactor        = define("no_factor", Conflict)
	CodeOwnFactors      = define("own_factors", Forbidden)
)

// Reasons why a mailed link does not work. The hosted pages explain those that start with link_.
var (
	CodeLinkUnknown    = define("link_unknown", Invalid)
	CodeLinkExpired    = define("link_expired", Invalid)
	CodeLinkUsed       = define("link_used", Invalid)
	CodeLinkRevoked    = define("link_revoked", Invalid)
	CodeLinkReplaced   = define("link_replaced", Invalid)
	CodeLinkVoid       = define("link_void", Invalid)
	CodeOtherAddress   = define("other_address", Forbidden)
	CodeAccountChanged = define("account_changed", Conflict)
)

// The guard's own refusals.
var (
	CodeMissingToken      = define("missing_token", Unauthenticated)
	CodeRevokedToken      = define("revoked_token", Unauthenticated)
	CodeWrongTenant       = define("wrong_tenant", Forbidden)
	CodeInsufficientScope = define("insufficient_scope", Forbidden)
)

// Refusals of a request that one server signs for another.
var (
	CodeMissingLink      = define("missing_link", Unauthenticated)
	CodeInvalidLink      = define("invalid_link", Unauthenticated)
	CodeInvalidSignature = define("invalid_signature", Unauthenticated)
	CodeWrongMode        = define("wrong_mode", Unauthenticated)
	CodeStaleLink        = define("stale_link", Unauthenticated)
	CodeReplayedLink     = define("replayed_link", Unauthenticated)
	CodeUnreadableBody   = define("unreadable_body", Malformed)
)
