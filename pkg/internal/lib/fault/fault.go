// Package fault is the daemon's one error type: a stable code, a message that
// is safe to show to the caller, and a cause that is only ever logged.
package fault

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

// Kind says what sort of failure an Error is. It decides the HTTP status.
type Kind int

// The kinds of failure.
const (
	Internal Kind = iota
	Malformed
	Unauthenticated
	Forbidden
	NotFound
	NotAllowed
	Conflict
	TooLarge
	Invalid
	Throttled
	Unavailable
)

var statuses = [...]int{
	Internal: 500, Malformed: 400, Unauthenticated: 401, Forbidden: 403, NotFound: 404, NotAllowed: 405,
	Conflict: 409, TooLarge: 413, Invalid: 422, Throttled: 429, Unavailable: 503,
}

// Status returns the HTTP status that stands for the kind.
func (k Kind) Status() int { return statuses[k] }

// Field is a complaint about one part of the input.
type Field struct {
	Field   string `json:"field"`
	Message string `json:"message"`
	// Line is set when the input is a file.
	Line int `json:"line,omitempty"`
}

// SecondStep tells the caller how a sign-in that needs a second factor goes on.
type SecondStep struct {
	Token   string   `json:"mfa_token"`
	Methods []string `json:"methods"`
}

// Error is a failure that the caller can be told about.
type Error struct {
	Kind       Kind
	Code       string
	Message    string
	Fields     []Field
	RetryAfter time.Duration
	SecondStep *SecondStep
	cause      error
}

// New returns an error whose message may be shown to the caller.
func New(code Code, format string, args ...any) *Error {
	return &Error{Kind: code.Kind, Code: code.Name, Message: sprintf(format, args)}
}

// Missing says that a thing does not exist, or is out of the caller's reach.
func Missing(thing string) *Error {
	return New(CodeNotFound, "There is no such %s.", thing)
}

// BadField says that one field of the input is invalid.
func BadField(field, format string, args ...any) *Error {
	var list List
	list.Add(field, format, args...)
	return From(list.Err())
}

// From returns the Error in err's chain, or an internal one that hides err from the caller.
func From(err error) *Error {
	if known, ok := errors.AsType[*Error](err); ok {
		return known
	}
	return New(CodeInternal, "Something went wrong on the server.").Because(err)
}

// Is reports whether err is an Error of the given kind.
func Is(err error, kind Kind) bool {
	return err != nil && From(err).Kind == kind
}

// Because returns a copy with a private cause.
func (e *Error) Because(cause error) *Error {
	c := *e
	c.cause = cause
	return &c
}

// At returns a copy that blames one field.
func (e *Error) At(field string) *Error {
	c := *e
	c.Fields = append(slices.Clip(c.Fields), Field{Field: field, Message: e.Message})
	return &c
}

func (e *Error) Error() string {
	if e.cause == nil {
		return e.Message
	}
	return fmt.Sprintf("%s (%v)", e.Message, e.cause)
}

// Unwrap returns the private cause.
func (e *Error) Unwrap() error { return e.cause }

// Is matches by code, so that copies made by Because and At still equal their original.
func (e *Error) Is(target error) bool {
	other, ok := target.(*Error)
	return ok && other.Code == e.Code
}

// List collects complaints, so that the caller hears of all of them at once.
type List []Field

// Add records a complaint about a field.
func (l *List) Add(field, format string, args ...any) {
	*l = append(*l, Field{Field: shorten(field, maxQuote), Message: sprintf(format, args)})
}

// Check records err as a complaint about a field, unless it is nil.
func (l *List) Check(field string, err error) {
	if err != nil {
		l.Add(field, "%v", err)
	}
}

// Err returns the complaints as one Invalid error, or nil when there are none.
func (l *List) Err() error {
	if len(*l) == 0 {
		return nil
	}
	const shown = 5
	var parts []string
	for _, f := range (*l)[:min(len(*l), shown)] {
		part := f.Field + ": " + f.Message
		if f.Line > 0 {
			part = fmt.Sprintf("line %d: %s", f.Line, part)
		}
		parts = append(parts, part)
	}
	if more := len(*l) - shown; more > 0 {
		parts = append(parts, fmt.Sprintf("and %d more", more))
	}
	return &Error{Kind: Invalid, Code: CodeInvalid.Name, Message: strings.Join(parts, "; "), Fields: *l}
}
