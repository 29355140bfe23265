package connection

import (
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/sso"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
)

// listed is a user of the tenant's directory. The zero value is nobody.
type listed struct {
	ID, Email, AccountID string
	// MemberEmail is the address of their account while that is a member. It need not have followed the directory's.
	MemberEmail string
}

// findListed returns the directory's user who has an address as their email or as their userName.
func findListed(db *gorm.DB, tenantID, address string) (listed, error) {
	const query = `SELECT d.id, d.email, d.account_id, coalesce(m.email, '') AS member_email FROM directory_users d
		LEFT JOIN memberships m ON m.tenant_id = d.tenant_id AND m.account_id = d.account_id WHERE d.tenant_id = ? AND `
	var found []listed
	err := db.Raw(query+"d.email = ? UNION "+query+"d.name = ?", tenantID, address, tenantID, input.Fold(address)).Scan(&found).Error
	switch {
	case err != nil || len(found) == 0:
		return listed{}, err
	case len(found) > 1:
		return listed{}, refuse("The tenant's directory has %s as the email of one user and as the userName of another. Change one of them there.", address)
	}
	return found[0], nil
}

// checkListing refuses a first sign-in that would reach the account of another of the directory's users, or would
// give one of them a second account, which the directory could not turn off.
func (v *Verdict) checkListing(db *gorm.DB, said *sso.Answer, known listed, own bool) error {
	if known.MemberEmail != "" {
		return nil
	}
	// Nothing keeps two users from sharing one of their further emails, and a subject may be any text. Those are only hints.
	var hinted []string
	subject := input.Fold(said.Subject)
	err := db.Raw(`SELECT user_id FROM directory_emails WHERE email IN ? AND tenant_id = ?
		UNION SELECT id FROM directory_users WHERE name = ? AND tenant_id = ?`,
		[]string{input.Fold(said.Email), subject}, v.Tenant.ID, subject, v.Tenant.ID).Scan(&hinted).Error
	if err != nil {
		return err
	}
	var m struct{ AccountID, ListedID string }
	err = db.Raw(`SELECT m.account_id, coalesce(d.id, '') AS listed_id FROM memberships m
		LEFT JOIN directory_users d ON d.account_id = m.account_id AND d.tenant_id = m.tenant_id
		WHERE m.tenant_id = ? AND m.account_id = ?`, v.Tenant.ID, v.User.ID).Scan(&m).Error
	switch {
	case err != nil:
		return err
	case m.ListedID != "" && !own && !slices.Contains(hinted, m.ListedID):
		return refuse("The account %s is that of someone whom the tenant's directory now knows by another address.", v.User.Email)
	case m.AccountID == "" && known.ID == "" && len(hinted) > 0 && v.Invitation == nil:
		return refuse("The tenant's directory knows this person, but not by %s. Have the provider send their primary email or their userName.", said.Email)
	}
	return nil
}
