package regexp

import (
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/fault"
)

// An ErrorCode is a kind of error: a string, named as in POSIX without the REG_. It
// is itself an error, so errors.Is(err, regexp.ESPACE) tests for a kind.
type ErrorCode = fault.Code

const (
	BADBR    ErrorCode = fault.BadBound   // a bound's numbers are bad
	BADPAT   ErrorCode = fault.BadPattern // a construct is not supported, or with Options.Strict, is a likely slip
	BADRPT   ErrorCode = fault.BadRepeat  // a repetition has nothing that it can repeat
	EBRACE   ErrorCode = fault.Brace      // a bound is not closed
	EBRACK   ErrorCode = fault.Bracket    // a [ is not closed
	ECOLLATE ErrorCode = fault.Collate    // a collating element is unknown
	ECTYPE   ErrorCode = fault.Class      // a class is unknown
	EESCAPE  ErrorCode = fault.Escape     // an escape is unknown or cut short
	EMPTY    ErrorCode = fault.Empty      // a POSIX pattern or branch is empty
	EPAREN   ErrorCode = fault.Paren      // parentheses do not pair up
	ERANGE   ErrorCode = fault.Range      // a range has a bad end
	ESPACE   ErrorCode = fault.Space      // a limit in Options is reached
	ESUBREG  ErrorCode = fault.Subreg     // a back-reference or template names a group that it cannot have
	INVARG   ErrorCode = fault.Argument   // an option or an offset is out of range
)

// An Error is a bad pattern, template or argument, or a limit that is reached. Its
// message names the cause and the place, and it unwraps to its code. Its fields are:
//
//	Code    ErrorCode
//	Pattern string
//	Offset  int // of the byte of Pattern at fault; 0 if no one place is
type Error = core.Error

// A SetError says which pattern of a set is bad, and unwraps to that pattern's own
// error. Its fields are:
//
//	Index int // counted from 0
//	Err   *Error
type SetError = core.SetError
