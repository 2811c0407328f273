package regexp

import (
	"github.com/lpcregexp/lpcregexp/internal/core"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// A Syntax is a way to spell patterns, and the rule for which match wins.
type Syntax uint8

const (
	LPC      = Syntax(syntax.LPC)      // the LPC manual's; the first choice that works wins
	MudOS    = Syntax(syntax.MudOS)    // LPC as the MudOS and FluffOS drivers read it
	ERE      = Syntax(syntax.ERE)      // POSIX extended, as in egrep; the longest match wins
	BRE      = Syntax(syntax.BRE)      // POSIX basic, as in ed; the longest match wins
	Literal  = Syntax(syntax.Verbatim) // the pattern's own text
	Perl     = Syntax(syntax.Perl)     // as PCRE2 reads it, with lookaround; the first choice that works wins
	Lua      = Syntax(syntax.Lua)      // Lua 5.1's, on bytes
	LDMud    = Syntax(syntax.LDMud)    // the LDMud driver's traditional syntax, in which ? is ordinary
	Go       = Syntax(syntax.Go)       // the standard library's, with its answers
	Wildcard = Syntax(syntax.Wildcard) // a MUD client's simple trigger: the whole text, in which each * is a group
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
	// Newline makes ^ and $ also match beside a line feed, which . and [^x] then do
	// not match. In the Perl and Go syntaxes it is only the flag m.
	Newline bool `lua:"newline"`
	// Bytes makes a character a byte, as it is if the pattern is not UTF-8.
	Bytes bool `lua:"bytes" flag:"bytes" help:"a character is a byte, as it is if the pattern is not UTF-8"`
	// ASCII makes classes and word edges know only ASCII, though text is still UTF-8.
	ASCII bool `lua:"ascii" flag:"ascii" help:"classes and word edges know only ASCII, though text is still UTF-8"`
	// Shorthands allows \d \D \w \W \s \S \b \B \< \> \n \r and \t in the syntaxes that lack them.
	Shorthands bool `lua:"shorthands" flag:"shorthands" help:"allow \\d \\D \\w \\W \\s \\S \\b \\B \\< \\> \\n \\r \\t"`
	// BackRefs allows back-references, which can take exponential time.
	BackRefs bool `lua:"backrefs" flag:"backrefs" help:"allow \\1 to \\9, which can take exponential time"`
	// WholeWord allows no word character beside a match.
	WholeWord bool `lua:"whole_word" flag:"word-regexp,w" help:"a match may have no word character beside it"`
	// WholeLine puts the pattern between ^ and $.
	WholeLine bool `lua:"whole_line" flag:"line-regexp,x" help:"the pattern stands between ^ and $"`
	// Strict makes the first of a pattern's [Hints] an error.
	Strict bool `lua:"strict" flag:"strict" help:"a likely slip, which would get a hint, is an error"`

	// MaxPattern is the bytes in a pattern; by default 1 MiB.
	MaxPattern int `lua:"max_pattern"`
	// MaxNesting is the levels of parentheses; by default 1,000.
	MaxNesting int `lua:"max_nesting"`
	// MaxGroups is the groups in a pattern; by default 1,000.
	MaxGroups int `lua:"max_groups"`
	// MaxProgram is the instructions of a pattern with its bounds written out, beyond
	// three for each of its bytes; by default 250,000.
	MaxProgram int `lua:"max_program"`
	// MaxSet is the bytes of a compiled set, with all that it keeps; by default 128 MiB.
	MaxSet int `lua:"max_set"`
	// MaxSteps is the steps of a bounded search with back-references, beyond 100 a
	// character; by default 10 million.
	MaxSteps int `lua:"max_steps"`
	// MaxResult is the bytes of a substitution's or a bounded split's result; by
	// default 256 MiB.
	MaxResult int `lua:"max_result"`
	// MaxMemory is the bytes of scratch space for one search; by default 64 MiB. Past
	// it a slower engine gives the same answer. Where there is none, as for atomic
	// groups and back-references, a bounded search fails instead, though never below 1 MiB.
	MaxMemory int `lua:"max_memory"`
	// MaxDFA is the bytes that a pattern may keep to speed up later searches; by
	// default 4 MiB, and for a whole set 16 MiB. Reaching it is no error.
	MaxDFA int `lua:"max_dfa"`
}

func (o Options) core() *core.Options {
	return &core.Options{Settings: syntax.Retype[syntax.Syntax](syntax.SettingsOf[Syntax](o))}
}
