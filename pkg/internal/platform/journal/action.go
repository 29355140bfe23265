package journal

import (
	"slices"
)

// Action says what an entry records. The audit log, the webhooks and the console all use
// these names. A released one is never removed or spelt another way.
type Action string

var actions []Action

func define(name Action) Action {
	actions = append(actions, name)
	return name
}

// Actions returns every action.
func Actions() []Action { return slices.Clone(actions) }

// Tenants and their members.
var (
	TenantCreated       = define("tenant.created")
	TenantUpdated       = define("tenant.updated")
	TenantDeleted       = define("tenant.deleted")
	TenantLimitsChanged = define("tenant.limits_changed")
	TenantSignInChanged = define("tenant.sign_in_changed")
	InvitationCreated   = define("invitation.created")
	InvitationResent    = define("invitation.resent")
	InvitationRevoked   = define("invitation.revoked")
	InvitationAccepted  = define("invitation.accepted")
	MemberAdded         = define("member.added")
	MemberUpdated       = define("member.updated")
	MemberRemoved       = define("member.removed")
	MemberLeft          = define("member.left")
	MemberImported      = define("member.imported")
	GrantCreated        = define("grant.created")
	GrantDeleted        = define("grant.deleted")
)

// Accounts and their credentials.
var (
	UserCreated           = define("user.created")
	UserUpdated           = define("user.updated")
	UserDeleted           = define("user.deleted")
	UserImported          = define("user.imported")
	UserPasswordChanged   = define("user.password_changed")
	UserPasswordReset     = define("user.password_reset")
	UserPasswordRehashed  = define("user.password_rehashed")
	UserResetRequested    = define("user.reset_requested")
	UserEmailRequested    = define("user.email_requested")
	UserEmailChanged      = define("user.email_changed")
	IdentityLinked        = define("identity.linked")
	IdentityUnlinked      = define("identity.unlinked")
	ServiceAccountCreated = define("service_account.created")
	ServiceAccountUpdated = define("service_account.updated")
	ServiceAccountDeleted = define("service_account.deleted")
	KeyCreated            = define("key.created")
	KeyRevoked            = define("key.revoked")
)

// Groups, tenants' own roles and access requests.
var (
	GroupCreated       = define("group.created")
	GroupUpdated       = define("group.updated")
	GroupDeleted       = define("group.deleted")
	GroupMemberAdded   = define("group.member_added")
	GroupMemberRemoved = define("group.member_removed")
	GroupGrantCreated  = define("group.grant_created")
	GroupGrantDeleted  = define("group.grant_deleted")
	RoleCreated        = define("role.created")
	RoleUpdated        = define("role.updated")
	RoleDeleted        = define("role.deleted")
	AccessRequested    = define("access_request.created")
	AccessApproved     = define("access_request.approved")
	AccessDenied       = define("access_request.denied")
	AccessWithdrawn    = define("access_request.withdrawn")
)

// Single sign-on.
var (
	DomainAdded        = define("domain.added")
	DomainVerified     = define("domain.verified")
	DomainUpdated      = define("domain.updated")
	DomainDeleted      = define("domain.deleted")
	ConnectionCreated  = define("connection.created")
	ConnectionUpdated  = define("connection.updated")
	ConnectionDeleted  = define("connection.deleted")
	ConnectionLinked   = define("connection.linked")
	ConnectionUnlinked = define("connection.unlinked")
	SSOBypassed        = define("sso.bypassed")
)

// Trusts and devices.
var (
	TrustCreated   = define("trust.created")
	TrustDeleted   = define("trust.deleted")
	DeviceApproved = define("device.approved")
)

// Directory sync.
var (
	DirectoryCreated       = define("directory.created")
	DirectoryUpdated       = define("directory.updated")
	DirectoryTokenReplaced = define("directory.token_replaced")
	DirectoryDeleted       = define("directory.deleted")
	DirectoryUserAdded     = define("directory.user_added")
	DirectoryUserUpdated   = define("directory.user_updated")
	DirectoryUserReplaced  = define("directory.user_replaced")
	DirectoryUserRemoved   = define("directory.user_removed")
	DirectoryGroupAdded    = define("directory.group_added")
	DirectoryGroupUpdated  = define("directory.group_updated")
)

// Second factors.
var (
	FactorAdded           = define("factor.added")
	FactorRenamed         = define("factor.renamed")
	FactorRemoved         = define("factor.removed")
	FactorsReset          = define("factor.reset")
	RecoveryCodesReplaced = define("recovery_codes.replaced")
	RecoveryCodeUsed      = define("recovery_codes.used")
)

// Signing in and out.
var (
	SessionStarted = define("session.started")
	SessionEnded   = define("session.ended")
	TokenRevoked   = define("token.revoked")
	LoginFailed    = define("login.failed")
	AddressRefused = define("address.refused")
)

// Apps.
var (
	AppCreated         = define("app.created")
	AppUpdated         = define("app.updated")
	AppDeleted         = define("app.deleted")
	AppSecretReset     = define("app.secret_reset")
	AppLinkKeyAdded    = define("app.link_key_added")
	AppLinkKeyDeleted  = define("app.link_key_deleted")
	AssignmentCreated  = define("assignment.created")
	AssignmentUpdated  = define("assignment.updated")
	AssignmentDeleted  = define("assignment.deleted")
	ConsentGiven       = define("consent.given")
	ConsentWithdrawn   = define("consent.withdrawn")
	WebhookCreated     = define("webhook.created")
	WebhookUpdated     = define("webhook.updated")
	WebhookDisabled    = define("webhook.disabled")
	WebhookEnabled     = define("webhook.enabled")
	WebhookDeleted     = define("webhook.deleted")
	WebhookSecretReset = define("webhook.secret_reset")
	WebhookResent      = define("webhook.resent")
)

// The installation.
var (
	PolicyPublished     = define("policy.published")
	SigningKeyCreated   = define("signing_key.created")
	SigningKeyWithdrawn = define("signing_key.withdrawn")
	SigningKeyExpired   = define("signing_key.expired")
	Rewound             = define("journal.rewound")
	AuditTrimmed        = define("audit.trimmed")
)
