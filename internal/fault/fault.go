// Package fault is how every package reports a bad pattern or a limit. Package
// core adds the pattern's text and turns a Fault into its Error.
package fault

import "fmt"

// A Code is a POSIX error name without its REG_.
type Code string

const (
	BadPattern Code = "BADPAT"
	Collate    Code = "ECOLLATE"
	Class      Code = "ECTYPE"
	Escape     Code = "EESCAPE"
	Subreg     Code = "ESUBREG"
	Bracket    Code = "EBRACK"
	Paren      Code = "EPAREN"
	Brace      Code = "EBRACE"
	BadBound   Code = "BADBR"
	Range      Code = "ERANGE"
	Space      Code = "ESPACE"
	BadRepeat  Code = "BADRPT"
	Empty      Code = "EMPTY"
	Argument   Code = "INVARG"
)

// String returns the code's name.
func (c Code) String() string { return string(c) }

// Error returns the code's name.
func (c Code) Error() string { return string(c) }

// Nowhere is the Offset of a fault that no one place in the pattern causes.
const Nowhere = -1

// A Fault is a cause and a place.
type Fault struct {
	Code   Code
	Offset int
	Cause  string
}

func (f *Fault) Error() string { return f.Cause }

// Limit reports that something is past a limit. It reads as
// "<what> more than <limit> <unit>; Options.<option> raises the limit".
func Limit(offset int, what string, limit int, unit, option string) *Fault {
	return &Fault{Space, offset,
		fmt.Sprintf("%s more than %d %s; Options.%s raises the limit", what, limit, unit, option)}
}

// Result reports that a result is past MaxResult.
func Result(limit int) *Fault {
	return Limit(Nowhere, "the result would have", limit, "bytes", "MaxResult")
}

// Memory reports that a search is past MaxMemory.
func Memory(limit int) *Fault {
	return Limit(Nowhere, "the search needs", limit, "bytes of memory", "MaxMemory")
}

// Steps reports that a search is past MaxSteps.
func Steps(limit int) *Fault {
	return Limit(Nowhere, "the search with back-references takes", limit, "steps", "MaxSteps")
}
