package regexp

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lpcregexp/lpcregexp/internal/char"
	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// An ErrorCode is a kind of error, named as in POSIX without the REG_. It is
// itself an error, so errors.Is(err, regexp.ESPACE) tests for a kind.
type ErrorCode string

const (
	BADBR    ErrorCode = "BADBR"    // a bound's numbers are bad
	BADPAT   ErrorCode = "BADPAT"   // a construct is not supported, or with Options.Strict, is a likely slip
	BADRPT   ErrorCode = "BADRPT"   // a repetition has nothing that it can repeat
	EBRACE   ErrorCode = "EBRACE"   // a bound is not closed
	EBRACK   ErrorCode = "EBRACK"   // a [ is not closed
	ECOLLATE ErrorCode = "ECOLLATE" // a collating element is unknown
	ECTYPE   ErrorCode = "ECTYPE"   // a class is unknown
	EESCAPE  ErrorCode = "EESCAPE"  // an escape is unknown or cut short
	EMPTY    ErrorCode = "EMPTY"    // a POSIX pattern or branch is empty
	EPAREN   ErrorCode = "EPAREN"   // parentheses do not pair up
	ERANGE   ErrorCode = "ERANGE"   // a range has a bad end
	ESPACE   ErrorCode = "ESPACE"   // a limit in Options is reached
	ESUBREG  ErrorCode = "ESUBREG"  // a back-reference or template names a group that it cannot have
	INVARG   ErrorCode = "INVARG"   // an option or an offset is out of range
)

// String returns the code's name.
func (c ErrorCode) String() string { return string(c) }

// Error returns the code's name.
func (c ErrorCode) Error() string { return string(c) }

// An Error is a bad pattern, template or argument, or a limit that is reached.
type Error struct {
	Code    ErrorCode
	Pattern string
	Offset  int // of the byte of Pattern at fault; 0 if no one place is

	cause   string
	located bool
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

// publicError turns what stopped the work on a pattern into the caller's error.
func publicError(err error, pattern string) error {
	f, ok := err.(*fault.Fault)
	if !ok {
		return err
	}
	return &Error{ErrorCode(f.Code), pattern, max(0, min(f.Offset, len(pattern)-1)), f.Cause, f.Offset != fault.Nowhere}
}

func invalid(pattern, cause string) error {
	return &Error{Code: INVARG, Pattern: pattern, cause: cause}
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
