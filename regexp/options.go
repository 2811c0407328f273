package regexp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lpcregexp/lpcregexp/internal/limits"
	"github.com/lpcregexp/lpcregexp/regexp/internal/engine"
	"github.com/lpcregexp/lpcregexp/regexp/internal/syntax"
)

// A Syntax is a way to spell patterns, and the rule for which match wins.
type Syntax uint8

const (
	LPC     Syntax = iota // the LPC manual's; the first choice that works wins
	MudOS                 // LPC as the MudOS and FluffOS drivers read it
	ERE                   // POSIX extended, as in egrep; the longest match wins
	BRE                   // POSIX basic, as in ed; the longest match wins
	Literal               // the pattern's own text
)

var syntaxNames = []string{LPC: "lpc", MudOS: "mudos", ERE: "ere", BRE: "bre", Literal: "literal"}

// String returns the name of the syntax, in lower case.
func (s Syntax) String() string {
	if s > Literal {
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

// Quote returns a pattern in this syntax that matches just the text.
func (s Syntax) Quote(text string) string {
	special := `\.+*?()|[]{}^$`
	switch s {
	case BRE:
		special = `\.*[]^$`
	case Literal:
		return text
	}
	var quoted strings.Builder
	for i := range len(text) {
		if strings.IndexByte(special, text[i]) >= 0 {
			quoted.WriteByte('\\')
		}
		quoted.WriteByte(text[i])
	}
	return quoted.String()
}

// QuoteMeta returns a pattern that matches just the text s, in the LPC, MudOS
// and ERE syntaxes. For the others, see [Syntax.Quote].
func QuoteMeta(s string) string { return LPC.Quote(s) }

// Options says how to read a pattern, and what it may cost. The zero value is
// the LPC syntax with the default limits.
type Options struct {
	Syntax     Syntax
	IgnoreCase bool
	Newline    bool // ^ and $ also match beside a line feed, which . and [^x] do not match
	Bytes      bool // a character is a byte, as it also is if the pattern is not valid UTF-8
	Shorthands bool // \d \D \w \W \s \S \b \B \< \> \n \r \t
	BackRefs   bool // \1 to \9; a pattern that uses them may take exponential time
	WholeWord  bool // a match may have no word character beside it, as with grep -w
	WholeLine  bool // the pattern stands between ^ and $, as with grep -x

	// The limits; zero means the default. Past one, the error has the code ESPACE.
	MaxPattern int // bytes in a pattern: 1 MiB
	MaxNesting int // levels of parentheses: 1,000
	MaxGroups  int // groups in a pattern: 1,000
	MaxProgram int // instructions, beyond three for each byte of the pattern: 250,000
	MaxSet     int // bytes of a compiled set: 128 MiB
	MaxSteps   int // steps of one bounded search with back-references, beyond 100 a character: 10 million
	MaxResult  int // bytes of a substitution's or a bounded split's result: 256 MiB

	// MaxMemory is the bytes of scratch space for one search: 64 MiB. Past it
	// a slower engine gives the same answer. POSIX groups and back-references
	// have no such engine, so for them a bounded search fails instead, though
	// never below 1 MiB.
	MaxMemory int

	// MaxDFA is the bytes that a pattern may keep to speed up later searches:
	// 4 MiB, or 16 MiB for a whole set. Reaching it is no error.
	MaxDFA int
}

func (o *Options) configure(c *engine.Config, defaultDFA int) {
	c.Options = o.parsing()
	c.MaxMemory = limits.Or(o.MaxMemory, limits.Memory)
	c.MaxSteps = limits.Or(o.MaxSteps, limits.Steps)
	c.Budget.Limit = limits.Or(o.MaxDFA, defaultDFA)
}

func (o *Options) parsing() syntax.Options {
	return syntax.Options{
		Dialect:    syntax.Dialect(o.Syntax),
		IgnoreCase: o.IgnoreCase,
		Newline:    o.Newline,
		Bytes:      o.Bytes,
		Shorthands: o.Shorthands,
		BackRefs:   o.BackRefs,
		WholeWord:  o.WholeWord,
		WholeLine:  o.WholeLine,
		MaxPattern: limits.Or(o.MaxPattern, limits.Pattern),
		MaxNesting: limits.Or(o.MaxNesting, limits.Nesting),
		MaxGroups:  limits.Or(o.MaxGroups, limits.Groups),
		MaxProgram: limits.Or(o.MaxProgram, limits.Program),
	}
}

func (o *Options) check() error {
	switch {
	case o.Syntax > Literal:
		return invalid("", "there is no "+o.Syntax.String())
	case min(o.MaxPattern, o.MaxNesting, o.MaxGroups, o.MaxProgram, o.MaxSet, o.MaxSteps, o.MaxResult, o.MaxMemory, o.MaxDFA) < 0:
		return invalid("", "a limit in Options is negative")
	}
	return nil
}
