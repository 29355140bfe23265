package invite

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
)

// File is a CSV file or a list of addresses.
type File struct {
	Data []byte
	// Roles, if set, are those of the rows that have none. Empty means the default role.
	Roles input.Field[string]
}

func layout(can givable) csvfile.Layout {
	columns := csvfile.People()
	for i, c := range columns {
		// An invitation has no name, so it does not matter which column holds that.
		columns[i].Many = c.Many || strings.HasSuffix(c.Name, "name")
	}
	// Without groups here, such a column is another system's.
	if len(can.groups) > 0 {
		columns = append(columns, csvfile.Column{Name: "groups", Aliases: []string{"group", "group names", "group name"}})
	}
	return csvfile.Layout{Columns: columns}
}

func (f File) read(can givable) (*csvfile.Sheet, error) {
	roles, err := input.List(csvfile.List(f.Roles.Value))
	if err == nil {
		roles, err = member.CheckRoles(can.roles, roles)
	}
	if err != nil {
		return nil, fault.BadField("roles", "%v", err)
	}
	table, err := csvfile.Read(f.Data, layout(can), maxRows)
	if err != nil {
		return nil, err
	}
	if len(table.Rows) == 0 {
		return nil, fault.BadField("file", "has no rows below its header")
	}
	if doubtful := table.Doubtful(); len(doubtful) > 0 && !f.Roles.Set && !slices.Contains(table.Found, "roles") {
		// The roles may be under one of these, and everyone would silently get the default.
		return nil, fault.BadField("file", "has no column named roles, but has %q; rename that, or choose the roles for all rows (?roles= in the API)", doubtful[0])
	}
	forAll := strings.Join(roles, " ")
	for _, row := range table.Rows {
		row.Cells["roles"] = cmp.Or(row.Cells["roles"], forAll)
	}
	return table, nil
}

// judge says whether a row names nobody who should be invited, and what its reader has to know.
func judge(table *csvfile.Sheet, row csvfile.Row, in New) (leaveOut bool, remark string) {
	switch state, err := row.State(); {
	case row.Overflow:
	case state >= csvfile.Suspended:
		return true, "Suspended or blocked, says the file."
	case row.Cells["email"] == "" && table.Export != "":
		return true, "Has no email."
	case err != nil:
		return false, fmt.Sprintf("The status %v. Remove the row if this person is not to be invited.", err)
	case table.Guessed && strings.ContainsFunc(in.Email, func(r rune) bool { return r > unicode.MaxASCII }):
		return false, "The file was read as Windows-1252. If this address looks wrong, save the file as UTF-8."
	}
	return false, ""
}

func parseRow(can givable, row csvfile.Row) (New, error) {
	typed, _ := csvfile.Address(row.Cells["email"])
	roles, err := input.List(csvfile.List(row.Cells["roles"]))
	if err != nil {
		return New{Email: input.Clip(typed, maxEcho), Gift: Gift{Roles: []string{}}}, fault.BadField("roles", "%v", err)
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
