package app

import (
	"encoding/json"
	"errors"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/policy"
)

// ErrNoConsent refuses a token for which the user has not agreed, or not to all that is now required.
var ErrNoConsent = fault.New(fault.CodeConsentRequired, "The user has not agreed to this app in this tenant.")

var (
	errNotAssigned = fault.New(fault.CodeNotAssigned, "The account is not assigned to this app.")
	errAttributes  = fault.New(fault.CodeInvalidAttributes, "The values that this app requires of the account are missing or invalid.")
	errNoTenant    = access.ErrNoMembership.Because(errors.New("the user is an active member of no tenant, and an app's tokens need one"))
	errOtherTenant = fault.New(fault.CodeAppTenant, "This app is for members of another tenant.")
)

// Terms checks that an account may use the app, adds the app's terms to the
// formula, and returns the attributes claim. Consent is asked for by a third-party
// app, and by any that acts without its user present.
func (a *App) Terms(db func() *gorm.DB, who *access.MemberState, unattended bool, input *policy.Input) (attributes json.RawMessage, err error) {
	input.ResourceCeiling = policy.Limit(a.Resource.Ceiling)
	if a.IsBuiltin() {
		return nil, nil
	}
	input.AppCeiling, input.WithoutOwn = policy.Limit(a.Ceiling), a.Ceiling == nil
	switch {
	case who.Tenant.ID == "":
		return nil, errNoTenant
	case a.TenantID != "" && a.TenantID != who.Tenant.ID:
		return nil, errOtherTenant
	case who.AccountID == a.ServiceAccountID:
		return nil, nil
	}
	if attributes, err = a.attributesOf(db, who.AccountID); err != nil || !a.ThirdParty && !unattended {
		return attributes, err
	}
	agreed, err := a.consent(db(), who.AccountID, who.Tenant.ID)
	if err != nil {
		return nil, err
	}
	if agreed == nil || !within(a.RequiredPermissions, agreed.Permissions) {
		return nil, ErrNoConsent
	}
	input.Consent = policy.Limit(agreed.Permissions)
	if !isDescribed(a.ID) {
		input.Consent = keep(a.Asked(), agreed.Permissions)
	}
	return attributes, nil
}

func (a *App) attributesOf(db func() *gorm.DB, accountID string) (json.RawMessage, error) {
	if !a.NeedsAssignment() {
		return nil, nil
	}
	u, err := a.assignment(db(), accountID, errNotAssigned)
	switch {
	case err != nil || len(a.Attributes) == 0:
		return nil, err
	case !u.Valid:
		return nil, errAttributes
	}
	return json.Marshal(u.Attributes)
}
