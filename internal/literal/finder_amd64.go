//go:build !purego

package literal

import "golang.org/x/sys/cpu"

// Index returns the offset of the first candidate in s, or -1.
func (f *Finder) Index(s string) int {
	switch {
	case !cpu.X86.HasAVX2:
		return f.indexPlain(s)
	case f.exact:
		return indexExact(f, s)
	case f.hashed != nil:
		return f.indexHashed(s)
	case len(s) < minTableSkip || !f.hasRare:
		return indexTables(f, s)
	}
	// Where the rare byte is dense, the tables take over for a chunk of text, twice as long each time.
	for from, chunk := 0, 2*minTableSkip; from < len(s); chunk *= 2 {
		skipped, found := f.skipByRare(s[from:], minTableSkip, 0)
		if skipped < 0 {
			break
		}
		from += skipped
		if found {
			return from
		}
		if i := indexTables(f, s[from:min(len(s), from+chunk+f.width)]); i >= 0 {
			return from + i
		}
		from += chunk
	}
	return -1
}

// minTableSkip is the bytes that indexTables reads in the time that skipByRare takes for one byte.
const minTableSkip = 256

// Keep moves the picks whose lines hold a candidate to the front, in order,
// and returns how many they are.
func (f *Finder) Keep(lines []string, picks []uint16) int {
	switch {
	case !cpu.X86.HasAVX2 || f.hashed != nil:
		return keepBy(f.indexPlain, lines, picks)
	case f.exact:
		return keepExact(f, lines, picks)
	}
	return keepTables(f, lines, picks)
}

//go:noescape
func indexExact(f *Finder, s string) int

//go:noescape
func indexTables(f *Finder, s string) int

//go:noescape
func keepExact(f *Finder, lines []string, picks []uint16) int

//go:noescape
func keepTables(f *Finder, lines []string, picks []uint16) int
