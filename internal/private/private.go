// Package private is how this module's packages ask each other for what users
// have no need of, so that none of it becomes part of the API.
//
// A public struct embeds Flags under an unexported name. The only way to those
// flags from outside its package is then through the functions here.
package private

// Flags are requests, or facts.
type Flags uint64

// In regexp.Options.
const (
	// LongestPattern makes a set's scan prefer, of the patterns that match at
	// the earliest start, the one with the longest match, as grep -o does.
	LongestPattern Flags = 1 << iota
	// DotAll, Extended and Ungreedy start a pattern with Perl's flags s, x and U.
	DotAll
	Extended
	Ungreedy
	// Anchored lets a match start only where its search does.
	Anchored
	// PlainCaret makes a ^ at the start of a Lua pattern ordinary, as string.gmatch does.
	PlainCaret
	// EagerMemo has the backtracker remember all that it can from its first
	// step, so that tests reach its memo with short texts.
	EagerMemo
	// NoSprint likewise leaves short texts to the engines for long ones.
	NoSprint
	// NoWarmUp likewise has the first search build the accelerators.
	NoWarmUp
)

// In regexp.Search.
const (
	// LuaTemplate has a template read as string.gsub reads it.
	LuaTemplate Flags = 1 << iota
	// LenientTemplate makes a group that the pattern lacks empty, and no error.
	LenientTemplate
	// TemplateResults has what a replacement function returns read as a template.
	TemplateResults
	// Busy says that a scan runs to its end at once and under one context, so it
	// need not shrink between matches.
	Busy
	// LuaInit lets the %f of a Lua pattern see the text before Start in spite of Rest.
	LuaInit
)

// LDMud, in mudlib.Config, gives the efuns that driver's rules.
const LDMud Flags = 1

// In regexp.Regexp.

// Bytes says that a character is a byte.
const Bytes Flags = 1 << 63

// Position returns the flag that says that a group is Lua's ().
func Position(group int) Flags { return 1 << group &^ Bytes }

func (f *Flags) flags() *Flags { return f }

// A Holder is a pointer to a struct that embeds Flags.
type Holder interface{ flags() *Flags }

// Add turns on some of the holder's flags.
func Add(h Holder, f Flags) { *h.flags() |= f }

// Of returns the holder's flags.
func Of(h Holder) Flags { return *h.flags() }

// NextClue returns the offset in text of the first sign that a *regexp.Regexp
// might match there, or -1. Every match holds such a sign, however the text is
// cut up. It is 0 if the pattern knows of none. Package regexp sets it.
var NextClue func(re Holder, text string) int
