package csvfile

import (
	"bufio"
	"bytes"
	"errors"
	"net/mail"
	"regexp"
	"slices"
	"strings"
)

const (
	bare = `[^\s@<>,;|"]+@[^\s@<>,;|"]+`
	// mailbox is Name <address> or an address. Outlook leaves a comma in a name unquoted, and some names are addresses.
	mailbox = `(?:"(?:[^"\\]|\\.)*"\s*|` + bare + `\s+|[^<>@;"]*)<[^<>]+>|` + bare
)

var (
	oneAddress = regexp.MustCompile(`^` + bare + `$`)
	named      = regexp.MustCompile(`^([^<>]*)<([^<>]+)>$`)
	nextInList = regexp.MustCompile(`^[\s,;]*(` + mailbox + `)(?:[\s,;]+|$)`)
	recipients = regexp.MustCompile(`^(?i:to|cc|bcc):\s+`)
	// linked is how Outlook writes an address in plain text.
	linked = regexp.MustCompile(`(` + bare + `)<mailto:[^<>]+>`)
	// mistyped is an address that has lost its @, which would otherwise pass for a part of the next name.
	mistyped = regexp.MustCompile(`^[\s,;]*([^\s@<>,;"]{3,}\.[a-z]{2,})\s*(?:[,;]|$)`)
	anyEntry = regexp.MustCompile(`^[\s,;]*([^,;]*)[\s,;]*`)
)

// Address returns the email in a cell, and the name that a mail program has put before it.
func Address(cell string) (email, name string) {
	// Google Contacts joins the addresses that have the same label.
	email, _, _ = strings.Cut(cell, " ::: ")
	if strings.ContainsAny(email, "<(") {
		if parsed, err := mail.ParseAddress(email); err == nil {
			email, name = parsed.Address, parsed.Name
		} else if parts := named.FindStringSubmatch(email); parts != nil && !strings.Contains(parts[1], "@") {
			email, name = parts[2], parts[1]
		} else if parts != nil && strings.EqualFold(strings.Trim(parts[1], ` '"`), parts[2]) {
			email = parts[2]
		}
	}
	email, name = strings.Trim(trim(email), "'"), strings.Trim(trim(name), `'"`)
	if len(email) > len("mailto:") && strings.EqualFold(email[:len("mailto:")], "mailto:") {
		email = email[len("mailto:"):]
	}
	if strings.EqualFold(name, email) {
		name = ""
	}
	return email, name
}

func isAddress(cell string) bool {
	if !strings.Contains(cell, "@") {
		return false
	}
	email, _ := Address(trim(cell))
	return oneAddress.MatchString(email)
}

// maxStray bounds the entries of a line that are no addresses, each of which may cost a look at all the rest.
const maxStray = 5

// entries splits a line of recipients, and counts those that are no addresses. It finds none in a line with too many.
func entries(line string) (found []string, stray int) {
	for rest := linked.ReplaceAllString(recipients.ReplaceAllString(trim(line), ""), "$1"); rest != ""; {
		match := nextInList.FindStringSubmatch(rest)
		if match == nil || mistyped.MatchString(rest) {
			if match = anyEntry.FindStringSubmatch(rest); match[1] == "" {
				break
			}
			if stray++; stray > maxStray {
				return nil, stray
			}
		}
		found, rest = append(found, match[1]), rest[len(match[0]):]
	}
	return found, stray
}

// mailboxes splits a line of recipients. It returns nil for a line that has anything else, unless
// addresses in angle brackets show that it comes from a mail program.
func mailboxes(line string) []string {
	found, stray := entries(line)
	bracketed := slices.ContainsFunc(found, named.MatchString)
	if stray == 0 || bracketed && (len(found)-stray > 1 || slices.ContainsFunc(found, mistyped.MatchString)) {
		return found
	}
	return nil
}

// isList tells recipients that were copied from a mail program from a table without a header, whose lines all have as many addresses.
func isList(head []byte) bool {
	lines := bytes.SplitN(bytes.TrimSpace(head), []byte("\n"), 4)
	if len(lines) > 1 && IsFence(string(lines[0])) {
		lines = lines[1:]
	}
	first := mailboxes(string(lines[0]))
	if len(first) < 2 || len(lines) == 1 || bytes.ContainsRune(lines[0], '<') || bytes.HasSuffix(bytes.TrimSpace(lines[0]), []byte(",")) {
		return first != nil
	}
	return len(mailboxes(string(lines[1]))) != len(first)
}

func (r *Reader) eachAddress(visit func(Row) error) error {
	lines, line := bufio.NewScanner(r.text), 1
	lines.Buffer(nil, MaxRowSize)
	for ; lines.Scan(); line++ {
		found := mailboxes(lines.Text())
		if found == nil && strings.Trim(trim(lines.Text()), separators) != "" && !IsFence(lines.Text()) {
			found = []string{lines.Text()} // The caller says what is wrong with it.
		}
		for _, entry := range found {
			email, name := Address(entry)
			if err := visit(r.Row(line, []string{email, name})); err != nil {
				return err
			}
		}
	}
	if errors.Is(lines.Err(), bufio.ErrTooLong) {
		return errLongRow(line)
	}
	return lines.Err()
}
