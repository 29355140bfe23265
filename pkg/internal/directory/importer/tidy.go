package importer

import (
	"strings"

	"github.com/google/uuid"

	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/password"
)

const notUUID = "is not a UUID such as 0199f3c2-3b18-7e47-b6d9-52a0c8e1f942"

// tidyID returns an id in its stored form, or "" if it is none.
func tidyID(text string) string {
	id, err := uuid.Parse(text)
	if err != nil || id == uuid.Nil || id == uuid.Max {
		return ""
	}
	return id.String()
}

// tidy puts a user's values in their stored form, and drops those that it objects to. It reports whether the entry names somebody.
func (s *stage) tidy(e *entry) bool {
	u := user.User{Email: e.Email, Username: e.Username, Name: e.Name}
	if own, err := input.Email(e.Username); strings.Contains(e.Username, "@") && err == nil {
		if email, _ := input.Email(e.Email); own == email {
			u.Username = "" // They sign in with it anyway.
		}
	}
	var problems fault.List
	u.Tidy(&problems)
	for _, problem := range problems {
		consequence := "comes without a " + problem.Field
		switch problem.Field {
		case "email":
			consequence = "is left out"
		case "username":
			u.Username = ""
		}
		s.object(e, problem.Field, problem.Message, consequence)
	}
	if e.Hash != "" {
		var err error
		if e.Hash, err = password.Import(e.Hash); err != nil {
			s.object(e, "password_hash", err.Error(), "comes without a password")
		}
	}
	e.Email, e.Username, e.Name = u.Email, u.Username, u.Name
	return e.Email != ""
}
