//go:build !purego

package literal

// block is the places that the NEON kernels test at once. They need that many, so that
// they never read outside the string.
const block = 16

// Index returns the offset of the first candidate in s, or -1.
func (f *Finder) Index(s string) int {
	switch {
	case f.hashed != nil:
		return f.indexHashed(s)
	case len(s)-f.width+1 < block:
		return f.scan(s)
	case f.exact:
		return indexExact(f, s)
	}
	return indexTables(f, s)
}

// Keep moves the picks whose lines hold a candidate to the front, in order,
// and returns how many they are.
func (f *Finder) Keep(lines []string, picks []uint16) int { return keepBy(f.Index, lines, picks) }

//go:noescape
func indexExact(f *Finder, s string) int

//go:noescape
func indexTables(f *Finder, s string) int
