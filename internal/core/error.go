package core

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// An Error is a bad pattern, template or argument, or a limit that is reached. Users get it
// as a regexp.Error, which describes the exported fields and must have the same layout.
type Error struct {
	Code    fault.Code
	Pattern string
	Offset  int

	cause   string
	located bool // Offset is the position of the error, and not just 0
}

// Error names the cause and the place, and quotes the pattern near it.
func (e *Error) Error() string {
	cause := e.cause
	if cause == "" {
		cause = string(e.Code)
	}
	switch {
	case e.located:
		return fmt.Sprintf("bad pattern %s at offset %d: %s", excerpt(e.Pattern, e.Offset), e.Offset, cause)
	case e.Pattern != "":
		return fmt.Sprintf("pattern %s: %s", excerpt(e.Pattern, 0), cause)
	}
	return cause
}

// Unwrap returns the code.
func (e *Error) Unwrap() error { return e.Code }

// A SetError says which pattern of a set is bad.
type SetError struct {
	Index int // counted from 0
	Err   *Error
}

// Error gives the pattern's index, and then what is wrong with it.
func (e *SetError) Error() string { return fmt.Sprintf("patterns[%d]: %v", e.Index, e.Err) }

// Unwrap returns the pattern's own error.
func (e *SetError) Unwrap() error { return e.Err }

// WithPattern turns what stopped the work on a pattern into the caller's error.
func WithPattern(err error, pattern string) error {
	f, ok := err.(*fault.Fault)
	if !ok {
		return err
	}
	return &Error{f.Code, pattern, max(0, min(f.Offset, len(pattern)-1)), f.Cause, f.Offset != fault.Nowhere}
}

// NewError returns an error that has no place in the pattern, which may be "".
func NewError(code fault.Code, pattern, cause string) error {
	return &Error{Code: code, Pattern: pattern, cause: cause}
}

// Invalid returns the error for a bad option of a pattern.
func Invalid(pattern, cause string) error {
	return NewError(fault.Argument, pattern, cause)
}

// BadArgument returns the error for a bad argument other than a pattern.
func BadArgument(cause string) error {
	return Invalid("", cause+": "+string(fault.Argument))
}

// TooLarge returns the error for an efun's argument or result that is past a limit.
func TooLarge(what string, limit int, option string) error {
	return NewError(fault.Space, "", fault.Limit(fault.Nowhere, what, limit, "bytes", option).Cause+": "+string(fault.Space))
}

// excerpt quotes the part of s around offset. Backslashes stay single, since a
// doubled one would be another pattern; what a terminal might act on is escaped.
func excerpt(s string, offset int) string {
	const reach = 24
	start, end := 0, len(s)
	if len(s) > 2*reach {
		start = char.Mode{}.Align(s, max(0, min(offset, len(s))-reach))
		end = char.Mode{}.Align(s, min(len(s), start+2*reach))
	}
	var b strings.Builder
	if start > 0 {
		b.WriteString("...")
	}
	b.WriteByte('"')
	for rest := s[start:end]; rest != ""; {
		c, width := utf8.DecodeRuneInString(rest)
		if text := rest[:width]; unicode.IsPrint(c) && utf8.ValidString(text) {
			b.WriteString(text)
		} else {
			b.WriteString(strings.Trim(strconv.Quote(text), `"`))
		}
		rest = rest[width:]
	}
	b.WriteByte('"')
	if end < len(s) {
		b.WriteString("...")
	}
	return b.String()
}
