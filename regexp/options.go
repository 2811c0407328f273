package regexp

import (
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// A Syntax is a way to spell patterns, and the rule for which match wins.
type Syntax uint8

// The syntaxes. Of the matches that start earliest, the longest wins in ERE and BRE. In the
// others it is the first that a backtracking search finds. docs/syntax.md compares them.
const (
	LPC      Syntax = 0  // Henry Spencer's of 1986, as the LPC manual describes it
	MudOS    Syntax = 1  // LPC as the MudOS and FluffOS drivers read it
	ERE      Syntax = 2  // POSIX extended, as in egrep
	BRE      Syntax = 3  // POSIX basic, as in ed
	Literal  Syntax = 4  // plain text, in which no character is special
	Perl     Syntax = 5  // Perl's as PCRE2 reads it, with lookaround
	Lua      Syntax = 6  // Lua 5.1's, on bytes
	LDMud    Syntax = 7  // the LDMud driver's traditional syntax, in which ? is ordinary
	Go       Syntax = 8  // the standard library's, with its answers
	Wildcard Syntax = 9  // a MUD client's simple trigger: the whole text, in which each * is a group
	LuaUTF8  Syntax = 10 // Lua's, in which a character is a UTF-8 character
)

// String returns the name of the syntax, in lower case.
func (s Syntax) String() string { return syntax.Syntax(s).String() }

// MarshalText returns the name of the syntax.
func (s Syntax) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText sets s to the syntax of that name, in any case.
func (s *Syntax) UnmarshalText(name []byte) error { return (*syntax.Syntax)(s).UnmarshalText(name) }

// Quote returns a pattern in this syntax that matches just the text. The one text that
// it has no pattern for is the empty one in the Literal syntax. In the Go syntax an
// invalid byte is U+FFFD, and so matches any other such byte too.
func (s Syntax) Quote(text string) string { return syntax.Syntax(s).Quote(text) }

// QuoteMeta returns a pattern that matches just the text s, in the LPC, MudOS,
// LDMud and ERE syntaxes. For the others, see [Syntax.Quote].
func QuoteMeta(s string) string { return LPC.Quote(s) }

// Options says how to read a pattern, and what it may cost. The zero value is the
// LPC syntax with the default limits. A limit of zero means its default, and past
// one the error has the code [ESPACE]. The tags give each setting's name in Lua and
// in the command.
type Options struct {
	// Syntax is how the pattern is spelled.
	Syntax Syntax

	// IgnoreCase makes a letter match its other cases too.
	IgnoreCase bool `lua:"ignore_case" flag:"ignore-case,i" help:"ignore case"`
	// Newline makes ^ and $ also match beside a line feed, and keeps . and [^x] from
	// matching one. In the Perl and Go syntaxes it does only the first, as the flag m does.
	Newline bool `lua:"newline"`
	// Bytes makes each byte a character. A pattern that is not valid UTF-8 is always read so.
	Bytes bool `lua:"bytes" flag:"bytes" help:"a character is a byte, as it is if the pattern is not UTF-8"`
	// ASCII makes classes and word edges know only ASCII, though text is still UTF-8.
	ASCII bool `lua:"ascii" flag:"ascii" help:"classes and word edges know only ASCII, though text is still UTF-8"`
	// Shorthands allows \d \D \w \W \s \S \b \B \< \> \n \r and \t in the syntaxes that lack them.
	Shorthands bool `lua:"shorthands" flag:"shorthands" help:"allow \\d \\D \\w \\W \\s \\S \\b \\B \\< \\> \\n \\r \\t"`
	// BackRefs allows back-references, which can take exponential time.
	BackRefs bool `lua:"backrefs" flag:"backrefs" help:"allow \\1 to \\9, which can take exponential time"`
	// WholeWord requires that no word character stands just before or just after a match.
	WholeWord bool `lua:"whole_word" flag:"word-regexp,w" help:"a match may have no word character beside it"`
	// WholeLine puts the pattern between ^ and $.
	WholeLine bool `lua:"whole_line" flag:"line-regexp,x" help:"the pattern stands between ^ and $"`
	// Strict makes the first of a pattern's [Hints] an error. The Wildcard syntax is exempt,
	// because it has no other way to write the text that its hints are about. So is the hint
	// about a character beyond ASCII that a Lua pattern repeats.
	Strict bool `lua:"strict" flag:"strict" help:"a likely mistake, which would get a hint, is an error"`

	// MaxPattern limits the length of a pattern in bytes. The default is 1 MiB.
	MaxPattern int `lua:"max_pattern"`
	// MaxNesting limits how deep parentheses may nest. The default is 1,000.
	MaxNesting int `lua:"max_nesting"`
	// MaxGroups limits the number of capturing groups in a pattern. The default is 1,000.
	MaxGroups int `lua:"max_groups"`
	// MaxProgram limits the number of instructions that a pattern compiles to, with its
	// bounds written out, so that a{100} counts as 100. Three instructions for each byte
	// of the pattern are free. The default is 250,000.
	MaxProgram int `lua:"max_program"`
	// MaxSet limits the bytes that a compiled [Set] takes, with the tables that it builds
	// later. The default is 128 MiB.
	MaxSet int `lua:"max_set"`
	// MaxSteps limits the steps of a search with back-references, in the methods that can
	// return an error. 100 steps for each character are free. The default is 10 million.
	MaxSteps int `lua:"max_steps"`
	// MaxResult limits the bytes in the result of a substitution or a split, in the methods
	// that can return an error. The default is 256 MiB.
	MaxResult int `lua:"max_result"`
	// MaxMemory limits the bytes of scratch space for one search. The default is 64 MiB.
	// Past it a slower engine gives the same answer. Some constructs, such as atomic groups
	// and back-references, have no such engine. A method that can return an error then
	// fails instead, though never before it has used 1 MiB.
	MaxMemory int `lua:"max_memory"`
	// MaxDFA limits the bytes of the tables that a pattern keeps to speed up later searches.
	// The default is 4 MiB, or 16 MiB for a whole set. Reaching it is not an error.
	// All the patterns and sets that have the default keep at most 48 MiB together.
	MaxDFA int `lua:"max_dfa"`
}

func (o Options) core() *core.Options {
	return &core.Options{Settings: syntax.Retype[syntax.Syntax](syntax.SettingsOf[Syntax](o))}
}
