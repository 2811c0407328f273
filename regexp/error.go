package regexp

import (
	"github.com/lpcregexp/lpcregexp/internal/core"
)

// An ErrorCode is a kind of error: a string, named as in POSIX without the REG_. It
// is itself an error, so errors.Is(err, regexp.ESPACE) tests for a kind.
type ErrorCode string

// The kinds of error.
const (
	BADBR    ErrorCode = "BADBR"    // a bound has bad numbers, as in {3,2}
	BADPAT   ErrorCode = "BADPAT"   // a construct is not supported, or with Options.Strict, is a likely mistake
	BADRPT   ErrorCode = "BADRPT"   // a *, +, ? or bound has nothing before it to repeat
	EBRACE   ErrorCode = "EBRACE"   // a bound is not closed
	EBRACK   ErrorCode = "EBRACK"   // a [ is not closed
	ECOLLATE ErrorCode = "ECOLLATE" // a collating element is unknown
	ECTYPE   ErrorCode = "ECTYPE"   // a class is unknown
	EESCAPE  ErrorCode = "EESCAPE"  // an escape is unknown or cut short
	EMPTY    ErrorCode = "EMPTY"    // a POSIX pattern or branch is empty
	EPAREN   ErrorCode = "EPAREN"   // parentheses do not pair up
	ERANGE   ErrorCode = "ERANGE"   // a range has a bad end, as in [z-a]
	ESPACE   ErrorCode = "ESPACE"   // a limit in Options is reached
	ESUBREG  ErrorCode = "ESUBREG"  // a back-reference or template names a group that it cannot have
	INVARG   ErrorCode = "INVARG"   // an option or an offset is out of range
)

// String returns the code's name.
func (c ErrorCode) String() string { return string(c) }

// Error returns the code's name.
func (c ErrorCode) Error() string { return string(c) }

// An Error describes a bad pattern, template or argument, or a limit that was reached.
type Error struct {
	// Code is the kind of error.
	Code ErrorCode
	// Pattern is the text of the pattern, or "" if the error is not about a pattern.
	Pattern string
	// Offset is the byte of Pattern where the error is, or 0 if the error has no position.
	Offset int

	cause   string //lint:ignore U1000 it is set and read through core.Error, which has the same layout
	located bool   //lint:ignore U1000 likewise
}

// Error names the cause and the place, and quotes the pattern near it.
func (e *Error) Error() string { return core.Cast[core.Error](e).Error() }

// Unwrap returns the code.
func (e *Error) Unwrap() error { return e.Code }

// A SetError says which pattern of a set is bad.
type SetError struct {
	Index int // counted from 0
	Err   *Error
}

// Error gives the pattern's index, and then what is wrong with it.
func (e *SetError) Error() string { return core.Cast[core.SetError](e).Error() }

// Unwrap returns the pattern's own error.
func (e *SetError) Unwrap() error { return e.Err }

// ours returns our form of an error of the core's, and any other as it is.
func ours(err error) error {
	switch e := err.(type) {
	case *core.Error:
		return core.Cast[Error](e)
	case *core.SetError:
		return core.Cast[SetError](e)
	}
	return err
}
