package syntax

import "github.com/lpcregexp/lpcregexp/internal/private"

// A Dialect is one of the syntaxes.
type Dialect uint8

const (
	LPC Dialect = iota
	MudOS
	ERE
	BRE
	Verbatim
	Perl
	Lua
	LDMud
)

// posix reports whether the longest match wins, and patterns may not be empty.
func (d Dialect) posix() bool { return ERE <= d && d <= Verbatim }

// driver reports whether it is a MUD driver's, with their escapes, in ranges too.
func (d Dialect) driver() bool { return d == MudOS || d == LDMud }

// Options are the options of package regexp that bear on parsing, with every
// limit filled in.
type Options struct {
	Dialect                                       Dialect
	IgnoreCase, Newline, Bytes, ASCII, Strict     bool
	Shorthands, BackRefs, WholeWord, WholeLine    bool
	MaxPattern, MaxNesting, MaxGroups, MaxProgram int
	Private                                       private.Flags
}

// ProgramLimit returns the greatest size that a program may have when it comes
// from so many bytes of pattern. Only bounds and Unicode classes make more
// than three instructions of a byte, so only they can run into it.
func (o *Options) ProgramLimit(patternBytes int) int {
	return int(min(int64(o.MaxProgram), 1<<30-3*int64(patternBytes))) + 3*patternBytes
}
