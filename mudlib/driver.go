package mudlib

import "github.com/lpcregexp/lpcregexp/regexp"

// Config is the host's choices. The zero value follows the LPC manual; for a
// driver's, start from [MudOS] or [LDMud].
type Config struct {
	// Options is the syntax and the limits of every pattern.
	Options regexp.Options

	// LineFirst makes [Result.Mixed] put each line before its index, as the
	// drivers do. The manual puts the index first.
	LineFirst bool

	// CacheBytes bounds the compiled patterns that are kept, with their DFAs.
	// Zero means 16 MiB, and a negative number keeps none.
	CacheBytes int

	// LDMud gives the efuns that driver's rules:
	//
	//   - the flag of [Regexp] is an [REFlag];
	//   - an empty match just after another match counts;
	//   - in a template, a group that the pattern lacks is empty;
	//   - what the function of [RegReplaceFunc] returns is a template.
	LDMud bool
}

// MudOS returns the configuration that behaves as the MudOS and FluffOS drivers do.
func MudOS() Config {
	return Config{Options: regexp.Options{Syntax: regexp.MudOS, Bytes: true}, LineFirst: true}
}

// LDMud returns the configuration that behaves as the LDMud driver does.
func LDMud() Config { return Config{Options: regexp.Options{Syntax: regexp.LDMud}, LDMud: true} }
