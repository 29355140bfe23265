package importer

import (
	"cmp"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/lib/csvfile"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/password"
)

// add stages a row. export names the program that wrote it, if that is known.
func (f *fileReader) add(row csvfile.Row, export string) {
	cells := row.Cells
	if row.Overflow {
		f.complain(row.Line, "row", "has more cells than the header; quote a cell that holds the separator, as an argon2id hash does")
		return
	}
	if cells["email"] == "" && export != "" {
		f.note("Line %d is left out: it has no email.", row.Line)
		return
	}
	for _, c := range columns {
		// With its cells out of place, a row would show the hash in a name or in an error.
		if c.Name != "password_hash" && c.Name != "email" && password.LooksLikeHash(cells[c.Name]) {
			f.complain(row.Line, c.Name, "holds a password hash")
			cells[c.Name] = ""
		}
	}
	email, shownName := csvfile.Address(cells["email"])
	e := entry{
		Line: row.Line, Email: email, Username: cells["username"], Hash: cells["password_hash"],
		Name: cmp.Or(cells["name"], strings.TrimSpace(cells["first_name"]+" "+cells["last_name"]), shownName),
		ID:   f.id(row, "id", export),
	}
	if export != "" && strings.Contains(e.Username, "@") {
		if !strings.EqualFold(e.Username, email) {
			f.note("Line %d: the user signs in as %q, and not as %q.", row.Line, email, e.Username)
		}
		e.Username = ""
	}
	var err error
	if e.State, err = row.State(); err != nil {
		f.complain(row.Line, "status", "%v", err)
	}
	named := f.tidy(&e)
	f.join(&e, row)
	if named {
		f.entries.add(e.Email, e)
	}
}

func (f *fileReader) id(row csvfile.Row, column, export string) string {
	id := tidyID(row.Cells[column])
	switch {
	case id != "" || row.Cells[column] == "":
	case export == "":
		f.complain(row.Line, column, "%s; to get new ids, pass --ignore %s", notUUID, column)
	case f.first("ids"):
		f.note("The ids of the %s export are not UUIDs, so its users get new ones.", export)
	}
	return id
}

// join gives an entry the membership that its row asks for.
func (f *fileReader) join(e *entry, row csvfile.Row) {
	name, err := input.Name(row.Cells["tenant_name"])
	if err != nil {
		f.complain(row.Line, "tenant_name", "%v", err)
	}
	ref := tenantRef{Slug: strings.ToLower(cmp.Or(row.Cells["tenant"], f.Tenant)), ID: f.id(row, "tenant_id", ""), Name: name, Line: row.Line}
	if ref.Slug != "" {
		e.Tenant, e.Roles = f.addTenant(ref), f.rolesOr(csvfile.List(row.Cells["roles"]))
	} else if row.Cells["roles"]+ref.ID+ref.Name != "" {
		f.complain(row.Line, "tenant", "is required, as the row has roles, a tenant_id or a tenant_name; add that column, or pass --tenant")
	}
}

// rolesOr returns nil for the default role.
func (s *stage) rolesOr(roles []string) []string {
	for _, choice := range [][]string{roles, s.Roles} {
		if len(choice) > 0 {
			return choice
		}
	}
	return nil
}
