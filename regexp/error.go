package regexp

import (
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// An ErrorCode is a kind of error: a string, named as in POSIX without the REG_. It
// is itself an error, so errors.Is(err, regexp.ESPACE) tests for a kind.
type ErrorCode string

const (
	BADBR    = ErrorCode(fault.BadBound)   // a bound's numbers are bad
	BADPAT   = ErrorCode(fault.BadPattern) // a construct is not supported, or with Options.Strict, is a likely slip
	BADRPT   = ErrorCode(fault.BadRepeat)  // a repetition has nothing that it can repeat
	EBRACE   = ErrorCode(fault.Brace)      // a bound is not closed
	EBRACK   = ErrorCode(fault.Bracket)    // a [ is not closed
	ECOLLATE = ErrorCode(fault.Collate)    // a collating element is unknown
	ECTYPE   = ErrorCode(fault.Class)      // a class is unknown
	EESCAPE  = ErrorCode(fault.Escape)     // an escape is unknown or cut short
	EMPTY    = ErrorCode(fault.Empty)      // a POSIX pattern or branch is empty
	EPAREN   = ErrorCode(fault.Paren)      // parentheses do not pair up
	ERANGE   = ErrorCode(fault.Range)      // a range has a bad end
	ESPACE   = ErrorCode(fault.Space)      // a limit in Options is reached
	ESUBREG  = ErrorCode(fault.Subreg)     // a back-reference or template names a group that it cannot have
	INVARG   = ErrorCode(fault.Argument)   // an option or an offset is out of range
)

// String returns the code's name.
func (c ErrorCode) String() string { return string(c) }

// Error returns the code's name.
func (c ErrorCode) Error() string { return string(c) }

// An Error is a bad pattern, template or argument, or a limit that is reached. Its
// fields are:
//
//	Code    ErrorCode
//	Pattern string
//	Offset  int // of the byte of Pattern at fault; 0 if no one place is
type Error core.ErrorOf[ErrorCode]

// Error names the cause and the place, and quotes the pattern near it.
func (e *Error) Error() string { return (*core.ErrorOf[ErrorCode])(e).Error() }

// Unwrap returns the code.
func (e *Error) Unwrap() error { return e.Code }

// A SetError says which pattern of a set is bad.
type SetError struct {
	Index int // counted from 0
	Err   *Error
}

// Error gives the pattern's index, and then what is wrong with it.
func (e *SetError) Error() string { return core.InSet(e.Index, e.Err) }

// Unwrap returns the pattern's own error.
func (e *SetError) Unwrap() error { return e.Err }

// ours returns our form of an error of the core's, and any other as it is.
func ours(err error) error {
	switch e := err.(type) {
	case *core.Error:
		return (*Error)(core.Recode[ErrorCode](e))
	case *core.SetError:
		return &SetError{e.Index, (*Error)(core.Recode[ErrorCode](e.Err))}
	}
	return err
}
