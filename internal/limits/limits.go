// Package limits holds the value that each limit in regexp.Options has when
// it is left at zero.
package limits

const (
	Pattern = 1 << 20    // bytes
	Nesting = 1000       // levels of parentheses
	Groups  = 1000       // groups
	Program = 250_000    // instructions, beyond three for each byte of the pattern
	Set     = 128 << 20  // bytes of a compiled set
	Memory  = 64 << 20   // bytes of one search's scratch space
	DFA     = 4 << 20    // bytes of one pattern's accelerators
	SetDFA  = 16 << 20   // bytes of the accelerators of all the patterns in a set
	Steps   = 10_000_000 // steps of a search with back-references
	Result  = 256 << 20  // bytes
)

// PartBytes is what one element of an array counts towards the Result limit.
const PartBytes = 16

// Or returns limit if it is set, and otherwise the fallback.
func Or(limit, fallback int) int {
	if limit > 0 {
		return limit
	}
	return fallback
}
