package regexp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/internal/private"
	"github.com/lpcregexp/lpcregexp/internal/settings"
	"github.com/lpcregexp/lpcregexp/internal/syntax"
)

// A Syntax is a way to spell patterns, and the rule for which match wins.
type Syntax uint8

const (
	LPC     Syntax = iota // the LPC manual's; the first choice that works wins
	MudOS                 // LPC as the MudOS and FluffOS drivers read it
	ERE                   // POSIX extended, as in egrep; the longest match wins
	BRE                   // POSIX basic, as in ed; the longest match wins
	Literal               // the pattern's own text
	Perl                  // as PCRE2 reads it, with lookaround; the first choice that works wins
	Lua                   // Lua 5.1's, on bytes
	LDMud                 // the LDMud driver's traditional syntax, in which ? is ordinary
)

var syntaxNames = []string{
	LPC: "lpc", MudOS: "mudos", ERE: "ere", BRE: "bre", Literal: "literal", Perl: "perl", Lua: "lua", LDMud: "ldmud",
}

// String returns the name of the syntax, in lower case.
func (s Syntax) String() string {
	if int(s) >= len(syntaxNames) {
		return fmt.Sprintf("Syntax(%d)", uint8(s))
	}
	return syntaxNames[s]
}

// MarshalText returns the name of the syntax.
func (s Syntax) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText sets s to the syntax of that name, in any case.
func (s *Syntax) UnmarshalText(name []byte) error {
	i := slices.Index(syntaxNames, strings.ToLower(string(name)))
	if i < 0 {
		return fmt.Errorf("unknown syntax %.40q; the syntaxes are %s", name, strings.Join(syntaxNames, ", "))
	}
	*s = Syntax(i)
	return nil
}

// Quote returns a pattern in this syntax that matches just the text. The one
// exception is the empty text in the Literal syntax, which has no pattern.
func (s Syntax) Quote(text string) string { return syntax.Dialect(s).Quote(text) }

// QuoteMeta returns a pattern that matches just the text s, in the LPC, MudOS,
// LDMud and ERE syntaxes. For the others, see [Syntax.Quote].
func QuoteMeta(s string) string { return LPC.Quote(s) }

// Options says how to read a pattern, and what it may cost. The zero value is
// the LPC syntax with the default limits. The tags give each setting's name in
// Lua and in the command.
type Options struct {
	Syntax Syntax

	IgnoreCase bool `help:"ignore case" lua:"ignore_case" flag:"ignore-case,i"`
	Newline    bool `help:"^ and $ also match beside a line feed, which . and [^x] do not match" lua:"newline"`
	Bytes      bool `help:"a character is a byte, as it is if the pattern is not UTF-8" lua:"bytes" flag:"bytes"`
	ASCII      bool `help:"classes and word edges know only ASCII, though text is still UTF-8" lua:"ascii" flag:"ascii"`
	Shorthands bool `help:"allow \\d \\D \\w \\W \\s \\S \\b \\B \\< \\> \\n \\r \\t" lua:"shorthands" flag:"shorthands"`
	BackRefs   bool `help:"allow \\1 to \\9, which can take exponential time" lua:"backrefs" flag:"backrefs"`
	WholeWord  bool `help:"a match may have no word character beside it" lua:"whole_word" flag:"word-regexp,w"`
	WholeLine  bool `help:"the pattern stands between ^ and $" lua:"whole_line" flag:"line-regexp,x"`
	Strict     bool `help:"a likely slip, which would get a hint, is an error" lua:"strict" flag:"strict"`

	privateFlags

	// The limits; zero means the default. Past one, the error has the code ESPACE.
	MaxPattern int `default:"1 MiB" lua:"max_pattern"`    // bytes in a pattern
	MaxNesting int `default:"1_000" lua:"max_nesting"`    // levels of parentheses
	MaxGroups  int `default:"1_000" lua:"max_groups"`     // groups in a pattern
	MaxProgram int `default:"250_000" lua:"max_program"`  // instructions, beyond three for each byte of the pattern
	MaxSet     int `default:"128 MiB" lua:"max_set"`      // bytes of a compiled set, with all that it keeps
	MaxSteps   int `default:"10_000_000" lua:"max_steps"` // steps of a bounded search with back-references, beyond 100 a character
	MaxResult  int `default:"256 MiB" lua:"max_result"`   // bytes of a substitution's or a bounded split's result

	// MaxMemory is the bytes of scratch space for one search. Past it a slower
	// engine gives the same answer. POSIX groups, lookaround, atomic groups, %b
	// and back-references have no such engine, so for them a bounded search fails
	// instead, though never below 1 MiB.
	MaxMemory int `default:"64 MiB" lua:"max_memory"`

	// MaxDFA is the bytes that a pattern, or a whole set, may keep to speed up
	// later searches. Reaching it is no error.
	MaxDFA int `default:"4 MiB" set:"16 MiB" lua:"max_dfa"`
}

type privateFlags = private.Flags

var optionTable = settings.Of[Options]()

// configure checks the options, fills in their limits, and tells the engine.
func (o *Options) configure(c *engine.Config, forSet bool) error {
	switch {
	case int(o.Syntax) >= len(syntaxNames):
		return invalid("", "there is no "+o.Syntax.String())
	case !optionTable.Fill(o, forSet):
		return invalid("", "a limit in Options is negative")
	}
	c.Dialect, c.Private = syntax.Dialect(o.Syntax), o.privateFlags
	c.IgnoreCase, c.Newline, c.Bytes, c.ASCII, c.Shorthands = o.IgnoreCase, o.Newline, o.Bytes, o.ASCII, o.Shorthands
	c.BackRefs, c.WholeWord, c.WholeLine, c.Strict = o.BackRefs, o.WholeWord, o.WholeLine, o.Strict
	c.MaxPattern, c.MaxNesting, c.MaxGroups, c.MaxProgram = o.MaxPattern, o.MaxNesting, o.MaxGroups, o.MaxProgram
	c.MaxSet, c.MaxSteps, c.MaxResult, c.MaxMemory, c.Budget.Limit = o.MaxSet, o.MaxSteps, o.MaxResult, o.MaxMemory, o.MaxDFA
	return nil
}
