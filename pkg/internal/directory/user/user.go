// Package user keeps users: who they are, their passwords, and what they and
// the admins of system may change about them.
package user

import (
	"errors"
	"regexp"
	"strings"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/account"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// ErrMissing says that there is no such user.
var ErrMissing = fault.Missing("user")

// User is one person's identity across tenants.
type User struct {
	ID           string     `json:"id"`
	Kind         string     `json:"-"`
	Email        string     `json:"email"`
	Username     string     `json:"username"`
	Name         string     `json:"name"`
	Status       string     `json:"status"`
	PasswordHash string     `json:"-"`
	HasPassword  bool       `json:"has_password" gorm:"-"`
	HasFactor    bool       `json:"has_factor,omitempty"`
	Search       string     `json:"-"`
	CreatedAt    store.Time `json:"created_at"`
	LastSignInAt store.Time `json:"last_sign_in_at"`
}

// TableName implements gorm's Tabler.
func (User) TableName() string { return "accounts" }

// AfterFind is gorm's hook for the fields that are not stored.
func (u *User) AfterFind(*gorm.DB) error {
	u.HasPassword = u.PasswordHash != ""
	return nil
}

// Party returns the user as the journal names them.
func (u *User) Party() journal.Party {
	return journal.Party{Type: claims.User, ID: u.ID, Name: u.Email}
}

// Row returns the user as the table of accounts holds them.
func (u *User) Row() account.Row {
	return account.Row{
		ID: u.ID, Kind: claims.User, Name: u.Name, Status: u.Status, Search: u.Search, CreatedAt: u.CreatedAt,
		Email: u.Email, Username: u.Username, PasswordHash: u.PasswordHash,
	}
}

func (u *User) values() journal.Values {
	return journal.Values{"email": u.Email, "username": u.Username, "name": u.Name, "status": u.Status}
}

func users(db *gorm.DB) *gorm.DB { return db.Where("kind = 'user'") }

// Find returns the user with an id. It checks nobody's access.
func Find(db *gorm.DB, id string) (*User, error) {
	return store.One[User](users(db).Where("id = ?", id), ErrMissing)
}

// ByEmail returns the user with an address in its stored form, or nil.
func ByEmail(db *gorm.DB, email string) (*User, error) {
	return store.One[User](db.Where("email <> '' AND email = ?", email), nil)
}

// byLogin returns the user with an address or a username as it was typed, or nil, and that name in its stored form.
func byLogin(db *gorm.DB, login string) (*User, string, error) {
	if email, invalid := input.Email(login); invalid == nil {
		user, err := ByEmail(db, email)
		return user, email, err
	}
	login = input.Fold(login)
	user, err := store.One[User](db.Where("username <> '' AND username = ?", login), nil)
	return user, login, err
}

var usernamePattern = regexp.MustCompile(`^[\pL\pN][\pL\pM\pN._+-]{0,63}$`)

// Tidy puts a user's address, username and name in their stored form, and says what is wrong with them.
func (u *User) Tidy(problems *fault.List) {
	var err error
	u.Email, err = input.Email(u.Email)
	problems.Check("email", err)
	u.Name, err = input.Name(u.Name)
	problems.Check("name", err)
	if u.Username = input.Fold(u.Username); u.Username != "" && !usernamePattern.MatchString(u.Username) {
		problems.Check("username", errors.New("must start with a letter or a digit, and have up to 64 letters, digits, dots, hyphens, plus signs and underscores, but no @"))
	}
	u.Index()
}

// Index sets the text by which the user is found.
func (u *User) Index() {
	u.Search = input.Fold(strings.Join(strings.Fields(u.Email+" "+u.Username+" "+u.Name), " "))
}

func (u *User) checkUnique(db *gorm.DB) error {
	for _, unique := range []struct {
		column, value string
		taken         fault.Code
	}{{"email", u.Email, fault.CodeEmailTaken}, {"username", u.Username, fault.CodeUsernameTaken}} {
		column := unique.column
		taken, err := store.Exists(db.Table("accounts").Where(column+" <> '' AND "+column+" = ? AND id <> ?", unique.value, u.ID))
		if err != nil {
			return err
		}
		if taken {
			return fault.New(unique.taken, "Another user has that %s.", column).At(column)
		}
	}
	return nil
}

// Insert stores a new user with tidy values. Someone who makes their own account becomes the change's actor.
func Insert(tx *journal.Tx, u *User) error {
	u.ID, u.Kind, u.Status, u.CreatedAt = store.NewID(), claims.User, access.Active, store.At(tx.Now)
	if err := u.checkUnique(tx.DB); err != nil {
		return err
	}
	if tx.Actor.Party == journal.Anonymous {
		tx.Actor.Party = u.Party()
	}
	tx.Record(journal.Event{Action: journal.UserCreated, Target: u.Party(), New: u.values()})
	return account.Insert(tx.DB, u.Row())
}

// InsertFor is Insert for a user whom a tenant's directory or connection makes.
func InsertFor(tx *journal.Tx, tenantID string, u *User) error {
	u.Index()
	if err := Insert(tx, u); err != nil {
		return err
	}
	return member.SetHome(tx.DB, tenantID, u.ID)
}

// SetPassword stores a new hash. The caller records it, and ends what the old password began.
func SetPassword(tx *gorm.DB, u *User, hash string) error {
	u.PasswordHash = hash
	return account.SetPassword(tx, u.ID, hash)
}
