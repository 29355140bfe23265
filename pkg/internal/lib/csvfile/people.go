package csvfile

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// People returns the columns that lists of people have in common, followed by more.
func People(more ...Column) []Column {
	return append([]Column{
		{Name: "email", Aliases: []string{"email address", "emails", "mail"}, Fallbacks: []string{"primary email", "e-mail 1 - value"}},
		{Name: "name", Aliases: []string{"full name", "display name"}, Fallbacks: []string{"user full name"}},
		{Name: "first_name", Fallbacks: []string{"given name"}},
		{Name: "last_name", Fallbacks: []string{"surname", "family name"}},
		{Name: "username", Fallbacks: []string{"login"}},
		{Name: "roles", Aliases: []string{"role"}},
		{Name: "status", Aliases: []string{"account status", "user status", "okta user status", "new status"}, Many: true},
		{Name: "enabled", Aliases: []string{"active", "is active", "is enabled", "account enabled"}, Many: true},
		{Name: "blocked", Many: true, Aliases: []string{
			"disabled", "suspended", "locked", "archived", "deleted", "banned", "deactivated", "block sign in", "block credential",
			"is blocked", "is disabled", "is suspended", "is locked", "is archived", "is deleted", "is banned", "account disabled",
		}},
	}, more...)
}

// State says whether a person could sign in. The later ones outweigh the earlier.
type State int

// The states. A pending person has been invited, and a suspended one is shut out of the row's tenant.
const (
	Active State = iota
	Pending
	Suspended
	Disabled
)

var statuses = map[string]State{
	"active": Active, "enabled": Active, "recovery": Active, "passwordreset": Active, "passwordexpired": Active,
	"pending": Pending, "invited": Pending, "staged": Pending, "provisioned": Pending, "pendinguseraction": Pending, "unverified": Pending,
	"suspended": Suspended,
	"disabled":  Disabled, "inactive": Disabled, "blocked": Disabled, "locked": Disabled, "lockedout": Disabled, "archived": Disabled,
	"deactivated": Disabled, "deprovisioned": Disabled, "deleted": Disabled, "banned": Disabled, "terminated": Disabled,
}

// truths include what spreadsheets in German, French, Spanish, Italian, Dutch and Portuguese make of TRUE and FALSE.
var truths = map[string]bool{
	"true": true, "t": true, "yes": true, "y": true, "1": true, "wahr": true, "vrai": true, "verdadero": true, "vero": true, "waar": true, "verdadeiro": true,
	"false": false, "f": false, "no": false, "n": false, "0": false, "falsch": false, "faux": false, "falso": false, "onwaar": false,
}

// State reads the row's status, enabled, blocked and email_verified. With a value that it does not know, it returns what the others say.
func (r Row) State() (state State, err error) {
	for cell := range strings.Lines(r.Cells["status"]) {
		said, known := statuses[letters(cell)]
		if state = max(state, said); !known {
			err = fmt.Errorf("is %.40q, which is none of active, suspended and disabled", trim(cell))
		}
	}
	for _, flag := range []struct {
		column string
		when   bool
		state  State
	}{{"enabled", false, Disabled}, {"blocked", true, Disabled}, {"email_verified", false, Pending}} {
		for cell := range strings.Lines(r.Cells[flag.column]) {
			if set, known := truths[letters(cell)]; !known {
				err = fmt.Errorf("has %.40q for %s, which is neither true nor false", trim(cell), flag.column)
			} else if set == flag.when {
				state = max(state, flag.state)
			}
		}
	}
	return state, err
}

// exports are the programs whose files are known by their headings.
var exports = []struct {
	name     string
	headings []string
}{
	{"Google Workspace", []string{"Email Address [Required]"}},
	{"Microsoft Entra", []string{"userPrincipalName"}},
	{"Okta", []string{"login", "firstName", "lastName"}},
	{"Okta", []string{"Okta user status"}},
	{"Auth0", []string{"user_id", "nickname"}},
	{"Auth0", []string{"user_id", "email_verified"}},
	{"Auth0", []string{"connection", "email"}},
	{"Outlook", []string{"E-mail 2 Address"}},
	{"Google Contacts", []string{"E-mail 1 - Value"}},
	{"Thunderbird", []string{"Primary Email", "Secondary Email"}},
}

func exportOf(headings []string) string {
	h := Header{Headings: headings}
	for _, e := range exports {
		if !slices.ContainsFunc(e.headings, func(name string) bool { return !h.Has(name) }) {
			return e.name
		}
	}
	return ""
}

var (
	// weighty are the words of a heading that could bear on access, and stock the exports' own headings that have one and do not.
	weighty = regexp.MustCompile(`role|access|permission|tenant|hash|password|pwd|secret|banned|expir|terminat|lock|suspen|disabl|enabl|activ|delet|status`)
	stock   = regexp.MustCompile(`^(password(required|hashfunction.*|setdate|neverexpires|changed)|changepassword.*|initialpassword.*|` +
		`lastpassword.*|strongpasswordrequired|onpremisessyncenabled|dirsyncenabled|(user)?(statuschange.*|activated|activationdate)|` +
		`advancedprotection.*|softdeletiontimestamp|gemini.*)$`)
)

// Doubtful returns the unknown headings that may matter: all, but in a known export only those that sound as if they did.
func (h Header) Doubtful() []string {
	return slices.DeleteFunc(slices.Clone(h.Unknown), func(heading string) bool {
		return h.Export != "" && (!weighty.MatchString(letters(heading)) || stock.MatchString(letters(heading)))
	})
}
