package connection

import (
	"cmp"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/domain"
	"github.com/rolecall/rolecall/pkg/internal/directory/linkedaccount"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
)

// identifyFirst finds the user of a subject that is not linked yet, by their address.
func (v *Verdict) identifyFirst(db *gorm.DB, a Arrival) error {
	said := a.Answer.Email
	if said == "" {
		return refuse("The provider sent no email address, which a first sign-in needs.")
	}
	if a.Answer.Unverified {
		return refuse("The provider says that %s is not verified (email_verified).", said)
	}
	known, err := findListed(db, v.Tenant.ID, said)
	if err != nil {
		return err
	}
	email := cmp.Or(known.MemberEmail, known.Email, said)
	if v.domain, err = domain.HeldBy(db, v.Tenant.ID, input.DomainOf(email)); err != nil {
		return err
	}
	if v.User, err = user.ByEmail(db, email); err != nil {
		return err
	}
	v.User = cmp.Or(v.User, &user.User{Email: email, Name: a.Answer.Name, Status: access.Active})
	v.displaces = known.AccountID != "" && known.AccountID != v.User.ID
	signIn, err := store.One[session.Session](db.Where("id = ? AND account_id = ? AND link_id IS NULL", a.Session, v.User.ID), nil)
	if err != nil {
		return err
	}
	own := signIn != nil && v.User.NeedFactor(signIn) == nil
	if !own {
		if err := v.checkAddress(db, said); err != nil {
			return err
		}
	}
	if err := v.checkListing(db, a.Answer, known, own); err != nil {
		return err
	}
	if taken, err := store.Exists(db.Model(&link{}).Where("connection_id = ? AND account_id = ?", a.Connection.ID, v.User.ID)); err != nil || !taken {
		return err
	}
	return refuse("%s is linked to another account at this provider. If that is the same person, an admin can unlink the old one.", email)
}

// checkAddress says why an address alone does not do. Without a domain or an invitation, it does not show whether there is an account.
// If the directory has led from the address that was said to another, the limits hold for both.
func (v *Verdict) checkAddress(db *gorm.DB, said string) error {
	const (
		outside  = "%s is not in a domain that this tenant has verified, and this sign-in did not begin at an invitation to it."
		ownFirst = " Sign in with that account's own password or passkey first, and then continue with this provider."
	)
	email := v.User.Email
	invited := v.Invitation != nil && v.Invitation.Invitation.Email == email
	if said != email && !invited {
		if held, err := domain.HeldBy(db, v.Tenant.ID, input.DomainOf(said)); held == nil {
			return cmp.Or(err, refuse(outside, said))
		}
	}
	if v.domain == nil && !invited {
		return refuse(outside, email)
	}
	if v.domain == nil && v.User.ID != "" {
		// A guest whom only this tenant has ever known, and whose link has gone, has no sign-in of their own to show.
		if home, err := member.IsHome(db, v.Tenant.ID, v.User.ID); !home || !v.Invitation.ChoosesPassword() {
			return cmp.Or(err, refuse("%s has an account already, and is outside the tenant's verified domains."+ownFirst, email))
		}
	}
	if operator, err := linkedaccount.IsOperator(db, v.User.ID, email); err != nil || !operator || v.Tenant.Slug == access.System {
		return err
	}
	return refuse("%s cannot be linked by its address alone."+ownFirst, email)
}
