package syntax

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Syntax is a way to spell patterns. Package regexp describes each.
type Syntax uint8

const (
	LPC Syntax = iota
	MudOS
	ERE
	BRE
	Verbatim
	Perl
	Lua
	LDMud
	Go
	Wildcard
	LuaUTF8
)

var syntaxNames = []string{
	LPC: "lpc", MudOS: "mudos", ERE: "ere", BRE: "bre", Verbatim: "literal", Perl: "perl", Lua: "lua", LDMud: "ldmud",
	Go: "go", Wildcard: "wildcard", LuaUTF8: "lua-utf8",
}

// String returns the name of the syntax, in lower case.
func (s Syntax) String() string {
	if int(s) >= len(syntaxNames) {
		return fmt.Sprintf("Syntax(%d)", uint8(s))
	}
	return syntaxNames[s]
}

// UnmarshalText sets s to the syntax of that name, in any case.
func (s *Syntax) UnmarshalText(name []byte) error {
	i := slices.Index(syntaxNames, strings.ToLower(string(name)))
	if i < 0 {
		return fmt.Errorf("unknown syntax %.40q; the syntaxes are %s", name, strings.Join(syntaxNames, ", "))
	}
	*s = Syntax(i)
	return nil
}

// posix reports whether the longest match wins, and patterns may not be empty.
func (s Syntax) posix() bool { return ERE <= s && s <= Verbatim }

// IsLua reports whether it is Lua's, on bytes or on UTF-8.
func (s Syntax) IsLua() bool { return s == Lua || s == LuaUTF8 }

// driver reports whether it is a MUD driver's, with their escapes, in ranges too.
func (s Syntax) driver() bool { return s == MudOS || s == LDMud }

// Settings are those of one pattern.
type Settings = SettingsOf[Syntax]

// SettingsOf, for regexp.Syntax, is regexp.Options, which describes and names each
// field. The one converts to the other, so the compiler keeps the two alike.
type SettingsOf[S ~uint8] struct {
	Syntax S

	IgnoreCase, Newline, Bytes, ASCII, Shorthands, BackRefs, WholeWord, WholeLine, Strict bool

	MaxPattern, MaxNesting, MaxGroups, MaxProgram, MaxSet, MaxSteps, MaxResult, MaxMemory, MaxDFA int
}

// Retype returns the same settings with another type for their Syntax.
func Retype[To, From ~uint8](s SettingsOf[From]) SettingsOf[To] {
	return SettingsOf[To]{
		To(s.Syntax), s.IgnoreCase, s.Newline, s.Bytes, s.ASCII, s.Shorthands, s.BackRefs, s.WholeWord, s.WholeLine, s.Strict,
		s.MaxPattern, s.MaxNesting, s.MaxGroups, s.MaxProgram, s.MaxSet, s.MaxSteps, s.MaxResult, s.MaxMemory, s.MaxDFA,
	}
}

// DefaultMaxDFA returns the default of MaxDFA, for a set or else for one pattern.
func DefaultMaxDFA(forSet bool) int {
	if forSet {
		return 16 << 20
	}
	return 4 << 20
}

// Fill gives each limit that is zero its default, for a set or else for one
// pattern. It returns what is wrong with the settings, or "".
func (s *SettingsOf[S]) Fill(forSet bool) (problem string) {
	fill := func(limit *int, fallback int) {
		if *limit == 0 {
			*limit = fallback
		} else if *limit < 0 {
			problem = "a limit in Options is negative"
		}
	}
	fill(&s.MaxPattern, 1<<20)
	fill(&s.MaxNesting, 1_000)
	fill(&s.MaxGroups, 1_000)
	fill(&s.MaxProgram, 250_000)
	fill(&s.MaxSet, 128<<20)
	fill(&s.MaxSteps, 10_000_000)
	fill(&s.MaxResult, 256<<20)
	fill(&s.MaxMemory, 64<<20)
	fill(&s.MaxDFA, DefaultMaxDFA(forSet))
	if int(s.Syntax) >= len(syntaxNames) {
		return "there is no " + Syntax(s.Syntax).String()
	}
	return problem
}

// A LuaDialect is one of the ways in which a string library reads Lua's patterns.
type LuaDialect uint8

const (
	Lua51       LuaDialect = iota
	Lua51Gmatch            // a ^ at the start is ordinary
	GopherLua              // as gopher-lua does, wherever that can match what the writer meant; only for the syntax Lua
)

// Options are the settings, and the ways to read a pattern that only our own
// packages ask for.
type Options struct {
	Settings

	DotAll, Extended, Ungreedy bool // the pattern starts with Perl's flag s, x or U
	LuaDialect                 LuaDialect
	AtStart                    bool // a match must start where its search does
	LongestPattern             bool // of a set's patterns that match at one start, the longest match wins, as in grep -o
	GoPOSIX                    bool // the Go syntax is the part that its CompilePOSIX allows
	Longest                    bool // the longest match wins, with the groups of the first way to it
}

// ReadsBytes reports whether a character is a byte for patterns that are matched in one pass.
func (o *Options) ReadsBytes(patterns ...string) bool {
	return o.Bytes || o.Syntax == Lua || o.Syntax != Go && slices.ContainsFunc(patterns, func(p string) bool { return !utf8.ValidString(p) })
}

// ProgramLimit returns the greatest size that a program may have when it comes
// from so many bytes of pattern. Only bounds and Unicode classes make more
// than three instructions of a byte, so only they can run into it.
func (o *Options) ProgramLimit(patternBytes int) int {
	return int(min(int64(o.MaxProgram), 1<<30-3*int64(patternBytes))) + 3*patternBytes
}
