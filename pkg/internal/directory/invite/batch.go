package invite

import (
	"context"
	"fmt"
	"net/mail"
	"slices"
	"strings"
	"unicode"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// The limits of a CSV file.
const (
	MaxFileSize = 5 << 20
	maxRows     = 10000
	// maxEcho is how much of a cell that is no email a row's result repeats.
	maxEcho = 300
)

// The results of a row.
const (
	invited = "invited"
	skipped = "skipped"
	invalid = "invalid"
)

var columns = []csvfile.Column{
	{Name: "email", Aliases: []string{"email address", "emails", "mail"}},
	{Name: "roles", Aliases: []string{"role"}},
	{Name: "groups", Aliases: []string{"group", "group names", "group name"}},
}

// Batch says what became of each row of a file, or in a dry run what would.
type Batch struct {
	DryRun  bool  `json:"dry_run"`
	Invited int   `json:"invited"`
	Skipped int   `json:"skipped"`
	Invalid int   `json:"invalid"`
	Rows    []Row `json:"rows"`

	send     []offer
	added    int
	problems fault.List
}

// Row is the result of one row.
type Row struct {
	Line int `json:"line"`
	New
	Result  string `json:"result"`
	Message string `json:"message"`
}

// CreateMany invites the addresses in a CSV file: all of them, or none if a row is invalid.
func (s *Service) CreateMany(ctx context.Context, c *access.Caller, t *tenant.Tenant, file []byte, dryRun bool) (batch *Batch, err error) {
	if err := c.Need(access.WriteTenant, t.ID); err != nil {
		return nil, err
	}
	can, err := givableIn(s.DB.Read(ctx), c.Policy, t.ID, true)
	if err != nil {
		return nil, err
	}
	wanted := columns
	if len(can.groups) == 0 {
		// Such a column is then another system's.
		wanted = columns[:2]
	}
	table, err := csvfile.Read(file, wanted, maxRows)
	switch {
	case err != nil:
		return nil, err
	case len(table.Rows) == 0:
		return nil, fault.BadField("file", "has no rows below its header")
	case !slices.Contains(table.Found, "roles") && len(table.Ignored) > 0:
		// The roles may be under one of these, and everyone would silently get the default.
		return nil, fault.BadField("file", "has no column named roles, but has %q; rename that, or add an empty roles column", table.Ignored[0])
	}
	if batch, err = plan(s.DB.Read(ctx), c, t, can, table, dryRun); err != nil || dryRun {
		return batch, err
	}
	if err := batch.problems.Err(); err != nil || len(batch.send) == 0 {
		return batch, err
	}
	return batch, s.sendAll(ctx, c, t, batch)
}

func plan(db *gorm.DB, c *access.Caller, t *tenant.Tenant, can givable, table *csvfile.Sheet, dryRun bool) (*Batch, error) {
	rows := table.Rows
	b := &Batch{DryRun: dryRun, Rows: make([]Row, len(rows))}
	emails, refusals := make([]string, len(rows)), map[string]error{}
	for n, row := range rows {
		in, err := parseRow(can, row)
		if gift := in.key(); err == nil {
			if _, known := refusals[gift]; !known {
				refusals[gift] = in.refusal(db, c, t.ID)
			}
			if err = refusals[gift]; err != nil && !fault.Is(err, fault.Forbidden) {
				return nil, err
			}
		}
		b.Rows[n], emails[n] = Row{Line: row.Line, New: in}, in.Email
		if table.Guessed && strings.ContainsFunc(in.Email, func(r rune) bool { return r > unicode.MaxASCII }) {
			b.Rows[n].Message = "The file was read as Windows-1252. If this address looks wrong, save the file as UTF-8."
		}
		if err != nil {
			b.refuse(&b.Rows[n], fault.From(err))
		}
	}
	members, err := member.Emails(db, t.ID, emails)
	if err != nil {
		return nil, err
	}
	replaced, err := pendingTo(db, t.ID, emails)
	first, mayTake := map[string]*Row{}, map[string]error{}
	for n := range b.Rows {
		old := replaced[emails[n]]
		if _, known := mayTake[old.gift().key()]; !known {
			mayTake[old.gift().key()] = c.May(db, old.gift().authority(t.ID))
		}
		mayReplace := mayTake[old.gift().key()]
		switch row, earlier := &b.Rows[n], first[emails[n]]; {
		case row.Result == invalid:
		case members[row.Email]:
			b.skip(row, "Already a member.")
		case mayReplace != nil:
			b.refuse(row, fault.From(mayReplace))
		case earlier != nil && earlier.key() == row.key():
			b.skip(row, fmt.Sprintf("The same as line %d.", earlier.Line))
		case earlier != nil:
			b.refuse(row, fault.BadField("email", "is also on line %d, with other roles or groups", earlier.Line))
		default:
			first[row.Email], row.Result, b.send = row, invited, append(b.send, offer{New: row.New, Replaces: old.gift().key()})
			b.Invited++
			if _, again := replaced[row.Email]; !again {
				b.added++
			}
		}
	}
	return b, err
}

func parseRow(can givable, row csvfile.Row) (New, error) {
	typed := strings.TrimPrefix(row.Cells["email"], "mailto:")
	// Addresses copied from a mail program come as Name <address>.
	if parsed, err := mail.ParseAddress(typed); err == nil {
		typed = parsed.Address
	}
	roles, err := input.List(csvfile.List(row.Cells["roles"]))
	if err != nil {
		return New{Email: input.Clip(typed, maxEcho)}, fault.BadField("roles", "%v", err)
	}
	in, err := New{Email: typed, Gift: Gift{Roles: roles, Groups: groupsIn(row.Cells["groups"], can.groups)}}.tidy(can)
	if in.Email == "" {
		in.Email = input.Clip(typed, maxEcho)
	}
	if at := strings.IndexFunc(in.Email, isStray); at >= 0 && err == nil {
		err = fault.BadField("email", "holds the sign %.1q, which comes from a word processor or a wrong encoding; "+
			"retype the address, and save the file as UTF-8", in.Email[at:])
	}
	if row.Overflow {
		err = fault.BadField("roles", "the row has more cells than the header; put several roles in one cell, with spaces between them")
	}
	return in, err
}

// groupsIn splits a cell. A part that is a group's name is not split further. Commas never split, as many names have one.
func groupsIn(cell string, known group.Index) []string {
	names := []string{cell}
	for _, separator := range []string{"\n", ";", "|"} {
		var parts []string
		for _, name := range names {
			if known.Has(name) {
				parts = append(parts, name)
			} else {
				parts = append(parts, strings.Split(name, separator)...)
			}
		}
		names = parts
	}
	return slices.DeleteFunc(names, func(name string) bool { return strings.TrimSpace(name) == "" })
}

// isStray reports whether a character is outside ASCII and no part of any script's words.
func isStray(r rune) bool {
	return r > unicode.MaxASCII && !unicode.In(r, unicode.L, unicode.M, unicode.Nd)
}

func (b *Batch) skip(row *Row, why string) {
	row.Result, row.Message = skipped, why
	b.Skipped++
}

func (b *Batch) refuse(row *Row, why *fault.Error) {
	row.Result, row.Message = invalid, why.Message
	b.Invalid++
	if len(why.Fields) == 0 {
		why = why.At("roles")
	}
	for _, field := range why.Fields {
		field.Line = row.Line
		b.problems = append(b.problems, field)
	}
}
